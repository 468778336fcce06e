//! What Primeval's tests share: a game that shows all that reaches it.

use primeval::audio::Instrument;
use primeval::prelude::*;

/// Draws its input, its random numbers and its saved data, so that a fault in any changes the frame.
///
/// The arrows, or a gamepad's, step a yellow square by 20 pixels. Space plays the note A, F1 sets
/// Mode X, F2 captures the mouse, F3 panics and Escape quits.
#[derive(Debug)]
pub struct Probe {
    /// The square's top left corner.
    pub at: (i32, i32),
    /// How often the game was started, this time included.
    pub visits: i32,
    typed: String,
    mouse: (i32, i32),
    /// The ticks that "right" was held for, and how far the mouse and its wheel went.
    travel: i32,
    noise: [u8; 8],
    note: Sound,
}

impl Probe {
    /// The game's title.
    pub const TITLE: &str = "Probe";

    /// Starts the game.
    ///
    /// # Errors
    ///
    /// If its tune is refused.
    pub fn new(ctx: &mut Context) -> primeval::Result<Self> {
        ctx.input.bind("right", Key::Right).bind("right", PadButton::Right);
        ctx.load_bindings();
        let visits = ctx.saves.read("visits").unwrap_or(0) + 1;
        ctx.saves.write("visits", visits);
        let note = Sound::tune(&[(Instrument::Speaker, "T120 ML O3 A4")])?;
        let typed = String::new();
        Ok(Self { at: (100, 100), visits, typed, mouse: (0, 0), travel: 0, noise: [0; 8], note })
    }
}

impl Game for Probe {
    fn update(&mut self, ctx: &mut Context) {
        let input = &ctx.input;
        self.at.0 += 20 * (i32::from(input.pressed("right")) - i32::from(input.pressed(Key::Left)));
        self.at.1 += 20 * (i32::from(input.pressed(Key::Down)) - i32::from(input.pressed(Key::Up)));
        self.typed += input.text();
        self.mouse = input.mouse();
        self.travel += i32::from(input.held("right")) + input.mouse_motion().0 + input.wheel();
        self.noise = self.noise.map(|_| ctx.rng.byte());
        match input.any_pressed() {
            Some(Button::Key(Key::Space)) => _ = ctx.mixer.play(&self.note),
            Some(Button::Key(Key::F1)) => ctx.vga.set_mode(Mode::X),
            Some(Button::Key(Key::F2)) => ctx.display.relative_mouse = true,
            Some(Button::Key(Key::F3)) => panic!("asked to panic at tick {}", ctx.tick()),
            Some(Button::Key(Key::Escape)) => ctx.quit(),
            _ => {}
        }
    }

    fn draw(&self, vga: &mut Vga) {
        let mut canvas = vga.canvas();
        canvas.clear(1);
        canvas.rect((0, canvas.height() - 10, 10 * self.visits, 10), 10);
        canvas.rect((self.travel.rem_euclid(320), 60, 2, 4), 13);
        for (x, &color) in (0..).zip(&self.noise) {
            canvas.rect((4 * x, 70, 4, 4), color);
            canvas.rect((300 + 2 * x, 0, 1, 20), 15);
        }
        canvas.text(self.typed.as_str(), (0, 80), 15);
        canvas.polygon(&[(240, 90), (310, 150), (200, 180)], 3);
        canvas.rect((self.at.0, self.at.1, 20, 20), 14);
        canvas.rect((self.mouse.0, self.mouse.1, 1, 1), 12);
    }
}
