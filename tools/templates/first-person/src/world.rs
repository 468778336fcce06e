//! The level in play, and the rules that join the things in it.

use primeval::audio::Listener;
use primeval::prelude::*;
use primeval::solid::Ray;

use crate::art::Art;
use crate::items::Item;
use crate::movers::Mover;
use crate::player::Player;
use crate::raptor::Raptor;

pub const FLASH_TICKS: u32 = 5;
const PELLETS: usize = 8;
const SPREAD_DEGREES: i32 = 3;
const RANGE: i32 = 60;
const BURN_DAMAGE: i32 = 10;

pub struct World {
    pub level: Level,
    pub player: Player,
    pub raptors: Vec<Raptor>,
    pub items: Vec<Item>,
    pub movers: Vec<Mover>,
    pub specks: Vec<Speck>,
    pub ticks: u32,
    pub is_won: bool,
}

/// A drop of blood or a chip of stone.
pub struct Speck {
    pub position: Vec3,
    pub color: u8,
    velocity: Vec3,
    ticks_left: i32,
}

pub fn duration(ticks: u32) -> Duration {
    Duration::from_secs(ticks.into()) / 60
}

impl World {
    /// Also starts the music and the level's sounds.
    pub fn new(ctx: &mut Context, art: &Art) -> Self {
        let (mut level, player) = (art.level.clone(), Player::new(&art.start));
        let (mut raptors, mut items, mut movers) = (Vec::new(), Vec::new(), Vec::new());
        for (index, entity) in level.entities_mut().iter_mut().enumerate() {
            raptors.extend((entity.class == "monster_raptor").then(|| Raptor::new(entity)));
            items.extend(Item::new(entity));
            movers.extend(Mover::new(index, entity));
        }
        ctx.mixer.stop_all();
        ctx.mixer.play_music(&art.sounds.theme);
        for (sound, position) in &art.sounds.ambient {
            ctx.mixer.play_with(sound, Playback::new().at(*position).looping());
        }
        let world =
            Self { level, player, raptors, items, movers, specks: vec![], ticks: 0, is_won: false };
        world.listen(ctx);
        world
    }

    fn listen(&self, ctx: &mut Context) {
        ctx.mixer.set_listener(Listener::riding(self.player.eye(), 2, 20));
    }

    pub fn update(&mut self, ctx: &mut Context, art: &Art) {
        self.ticks += 1;
        for mover in &mut self.movers {
            mover.update(ctx, art, &mut self.level, &mut self.player);
        }
        let raptors = self.raptor_boxes(None);
        self.player.update(ctx, art, &(&self.level, &raptors[..]));
        self.listen(ctx);
        if self.player.fires(ctx, art) {
            (0..PELLETS).for_each(|_| self.shoot_pellet(ctx, art));
        }
        let is_flashing = self.player.ticks_since_shot < FLASH_TICKS;
        let muzzle = self.player.eye() * (-Vec3::Z / 3);
        self.level.set_moving_lights(is_flashing.then_some((muzzle, Fixed::int(7))));

        self.update_raptors(ctx, art);
        self.items.retain(|item| !item.offer(ctx, art, &mut self.player));
        self.specks.retain_mut(|speck| {
            speck.velocity.y -= Fixed::ratio(1, 300);
            speck.position += speck.velocity;
            speck.ticks_left -= 1;
            speck.ticks_left > 0
        });
        if self.player.pain < Fixed::HALF && self.is_player_in("trigger_hurt") {
            self.player.hurt(ctx, art, BURN_DAMAGE);
        }
        if self.player.health > 0 && self.is_player_in("trigger_exit") {
            ctx.mixer.stop_all();
            ctx.mixer.play(&art.sounds.fanfare);
            (self.player.pain, self.player.joy, self.is_won) = (Fixed::ZERO, Fixed::ZERO, true);
        }
    }

    fn is_player_in(&self, class: &str) -> bool {
        let (mut entities, body) = (self.level.entities().iter().enumerate(), self.player.body);
        entities.any(|(index, it)| it.class == class && self.level.touches(index, body.bounds()))
    }

    /// Those of the living, but for the one with this index.
    fn raptor_boxes(&self, but: Option<usize>) -> Vec<[Vec3; 2]> {
        let others = self.raptors.iter().enumerate().filter(|&(index, _)| Some(index) != but);
        others.filter(|(_, it)| it.is_alive()).map(|(_, it)| it.body.bounds()).collect()
    }

    fn update_raptors(&mut self, ctx: &mut Context, art: &Art) {
        for index in 0..self.raptors.len() {
            let mut others = self.raptor_boxes(Some(index));
            others.push(self.player.body.bounds());
            let raptor = &mut self.raptors[index];
            if !raptor.is_alive() {
                others.clear();
            }
            raptor.think(ctx, art, &self.level, &mut self.player);
            raptor.body.advance(&(&self.level, &others[..]));
        }
    }

    fn shoot_pellet(&mut self, ctx: &mut Context, art: &Art) {
        let mut stray = || Angle::degrees(ctx.rng.fixed(-SPREAD_DEGREES, SPREAD_DEGREES));
        let aim = self.player.eye().rotated_y(stray()).rotated_x(stray());
        let (from, to) = (aim.position, aim * (-Vec3::Z * RANGE));
        let wall = self.level.cast(Ray::new(from, to - from), RANGE);
        let path = wall.map_or(to, |wall| wall.position) - from;

        let living = self.raptors.iter_mut().filter(|raptor| raptor.is_alive());
        let hits =
            living.filter_map(|it| Some((it.body.bounds().sweep(from, Vec3::ZERO, path)?, it)));
        let (contact, color) = match (hits.min_by_key(|(hit, _)| hit.position.distance(from)), wall)
        {
            (Some((hit, raptor)), _) => {
                raptor.hurt(ctx, art, self.player.body.feet);
                (hit, art.ink.blood)
            }
            (None, Some(wall)) => (wall, art.ink.dust),
            (None, None) => return,
        };
        for _ in 0..3 {
            let [x, y, z] = [(); 3].map(|()| ctx.rng.fixed(-1, 1));
            let velocity = (contact.normal + (x, y + 1, z)) / 40;
            let ticks_left = ctx.rng.range(12..30);
            self.specks.push(Speck { position: contact.position, color, velocity, ticks_left });
        }
    }
}
