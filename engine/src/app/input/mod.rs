//! The keyboard, the mouse and the gamepads, as one update sees them.

mod actions;
mod buttons;
mod line;

pub(crate) use actions::Bindings;
pub use actions::Control;
pub use buttons::{Button, Key, MAX_PADS, MouseButton, PadAxis, PadButton};
pub use line::LineInput;

use super::event::Event;
use crate::math::Fixed;

/// A stick at rest wanders this far.
const DEAD_ZONE: i32 = 6000;
/// A stick presses its button beyond the first, and lets go within the second, so it cannot chatter.
const PRESS_AND_RELEASE: (i32, i32) = (16384, 12288);

/// What the player is doing. It changes only between updates, and every press is seen by exactly one.
///
/// ```
/// use primeval::prelude::*;
///
/// fn start(ctx: &mut Context) {
///     ctx.input.bind("jump", Key::Space).bind("jump", PadButton::South);
/// }
///
/// fn update(ctx: &mut Context) {
///     let walk = ctx.input.direction(Key::Left, Key::Right);
///     let jump = ctx.input.pressed("jump");
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Input {
    /// The buttons that are down, each with the number of ticks since it went down.
    down: Vec<(Button, u64)>,
    pressed: Vec<Button>,
    released: Vec<Button>,
    text: String,
    takes_text: bool,
    mouse: (i32, i32),
    motion: (i32, i32),
    raw_motion: (i32, i32),
    wheel: i32,
    pads: [Option<[i16; PadAxis::ALL.len()]>; MAX_PADS],
    interrupted: bool,
    rate: u64,
    pub(crate) actions: Bindings,
}

impl Input {
    pub(crate) fn new(rate: u32) -> Self {
        Self {
            down: Vec::new(),
            pressed: Vec::new(),
            released: Vec::new(),
            text: String::new(),
            takes_text: true,
            mouse: (0, 0),
            motion: (0, 0),
            raw_motion: (0, 0),
            wheel: 0,
            pads: [None; MAX_PADS],
            interrupted: false,
            rate: rate.into(),
            actions: Bindings::default(),
        }
    }

    /// Whether it is down. A tap that is shorter than a tick is held for one.
    pub fn held(&self, control: impl Control) -> bool {
        self.is_down(control) || self.pressed(control)
    }

    /// Whether it went down since the last update.
    pub fn pressed(&self, control: impl Control) -> bool {
        control.check(self);
        self.pressed.iter().any(|&real| control.covers(real, self))
    }

    /// Whether it came up since the last update; for an action, whether its last button did.
    pub fn released(&self, control: impl Control) -> bool {
        control.check(self);
        self.released.iter().any(|&real| control.covers(real, self)) && !self.is_down(control)
    }

    /// Like [`pressed`](Self::pressed), and again about 15 times a second once it has been held for
    /// 0.4 seconds: for menus and Backspace.
    pub fn repeated(&self, control: impl Control) -> bool {
        let (delay, period) = ((self.rate * 2).div_ceil(5), self.rate.div_ceil(15));
        let repeats = |age: u64| age >= delay && (age - delay).is_multiple_of(period);
        self.pressed(control)
            || self.down.iter().any(|&(real, age)| repeats(age) && control.covers(real, self))
    }

    /// -1 while only the first is held, 1 while only the second is, and otherwise 0.
    pub fn direction(&self, negative: impl Control, positive: impl Control) -> i32 {
        i32::from(self.held(positive)) - i32::from(self.held(negative))
    }

    /// The first button that went down since the last update: for "press any key", and for rebinding.
    pub fn any_pressed(&self) -> Option<Button> {
        self.pressed.first().copied()
    }

    /// What was typed since the last update, in the player's keyboard layout.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether keys type [`text`](Self::text). They do at first.
    pub fn text_input(&self) -> bool {
        self.takes_text
    }

    /// Switches [`text`](Self::text) on or off, from the next update. Keep it off but for a field such
    /// as a name: while it is on, an input method for Chinese or Japanese can swallow W, A, S and D.
    pub fn set_text_input(&mut self, on: bool) {
        self.takes_text = on;
    }

    /// The pixel of the screen that the pointer is on, or nearest to.
    pub fn mouse(&self) -> (i32, i32) {
        self.mouse
    }

    /// How many pixels of the screen the mouse moved since the last update: for dragging. The same
    /// move of the hand is more of them in a smaller window.
    pub fn mouse_motion(&self) -> (i32, i32) {
        self.motion
    }

    /// How far the mouse moved since the last update, in its own counts: for mouse look. It does not
    /// depend on the window or the mode, and shows the least move at once. Set
    /// [`relative_mouse`](super::Display::relative_mouse), so that no edge stops it.
    pub fn raw_mouse_motion(&self) -> (i32, i32) {
        self.raw_motion
    }

    /// How many notches the wheel turned since the last update; away from the player is positive.
    pub fn wheel(&self) -> i32 {
        self.wheel
    }

    /// Whether a gamepad has this number, from 0. A pad keeps its number until it is unplugged.
    pub fn pad_connected(&self, pad: usize) -> bool {
        matches!(self.pads.get(pad), Some(Some(_)))
    }

    /// How far a stick is pushed, from -1 to 1, or a trigger, from 0 to 1. At rest it is exactly 0.
    pub fn axis(&self, pad: usize, axis: PadAxis) -> Fixed {
        let Some(Some(axes)) = self.pads.get(pad) else { return Fixed::ZERO };
        let (value, most) = (i32::from(axes[axis as usize]), i32::from(i16::MAX));
        let live = value.abs().clamp(DEAD_ZONE, most) - DEAD_ZONE;
        Fixed::ratio(live, most - DEAD_ZONE) * value.signum()
    }

    /// Whether the window lost the focus, or a gamepad was unplugged, since the last update: the moment
    /// for a game to pause.
    pub fn interrupted(&self) -> bool {
        self.interrupted
    }

    fn is_down(&self, control: impl Control) -> bool {
        self.down.iter().any(|&(real, _)| control.covers(real, self))
    }

    /// Forgets what only the last update was to see.
    pub(crate) fn begin_tick(&mut self) {
        self.down.iter_mut().for_each(|(_, age)| *age += 1);
        self.pressed.clear();
        self.released.clear();
        self.text.clear();
        (self.motion, self.raw_motion, self.wheel, self.interrupted) = Default::default();
    }

    pub(crate) fn apply(&mut self, event: Event) {
        match event {
            Event::Down(button) => self.set(button, true),
            Event::Up(button) => self.set(button, false),
            Event::Text(character) => self.text.extend(self.takes_text.then_some(character)),
            Event::Mouse(x, y) => self.mouse = (x, y),
            Event::Motion(dx, dy) => self.motion = moved(self.motion, dx, dy),
            Event::RawMotion(dx, dy) => self.raw_motion = moved(self.raw_motion, dx, dy),
            Event::Wheel(notches) => self.wheel = self.wheel.saturating_add(notches),
            Event::Plug(pad) => _ = self.connect(pad),
            Event::Unplug(pad) => {
                self.release_where(|button| matches!(button, Button::Pad(own, _) if own == pad));
                self.interrupted |= self.pads.get_mut(pad).and_then(Option::take).is_some();
            }
            Event::Axis(pad, axis, value) => self.tilt(pad, axis, value),
            Event::Blur => {
                self.interrupted = true;
                self.release_where(|_| true);
                self.pads.iter_mut().flatten().for_each(|axes| axes.fill(0));
            }
            Event::Choose(..) => {}
        }
    }

    fn connect(&mut self, pad: usize) -> Option<&mut [i16]> {
        Some(self.pads.get_mut(pad)?.get_or_insert_default())
    }

    fn set(&mut self, button: Button, down: bool) {
        match button {
            Button::AnyPad(button) => return self.set(Button::Pad(0, button), down),
            Button::Pad(pad, _) if down && self.connect(pad).is_none() => return,
            _ => {}
        }
        if !down {
            self.release_where(|held| held == button);
        } else if !self.is_down(button) {
            self.down.push((button, 0));
            add_once(&mut self.pressed, button);
        }
    }

    fn release_where(&mut self, goes_up: impl Fn(Button) -> bool) {
        for (button, _) in self.down.extract_if(.., |&mut (button, _)| goes_up(button)) {
            add_once(&mut self.released, button);
        }
    }

    fn tilt(&mut self, pad: usize, axis: PadAxis, value: i16) {
        let Some(axes) = self.connect(pad) else { return };
        axes[axis as usize] = value;
        let (press, release) = PRESS_AND_RELEASE;
        for (end, push) in axis.ends().into_iter().zip([-i32::from(value), value.into()]) {
            if let Some(button) = end.filter(|_| !(release..press).contains(&push)) {
                self.set(Button::Pad(pad, button), push >= press);
            }
        }
    }
}

fn moved((x, y): (i32, i32), dx: i32, dy: i32) -> (i32, i32) {
    (x.saturating_add(dx), y.saturating_add(dy))
}

fn add_once(buttons: &mut Vec<Button>, button: Button) {
    if !buttons.contains(&button) {
        buttons.push(button);
    }
}
