//! Claim: cut the arena away from the tangle.

mod field;
mod grid;
mod pests;
mod runner;
mod tangle;

use primeval::math::{Fixed, Point, Rng};
use primeval::raster::SpanList;

pub use field::Field;
pub use grid::{Cell, Heading};
pub use pests::{Patrol, Spore};
pub use runner::Runner;
pub use tangle::{Mood, Tangle};

use super::{Controls, Round, SECOND};

/// How much must be claimed, in thousandths.
pub const GOAL: i32 = 750;
/// Rows that a claimed area fills in a tick.
const FILL_SPEED: i32 = 3;
/// Cells of the trail that the spark burns in a tick, and how far behind it starts.
const FUSE_SPEED: Fixed = Fixed::ratio(3, 2);
const FUSE_LENGTH: Fixed = Fixed::int(70);

/// What can be won by enclosing it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prize {
    Gem,
    Freeze,
    Haste,
    Life,
}

/// Something that the player should see or hear.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A cut claimed this many thousandths of the arena.
    Claimed {
        at: Point,
        share: i32,
        points: i32,
    },
    Won {
        at: Point,
        prize: Prize,
        points: i32,
    },
    /// An enemy was walled in.
    Buried {
        at: Point,
        points: i32,
    },
    Coiled,
    /// The player was caught, and this cut is lost.
    Died {
        at: Point,
        trail: Vec<Cell>,
    },
    Cleared,
}

/// The area that one cut claimed.
#[derive(Clone, Debug)]
pub struct Patch {
    pub cells: SpanList,
    pub cut: Vec<Cell>,
    /// The first row that the scanline has yet to fill.
    pub scanline: i32,
}

impl Patch {
    fn new(cells: SpanList, cut: Vec<Cell>) -> Self {
        Self { scanline: cells.bounds().y, cells, cut }
    }

    pub fn is_full(&self) -> bool {
        self.scanline >= self.cells.bounds().bottom()
    }

    fn has_filled(&self, cell: Cell) -> bool {
        cell.y < self.scanline && self.cells.contains(cell.x, cell.y)
    }
}

/// One game of Claim.
#[derive(Clone, Debug)]
pub struct Claim {
    pub round: &'static Round,
    pub field: Field,
    pub runner: Runner,
    pub tangles: Vec<Tangle>,
    pub patrols: Vec<Patrol>,
    pub spores: Vec<Spore>,
    pub prizes: Vec<(Cell, Prize)>,
    pub patches: Vec<Patch>,
    /// The thousandths that were claimed when the goal was reached.
    pub result: Option<i32>,
    /// Ticks left of each state.
    pub dead: i32,
    pub frozen: i32,
    pub haste: i32,
    /// How far along the trail the spark is; below zero before it is lit.
    pub fuse: Fixed,
    rng: Rng,
}

/// The points for claiming this many thousandths at once. The square is what rewards daring.
pub fn points_for(share: i32) -> i32 {
    share * (share + 100) / 200 * 10
}

impl Claim {
    pub fn new(round: &'static Round, seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        let field = Field::new(&(round.arena)(), Point::from(round.tangles[0]).into());
        let tangle = |&at: &(i32, i32)| Tangle::new(at.into(), round.tangle_speed, &mut rng);
        let mut claim = Self {
            round,
            runner: Runner::new(field.nearest_rim(Cell::new(160, Field::HEIGHT))),
            field,
            tangles: round.tangles.iter().map(tangle).collect(),
            patrols: Vec::new(),
            spores: Vec::new(),
            prizes: Vec::new(),
            patches: Vec::new(),
            result: None,
            dead: 0,
            frozen: 0,
            haste: 0,
            fuse: -FUSE_LENGTH,
            rng,
        };
        for tangle in &mut claim.tangles {
            (0..Tangle::RADIUS).for_each(|_| tangle.writhe(&claim.field));
        }
        for &prize in round.prizes {
            let cell = claim.clearing();
            claim.prizes.extend(cell.map(|cell| (cell, prize)));
        }
        for _ in 0..round.spores {
            let cell = claim.clearing();
            claim.spores.extend(cell.map(|cell| Spore::new(cell, &mut claim.rng)));
        }
        claim
    }

    /// An open cell away from the walls and from all that has been placed.
    fn clearing(&mut self) -> Option<Cell> {
        self.field.choose(&mut self.rng, |cell| {
            let prizes = self.prizes.iter().map(|prize| prize.0);
            let others = prizes.chain(self.spores.iter().map(|spore| spore.position.into()));
            others.fold(self.field.room(cell, 20) * 3, |room, other| room.min(cell.steps_to(other)))
        })
    }

    /// Whether the goal is reached and the last patch has filled.
    pub fn is_over(&self) -> bool {
        self.result.is_some() && self.patches.iter().all(Patch::is_full)
    }

    /// Plays one tick.
    pub fn update(&mut self, controls: Controls, events: &mut Vec<Event>) {
        self.fill(events);
        if self.result.is_some() {
            return;
        }
        for timer in [&mut self.dead, &mut self.frozen, &mut self.haste] {
            *timer = (*timer - 1).max(0);
        }
        if self.frozen == 0 {
            self.move_enemies(events);
        }
        if self.dead > 0 {
            return;
        }
        let closed = self.runner.advance(&self.field, controls, self.haste > 0);
        if self.is_caught() {
            self.die(events);
        } else if closed {
            self.close(events);
        }
        if !self.runner.is_cutting() {
            self.fuse = -FUSE_LENGTH;
        }
    }

    /// Walks the scanlines down, and hands out the prizes that they pass.
    fn fill(&mut self, events: &mut Vec<Event>) {
        for patch in self.patches.iter_mut().filter(|patch| !patch.is_full()) {
            patch.scanline += FILL_SPEED;
            let is_passed = |prize: &mut (Cell, Prize)| patch.has_filled(prize.0);
            for (cell, prize) in self.prizes.extract_if(.., is_passed) {
                match prize {
                    Prize::Freeze => self.frozen = 5 * SECOND,
                    Prize::Haste => self.haste = 12 * SECOND,
                    Prize::Gem | Prize::Life => {}
                }
                let points = if prize == Prize::Gem { 1500 } else { 500 };
                events.push(Event::Won { at: cell.into(), prize, points });
            }
        }
    }

    fn move_enemies(&mut self, events: &mut Vec<Event>) {
        let Self { field, runner, rng, .. } = self;
        let prey = (self.round.hunts && runner.is_cutting()).then(|| runner.cell.into());
        for tangle in &mut self.tangles {
            let mood = tangle.mood;
            tangle.roam(field, prey, rng);
            tangle.writhe(field);
            if (mood, tangle.mood) == (Mood::Roaming, Mood::Coiled) {
                events.push(Event::Coiled);
            }
        }
        if self.patrols.len() < self.round.patrols {
            let clockwise = self.patrols.last().is_none_or(|patrol| !patrol.is_clockwise());
            self.patrols.extend(Patrol::lay(field, runner.cell, clockwise, rng));
        }
        self.patrols.iter_mut().for_each(|patrol| patrol.advance(field));
        self.spores.iter_mut().for_each(|spore| spore.advance(field));
        self.fuse = self.fuse_after(1);
    }

    /// Where the spark will be after some ticks of cutting.
    pub fn fuse_after(&self, ticks: i32) -> Fixed {
        if self.round.fuse { self.fuse + FUSE_SPEED * ticks } else { self.fuse }
    }

    fn is_caught(&self) -> bool {
        let Runner { cell, trail, .. } = &self.runner;
        let is_broken = |&cell: &Cell| {
            self.field.is_open(cell)
                && (self.tangles.iter().any(|tangle| tangle.touches(cell))
                    || self.spores.iter().any(|spore| spore.touches(cell)))
        };
        trail.iter().any(is_broken)
            || (self.runner.is_cutting() && self.fuse >= trail.len() as i32)
            || self.patrols.iter().any(|patrol| patrol.touches(*cell))
    }

    fn die(&mut self, events: &mut Vec<Event>) {
        let home = Runner::new(*self.runner.trail.first().unwrap_or(&self.runner.cell));
        let Runner { cell, trail, .. } = std::mem::replace(&mut self.runner, home);
        events.push(Event::Died { at: cell.into(), trail });
        self.patrols.clear();
        (self.dead, self.frozen, self.haste) = (SECOND, 0, 0);
    }

    fn close(&mut self, events: &mut Vec<Event>) {
        let cut = std::mem::take(&mut self.runner.trail);
        let enemies: Vec<Cell> = self.tangles.iter().map(|tangle| tangle.center.into()).collect();
        let before = self.field.claimed();
        let at = cut[cut.len() / 2].into();
        self.patches.push(Patch::new(self.field.close(&cut, &enemies), cut));
        self.runner.cell = self.field.nearest_rim(self.runner.cell);

        let claimed = self.field.claimed();
        let share = claimed - before;
        events.push(Event::Claimed { at, share, points: points_for(share) });
        self.bury(events);

        if claimed >= GOAL {
            self.result = Some(claimed);
            // The rest fills by itself, but the prizes in it were not earned.
            self.prizes.retain(|&(cell, _)| !self.field.is_open(cell));
            self.patches.push(Patch::new(self.field.close(&[], &[]), Vec::new()));
            self.bury(events);
            events.push(Event::Cleared);
        }
    }

    /// Removes the enemies that are no longer in the open.
    fn bury(&mut self, events: &mut Vec<Event>) {
        let field = &self.field;
        let tangles = self.tangles.extract_if(.., |tangle| !field.is_open(tangle.center.into()));
        let spores = self.spores.extract_if(.., |spore| !field.is_open(spore.position.into()));
        let patrols = self.patrols.extract_if(.., |patrol| patrol.is_buried(field));
        events.extend(tangles.map(|tangle| Event::Buried { at: tangle.center, points: 5000 }));
        events.extend(spores.map(|spore| Event::Buried { at: spore.position, points: 1000 }));
        events
            .extend(patrols.map(|patrol| Event::Buried { at: patrol.cell().into(), points: 200 }));
    }
}
