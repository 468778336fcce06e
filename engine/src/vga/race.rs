//! Racing the beam: a picture that is scanned out while a program polls the status port.

use super::card::Beam;
use super::scanout::{Colors, Counters, Scanner};
use super::{Frame, Vga};

#[derive(Clone, Default)]
pub(super) struct Race {
    pub is_running: bool,
    /// As the last vertical retrace latched it.
    start_address: i32,
    /// Absent until the beam enters the picture.
    progress: Option<Progress>,
    frame: Frame,
}

#[derive(Clone)]
struct Progress {
    counters: Counters,
    /// Taken at the top, like the frame's size.
    lines_per_row: i32,
}

impl Race {
    pub fn discard(&mut self) {
        self.progress = None;
    }

    /// The picture of a race that has ended.
    pub fn picture(&self) -> Option<&Frame> {
        (self.progress.is_some() && !self.is_running).then_some(&self.frame)
    }

    /// Gives that picture away, if there is one, and keeps the other's buffers for the next.
    pub fn hand_over(&mut self, frame: &mut Frame) -> bool {
        let has_picture = self.picture().is_some();
        if has_picture {
            std::mem::swap(&mut self.frame, frame);
            self.discard();
        }
        has_picture
    }
}

impl Vga {
    /// Runs code that times itself by port 3DA, as it was written for DOS. Each scan line is drawn
    /// as the beam passes it, from the registers and the memory of that moment, and the next
    /// scan-out shows that picture.
    ///
    /// The beam starts just below the picture, so a wait for the retrace comes before the first line.
    /// When `program` returns, the beam finishes the picture that it is in. Unlike those of
    /// [`scanlines`](Self::scanlines), the changes to the card stay.
    ///
    /// ```
    /// use primeval::draw::Rgb;
    ///
    /// let mut vga = primeval::vga::Vga::new();
    /// vga.race(|vga| {
    ///     while vga.inb(0x3da) & 8 == 0 {}
    ///     for line in 0..400 {
    ///         vga.outb(0x3c8, 0);
    ///         for level in [0, 0, (line / 8) as u8] {
    ///             vga.outb(0x3c9, level);
    ///         }
    ///         while vga.inb(0x3da) & 1 != 0 {}
    ///         while vga.inb(0x3da) & 1 == 0 {}
    ///     }
    /// });
    /// assert_eq!(vga.frame().pixel(0, 128), Some(Rgb::from_6_bit(0, 0, 32)));
    /// ```
    pub fn race<T>(&mut self, program: impl FnOnce(&mut Self) -> T) -> T {
        if std::mem::replace(&mut self.race.is_running, true) {
            return program(self);
        }
        self.restart_race();
        let outcome = program(self);
        while self.scan_line() {}
        self.race.is_running = false;
        outcome
    }

    /// Forgets the picture, and every effect that was meant for it.
    pub(super) fn restart_race(&mut self) {
        self.effects.clear();
        self.race.discard();
        if self.race.is_running {
            self.race.start_address = self.card.crtc.start_address();
            self.card.beam = Beam::below_picture(&self.card.crtc);
        }
    }

    /// Does what the beam did during a poll of a race.
    pub(super) fn follow_beam(&mut self) {
        let Self { race, card, .. } = self;
        if card.beam.began_retrace(&card.crtc) {
            race.start_address = card.crtc.start_address();
        }
        let Some(line) = card.beam.passed_line() else { return };
        if line == 0 {
            race.frame.begin(card, &Colors::of(card));
            race.frame.has_one_palette = false;
            let counters = Counters::at_top(&card.crtc, race.start_address);
            race.progress =
                Some(Progress { counters, lines_per_row: card.geometry().lines_per_row });
        }
        self.scan_line();
    }

    /// Passes the next line of the picture, unless none is left. A row shows its first scan line.
    fn scan_line(&mut self) -> bool {
        self.settle_memory();
        let (time, card, Race { progress, frame, .. }) = (self.clock.1, &self.card, &mut self.race);
        let Some(Progress { counters, lines_per_row }) = progress else { return false };
        let y = counters.line / *lines_per_row;
        if y >= frame.height() {
            return false;
        }
        if counters.line % *lines_per_row == 0 {
            let mut scanner = Scanner::new(&self.memory, self.kernel, time);
            scanner.row(card, &card.geometry(), &Colors::of(card), counters, frame.row_mut(y));
        }
        counters.next_line(&card.crtc);
        true
    }
}
