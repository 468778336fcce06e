//! The level, and what lives in it.

use primeval::prelude::*;

use crate::art::Art;
use crate::hero::{GRAVITY, Hero, standing_at};
use crate::save::Journey;

const HURT_TICKS: u32 = 50;
const SPARK_TIME: Duration = Duration::from_millis(280);

pub struct World {
    pub hero: Hero,
    pub beetles: Vec<Beetle>,
    camera: MapCamera,
    /// Where and when each began.
    sparks: Vec<(Point, Duration)>,
    /// Ticks until the hero starts again, after being hurt.
    hurt_ticks: u32,
    /// It stands still in a menu.
    time: Duration,
}

pub struct Beetle {
    pub body: Body,
    direction: i32,
}

pub enum Event {
    LitFire,
    ReachedNest,
}

impl World {
    /// The hero starts beside the last fire.
    pub fn new(art: &Art, journey: &Journey) -> Self {
        let fire = art.map.objects().find(|object| Some(object.id) == journey.fire);
        Self::around(Hero::new(fire.map_or(art.start, |fire| fire.position + (16, 0))), art)
    }

    /// Takes in a map that has changed. The hero stays.
    pub fn rebuild(&mut self, art: &Art) {
        *self = Self { camera: self.camera, ..Self::around(Hero::new(self.hero.body.feet()), art) };
    }

    fn around(hero: Hero, art: &Art) -> Self {
        let beetles = art.map.objects().filter(|object| object.class == "beetle");
        let beetles =
            beetles.map(|at| Beetle { body: standing_at(at.position, (12, 8)), direction: -1 });
        let mut camera = MapCamera::new(320, 240);
        camera.center_on(hero.body.feet());
        camera.keep_inside(art.map.bounds());
        let (beetles, sparks) = (beetles.collect(), Vec::new());
        Self { hero, beetles, camera, sparks, hurt_ticks: 0, time: Duration::ZERO }
    }

    pub fn update(&mut self, ctx: &mut Context, art: &Art, journey: &mut Journey) -> Option<Event> {
        journey.ticks += 1;
        self.time += Duration::from_secs(1) / ctx.rate();
        self.sparks.retain(|&(_, start)| self.time < start + SPARK_TIME);
        self.beetles.iter_mut().for_each(|beetle| beetle.update(&art.map));
        if self.hurt_ticks > 0 {
            self.tumble(art, journey);
            return None;
        }

        let feet_before = self.hero.body.feet();
        self.hero.update(ctx, art);
        self.camera.follow(self.hero.body.feet(), (24, 80));
        self.camera.keep_inside(art.map.bounds());
        if self.meet_beetles(ctx, art, feet_before) || hurts(&art.map, self.hero.body.bounds()) {
            self.hurt_ticks = HURT_TICKS;
            self.hero.bounce();
            ctx.mixer.play(&art.hurt);
            return None;
        }
        self.touch_things(ctx, art, journey)
    }

    /// A hero who is hurt falls off the screen.
    fn tumble(&mut self, art: &Art, journey: &Journey) {
        self.hero.body.velocity.y += GRAVITY * 2;
        self.hero.body.position.y += self.hero.body.velocity.y;
        self.hurt_ticks -= 1;
        if self.hurt_ticks == 0 {
            *self = Self::new(art, journey);
        }
    }

    /// Squashes those that the hero lands on, and tells whether another one bites.
    fn meet_beetles(&mut self, ctx: &mut Context, art: &Art, feet_before: Point) -> bool {
        let hero = self.hero.body;
        let touches = |beetle: &Beetle| beetle.body.bounds().overlaps(hero.bounds());
        let is_under = |beetle: &Beetle| feet_before.y <= beetle.body.position.y + 3;
        for beetle in self.beetles.extract_if(.., |beetle| touches(beetle) && is_under(beetle)) {
            self.sparks.push((beetle.body.feet(), self.time));
            self.hero.bounce();
            ctx.mixer.play(&art.stomp);
        }
        self.beetles.iter().any(touches)
    }

    fn touch_things(
        &mut self,
        ctx: &mut Context,
        art: &Art,
        journey: &mut Journey,
    ) -> Option<Event> {
        let (hero, mut event) = (self.hero.body.bounds(), None);
        for object in art.map.objects() {
            let (x, y) = object.position.round();
            let touches = |height: i32| hero.overlaps((x - 6, y - height, 12, height));
            let sound = match &*object.class {
                "amber" if touches(14) && journey.amber.insert(object.id) => &art.amber,
                // A fire lights even if the hero jumps over it.
                "fire" if touches(64) && journey.fire.replace(object.id) != Some(object.id) => {
                    event = Some(Event::LitFire);
                    &art.cheer
                }
                "nest" if touches(14) => {
                    event = Some(Event::ReachedNest);
                    &art.cheer
                }
                _ => continue,
            };
            ctx.mixer.play(sound);
            self.sparks.push((object.position, self.time));
        }
        event
    }

    /// `time` drives what moves on in a menu too.
    pub fn draw(&self, canvas: &mut Canvas, art: &Art, journey: &Journey, time: Duration) {
        let mut canvas = canvas.scoped();
        canvas.set_offset(self.camera.offset());
        canvas.whole_map(&art.map);
        for object in art.map.objects() {
            let animation = match &*object.class {
                "amber" if journey.amber.contains(&object.id) => continue,
                "fire" if journey.fire != Some(object.id) => "cold fire",
                class @ ("amber" | "fire" | "nest") => class,
                _ => continue,
            };
            canvas.sprite(art.things.animate(animation, time), object.position);
        }
        for Beetle { body, direction } in &self.beetles {
            let facing = if *direction < 0 { Flip::X } else { Flip::NONE };
            canvas.sprite(art.things.animate("beetle", self.time).flipped(facing), body.feet());
        }
        self.hero.draw(&mut canvas, art, self.time, self.hurt_ticks > 0);
        for &(at, start) in &self.sparks {
            canvas.sprite(art.things.animate("spark", self.time - start), at);
        }
    }
}

impl Beetle {
    /// It turns at a wall, a ledge, and what hurts.
    fn update(&mut self, map: &TileMap) {
        let before = self.body;
        self.body.velocity =
            Point::new(Fixed::ratio(self.direction * 2, 5), before.velocity.y + GRAVITY);
        map.walk(&mut self.body);
        let is_off_a_ledge = before.ground.is_some() && self.body.ground.is_none();
        if self.body.hit_wall || is_off_a_ledge || hurts(map, self.body.bounds()) {
            (self.body, self.direction) = (before, -self.direction);
        }
    }
}

/// Whether a box is below the map, or in the lower half of a tile that has the property `hurts`.
fn hurts(map: &TileMap, body: Rect) -> bool {
    let middle = Rect::new(body.x + 2, body.bottom() - map.tile_height() / 2, body.width - 4, 1);
    let mut tiles = (map.cells_under(middle)).flat_map(|(column, row)| {
        map.layers().iter().filter_map(move |layer| layer.get(column, row))
    });
    body.y > map.bounds().bottom()
        || tiles
            .any(|tile| map.tile_properties(tile).and_then(|all| all.bool("hurts")) == Some(true))
}
