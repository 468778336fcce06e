//! One run, turn by turn.

use primeval::console::*;
use primeval::prelude::*;

use crate::dungeon::{Dungeon, Place, middle};

pub const FLOORS: i32 = 5;

pub struct Species {
    pub name: &'static str,
    pub glyph: char,
    pub color: u8,
    health: i32,
    strength: i32,
}

/// Each floor has one more of them.
const SPECIES: [Species; 6] = [
    Species { name: "rat", glyph: 'r', color: BROWN, health: 3, strength: 1 },
    Species { name: "cave bat", glyph: 'b', color: LIGHT_MAGENTA, health: 4, strength: 2 },
    Species { name: "kobold", glyph: 'k', color: LIGHT_GREEN, health: 7, strength: 3 },
    Species { name: "frost wisp", glyph: 'w', color: LIGHT_CYAN, health: 8, strength: 5 },
    Species { name: "ice troll", glyph: 'T', color: LIGHT_BLUE, health: 16, strength: 6 },
    Species { name: "pale wyrm", glyph: 'W', color: WHITE, health: 22, strength: 8 },
];

pub struct Monster {
    pub species: &'static Species,
    pub place: Place,
    pub health: i32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Item {
    Gold,
    Potion,
    Whetstone,
    Stairs,
    Ember,
}

/// What a turn sounded like. Of several, the last in this list is heard.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Noise {
    Hit,
    Hurt,
    Find,
}

pub struct Run {
    pub name: String,
    pub floor: i32,
    pub dungeon: Dungeon,
    pub monsters: Vec<Monster>,
    pub items: Vec<(Place, Item)>,
    pub place: Place,
    pub health: i32,
    pub full_health: i32,
    pub strength: i32,
    pub potions: i32,
    pub gold: i32,
    pub has_won: bool,
    /// What has been said, with the newest at the bottom.
    pub log: TextScreen,
    pub noise: Option<Noise>,
}

impl Run {
    pub fn new(name: &str, rng: &mut Rng) -> Self {
        let mut run = Self {
            name: name.into(),
            floor: 1,
            dungeon: Dungeon::dig(rng),
            monsters: Vec::new(),
            items: Vec::new(),
            place: (0, 0),
            health: 24,
            full_health: 24,
            strength: 4,
            potions: 1,
            gold: 0,
            has_won: false,
            log: TextScreen::new(76, 4).expect("it is small"),
            noise: None,
        };
        run.populate(rng);
        run.say(YELLOW, "Every hearth has gone cold. The last ember lies five floors down.");
        run
    }

    fn populate(&mut self, rng: &mut Rng) {
        let rooms = &self.dungeon.rooms;
        let goal = if self.floor == FLOORS { Item::Ember } else { Item::Stairs };
        self.place = middle(rooms[0]);
        self.items = vec![(middle(rooms[rooms.len() - 1]), goal)];
        self.monsters.clear();
        for room in &rooms[1..] {
            let [lair, spot] = [(); 2]
                .map(|()| (rng.range(room.x..room.right()), rng.range(room.y..room.bottom())));
            let species = &SPECIES[rng.range((self.floor - 3).max(0)..self.floor + 1) as usize];
            self.monsters.push(Monster { species, place: lair, health: species.health });
            let finds =
                [Item::Gold, Item::Gold, Item::Gold, Item::Potion, Item::Potion, Item::Whetstone];
            if spot != middle(*room) {
                self.items.extend(rng.pick(&finds).map(|&item| (spot, item)));
            }
        }
        self.dungeon.look_from(self.place);
    }

    pub fn is_over(&self) -> bool {
        self.has_won || self.health <= 0
    }

    pub fn monsters_in_sight(&self) -> impl Iterator<Item = &Monster> {
        self.monsters.iter().filter(|monster| self.dungeon.square(monster.place).is_lit)
    }

    /// Walks, strikes what is in the way, or for `(0, 0)` waits.
    pub fn step(&mut self, (dx, dy): Place, rng: &mut Rng) {
        let place = (self.place.0 + dx, self.place.1 + dy);
        if let Some(foe) = self.monsters.iter().position(|monster| monster.place == place) {
            self.strike(foe, rng);
        } else if self.dungeon.square(place).is_open {
            self.place = place;
            self.dungeon.look_from(place);
            self.pick_up(rng);
        } else {
            return;
        }
        self.move_monsters(rng);
    }

    pub fn drink(&mut self, rng: &mut Rng) {
        if self.potions == 0 {
            return self.say(LIGHT_GRAY, "You have no potion.");
        }
        (self.potions, self.health, self.noise) =
            (self.potions - 1, self.full_health, Some(Noise::Find));
        self.say(LIGHT_GREEN, "Warmth runs through you.");
        self.move_monsters(rng);
    }

    fn strike(&mut self, foe: usize, rng: &mut Rng) {
        let monster = &mut self.monsters[foe];
        monster.health -= rng.range(1..self.strength + 1);
        let (name, is_dead) = (monster.species.name, monster.health <= 0);
        self.say(WHITE, &format!("You {} the {name}.", if is_dead { "kill" } else { "hit" }));
        self.monsters.retain(|monster| monster.health > 0);
        self.noise = Some(Noise::Hit);
    }

    fn pick_up(&mut self, rng: &mut Rng) {
        let Some(found) = self.items.iter().position(|&(place, _)| place == self.place) else {
            return;
        };
        self.noise = Some(Noise::Find);
        let message = match self.items.remove(found).1 {
            Item::Gold => {
                let coins = rng.range(5..15) * self.floor;
                self.gold += coins;
                &format!("You find {coins} gold coins.")
            }
            Item::Potion => {
                self.potions += 1;
                "You find a potion."
            }
            Item::Whetstone => {
                self.strength += 1;
                "You whet your pick."
            }
            Item::Stairs => {
                (self.floor, self.full_health, self.health) =
                    (self.floor + 1, self.full_health + 4, self.health + 4);
                self.dungeon = Dungeon::dig(rng);
                self.populate(rng);
                "You climb down. The air grows colder."
            }
            Item::Ember => {
                self.has_won = true;
                "You cup the ember in your hands."
            }
        };
        self.say(YELLOW, message);
    }

    /// Those in sight come for the hero.
    fn move_monsters(&mut self, rng: &mut Rng) {
        for number in 0..self.monsters.len() {
            let Monster { species, place, .. } = self.monsters[number];
            if self.is_over() || !self.dungeon.square(place).is_lit {
                continue;
            }
            let Some((dx, dy)) = self.dungeon.step_toward(place, self.place, |_| true) else {
                continue;
            };
            let next = (place.0 + dx, place.1 + dy);
            if next == self.place {
                self.suffer(species, rng.range(0..species.strength + 1));
            } else if self.monsters.iter().all(|other| other.place != next) {
                self.monsters[number].place = next;
            }
        }
    }

    fn suffer(&mut self, species: &Species, damage: i32) {
        if damage == 0 {
            return self.say(LIGHT_GRAY, &format!("The {} misses.", species.name));
        }
        (self.health, self.noise) = (self.health - damage, self.noise.max(Some(Noise::Hurt)));
        self.say(LIGHT_RED, &format!("The {} hurts you for {damage}.", species.name));
    }

    fn say(&mut self, color: u8, message: &str) {
        let mut log = self.log.console();
        log.scroll(log.bounds(), (0, -1), LIGHT_GRAY);
        log.recolor(log.bounds().moved(0, -2), DARK_GRAY);
        log.print(message, (0, log.height() - 1), color);
    }
}
