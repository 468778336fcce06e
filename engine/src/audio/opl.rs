//! The FM chip for a game to program.

use std::collections::VecDeque;
use std::fmt;
use std::time::Duration;

use super::Frame;
use super::chip::Chip;
use super::sequence::RAW_GAIN;

const FIRST_PORT: u16 = 0x388;
const TIMER_CONTROL: u16 = 4;
/// With more writes than this waiting, the oldest take place at once.
const MAX_WAITING: usize = 1 << 16;

/// An OPL3, as on a Sound Blaster. It starts as the AdLib's OPL2, until bit 0 of register 105h is set.
/// [`Mixer::opl`](super::Mixer::opl) has one, which is heard as music.
///
/// ```
/// let mut mixer = primeval::audio::Mixer::new(48_000);
/// let opl = mixer.opl();
/// opl.write(0x23, 0x21); // The first carrier holds its note,
/// opl.write(0x63, 0xf0); // starts at once
/// opl.write(0x83, 0x07); // and fades quickly.
/// opl.write(0xa0, 0x44); // 440 Hz,
/// opl.write(0xb0, 0x32); // and the key goes down.
/// opl.wait(std::time::Duration::from_millis(250));
/// opl.write(0xb0, 0x12);
///
/// let mut samples = [0; 2 * 480];
/// mixer.fill(&mut samples);
/// assert!(samples.iter().any(|&sample| sample > 4000));
/// ```
pub struct Opl {
    chip: Chip,
    rate: u32,
    /// The register that the data ports write.
    index: u16,
    status: u8,
    /// In frames: how far the chip has played, and how far the program has waited.
    now: u64,
    program_time: f64,
    waiting: VecDeque<(u64, u16, u8)>,
}

impl Opl {
    pub(super) fn new(rate: u32) -> Self {
        Self {
            chip: Chip::new(rate),
            rate,
            index: 0,
            status: 0,
            now: 0,
            program_time: 0.0,
            waiting: VecDeque::new(),
        }
    }

    /// Writes a register. Those from 100h to 1FFh are the OPL3's second set.
    pub fn write(&mut self, register: u16, value: u8) {
        match register {
            // There is no clock to wait for, so a timer that is started and not masked runs out at once.
            TIMER_CONTROL if value & 0x80 != 0 => self.status = 0,
            TIMER_CONTROL => self.status |= (value << 6 & 0x40 | value << 4 & 0x20) & !value,
            _ => {
                if self.waiting.len() == MAX_WAITING
                    && let Some((_, register, value)) = self.waiting.pop_front()
                {
                    self.chip.write(register, value);
                }
                self.waiting.push_back((self.program_time as u64, register, value));
            }
        }
    }

    /// Has later writes take place this much later. Without it, all of a tick's writes come at its start.
    pub fn wait(&mut self, time: Duration) {
        self.program_time += time.as_secs_f64() * f64::from(self.rate);
    }

    /// Writes a port: a register's number to 388h, or for the second set to 38Ah, and then its value to
    /// the next port. Other ports ignore it.
    pub fn outb(&mut self, port: u16, value: u8) {
        match port.wrapping_sub(FIRST_PORT) {
            set @ (0 | 2) => self.index = set << 7 | u16::from(value),
            1 | 3 => self.write(self.index, value),
            _ => {}
        }
    }

    /// Reads a port. 388h gives the timers' flags, so the classic test for the card passes; others give `0xff`.
    pub fn inb(&self, port: u16) -> u8 {
        match (port, self.status) {
            (FIRST_PORT, 0) => 0,
            (FIRST_PORT, timers) => 0x80 | timers,
            _ => 0xff,
        }
    }

    /// Makes the writes that wait, and then lets go of every key.
    pub(super) fn silence(&mut self) {
        self.waiting.drain(..).for_each(|(_, register, value)| self.chip.write(register, value));
        self.program_time = self.now as f64;
        self.chip.release_all();
    }

    pub(super) fn render(&mut self, mut out: &mut [Frame], rate: u32) {
        if self.rate != rate {
            (self.chip, self.rate) = (self.chip.at_rate(rate), rate);
        }
        while !out.is_empty() {
            while let Some((_, register, value)) =
                self.waiting.pop_front_if(|(due, ..)| *due <= self.now)
            {
                self.chip.write(register, value);
            }
            let steady = self.waiting.front().map_or(u64::MAX, |(due, ..)| due - self.now);
            let run;
            (run, out) = out.split_at_mut(steady.min(out.len() as u64) as usize);
            self.chip.render(run, RAW_GAIN);
            self.now += run.len() as u64;
        }
        self.program_time = self.program_time.max(self.now as f64);
    }
}

impl fmt::Debug for Opl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Opl").finish_non_exhaustive()
    }
}
