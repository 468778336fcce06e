//! The rules of Descent, with nothing drawn.

use primeval::math::{Angle, Fixed, Point, Rng};
use primeval_game::Controls;
use primeval_game::rules::descent::{Body, Descent, Event, Gate, Kind, Panel, REACH, Ship};
use primeval_game::rules::{ROUNDS, Round};

static EMPTY: Round = Round { course: "", ..ROUNDS[0] };
static LAIR: Round = Round { boss: true, ..EMPTY };

fn fly(descent: &mut Descent, fire: bool, ticks: i32) -> Vec<Event> {
    let mut events = Vec::new();
    (0..ticks).for_each(|_| descent.update(Controls { fire, ..Controls::default() }, &mut events));
    events
}

fn before_gate(picture: &[u8; 7], place: impl Into<Point>) -> Descent {
    let mut descent = Descent::new(&EMPTY, 0);
    descent.gates.push(Gate::new(picture, Fixed::int(10), Angle::ZERO, Angle::ZERO));
    descent.ship.place = place.into();
    descent
}

#[test]
fn a_gap_lets_the_ship_through_and_a_wall_hurts() {
    assert_eq!(fly(&mut before_gate(b" ######", (1.8, 1)), false, 60), [Event::Passed { points: 100 }]);
    for place in [(1.8, -1.0), (0.0, 0.0), (0.9, 0.5)] {
        assert_eq!(fly(&mut before_gate(b" ######", place), false, 60), [Event::Hurt]);
    }
}

#[test]
fn ice_opens_to_a_shot_and_walls_do_not() {
    assert!(fly(&mut before_gate(b"######~", (0, 0)), false, 60).contains(&Event::Hurt));
    assert!(!fly(&mut before_gate(b"######~", (0, 0)), true, 60).contains(&Event::Hurt));
    assert!(fly(&mut before_gate(b"~~~~~~#", (0, 0)), true, 60).contains(&Event::Hurt));
}

#[test]
fn a_spinning_gate_arrives_as_the_sights_foretell() {
    let mut descent = before_gate(b"  #  ##", (0, 2));
    descent.gates[0].spin = Angle::degrees(0.5);
    let foretold = descent.gates[0].on_arrival(EMPTY.speed).angle;
    while descent.passed.is_none() {
        fly(&mut descent, false, 1);
    }
    assert_eq!(descent.passed.unwrap().angle, foretold);
}

#[test]
fn the_third_hit_costs_a_life_and_hits_in_a_row_count_once() {
    let mut descent = Descent::new(&EMPTY, 0);
    let rock = |depth| Body::new(Kind::Rock, Point::ZERO, Fixed::int(depth), EMPTY.speed);
    descent.bodies.extend([2, 3, 4, 30, 60, 70].map(rock));
    assert_eq!(fly(&mut descent, false, 500), [Event::Hurt, Event::Hurt, Event::Died]);
    assert_eq!(descent.shield, Descent::SHIELD);
}

#[test]
fn a_crystal_bursts_into_shards() {
    let mut descent = Descent::new(&EMPTY, 0);
    descent.bodies.push(Body::new(Kind::Crystal, Point::ZERO, Fixed::int(22), EMPTY.speed));
    while descent.bodies[0].kind == Kind::Crystal {
        fly(&mut descent, true, 1);
    }
    assert_eq!(descent.bodies.iter().map(|body| body.kind).collect::<Vec<_>>(), [Kind::Shard; 4]);
}

#[test]
fn only_the_eye_of_the_boss_can_be_hurt() {
    for (aim, is_won) in [(Point::new(1.3, 0), false), (Point::ZERO, true)] {
        let mut descent = Descent::new(&LAIR, 0);
        for _ in 0..2500 {
            descent.ship.place = descent.boss.map_or(Point::ZERO, |boss| boss.place + aim);
            descent.immune = 9;
            fly(&mut descent, true, 1);
        }
        assert_eq!(descent.is_over(), is_won);
        assert_eq!(descent.boss.unwrap().anger(), if is_won { 2 } else { 0 });
    }
}

#[test]
fn the_ship_stays_in_the_tunnel() {
    let (mut ship, mut rng) = (Ship::default(), Rng::new(0));
    for _ in 0..200 {
        let controls = Controls { x: rng.range(-1..2), y: rng.range(-1..2), fire: false };
        (0..rng.range(1..90)).for_each(|_| ship.steer(controls));
        assert!(ship.place.length() < REACH + 0.01);
    }
}

#[test]
fn every_gate_has_a_way_through_and_time_to_reach_it() {
    let mut crossing = Ship { place: Point::new(-REACH, 0), ..Ship::default() };
    let ticks = (0..).find(|_| {
        crossing.steer(Controls { x: 1, y: 0, fire: false });
        crossing.place.x > 2
    });
    for round in &ROUNDS {
        let mut descent = Descent::new(round, 0);
        while descent.progress() < 1000 {
            fly(&mut descent, false, 1);
            assert!(descent.gates.iter().all(|gate| gate.panels != [Panel::Wall; 7]));
            for pair in descent.gates.windows(2) {
                let apart = (pair[1].depth - pair[0].depth) / round.speed;
                assert!(apart > ticks.unwrap() + 30, "{}: half a second to spare", round.name);
            }
        }
        assert!(descent.gates.is_empty(), "{}", round.name);
    }
}
