//! The six rounds, as a table.

use primeval::math::{Angle, Fixed, Point};
use primeval::raster::Polygon;

use super::claim::Prize::{self, Freeze, Gem, Haste, Life};
use crate::shapes::{SHAPE, hexagon, regular};

/// What sets one round apart.
#[derive(Debug)]
pub struct Round {
    pub name: &'static str,

    /// The line that teaches what is new in Claim.
    pub claim_hint: &'static str,
    pub arena: fn() -> Polygon,
    /// Where each tangle starts.
    pub tangles: &'static [(i32, i32)],
    /// Pixels a tick.
    pub tangle_speed: Fixed,
    pub patrols: usize,
    pub spores: usize,
    /// Whether a spark chases the player along each cut.
    pub fuse: bool,
    /// Whether tangles lunge at the player.
    pub hunts: bool,
    pub prizes: &'static [Prize],

    /// The line that teaches what is new in Descent.
    pub descent_hint: &'static str,
    /// What comes down the tunnel, a letter a beat: see [`super::descent`].
    pub course: &'static str,
    /// Tunnel units a tick.
    pub speed: Fixed,
    pub boss: bool,
}

const FIRST: Round = Round {
    name: "TIDE POOL",
    claim_hint: "HOLD FIRE AND STEER OFF THE RIM TO CUT. CLAIM 75%",
    arena: || Polygon::new(SCREEN),
    tangles: &[(160, 80)],
    tangle_speed: Fixed::ratio(70, 100),
    patrols: 1,
    spores: 0,
    fuse: false,
    hunts: false,
    prizes: &[Gem, Gem, Gem],
    descent_hint: "FLY THROUGH THE GAPS. HOLD FIRE TO SHOOT",
    course: "*..w..w..r.r.t..w..w..o..*.t.rr.t..n..w..y..+.r.t.rr.*..n..o..n",
    speed: Fixed::ratio(20, 100),
    boss: false,
};

/// The whole game.
pub static ROUNDS: [Round; 6] = [
    FIRST,
    Round {
        name: "FERN FOREST",
        claim_hint: "SPORES BREAK A CUT TOO. WALL THEM IN FOR POINTS",
        arena: || Polygon::new(hexagon(0).map(|(x, y)| (160 + x * 3 / 2, 112 + y * 16 / 15))),
        tangle_speed: Fixed::ratio(75, 100),
        spores: 2,
        prizes: &[Gem, Gem, Freeze, Haste],
        descent_hint: "THESE GATES TURN. AIM FOR WHERE THE GAP WILL BE",
        course: ".s..s..t.rr.t..s..n..s.*.rtr.t.+.y.s..o..s..ttrr.t.*..s..n.o.y..rtr.t..s..s",
        speed: Fixed::ratio(22, 100),
        ..FIRST
    },
    Round {
        name: "AMBER",
        claim_hint: "A SPARK RUNS DOWN EVERY CUT. KEEP MOVING",
        arena: || {
            Polygon::new(SHAPE.map(|(x, y)| Point::new(x * 19, y * 19) / 20 + Point::int(8, 18)))
        },
        tangle_speed: Fixed::ratio(90, 100),
        patrols: 2,
        fuse: true,
        prizes: &[Gem, Gem, Gem, Haste, Life],
        descent_hint: "BIG CRYSTALS BURST INTO SHARDS. SHOOT THEM EARLY",
        course: ".c..c..n.y..s..c.t.c.*.n.o.n.+.crc.t..s.s..y.n..c.rtr.c.*..s..n.o..ctc.rr.n.y.s",
        speed: Fixed::ratio(24, 100),
        ..FIRST
    },
    Round {
        name: "GLACIER",
        claim_hint: "CUT TO AN ISLAND, THEN ONWARD FROM IT",
        arena: || {
            let island = |x, y| regular::<6>(Point::int(x, y), 20, Angle::degrees(30));
            let arena = Polygon::new(SCREEN).with_ring(island(80, 80));
            arena.with_ring(island(160, 144)).with_ring(island(240, 80))
        },
        tangle_speed: Fixed::ratio(95, 100),
        patrols: 2,
        spores: 3,
        prizes: &[Gem, Gem, Gem, Freeze, Haste],
        descent_hint: "ICE SEALS THE GAPS. SHOOT YOUR WAY THROUGH",
        course: ".i..i..t.c.r..i..s..i.*.rtc.t.+.n.i..s.y.i..c.trr.*.i..s.n.i..crtc.+.o.i.s.n.i",
        speed: Fixed::ratio(25, 100),
        ..FIRST
    },
    Round {
        name: "CALDERA",
        claim_hint: "TWO TANGLES. CUT BETWEEN THEM TO BURY ONE",
        arena: || {
            #[rustfmt::skip]
            let craters = [
                (48, 16), (120, 16), (160, 56), (200, 16), (272, 16), (312, 56), (312, 168),
                (272, 208), (200, 208), (160, 168), (120, 208), (48, 208), (8, 168), (8, 56),
            ];
            Polygon::new(craters)
        },
        tangles: &[(80, 90), (240, 90)],
        tangle_speed: Fixed::ratio(80, 100),
        patrols: 2,
        fuse: true,
        prizes: &[Gem, Gem, Freeze, Haste, Life],
        descent_hint: "SENTRIES SHOOT BACK. NEVER SIT STILL",
        course: ".g...t.g...n.s..i.*.g.r.g..+.s.y.o.i..c.g.t.c.*.gg...s.n.i.n.+.grg.tc..s.o.s.n",
        speed: Fixed::ratio(27, 100),
        ..FIRST
    },
    Round {
        name: "THE FIRST SHAPE",
        claim_hint: "IT HUNTS. WHEN IT TURNS WHITE, GET TO THE RIM",
        arena: || {
            let outer = [(56, 16), (264, 16), (312, 112), (264, 208), (56, 208), (8, 112)];
            Polygon::new(outer).with_ring(hexagon(0).map(|p| Point::from(p) / 4 + (160, 112)))
        },
        tangles: &[(160, 50)],
        tangle_speed: Fixed::ratio(95, 100),
        patrols: 3,
        spores: 2,
        fuse: true,
        hunts: true,
        prizes: &[Gem, Gem, Gem, Freeze, Freeze, Haste],
        descent_hint: "SOMETHING OLD WAITS AT THE BOTTOM",
        course: ".n.s..i..t.c.g...y.o.n.*.g.rc..s.i.n.+.gtgc..s.s.y.i..+.*.+.",
        speed: Fixed::ratio(28, 100),
        boss: true,
    },
];

const SCREEN: [(i32, i32); 4] = [(8, 16), (312, 16), (312, 208), (8, 208)];
