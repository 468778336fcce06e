//! A game in real time, in any platform's window: the clock, the devices, the hotkeys, the picture.

mod clock;
pub(crate) mod crt;
mod devices;
mod feed;
mod layout;
mod overlay;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::time::Duration;

use clock::{Clock, MOST_CATCH_UP};
pub(crate) use devices::Signal;
use devices::{Command, Devices};
use feed::Feed;
pub(crate) use layout::{Layout, MONITOR, Size};
use overlay::Overlay;

use super::Display;
use super::display::Choice;
use super::event::Event;
use super::host::free_name;
use super::session::{Session, film};
use crate::Result;
use crate::draw::Rgb;
use crate::formats::GifRecorder;

/// However slow the game's rate, the window answers within this time.
const LONGEST_SLEEP: Duration = Duration::from_millis(20);
const CAPTURE_NOTICE_TIME: Duration = Duration::from_secs(2);
const SAVE_NOTICE_TIME: Duration = Duration::from_secs(6);

/// All that a platform's window has to do.
pub(crate) trait Window {
    /// The time since any fixed moment.
    fn now(&self) -> Duration;

    /// Adds what has happened since the last call.
    fn poll(&mut self, signals: &mut Vec<Signal>);

    /// Its size in the pointer's units, and in real pixels.
    fn sizes(&self) -> (Size, Size);

    /// Goes fullscreen, captures the mouse and so on.
    fn configure(&mut self, display: Display);

    /// Lets the system's input method turn keys into text, or keeps it away from them.
    fn set_text_input(&mut self, on: bool);

    /// Shows RGBA pixels, under [`crt::mask`] if asked. It may wait for the monitor, or not. After an
    /// error it is asked again.
    fn present(&mut self, pixels: &[[u8; 4]], layout: &Layout, crt: bool) -> Result<()>;

    /// How many stereo frames wait to be played, unless there is no device.
    fn queued_sound(&mut self) -> Option<usize>;

    /// Adds stereo samples to those.
    fn queue_sound(&mut self, samples: &[i16]);
}

pub(crate) struct Shell {
    session: Session,
    clock: Clock,
    devices: Devices,
    feed: Feed,
    overlay: Overlay,
    /// What the viewer of a replay chose, which the game must not see.
    viewer_choices: Vec<(Choice, bool)>,
    display: Option<Display>,
    text_input: Option<bool>,
    layout: Layout,
    gif: Option<(GifRecorder, PathBuf)>,
    is_stale: bool,
    has_failed_to_present: bool,
    has_failed_to_save: bool,
    signals: Vec<Signal>,
    samples: Vec<i16>,
    pixels: Vec<[u8; 4]>,
}

impl Shell {
    pub fn new(session: Session) -> Self {
        let mut shell = Self {
            clock: Clock::new(session.driver.context().rate()),
            session,
            devices: Devices::default(),
            feed: Feed::default(),
            overlay: Overlay::default(),
            viewer_choices: Vec::new(),
            display: None,
            text_input: None,
            layout: Layout::default(),
            gif: None,
            is_stale: true,
            has_failed_to_present: false,
            has_failed_to_save: false,
            signals: Vec::new(),
            samples: Vec::new(),
            pixels: Vec::new(),
        };
        for choice in shell.session.options.choices.clone() {
            shell.choose(choice, true);
        }
        shell
    }

    /// Takes the input, runs the ticks that are due and shows the last. Returns how long to sleep
    /// before the next turn, unless the game is over.
    pub fn turn(&mut self, window: &mut impl Window) -> Result<Option<Duration>> {
        self.lay_out(window);
        self.poll(window);
        self.run_ticks(window)?;
        self.warn_of_failed_save(window.now());
        self.play(window);
        self.lay_out(window);
        if std::mem::take(&mut self.is_stale) {
            self.present(window)?;
        }
        let goes_on = !self.session.is_over();
        Ok(goes_on.then(|| self.clock.wait(window.now()).min(LONGEST_SLEEP)))
    }

    /// Completes the run's files.
    pub fn finish(mut self) -> Result<()> {
        self.stop_gif(Duration::ZERO);
        self.session.finish()
    }

    fn poll(&mut self, window: &mut impl Window) {
        let mut signals = std::mem::take(&mut self.signals);
        window.poll(&mut signals);
        let now = window.now();
        for signal in signals.drain(..) {
            if let Some(command) = self.devices.take(signal, &self.layout, now) {
                self.obey(command, now);
            }
        }
        self.signals = signals;
        self.devices.settle(&self.layout);
        if self.session.replay.is_none() {
            self.session.driver.events.append(&mut self.devices.events);
        }
        self.devices.events.clear();
    }

    fn obey(&mut self, command: Command, now: Duration) {
        self.is_stale = true;
        match command {
            Command::Fullscreen => {
                self.choose(Choice::Fullscreen, !self.wanted_display().fullscreen)
            }
            Command::Overlay => self.overlay.shows_figures ^= true,
            Command::Screenshot => {
                let path = self.capture_name("png");
                self.report(self.session.screenshot(&path).map(|()| path), now);
            }
            Command::Gif if self.gif.is_some() => self.stop_gif(now),
            Command::Gif => {
                let path = self.capture_name("gif");
                match GifRecorder::create(&path) {
                    Ok(gif) => self.gif = Some((gif, path)),
                    Err(error) => self.report(Err(error), now),
                }
            }
            Command::Redraw => {}
        }
    }

    fn choose(&mut self, choice: Choice, on: bool) {
        if self.session.replay.is_some() {
            self.viewer_choices.push((choice, on));
        } else {
            self.devices.events.push(Event::Choose(choice, on));
        }
    }

    fn wanted_display(&self) -> Display {
        let mut display = self.session.driver.context().display;
        self.viewer_choices.iter().for_each(|&(choice, on)| display.choose(choice, on));
        display.relative_mouse &= self.session.replay.is_none();
        display
    }

    fn capture_name(&self, extension: &str) -> PathBuf {
        let game = self.session.driver.config.slug();
        free_name(&self.session.host, |n| format!("{game}-{n:03}.{extension}").into())
    }

    fn stop_gif(&mut self, now: Duration) {
        if let Some((gif, path)) = self.gif.take() {
            self.report(gif.finish().map(|()| path), now);
        }
    }

    /// A capture that fails must not end the game.
    fn report(&mut self, outcome: Result<PathBuf>, now: Duration) {
        let message = match outcome {
            Ok(path) => format!("saved {}", path.display()),
            Err(error) => error.to_string(),
        };
        self.session.host.say(&message);
        self.overlay.notify(&message, now + CAPTURE_NOTICE_TIME);
    }

    fn run_ticks(&mut self, window: &impl Window) -> Result<()> {
        let start = window.now();
        for _ in 0..self.clock.due(start) {
            let before = window.now();
            if self.session.is_over() || before > start + MOST_CATCH_UP {
                break;
            }
            self.session.step()?;
            self.overlay.count_tick(window.now().saturating_sub(before));
            self.samples.extend_from_slice(&self.session.driver.sound);
            self.is_stale = true;
            if let Some(Err(error)) =
                self.gif.as_mut().map(|(gif, _)| film(&self.session.driver, gif))
            {
                self.gif = None;
                self.report(Err(error), before);
            }
        }
        Ok(())
    }

    /// A player has no terminal to read this on, and must not play on for hours unaware.
    fn warn_of_failed_save(&mut self, now: Duration) {
        let Session { driver, replay, .. } = &self.session;
        let fails = replay.is_none() && driver.context().saves.error().is_some();
        if !std::mem::replace(&mut self.has_failed_to_save, fails) && fails {
            self.overlay.notify("The game cannot be saved", now + SAVE_NOTICE_TIME);
        }
    }

    fn play(&mut self, window: &mut impl Window) {
        if !self.samples.is_empty()
            && let Some(queued) = window.queued_sound()
        {
            self.feed.fit(&mut self.samples, queued, self.session.driver.sound.len() / 2);
            window.queue_sound(&self.samples);
        }
        self.samples.clear();
    }

    fn lay_out(&mut self, window: &mut impl Window) {
        let display = self.wanted_display();
        if self.display.replace(display) != Some(display) {
            window.configure(display);
            self.is_stale = true;
        }
        let text_input = self.session.driver.context().input.text_input();
        if self.text_input.replace(text_input) != Some(text_input) {
            window.set_text_input(text_input);
        }
        let ((points, drawable), frame) = (window.sizes(), self.session.driver.frame());
        let size = (frame.width(), frame.height());
        let shape = if frame.has_square_pixels() { size } else { MONITOR };
        let layout = Layout::new(points, drawable, size, shape, display.square_pixels);
        self.is_stale |= std::mem::replace(&mut self.layout, layout) != layout;
    }

    fn present(&mut self, window: &mut impl Window) -> Result<()> {
        let (driver, crt) = (&self.session.driver, self.wanted_display().crt);
        self.pixels.clear();
        self.pixels.extend(driver.frame().pixels().iter().map(|&pixel| rgba(Rgb::hex(pixel))));
        if crt {
            crt::brighten(&mut self.pixels);
        }
        self.overlay.shows_filming = self.gif.is_some();
        self.overlay.count_frame(window.now());
        self.overlay.draw(&mut self.pixels, self.layout.frame, driver.context())?;
        // Windows takes the graphics device away while the screen is locked or changes its mode.
        if let Err(error) = window.present(&self.pixels, &self.layout, crt) {
            self.is_stale = true;
            if !std::mem::replace(&mut self.has_failed_to_present, true) {
                self.session.host.say(&format!("a frame was not shown: {error}; trying again"));
            }
        }
        Ok(())
    }
}

fn rgba(color: Rgb) -> [u8; 4] {
    [color.r, color.g, color.b, 255]
}
