//! Things to pick up.

use primeval::prelude::*;

use crate::art::Art;
use crate::player::{FULL_HEALTH, Player};

pub struct Item {
    pub position: Vec3,
    kind: Kind,
}

enum Kind {
    Key,
    Health,
    Shells,
}

impl Item {
    pub fn new(entity: &Entity) -> Option<Self> {
        let kind = match entity.class.as_str() {
            "item_key" => Kind::Key,
            "item_health" => Kind::Health,
            "item_shells" => Kind::Shells,
            _ => return None,
        };
        Some(Self { position: entity.position, kind })
    }

    pub fn mesh<'a>(&self, art: &'a Art) -> &'a Mesh {
        match self.kind {
            Kind::Key => &art.key,
            Kind::Health => &art.health,
            Kind::Shells => &art.shells,
        }
    }

    /// Whether the player is near and takes it.
    pub fn offer(&self, ctx: &mut Context, art: &Art, player: &mut Player) -> bool {
        if player.health == 0 || !self.position.is_within(player.body.feet, 1) {
            return false;
        }
        let (text, sound) = match self.kind {
            Kind::Key => {
                player.has_key = true;
                ("You have the sun key", &art.sounds.fanfare)
            }
            Kind::Health if player.health == FULL_HEALTH => return false,
            Kind::Health => {
                player.health = (player.health + 25).min(FULL_HEALTH);
                ("A healing draft", &art.sounds.pickup)
            }
            Kind::Shells => {
                player.shells += 8;
                ("A box of shells", &art.sounds.pickup)
            }
        };
        ctx.mixer.play(sound);
        player.tell(text);
        player.joy = Fixed::ONE;
        true
    }
}
