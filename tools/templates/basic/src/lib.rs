//! Fly to the gems.

use primeval::prelude::*;

/// Try `Mode::Ega320x200` or `Mode::Cga320x200`: the art follows.
const MODE: Mode = Mode::Mode13h;

const SHIP: [(i32, i32); 4] = [(10, 0), (-8, 7), (-4, 0), (-8, -7)];

const NIGHT: Rgb = Rgb::hex(0x001041);
const YELLOW: Rgb = Rgb::hex(0xffff55);

struct Art {
    gem: Image,
    chime: Sound,
}

impl Art {
    fn load(assets: &Assets) -> primeval::Result<Self> {
        Ok(Self { gem: assets.load("gem.png")?, chime: assets.load("chime.tune")? })
    }
}

pub struct Play {
    pub score: u32,
    ship: Point,
    speed: Point,
    heading: Angle,
    gem: Point,
    assets: Assets,
    art: Art,
}

impl Play {
    pub fn new(ctx: &mut Context) -> primeval::Result<Self> {
        ctx.input.set_text_input(false);
        ctx.input.bind("left", Key::Left);
        ctx.input.bind("right", Key::Right);
        ctx.input.bind("up", Key::Up);
        ctx.input.bind("down", Key::Down);
        ctx.vga.set_mode(MODE);
        let assets = primeval::assets!()?.for_mode(MODE);
        Ok(Self {
            score: 0,
            ship: Point::new(100, 100),
            speed: Point::ZERO,
            heading: Angle::ZERO,
            gem: Point::new(200, 100),
            art: Art::load(&assets)?,
            assets,
        })
    }
}

impl Game for Play {
    fn update(&mut self, ctx: &mut Context) {
        self.assets.reload(&mut self.art, Art::load);
        let across = ctx.input.direction("left", "right");
        let down = ctx.input.direction("up", "down");
        let push = Point::new(across, down).normalized();
        if push == Point::ZERO {
            self.speed = self.speed.damped(0.9);
        } else {
            self.speed = self.speed.approach(push * 2, 0.25);
            self.heading = push.angle();
        }
        let Point { x, y } = self.ship + self.speed;
        self.ship = Point::new(x.clamped(0, 319), y.clamped(0, 199));
        if self.ship.is_within(self.gem, 14) {
            self.score += 1;
            self.gem = Point::new(ctx.rng.range(20..300), ctx.rng.range(30..180));
            ctx.mixer.play(&self.art.chime);
        }
        if ctx.input.pressed(Key::Escape) {
            ctx.quit();
        }
    }

    fn draw(&self, vga: &mut Vga) {
        // It is the VGA's default palette until `primeval palette` puts one into `assets`.
        let palette = self.assets.palette();
        vga.set_palette(palette);
        let mut canvas = vga.canvas();
        canvas.clear(palette.nearest(NIGHT));
        canvas.image(&self.art.gem, self.gem - (8, 8));
        let place = |corner| self.ship + Point::from(corner).rotated(self.heading);
        canvas.polygon(&SHIP.map(place), palette.nearest(YELLOW));
        canvas.text(format!("Gems: {}", self.score), (4, 4), palette.nearest(Rgb::WHITE));
    }
}
