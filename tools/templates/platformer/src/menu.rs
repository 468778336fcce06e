//! A panel of choices.

use primeval::prelude::*;

use crate::art::Art;

const WIDTH: i32 = 136;
const LINE: i32 = 13;
const OPENING: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    Continue,
    NewGame,
    Resume,
    Music,
    Title,
    Quit,
}

pub struct Menu {
    /// Lines of text above the choices.
    heading: String,
    choices: Vec<Choice>,
    chosen: usize,
    opened: Duration,
}

impl Menu {
    pub fn new(ctx: &Context, heading: impl Into<String>, choices: &[Choice]) -> Self {
        Self { heading: heading.into(), choices: choices.into(), chosen: 0, opened: ctx.time() }
    }

    pub fn update(&mut self, ctx: &Context) -> Option<Choice> {
        let count = self.choices.len();
        if ctx.input.repeated("down") {
            self.chosen = (self.chosen + 1) % count;
        } else if ctx.input.repeated("up") {
            self.chosen = (self.chosen + count - 1) % count;
        }
        // A last jump must not choose anything in a menu that is only just opening.
        let is_open = ctx.time() >= self.opened + OPENING;
        (is_open && ctx.input.pressed("choose")).then_some(self.choices[self.chosen])
    }

    pub fn draw(&self, canvas: &mut Canvas, art: &Art, time: Duration, is_music_off: bool) {
        let heading =
            art.text(&self.heading).aligned(Align::Center).with_line_gap(LINE - art.font.height());
        let heading_height = if self.heading.is_empty() { 0 } else { heading.size().1 + 8 };
        let height = heading_height + LINE * self.choices.len() as i32 + 18;
        let opened = Fixed::ratio(
            (time - self.opened).min(OPENING).as_millis() as i32,
            OPENING.as_millis() as i32,
        );
        let top = Fixed::int(240).lerp(128 - height / 2, Easing::Back.ease_out(opened)).round();

        canvas.panel(&art.panel, "panel", (160 - WIDTH / 2, top, WIDTH, height));
        canvas.text(heading, (160, top + 10), art.ink.light);
        for (line, choice) in self.choices.iter().enumerate() {
            let label = match choice {
                Choice::Continue => "Continue",
                Choice::NewGame => "New game",
                Choice::Resume => "Resume",
                Choice::Music if is_music_off => "Music: off",
                Choice::Music => "Music: on",
                Choice::Title => "Back to the title",
                Choice::Quit => "Quit",
            };
            let text = art.text(label).aligned(Align::Center);
            let y = top + 10 + heading_height + LINE * line as i32;
            canvas.text(
                text,
                (160, y),
                if line == self.chosen { art.ink.gold } else { art.ink.dim },
            );
            if line == self.chosen {
                canvas.sprite(art.things.animate("amber", time), (150 - text.size().0 / 2, y + 11));
            }
        }
    }
}
