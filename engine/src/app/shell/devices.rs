//! What devices report, turned into what a game sees.

use std::time::Duration;

use super::Layout;
use crate::app::event::Event;
use crate::app::{Button, Key, MAX_PADS, PadAxis, PadButton};

/// A report from a platform. Positions are in the window's units, and a gamepad has any number that
/// is its own while it is plugged in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Signal {
    KeyDown {
        key: Key,
        alt: bool,
        repeat: bool,
    },
    KeyUp(Key),
    Text(char),
    /// Of the mouse, or whatever the on-screen pad stands for.
    Button(Button, bool),
    Pointer {
        at: (i32, i32),
        by: (f64, f64),
    },
    Wheel(i32),
    PadAdded(i32),
    PadRemoved(i32),
    PadButton(i32, PadButton, bool),
    PadAxis(i32, PadAxis, i16),
    FocusLost,
    /// The window's contents are lost.
    Exposed,
}

/// What is meant for the engine, and which a game never sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Fullscreen,
    Overlay,
    Gif,
    Screenshot,
    Redraw,
}

/// Going fullscreen can take the focus for a moment, after which a held Enter arrives as a new press.
const REFOCUS: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(super) struct Devices {
    /// For the next tick.
    pub events: Vec<Event>,
    pads: [Option<i32>; MAX_PADS],
    /// Gamepads that wait for a free number.
    spare_pads: Vec<i32>,
    pointer: Option<(i32, i32)>,
    pixel: (i32, i32),
    /// In the frame's pixels.
    motion: Travel,
    raw_motion: Travel,
    focus_lost: Option<Duration>,
}

/// Motion that is yet to be reported. Fractions are kept, so that slow moves add up.
#[derive(Default)]
struct Travel(f64, f64);

impl Travel {
    fn add(&mut self, by: (f64, f64), scale: (f64, f64)) {
        *self = Self(self.0 + by.0 * scale.0, self.1 + by.1 * scale.1);
    }

    /// Takes out the whole part, if there is any.
    fn take(&mut self) -> Option<(i32, i32)> {
        let whole = (self.0 as i32, self.1 as i32);
        *self = Self(self.0.fract(), self.1.fract());
        (whole != (0, 0)).then_some(whole)
    }
}

impl Devices {
    pub fn take(&mut self, signal: Signal, layout: &Layout, now: Duration) -> Option<Command> {
        let press = |button, down| if down { Event::Down(button) } else { Event::Up(button) };
        let event = match signal {
            Signal::KeyDown { repeat: true, .. } => return None,
            Signal::KeyDown { key: Key::Enter | Key::NumpadEnter, alt: true, .. } => {
                let is_echo = self.focus_lost.is_some_and(|then| now < then + REFOCUS);
                return (!is_echo).then_some(Command::Fullscreen);
            }
            Signal::KeyDown { key: Key::F9, .. } => return Some(Command::Overlay),
            Signal::KeyDown { key: Key::F10, .. } => return Some(Command::Gif),
            Signal::KeyDown { key: Key::F12, .. } => return Some(Command::Screenshot),
            Signal::Exposed => return Some(Command::Redraw),
            Signal::KeyDown { key, .. } => Event::Down(key.into()),
            Signal::KeyUp(key) => Event::Up(key.into()),
            Signal::Text(character) if character.is_control() => return None,
            Signal::Text(character) => Event::Text(character),
            Signal::Button(button, down) => press(button, down),
            Signal::Wheel(notches) => Event::Wheel(notches),
            Signal::Pointer { at, by } => {
                self.pointer = Some(at);
                self.motion.add(by, layout.scale());
                self.raw_motion.add(by, (1.0, 1.0));
                return None;
            }
            Signal::PadAdded(id) => self.plug(id)?,
            Signal::PadRemoved(id) => self.unplug(id)?,
            Signal::PadButton(id, button, down) => press(Button::Pad(self.pad(id)?, button), down),
            Signal::PadAxis(id, axis, value) => Event::Axis(self.pad(id)?, axis, value),
            Signal::FocusLost => {
                self.focus_lost = Some(now);
                Event::Blur
            }
        };
        self.events.push(event);
        None
    }

    /// Reports the mouse, once for all its moves. A new layout can move it to another pixel too.
    pub fn settle(&mut self, layout: &Layout) {
        if let Some(pixel) = self.pointer.map(|at| layout.pixel_at(at)).filter(|&p| p != self.pixel)
        {
            self.pixel = pixel;
            self.events.push(Event::Mouse(pixel.0, pixel.1));
        }
        self.events.extend(self.motion.take().map(|(dx, dy)| Event::Motion(dx, dy)));
        self.events.extend(self.raw_motion.take().map(|(dx, dy)| Event::RawMotion(dx, dy)));
    }

    fn pad(&self, id: i32) -> Option<usize> {
        self.pads.iter().position(|&pad| pad == Some(id))
    }

    fn plug(&mut self, id: i32) -> Option<Event> {
        if self.pad(id).is_some() || self.spare_pads.contains(&id) {
            return None;
        }
        let Some(free) = self.pads.iter().position(Option::is_none) else {
            self.spare_pads.push(id);
            return None;
        };
        self.pads[free] = Some(id);
        Some(Event::Plug(free))
    }

    fn unplug(&mut self, id: i32) -> Option<Event> {
        self.spare_pads.retain(|&spare| spare != id);
        let pad = self.pad(id)?;
        self.pads[pad] = None;
        self.events.push(Event::Unplug(pad));
        let next = (!self.spare_pads.is_empty()).then(|| self.spare_pads.remove(0))?;
        self.plug(next)
    }
}
