//! SDL's events as [`Signal`]s.
//!
//! They are read as plain numbers. The binding's own `Event` turns types, scancodes and buttons into
//! enums unchecked, which is undefined for those that a later SDL has added.

#[cfg(test)]
mod tests;

use sdl2::controller::GameController;
use sdl2::sys::{self, SDL_EventType as Type, SDL_WindowEventID as WindowId};
use sdl2::{EventPump, GameControllerSubsystem, Sdl};

use crate::app::shell::Signal;
use crate::app::{Key, MouseButton, PadAxis, PadButton};

const QUIT: u32 = Type::SDL_QUIT as u32;
const WINDOW: u32 = Type::SDL_WINDOWEVENT as u32;
const KEY_DOWN: u32 = Type::SDL_KEYDOWN as u32;
const KEY_UP: u32 = Type::SDL_KEYUP as u32;
const TEXT: u32 = Type::SDL_TEXTINPUT as u32;
const MOUSE_MOTION: u32 = Type::SDL_MOUSEMOTION as u32;
const MOUSE_DOWN: u32 = Type::SDL_MOUSEBUTTONDOWN as u32;
const MOUSE_UP: u32 = Type::SDL_MOUSEBUTTONUP as u32;
const WHEEL: u32 = Type::SDL_MOUSEWHEEL as u32;
const PAD_AXIS: u32 = Type::SDL_CONTROLLERAXISMOTION as u32;
const PAD_DOWN: u32 = Type::SDL_CONTROLLERBUTTONDOWN as u32;
const PAD_UP: u32 = Type::SDL_CONTROLLERBUTTONUP as u32;
const PAD_ADDED: u32 = Type::SDL_CONTROLLERDEVICEADDED as u32;
const PAD_REMOVED: u32 = Type::SDL_CONTROLLERDEVICEREMOVED as u32;
const TARGETS_RESET: u32 = Type::SDL_RENDER_TARGETS_RESET as u32;
const DEVICE_RESET: u32 = Type::SDL_RENDER_DEVICE_RESET as u32;

/// In the order of `SDL_GameControllerButton`. The guide button belongs to the system.
const PAD_BUTTONS: [Option<PadButton>; 15] = {
    use PadButton::*;
    [
        Some(South),
        Some(East),
        Some(West),
        Some(North),
        Some(Select),
        None,
        Some(Start),
        Some(LeftStick),
        Some(RightStick),
        Some(LeftShoulder),
        Some(RightShoulder),
        Some(Up),
        Some(Down),
        Some(Left),
        Some(Right),
    ]
};

/// Room for an `SDL_Event`, in which every bit pattern is valid.
#[repr(C)]
#[derive(Clone, Copy)]
union RawEvent {
    bytes: [u8; size_of::<sys::SDL_Event>()],
    kind: u32,
    key: RawKey,
    window: sys::SDL_WindowEvent,
    text: sys::SDL_TextInputEvent,
    motion: sys::SDL_MouseMotionEvent,
    button: sys::SDL_MouseButtonEvent,
    wheel: sys::SDL_MouseWheelEvent,
    pad: sys::SDL_ControllerDeviceEvent,
    pad_axis: sys::SDL_ControllerAxisEvent,
    pad_button: sys::SDL_ControllerButtonEvent,
    _alignment: u64,
}

/// `SDL_KeyboardEvent`, with a number for its scancode.
#[repr(C)]
#[derive(Clone, Copy)]
struct RawKey {
    _head: [u32; 3],
    _state: u8,
    repeat: u8,
    scancode: u32,
    _keycode: i32,
    modifiers: u16,
}

const _: () = {
    use std::mem::offset_of;
    assert!(offset_of!(RawKey, repeat) == offset_of!(sys::SDL_KeyboardEvent, repeat));
    assert!(offset_of!(RawKey, scancode) == offset_of!(sys::SDL_KeyboardEvent, keysym.scancode));
    assert!(offset_of!(RawKey, modifiers) == offset_of!(sys::SDL_KeyboardEvent, keysym.mod_));
    assert!(align_of::<RawEvent>() >= align_of::<sys::SDL_Event>());
};

impl RawEvent {
    const EMPTY: Self = Self { bytes: [0; _] };
}

/// Reads a member of a [`RawEvent`].
macro_rules! read {
    ($event:ident.$member:ident) => {
        // SAFETY: every byte starts as zero, and the members hold nothing but numbers.
        unsafe { $event.$member }
    };
}

pub(super) struct Events {
    /// Proves that this is the one thread that takes SDL's events.
    _pump: EventPump,
    pad_system: Option<GameControllerSubsystem>,
    pads: Vec<GameController>,
    pub textures_lost: bool,
    /// The window was closed, or the program interrupted.
    pub is_closed: bool,
}

impl Events {
    /// Pads that are plugged in already arrive as events too.
    pub fn new(sdl: &Sdl) -> Result<Self, String> {
        let pad_system = sdl.game_controller().ok();
        Ok(Self {
            _pump: sdl.event_pump()?,
            pad_system,
            pads: Vec::new(),
            textures_lost: false,
            is_closed: false,
        })
    }

    pub fn poll(&mut self, signals: &mut Vec<Signal>) {
        let mut event = RawEvent::EMPTY;
        // SAFETY: the event has the size and alignment of an `SDL_Event`, and we hold the pump.
        while unsafe { sys::SDL_PollEvent((&raw mut event).cast()) } == 1 {
            match read!(event.kind) {
                // A pad arrives under its place in SDL's list, and goes by its instance id after that.
                PAD_ADDED => signals.extend(self.open_pad(read!(event.pad).which)),
                PAD_REMOVED => {
                    let id = read!(event.pad).which;
                    self.pads.retain(|pad| pad.instance_id() as i32 != id);
                    signals.push(Signal::PadRemoved(id));
                }
                QUIT => self.is_closed = true,
                TARGETS_RESET | DEVICE_RESET => {
                    self.textures_lost = true;
                    signals.push(Signal::Exposed);
                }
                TEXT => {
                    let bytes = read!(event.text).text.map(|byte| byte.to_ne_bytes()[0]);
                    let text = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
                    signals.extend(String::from_utf8_lossy(text).chars().map(Signal::Text));
                }
                _ => signals.extend(translate(event)),
            }
        }
    }

    fn open_pad(&mut self, index: i32) -> Option<Signal> {
        let pad = self.pad_system.as_ref()?.open(index.try_into().ok()?).ok()?;
        let id = pad.instance_id() as i32;
        self.pads.push(pad);
        Some(Signal::PadAdded(id))
    }
}

fn translate(event: RawEvent) -> Option<Signal> {
    let kind = read!(event.kind);
    Some(match kind {
        WINDOW => match read!(event.window).event {
            id if id == WindowId::SDL_WINDOWEVENT_FOCUS_LOST as u8 => Signal::FocusLost,
            id if id == WindowId::SDL_WINDOWEVENT_EXPOSED as u8 => Signal::Exposed,
            _ => return None,
        },
        KEY_DOWN | KEY_UP => {
            let RawKey { scancode, repeat, modifiers, .. } = read!(event.key);
            // SDL's scancodes are USB's usage numbers, as are our keys.
            let key = *Key::ALL.iter().find(|&&key| key as u32 == scancode)?;
            let alt = modifiers & sys::SDL_Keymod::KMOD_ALT as u16 != 0;
            match kind {
                KEY_DOWN => Signal::KeyDown { key, alt, repeat: repeat != 0 },
                _ => Signal::KeyUp(key),
            }
        }
        MOUSE_MOTION => {
            let motion = read!(event.motion);
            Signal::Pointer {
                at: (motion.x, motion.y),
                by: (motion.xrel.into(), motion.yrel.into()),
            }
        }
        MOUSE_DOWN | MOUSE_UP => {
            // SDL counts them from 1, in our order.
            let index = usize::from(read!(event.button).button).checked_sub(1)?;
            Signal::Button(MouseButton::ALL.get(index).copied()?.into(), kind == MOUSE_DOWN)
        }
        WHEEL => {
            let wheel = read!(event.wheel);
            let flipped =
                wheel.direction == sys::SDL_MouseWheelDirection::SDL_MOUSEWHEEL_FLIPPED as u32;
            Signal::Wheel(if flipped { wheel.y.saturating_neg() } else { wheel.y })
        }
        PAD_AXIS => {
            let moved = read!(event.pad_axis);
            Signal::PadAxis(moved.which, *PadAxis::ALL.get(usize::from(moved.axis))?, moved.value)
        }
        PAD_DOWN | PAD_UP => {
            let pressed = read!(event.pad_button);
            let button = (*PAD_BUTTONS.get(usize::from(pressed.button))?)?;
            Signal::PadButton(pressed.which, button, kind == PAD_DOWN)
        }
        _ => return None,
    })
}
