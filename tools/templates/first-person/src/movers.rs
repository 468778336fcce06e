//! Doors and lifts: brushes that go somewhere for the player, and come back a while later.

use primeval::prelude::*;

use crate::art::Art;
use crate::player::Player;

const DOOR_SPEED: Fixed = Fixed::ratio(1, 40);
const LIFT_SPEED: Fixed = Fixed::ratio(1, 14);
const DOOR_REACH: i32 = 3;
const WAIT_TICKS: u32 = 120;

pub struct Mover {
    /// Its index among the level's entities.
    entity: usize,
    kind: Kind,
    /// The entity's offsets at rest and in use.
    ends: [Vec3; 2],
    ticks_until_return: u32,
}

enum Kind {
    Door { is_locked: bool },
    Lift,
}

impl Mover {
    /// Also puts the entity where it rests.
    pub fn new(index: usize, entity: &mut Entity) -> Option<Self> {
        let length = |key| entity.number(key).unwrap_or(Fixed::int(64)) / Entity::MAP_UNITS;
        let (kind, ends) = match entity.class.as_str() {
            "func_door" => (
                Kind::Door { is_locked: entity.text("locked") == Some("1") },
                [Vec3::ZERO, entity.direction() * length("distance")],
            ),
            // A lift is built at the top, where the light reaches it.
            "func_plat" => (Kind::Lift, [-Vec3::Y * length("height"), Vec3::ZERO]),
            _ => return None,
        };
        entity.offset = ends[0];
        Some(Self { entity: index, kind, ends, ticks_until_return: 0 })
    }

    pub fn update(&mut self, ctx: &mut Context, art: &Art, level: &mut Level, player: &mut Player) {
        let entity = &mut level.entities_mut()[self.entity];
        let (is_used, speed) = match self.kind {
            Kind::Door { is_locked } => {
                let is_near = entity.position.is_within(player.body.center(), DOOR_REACH);
                let is_barred = is_locked && !player.has_key;
                if is_near && is_barred && player.news.1 == 0 {
                    ctx.mixer.play(&art.sounds.locked);
                    player.tell("This door needs the sun key");
                }
                (is_near && !is_barred, DOOR_SPEED)
            }
            Kind::Lift => {
                let ground = player.body.ground.and_then(|ground| ground.part);
                (ground == Some(self.entity), LIFT_SPEED)
            }
        };
        self.ticks_until_return =
            if is_used { WAIT_TICKS } else { self.ticks_until_return.saturating_sub(1) };
        if matches!(self.kind, Kind::Lift) && player.body.is_crushed {
            // A raptor may land on its rider, and then the lift must give way.
            self.ticks_until_return = 0;
        }

        let goal = self.ends[usize::from(self.ticks_until_return > 0)];
        if entity.offset != goal && self.ends.contains(&entity.offset) {
            ctx.mixer.play_with(&art.sounds.grind, Playback::new().at(entity.position));
        }
        entity.offset = entity.offset.approach(goal, speed);
    }
}
