//! The options, which both the title and the pause menu lead to.

use primeval::app::{Button, Context, Input};
use primeval::draw::Canvas;

use super::Shared;
use super::menu::{Act, Menu};
use crate::controls::{self, PLAY};
use crate::look::colors::Ramp;

const GENERAL: [&str; 6] =
    ["MUSIC", "EFFECTS", "FULL SCREEN", "SQUARE PIXELS", "CRT LOOK", "SCREEN SHAKE"];
const FIRST_KEY: usize = GENERAL.len();
const RESET: usize = FIRST_KEY + PLAY.len();
const DONE: usize = RESET + 1;

#[derive(Debug, Default)]
pub struct Options {
    menu: Menu,
    /// Whether the next button pressed goes to the action under the cursor.
    is_listening: bool,
    /// Each item as it reads now. Drawing cannot reach the context, so updating prepares it.
    items: Vec<(String, String)>,
}

impl Options {
    pub fn new(ctx: &Context, shared: &Shared) -> Self {
        let mut options = Self::default();
        options.describe(ctx, shared);
        options
    }

    /// Returns whether the player is done.
    pub fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> bool {
        if self.is_listening {
            self.listen(ctx);
        } else {
            match self.menu.update(DONE + 1, ctx, shared) {
                Some(Act::Back | Act::Choose(DONE)) => return true,
                Some(Act::Choose(RESET)) => {
                    controls::bind_defaults(&mut ctx.input);
                    ctx.save_bindings();
                }
                Some(Act::Choose(FIRST_KEY..RESET)) => self.is_listening = true,
                Some(Act::Choose(item @ 2..FIRST_KEY)) => adjust(item, 1, ctx, shared),
                Some(Act::Adjust(item @ ..FIRST_KEY, step)) => adjust(item, step, ctx, shared),
                _ => {}
            }
        }
        self.describe(ctx, shared);
        false
    }

    fn listen(&mut self, ctx: &mut Context) {
        let Some(button) = ctx.input.any_pressed().map(Button::on_any_pad) else { return };
        self.is_listening = false;
        if ctx.input.pressed("pause") {
            return;
        }
        // An action that had this button gets the old one in exchange, so none is left without.
        let action = PLAY[self.menu.cursor - FIRST_KEY].0;
        if let Some(old) = first_button(&ctx.input, action, is_on_a_pad(button)) {
            for (other, ..) in PLAY {
                if ctx.input.bindings(other).contains(&button) {
                    ctx.input.rebind(other, old);
                }
            }
        }
        ctx.input.rebind(action, button);
        ctx.save_bindings();
    }

    fn describe(&mut self, ctx: &Context, shared: &Shared) {
        let (settings, display) = (shared.settings, ctx.display);
        let volume =
            |level: i32| (0..10).map(|step| if step < level { '■' } else { '·' }).collect();
        let switches = [display.fullscreen, display.square_pixels, display.crt, settings.shake];
        let switches = switches.map(|on| if on { "ON" } else { "OFF" }.to_owned());
        let values = [settings.music, settings.effects].map(volume).into_iter().chain(switches);
        self.items = GENERAL.map(String::from).into_iter().zip(values).collect();

        for (action, ..) in PLAY {
            let name = |pad| {
                first_button(&ctx.input, action, pad)
                    .map_or("-".into(), |button| button.to_string())
            };
            let mut value = name(false);
            if ctx.input.pad_connected(0) {
                value = format!("{value:.9}/{:.9}", name(true).trim_start_matches("Pad."));
            }
            self.items.push((action.to_uppercase(), value.to_uppercase()));
        }
        if self.is_listening {
            self.items[self.menu.cursor].1 = "PRESS ONE".into();
        }
        self.items.extend(["RESET KEYS", "DONE"].map(|name| (name.into(), String::new())));
    }

    pub fn draw(&self, canvas: &mut Canvas, shared: &Shared, top: i32) {
        shared.art.panel(canvas, 248, top, 202);
        shared.art.headline(canvas, "OPTIONS", top + 6);
        let items: Vec<_> =
            self.items.iter().map(|(name, value)| (&name[..], &value[..])).collect();
        self.menu.draw(canvas, shared, &items, 204, top + 30);
        let help = match self.menu.cursor {
            _ if self.is_listening => "A KEY OR A GAMEPAD BUTTON. ESC KEEPS IT",
            ..FIRST_KEY => "LEFT AND RIGHT CHANGE IT",
            FIRST_KEY..RESET => "ENTER, THEN THE KEY OR BUTTON YOU WANT",
            _ => "CHANGES ARE SAVED AT ONCE",
        };
        shared.art.caption(canvas, help, top + 190, Ramp::Slate.shade(10));
    }
}

fn adjust(item: usize, step: i32, ctx: &mut Context, shared: &mut Shared) {
    let (settings, display) = (&mut shared.settings, &mut ctx.display);
    let flip = |shown: &mut bool, saved: &mut bool| (*shown, *saved) = (!*shown, !*shown);
    match item {
        0 => settings.music = (settings.music + step).clamp(0, 10),
        1 => settings.effects = (settings.effects + step).clamp(0, 10),
        2 => flip(&mut display.fullscreen, &mut settings.fullscreen),
        3 => flip(&mut display.square_pixels, &mut settings.square_pixels),
        4 => flip(&mut display.crt, &mut settings.crt),
        _ => settings.shake = !settings.shake,
    }
    settings.save(ctx);
}

fn is_on_a_pad(button: Button) -> bool {
    matches!(button, Button::AnyPad(_) | Button::Pad(..))
}

fn first_button(input: &Input, action: &str, pad: bool) -> Option<Button> {
    input.bindings(action).iter().copied().find(|&button| is_on_a_pad(button) == pad)
}
