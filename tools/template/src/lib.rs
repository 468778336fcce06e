//! Fly to the gems.

use primeval::prelude::*;

const SHIP: [(i32, i32); 4] = [(10, 0), (-8, 7), (-4, 0), (-8, -7)];

// Indices into the VGA's default palette.
const NIGHT: u8 = 199;
const YELLOW: u8 = 14;
const WHITE: u8 = 15;

pub struct Play {
    pub score: u32,
    ship: Point,
    heading: Angle,
    gem: Point,
    gem_art: Image,
    chime: Sound,
}

impl Play {
    pub fn new(ctx: &mut Context) -> primeval::Result<Self> {
        ctx.input.bind("left", Key::Left);
        ctx.input.bind("right", Key::Right);
        ctx.input.bind("up", Key::Up);
        ctx.input.bind("down", Key::Down);
        Ok(Self {
            score: 0,
            ship: Point::new(100, 100),
            heading: Angle::ZERO,
            gem: Point::new(200, 100),
            gem_art: Image::from_bytes(include_bytes!("../assets/gem.png"))?,
            chime: Sound::from_bytes(include_bytes!("../assets/chime.tune"))?,
        })
    }
}

impl Game for Play {
    fn update(&mut self, ctx: &mut Context) {
        let across = ctx.input.direction("left", "right");
        let down = ctx.input.direction("up", "down");
        let step = Point::new(across, down) * 2;
        let (x, y) = (self.ship + step).round();
        if step != Point::ZERO && Rect::new(0, 0, 320, 200).contains(x, y) {
            self.ship += step;
            self.heading = step.angle();
        }
        if (self.gem - self.ship).length() < 14 {
            self.score += 1;
            self.gem = Point::new(ctx.rng.range(20..300), ctx.rng.range(30..180));
            ctx.mixer.play(&self.chime);
        }
        if ctx.input.pressed(Key::Escape) {
            ctx.quit();
        }
    }

    fn draw(&self, vga: &mut Vga) {
        let mut canvas = vga.canvas();
        canvas.clear(NIGHT);
        canvas.sprite(&self.gem_art, self.gem - (8, 8));
        let place = |corner| self.ship + Point::from(corner).rotated(self.heading);
        canvas.polygon(&SHIP.map(place), YELLOW);
        canvas.text(&format!("Gems: {}", self.score), (4, 4), WHITE);
    }
}
