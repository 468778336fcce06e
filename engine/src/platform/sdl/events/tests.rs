//! What we assume of SDL, tried on the library itself.

use sdl2::keyboard::Scancode;
use sdl2::sys::{SDL_GameControllerAxis as SdlAxis, SDL_GameControllerButton as SdlButton};

use super::*;

#[test]
fn our_keys_are_sdls_scancodes() {
    // The first and the last of each run of numbers.
    for (key, scancode) in [
        (Key::A, Scancode::A),
        (Key::Z, Scancode::Z),
        (Key::Digit1, Scancode::Num1),
        (Key::Digit0, Scancode::Num0),
        (Key::Enter, Scancode::Return),
        (Key::Backslash, Scancode::Backslash),
        (Key::Semicolon, Scancode::Semicolon),
        (Key::CapsLock, Scancode::CapsLock),
        (Key::F1, Scancode::F1),
        (Key::F12, Scancode::F12),
        (Key::PrintScreen, Scancode::PrintScreen),
        (Key::PageDown, Scancode::PageDown),
        (Key::Right, Scancode::Right),
        (Key::Up, Scancode::Up),
        (Key::NumpadEnter, Scancode::KpEnter),
        (Key::Numpad0, Scancode::Kp0),
        (Key::ContextMenu, Scancode::Application),
        (Key::ControlLeft, Scancode::LCtrl),
        (Key::MetaRight, Scancode::RGui),
    ] {
        assert_eq!(key as i32, scancode as i32, "{key}");
    }
}

/// One test, since only one thread may use SDL.
#[test]
fn events_come_through_sdls_own_queue() {
    sdl2::hint::set("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1");
    let sdl = sdl2::init().unwrap();
    let mut events = Events::new(&sdl).unwrap();
    // Whatever pads this machine has.
    poll(&mut events);
    unknown_events_are_ignored(&mut events);
    pads_go_by_instance_id(&mut events);
}

fn poll(events: &mut Events) -> Vec<Signal> {
    let mut signals = Vec::new();
    events.poll(&mut signals);
    signals
}

/// Queues an event of these 32-bit words.
fn push(words: &[u32]) {
    let mut bytes = [0; size_of::<sys::SDL_Event>()];
    bytes.as_chunks_mut().0.iter_mut().zip(words).for_each(|(to, word)| *to = word.to_ne_bytes());
    let mut event = RawEvent { bytes };
    // SAFETY: the event has the size and alignment of an `SDL_Event`, and SDL only copies it.
    assert_eq!(unsafe { sys::SDL_PushEvent((&raw mut event).cast()) }, 1);
}

fn unknown_events_are_ignored(events: &mut Events) {
    push(&[0x207]);
    push(&[KEY_DOWN, 0, 0, 0, 400]);
    push(&[PAD_DOWN, 0, 0, u32::from_ne_bytes([99, 0, 0, 0])]);
    push(&[PAD_AXIS, 0, 0, u32::from_ne_bytes([99, 0, 0, 0])]);
    push(&[MOUSE_DOWN]);
    push(&[KEY_DOWN, 0, 0, 0, Scancode::W as u32, 'z'.into()]);
    push(&[TEXT, 0, 0, u32::from_ne_bytes(*b"z\xc3\xa9\0")]);
    push(&[DEVICE_RESET]);
    let key = Signal::KeyDown { key: Key::W, alt: false, repeat: false };
    assert_eq!(poll(events), [key, Signal::Text('z'), Signal::Text('é'), Signal::Exposed]);
    assert!(events.textures_lost && !events.is_closed);
    push(&[QUIT]);
    assert!(poll(events).is_empty() && events.is_closed);
}

fn pads_go_by_instance_id(events: &mut Events) {
    let plug = |events: &mut Events| {
        let kind = sys::SDL_JoystickType::SDL_JOYSTICK_TYPE_GAMECONTROLLER;
        // SAFETY: the joystick system is running, on this thread.
        let index = unsafe { sys::SDL_JoystickAttachVirtual(kind, 6, 15, 0) };
        let added = |signal| if let Signal::PadAdded(id) = signal { Some(id) } else { None };
        (index, poll(events).into_iter().find_map(added).unwrap())
    };
    let ((a_index, a), (_, b)) = (plug(events), plug(events));
    // SAFETY: as above.
    assert_eq!(unsafe { sys::SDL_JoystickDetachVirtual(a_index) }, 0);
    assert!(poll(events).contains(&Signal::PadRemoved(a)));
    let (_, again) = plug(events);
    assert!(again != a && again != b);

    // SAFETY: as above; the pad is open, so SDL finds its joystick.
    unsafe {
        let joystick = sys::SDL_JoystickFromInstanceID(again);
        sys::SDL_JoystickSetVirtualButton(
            joystick,
            SdlButton::SDL_CONTROLLER_BUTTON_DPAD_LEFT as i32,
            1,
        );
        sys::SDL_JoystickSetVirtualAxis(
            joystick,
            SdlAxis::SDL_CONTROLLER_AXIS_RIGHTY as i32,
            i16::MAX,
        );
    }
    let signals = poll(events);
    assert!(signals.contains(&Signal::PadButton(again, PadButton::Left, true)), "{signals:?}");
    assert!(signals.contains(&Signal::PadAxis(again, PadAxis::RightY, i16::MAX)), "{signals:?}");
}
