//! The game's named actions, and the keys and gamepad buttons behind them.

use primeval::app::{Button, Driver, Game, Input, Key, PadButton};

use crate::rules::Controls;

type Binding = (&'static str, &'static [Key], &'static [PadButton]);

/// What the player may bind anew.
pub const PLAY: [Binding; 5] = [
    ("up", &[Key::Up, Key::W], &[PadButton::Up, PadButton::LeftStickUp]),
    ("down", &[Key::Down, Key::S], &[PadButton::Down, PadButton::LeftStickDown]),
    ("left", &[Key::Left, Key::A], &[PadButton::Left, PadButton::LeftStickLeft]),
    ("right", &[Key::Right, Key::D], &[PadButton::Right, PadButton::LeftStickRight]),
    ("fire", &[Key::Space, Key::Z], &[PadButton::South, PadButton::RightTrigger]),
];

/// Menus keep their own actions, so that no choice of keys can lock the player out of them.
const MENUS: [Binding; 7] = [
    ("menu-up", PLAY[0].1, PLAY[0].2),
    ("menu-down", PLAY[1].1, PLAY[1].2),
    ("menu-left", PLAY[2].1, PLAY[2].2),
    ("menu-right", PLAY[3].1, PLAY[3].2),
    ("choose", &[Key::Enter, Key::NumpadEnter, Key::Space], &[PadButton::South, PadButton::Start]),
    ("back", &[Key::Escape], &[PadButton::East, PadButton::Select]),
    ("pause", &[Key::Escape, Key::Pause], &[PadButton::Start]),
];

pub fn bind_defaults(input: &mut Input) {
    for (action, keys, buttons) in PLAY.into_iter().chain(MENUS) {
        input.unbind(action);
        keys.iter().for_each(|&key| _ = input.bind(action, key));
        buttons.iter().for_each(|&button| _ = input.bind(action, button));
    }
}

pub fn read(input: &Input) -> Controls {
    let (x, y) = (input.direction("left", "right"), input.direction("up", "down"));
    Controls { x, y, fire: input.held("fire") }
}

/// The name of the key that fires. Gamepads label their buttons as they please, so there it has none.
pub fn fire_name(input: &Input) -> String {
    let key = input.bindings("fire").iter().find(|button| matches!(button, Button::Key(_)));
    key.filter(|_| !input.pad_connected(0))
        .map_or("FIRE".into(), |key| format!("{:.9}", key.to_string().to_uppercase()))
}

impl Controls {
    /// Presses and releases the default keys, so that the game reads these controls.
    pub fn press<G: Game>(self, driver: &mut Driver<G>) {
        let held = [self.y < 0, self.y > 0, self.x < 0, self.x > 0, self.fire];
        for ((_, keys, _), is_held) in PLAY.into_iter().zip(held) {
            if is_held {
                driver.hold(keys[0])
            } else {
                driver.release(keys[0])
            };
        }
    }
}

/// The steps that a menu's cursor should take, across and down.
pub fn nudge(input: &Input) -> (i32, i32) {
    let step = |back, on| i32::from(input.repeated(on)) - i32::from(input.repeated(back));
    (step("menu-left", "menu-right"), step("menu-up", "menu-down"))
}
