//! The loop on a fake clock, with synthetic events.

mod crashes;
mod devices;
mod time;

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use super::{Layout, Shell, Signal, Size, Window};
use crate::Result;
use crate::app::host::System;
use crate::app::options::Options;
use crate::app::session::{Player, Session};
use crate::app::{Config, Context, Display, Game, Input, Key, SAMPLE_RATE};
use crate::vga::Vga;

/// Keeps the input of every update.
struct Spy(Rc<RefCell<Vec<Input>>>);

impl Game for Spy {
    fn update(&mut self, ctx: &mut Context) {
        self.0.borrow_mut().push(ctx.input.clone());
    }

    fn draw(&self, _: &mut Vga) {}
}

/// A system whose every file is a replay of a minute without input.
struct OneReplay;

impl System for OneReplay {
    fn read(&self, _: &Path) -> Result<Option<Vec<u8>>> {
        Ok(Some(b"primeval replay 1\nwait 3600\nend".into()))
    }
    fn say(&self, message: &str) {
        unreachable!("{message}")
    }
    fn print(&self, line: &str) {
        unreachable!("{line}")
    }
    fn write(&self, _: &Path, _: &[u8]) -> Result<()> {
        unreachable!()
    }
    fn append(&self, _: &Path, _: &[u8]) -> Result<()> {
        unreachable!()
    }
    fn keep(&self, _: &Path, _: &[u8]) -> Result<()> {
        unreachable!()
    }
    fn rename(&self, _: &Path, _: &Path) -> Result<()> {
        unreachable!()
    }
    fn remove(&self, _: &Path) -> Result<()> {
        unreachable!()
    }
    fn list(&self, _: &Path) -> Result<Vec<String>> {
        unreachable!()
    }
    fn exists(&self, _: &Path) -> bool {
        unreachable!()
    }
}

#[derive(Default)]
struct FakeWindow {
    now: Duration,
    /// With vsync, presenting waits for the next multiple of this.
    refresh: Option<Duration>,
    signals: Vec<Signal>,
    drawable: Size,
    displays: Vec<Display>,
    text_inputs: Vec<bool>,
    presented: u32,
    last_frame: Vec<[u8; 4]>,
    /// How fast the sound device plays, against the clock.
    sound_speed: f64,
    /// When the queued sound runs out, in seconds.
    sound_end: f64,
    /// The queue's length whenever it was fed.
    queued: Vec<usize>,
}

impl Window for FakeWindow {
    fn now(&self) -> Duration {
        self.now
    }

    fn poll(&mut self, signals: &mut Vec<Signal>) {
        signals.append(&mut self.signals);
    }

    fn sizes(&self) -> (Size, Size) {
        ((640, 480), self.drawable)
    }

    fn configure(&mut self, display: Display) {
        self.displays.push(display);
    }

    fn set_text_input(&mut self, on: bool) {
        self.text_inputs.push(on);
    }

    fn present(&mut self, pixels: &[[u8; 4]], _: &Layout, _: bool) -> Result<()> {
        pixels.clone_into(&mut self.last_frame);
        self.presented += 1;
        if let Some(refresh) = self.refresh {
            self.now = refresh * (self.now.as_nanos() / refresh.as_nanos() + 1) as u32;
        }
        Ok(())
    }

    fn queued_sound(&mut self) -> Option<usize> {
        self.sound_end = self.sound_end.max(self.now.as_secs_f64());
        let seconds = self.sound_end - self.now.as_secs_f64();
        self.queued.push((seconds * f64::from(SAMPLE_RATE) * self.sound_speed) as usize);
        self.queued.last().copied()
    }

    fn queue_sound(&mut self, samples: &[i16]) {
        self.sound_end += (samples.len() / 2) as f64 / f64::from(SAMPLE_RATE) / self.sound_speed;
    }
}

struct Rig {
    shell: Shell,
    window: FakeWindow,
    seen: Rc<RefCell<Vec<Input>>>,
    rate: u32,
}

impl Rig {
    fn new(rate: u32) -> Self {
        Self::with_options(rate, Options::default())
    }

    fn with_options(rate: u32, options: Options) -> Self {
        let seen = Rc::<RefCell<Vec<Input>>>::default();
        let (config, spy) =
            (Config::new("Spy").with_rate(rate), Box::new(Spy(seen.clone())) as Box<dyn Game>);
        let session = Session::new(
            config,
            options,
            Rc::new(OneReplay),
            Player::default(),
            Box::new(|_| Ok(spy)),
        );
        let window = FakeWindow { drawable: (640, 480), sound_speed: 1.0, ..FakeWindow::default() };
        let mut rig = Self { shell: Shell::new(session.unwrap()), window, seen, rate };
        rig.turn(0, []);
        rig
    }

    /// Lets this many ticks' time pass, takes a turn with these signals, and tells what each update saw.
    fn turn(&mut self, ticks: u32, signals: impl IntoIterator<Item = Signal>) -> Vec<Input> {
        self.window.now += (Duration::from_secs(1) / self.rate + Duration::from_nanos(1)) * ticks;
        self.window.signals.extend(signals);
        self.shell.turn(&mut self.window).unwrap();
        self.seen.take()
    }

    fn tick(&mut self, signals: impl IntoIterator<Item = Signal>) -> Input {
        self.turn(1, signals).remove(0)
    }

    /// Loops as the SDL platform does, and counts the updates and the turns.
    fn run(&mut self, seconds: u64) -> (usize, u32) {
        // A picture four pixels wide makes thousands of frames cheap.
        let vga = &mut self.shell.session.driver.context_mut().vga;
        [0x0011, 0x0001].into_iter().for_each(|word| vga.outw(0x3d4, word));
        let (end, mut updates, mut turns) = (self.window.now + Duration::from_secs(seconds), 0, 0);
        while self.window.now < end {
            let wait = self.shell.turn(&mut self.window).unwrap().unwrap();
            // Even a turn that does nothing takes a moment.
            self.window.now += wait + Duration::from_micros(10);
            (updates, turns) = (updates + self.seen.take().len(), turns + 1);
        }
        (updates, turns)
    }
}

fn down(key: Key) -> Signal {
    Signal::KeyDown { key, alt: false, repeat: false }
}
