//! The keyboard, the mouse and the gamepad.

use primeval::prelude::*;

pub const HELP: &str = "WASD walks, the mouse aims and fires\nPress Enter";

/// In degrees, for each count of the mouse and for each tick of a key or a stick.
const MOUSE_TURN: Fixed = Fixed::ratio(1, 8);
const HELD_TURN: Fixed = Fixed::ratio(5, 2);

pub fn bind(ctx: &mut Context) {
    let input = &mut ctx.input;
    input.set_text_input(false);
    input.bind("forward", Key::W).bind("forward", Key::Up);
    input.bind("back", Key::S).bind("back", Key::Down);
    input.bind("left", Key::A).bind("right", Key::D);
    input.bind("turn left", Key::Left).bind("turn right", Key::Right);
    input.bind("look up", Key::PageUp).bind("look down", Key::PageDown);
    input.bind("jump", Key::Space).bind("jump", PadButton::South);
    input.bind("fire", MouseButton::Left).bind("fire", Key::F);
    input.bind("fire", PadButton::RightTrigger);
    input.bind("start", Key::Enter).bind("start", PadButton::South);
    input.bind("pause", Key::Escape).bind("pause", PadButton::Start);
    input.bind("quit", Key::Q).bind("quit", PadButton::East);
    ctx.load_bindings();
}

/// Where the player wants to go, as they see it, and at most 1 long.
pub fn walk(input: &Input) -> Vec3 {
    let right = input.axis(0, PadAxis::LeftX) + input.direction("left", "right");
    let back = input.axis(0, PadAxis::LeftY) + input.direction("forward", "back");
    Vec3::ZERO.approach((right, 0, back), 1)
}

/// The degrees to turn right and down in this tick.
pub fn look(input: &Input) -> Point {
    let right = input.axis(0, PadAxis::RightX) + input.direction("turn left", "turn right");
    let down = input.axis(0, PadAxis::RightY) + input.direction("look up", "look down");
    Point::from(input.raw_mouse_motion()) * MOUSE_TURN + Point::new(right, down / 2) * HELD_TURN
}
