//! A small platform game: sprites, a tile map with parallax, a camera, and both kinds of collision.
//!
//! Run with the arrow keys and jump with Space. Land on beetles, gather amber and reach the nest.

mod art;
mod level;

use std::time::Duration;

use primeval::draw::{Flip, Gouraud, MapCamera, TileMap};
use primeval::prelude::*;

use art::Art;

const GRAVITY: Fixed = Fixed::ratio(1, 4);
const JUMP: Fixed = Fixed::ratio(-23, 4);
const RUN: Fixed = Fixed::int(2);
/// A jump still counts this many ticks after running off a ledge.
const GRACE: u32 = 6;

/// A box that falls and slides over the map.
#[derive(Clone, Copy)]
struct Body {
    /// The middle of its underside, where the pivot of its sprite goes.
    feet: Point,
    size: (i32, i32),
    velocity: Point,
    faces_left: bool,
    ticks_in_air: u32,
}

impl Body {
    fn new(feet: Point, size: (i32, i32)) -> Self {
        Self { feet, size, velocity: Point::ZERO, faces_left: false, ticks_in_air: 0 }
    }

    /// Moves on by a tick, and tells whether it met a wall.
    fn step(&mut self, map: &TileMap) -> bool {
        self.velocity.y = (self.velocity.y + GRAVITY).min(Fixed::int(7));
        let to_feet = Point::int(self.size.0 / 2, self.size.1);
        let slide = map.slide(self.feet - to_feet, self.size, self.velocity);
        self.feet = slide.position + to_feet;
        let landed = slide.blocked_y && self.velocity.y > 0;
        self.ticks_in_air = if landed { 0 } else { self.ticks_in_air + 1 };
        if slide.blocked_y {
            self.velocity.y = Fixed::ZERO;
        }
        slide.blocked_x
    }

    fn posed<'a>(&self, sprite: Sprite<'a>) -> Sprite<'a> {
        let flip = if self.faces_left { Flip::X } else { Flip::NONE };
        sprite.with_pivot((sprite.width() / 2, sprite.height())).flipped(flip)
    }
}

/// The whole game.
pub struct Platformer {
    art: Art,
    map: TileMap,
    camera: MapCamera,
    time: Duration,
    start: Point,
    nest: Point,
    hero: Body,
    beetles: Vec<Body>,
    /// Beetles that were landed on, and now tumble off the screen.
    fallen: Vec<Body>,
    amber: Vec<Point>,
    gathered: usize,
    is_home: bool,
}

impl Platformer {
    /// Sets the screen up and builds the level.
    pub fn new(ctx: &mut Context) -> primeval::Result<Self> {
        ctx.vga.set_mode(Mode::X);
        ctx.vga.set_palette(&art::palette());
        ctx.input.bind("left", Key::Left).bind("left", PadButton::Left);
        ctx.input.bind("right", Key::Right).bind("right", PadButton::Right);
        ctx.input.bind("jump", Key::Space).bind("jump", PadButton::South);

        let map = level::build()?;
        let all = |name| map.objects().filter(move |it| it.name == name).map(|it| it.position);
        let start = all("hero").next().unwrap_or_default();
        let nest = all("nest").next().unwrap_or_default();
        Ok(Self {
            art: Art::new()?,
            camera: MapCamera::new(ctx.vga.width(), ctx.vga.height()),
            time: Duration::ZERO,
            start,
            nest,
            hero: Body::new(start, (10, 15)),
            beetles: all("beetle").map(|feet| Body::new(feet, (14, 8))).collect(),
            fallen: Vec::new(),
            amber: all("amber").map(|feet| feet - (0, 8)).collect(),
            gathered: 0,
            is_home: false,
            map,
        })
    }

    /// Whether the hero has reached the nest.
    pub fn is_home(&self) -> bool {
        self.is_home
    }

    fn steer(&mut self, input: &Input) {
        let (hero, direction) = (&mut self.hero, input.direction("left", "right"));
        hero.velocity.x = hero.velocity.x.lerp(RUN * direction, Fixed::ratio(1, 4));
        if direction != 0 {
            hero.faces_left = direction < 0;
        }
        if input.pressed("jump") && hero.ticks_in_air <= GRACE {
            (hero.velocity.y, hero.ticks_in_air) = (JUMP, GRACE);
        }
        if input.released("jump") && hero.velocity.y < 0 {
            hero.velocity.y *= Fixed::HALF;
        }
    }

    fn move_beetles(&mut self) {
        for beetle in &mut self.beetles {
            let ahead = if beetle.faces_left { -1 } else { 1 };
            beetle.velocity.x = Fixed::HALF * ahead;
            let met_wall = beetle.step(&self.map);
            let (x, y) = beetle.feet.round();
            beetle.faces_left ^= met_wall || !self.map.is_solid(x + 7 * ahead, y);
        }
        for beetle in &mut self.fallen {
            beetle.velocity.y += GRAVITY;
            beetle.feet += beetle.velocity;
        }
        self.fallen.retain(|beetle| beetle.feet.y < self.map.bounds().bottom() + 16);
    }

    /// The map stops a box, but what the hero touches is decided pixel by pixel.
    fn touch_things(&mut self) {
        let (art, time, hero) = (&self.art, self.time, self.hero);
        let touches = |other, at| hero_sprite(art, &hero, time).collides(hero.feet, other, at);
        self.gathered += self.amber.extract_if(.., |&mut at| touches(art.amber(time), at)).count();
        self.is_home |= touches(art.nest(), self.nest);

        let met = self.beetles.iter().position(|it| touches(it.posed(art.beetle(time)), it.feet));
        let mut is_hurt = hero.feet.y > self.map.bounds().bottom() + 32;
        match met {
            Some(beetle) if hero.velocity.y > 0 => {
                let velocity = Point::new(hero.velocity.x / 2, -3);
                self.fallen.push(Body { velocity, ..self.beetles.swap_remove(beetle) });
                self.hero.velocity.y = JUMP * 2 / 3;
            }
            met => is_hurt |= met.is_some(),
        }
        if is_hurt {
            self.hero = Body::new(self.start, hero.size);
        }
    }
}

fn hero_sprite<'a>(art: &'a Art, hero: &Body, time: Duration) -> Sprite<'a> {
    let animation = match hero.ticks_in_air {
        0 if hero.velocity.x.abs() < Fixed::HALF => "stand",
        0 => "run",
        _ => "jump",
    };
    hero.posed(art.hero.animate(animation, time))
}

impl Game for Platformer {
    fn update(&mut self, ctx: &mut Context) {
        self.time = Duration::from_secs(ctx.tick()) / ctx.rate();
        self.map.set_time(self.time);
        self.move_beetles();
        if !self.is_home {
            self.steer(&ctx.input);
            self.hero.step(&self.map);
            self.touch_things();
        } else if ctx.input.pressed("jump") {
            *self = Self::new(ctx).expect("the level was built before");
        }
        self.camera.follow(self.hero.feet, (48, 0));
        self.camera.keep_inside(self.map.bounds());
    }

    fn draw(&self, vga: &mut Vga) {
        let (art, time, mut canvas) = (&self.art, self.time, vga.canvas());
        let sky = Gouraud::linear(((0, 0), art::SKY.start), ((0, 200), art::SKY.end - 1));
        canvas.clear(sky.dithered());
        canvas.circle((214, 58), 18, art::CREAM);

        let mut world = canvas.scoped();
        world.set_offset(self.camera.offset());
        world.tile_layer(&self.map, "mountains");
        world.tile_layer(&self.map, "ground");
        world.sprite(art.nest(), self.nest);
        self.amber.iter().for_each(|&at| world.sprite(art.amber(time), at));
        self.beetles.iter().for_each(|it| world.sprite(it.posed(art.beetle(time)), it.feet));
        for beetle in &self.fallen {
            let tumble = Angle::degrees(beetle.velocity.y * 40 + 120);
            world.sprite(art.beetle(time).centered().rotated(tumble), beetle.feet);
        }
        world.sprite(hero_sprite(art, &self.hero, time), self.hero.feet);
        world.tile_layer(&self.map, "front");

        let mut write = |text: Text, x: i32, y: i32| {
            canvas.text(text, (x + 1, y + 1), art::INK);
            canvas.text(text, (x, y), art::CREAM);
        };
        let total = self.gathered + self.amber.len();
        write(Text::new(&format!("♦ {}/{total}", self.gathered)), 22, 6);
        if self.is_home {
            write(Text::new("HOME!").scaled(4).aligned(Align::Center), 160, 64);
            write(Text::new("Space plays again").aligned(Align::Center), 160, 104);
        } else if self.camera.position.x == 0 {
            write(Text::new("← → run   Space jumps").aligned(Align::Right), 314, 6);
        }
    }
}

/// Plays it in a window.
pub fn main() -> ExitCode {
    primeval::run("Platformer", Platformer::new)
}
