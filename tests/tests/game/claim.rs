//! The rules of Claim, with nothing drawn.

use primeval::math::{Fixed, Point, Rng};
use primeval::raster::{Polygon, SpanList};
use primeval_game::Controls;
use primeval_game::rules::ROUNDS;
use primeval_game::rules::claim::{
    Cell, Claim, Event, Field, GOAL, Mood, Patrol, Prize, Runner, Tangle, points_for,
};

/// A game on a square of 100x100 cells from 20,20, with nothing in it that moves.
struct Yard {
    claim: Claim,
    events: Vec<Event>,
}

fn square(from: i32, to: i32) -> [(i32, i32); 4] {
    [(from, from), (to, from), (to, to), (from, to)]
}

fn area(cells: &SpanList) -> i32 {
    cells.spans().iter().map(|span| span.right - span.left).sum()
}

impl Yard {
    fn new(runner: (i32, i32), tangles: &[(i32, i32)]) -> Self {
        Self::of(&Polygon::new(square(20, 120)), runner, tangles)
    }

    fn of(arena: &Polygon, (x, y): (i32, i32), tangles: &[(i32, i32)]) -> Self {
        let mut claim = Claim::new(&ROUNDS[0], 0);
        claim.field = Field::new(arena, Point::from(tangles[0]).into());
        claim.runner = Runner::new(Cell::new(x, y));
        let tangle = |&at: &(i32, i32)| Tangle::new(at.into(), Fixed::ZERO, &mut Rng::new(0));
        claim.tangles = tangles.iter().map(tangle).collect();
        claim.prizes.clear();
        claim.frozen = i32::MAX;
        Self { claim, events: Vec::new() }
    }

    fn hold(&mut self, (x, y): (i32, i32), fire: bool, ticks: i32) -> &mut Self {
        (0..ticks).for_each(|_| self.claim.update(Controls { x, y, fire }, &mut self.events));
        self
    }

    /// Cuts until the trail closes or breaks.
    fn cut(&mut self, way: (i32, i32)) -> &mut Self {
        self.hold(way, true, 1);
        while self.claim.runner.is_cutting() {
            self.hold(way, true, 1);
        }
        self
    }

    fn open(&self) -> i32 {
        area(self.claim.field.open())
    }

    fn has_died(&self) -> bool {
        self.events.iter().any(|event| matches!(event, Event::Died { .. }))
    }
}

const UP: (i32, i32) = (0, -1);
const DOWN: (i32, i32) = (0, 1);
const LEFT: (i32, i32) = (-1, 0);
const RIGHT: (i32, i32) = (1, 0);

#[test]
fn a_cut_claims_the_side_without_the_tangle_even_the_larger() {
    assert_eq!(Yard::new((49, 19), &[(100, 70)]).cut(DOWN).claim.field.claimed(), 300);
    assert_eq!(Yard::new((49, 19), &[(30, 70)]).cut(DOWN).claim.field.claimed(), 710);
}

#[test]
fn without_the_button_the_runner_stays_on_the_rim() {
    let mut yard = Yard::new((49, 19), &[(100, 70)]);
    assert_eq!(yard.hold(DOWN, false, 30).claim.runner.cell, Cell::new(49, 19));
    assert_eq!(
        yard.hold(LEFT, false, 60).hold(DOWN, false, 99).claim.runner.cell,
        Cell::new(19, 120)
    );
}

#[test]
fn a_cut_along_the_rim_is_a_run_and_one_beside_it_claims_only_itself() {
    let mut yard = Yard::new((30, 19), &[(100, 70)]);
    yard.hold(RIGHT, true, 20);
    assert!(yard.claim.runner.cell.x > 50 && yard.events.is_empty());

    let mut field = yard.claim.field;
    let beside: Vec<_> = (30..60).map(|x| Cell::new(x, 20)).collect();
    assert_eq!(area(&field.close(&beside, &[Cell::new(100, 70)])), 30);
}

#[test]
fn a_diagonal_cut_does_not_leak() {
    let mut yard = Yard::new((19, 19), &[(100, 40)]);
    assert_eq!(yard.cut((1, 1)).open(), 99 * 100 / 2);
}

#[test]
fn meeting_the_trail_takes_back_the_loop() {
    let mut yard = Yard::new((60, 19), &[(110, 110)]);
    yard.hold(DOWN, true, 40).hold(RIGHT, true, 10).hold(UP, true, 10).hold(LEFT, true, 20);
    let trail = &yard.claim.runner.trail;
    assert!(trail.iter().all(|cell| cell.x <= 60) && trail.last().unwrap().x < 60);
    assert!(yard.events.is_empty());
}

#[test]
fn a_diagonal_cannot_slip_through_a_diagonal_trail() {
    for shift in 8..12 {
        let mut yard = Yard::new((30, 19), &[(110, 110)]);
        yard.hold((1, 1), true, 50).hold(UP, true, shift).hold(LEFT, true, 1).hold(
            (-1, 1),
            true,
            20,
        );
        let trail = &yard.claim.runner.trail;
        assert!(trail.iter().all(|cell| cell.x - cell.y <= 11), "the loop is gone: {trail:?}");
    }
}

#[test]
fn backing_out_of_a_cut_claims_nothing() {
    let mut yard = Yard::new((60, 19), &[(110, 110)]);
    yard.hold(DOWN, true, 30).hold(UP, false, 40);
    assert_eq!((yard.claim.runner.cell, yard.open()), (Cell::new(60, 19), 10_000));
    assert!(!yard.claim.runner.is_cutting() && yard.events.is_empty());
}

#[test]
fn a_cut_to_an_island_is_a_bridge_and_a_second_one_divides() {
    let arena = Polygon::new(square(20, 120)).with_ring(square(60, 80));
    let mut yard = Yard::of(&arena, (70, 19), &[(100, 100)]);
    assert_eq!(yard.cut(DOWN).open(), 9600 - 40);
    assert_eq!(yard.hold(LEFT, false, 30).claim.runner.cell, Cell::new(60, 60));
    assert_eq!(yard.cut(LEFT).open(), 9600 - 40 - 50 * 40 - 40);
}

#[test]
fn a_cut_around_an_island_swallows_it() {
    let arena = Polygon::new(square(20, 120)).with_ring(square(40, 50));
    let mut yard = Yard::of(&arena, (69, 19), &[(110, 110)]);
    let depth = yard.hold(DOWN, true, 40).claim.runner.cell.y - 19;
    assert_eq!(yard.cut(LEFT).open(), 10_000 - 50 * depth);
    assert!(!yard.claim.field.is_rim(Cell::new(40, 40)));
}

#[test]
fn parting_two_tangles_buries_the_one_with_less_room() {
    let mut yard = Yard::new((49, 19), &[(30, 70), (100, 70)]);
    assert_eq!(yard.cut(DOWN).claim.field.claimed(), 300);
    assert_eq!(
        yard.claim.tangles.iter().map(|tangle| tangle.center).collect::<Vec<_>>(),
        [Point::int(100, 70)]
    );
}

#[test]
fn a_tangle_on_the_trail_destroys_the_cut() {
    let mut yard = Yard::new((60, 19), &[(100, 70)]);
    yard.hold(DOWN, true, 60).claim.tangles[0].center = Point::int(60, 40);
    assert!(yard.hold(DOWN, true, 1).has_died());
    assert_eq!((yard.claim.runner.cell, yard.open()), (Cell::new(60, 19), 10_000));
}

#[test]
fn the_spark_catches_only_a_runner_who_dawdles() {
    for (wait, dies) in [(0, false), (90, true)] {
        let mut yard = Yard::new((30, 19), &[(110, 70)]);
        (yard.claim.round, yard.claim.frozen) = (&ROUNDS[2], 0);
        assert_eq!(
            yard.hold(DOWN, true, 20).hold((0, 0), true, wait).hold(DOWN, true, 70).has_died(),
            dies
        );
    }
}

#[test]
fn a_hunter_gives_a_second_of_warning() {
    let (field, mut rng) = (Yard::new((60, 19), &[(70, 70)]).claim.field, Rng::new(0));
    let mut tangle = Tangle::new(Point::int(70, 70), Fixed::HALF, &mut rng);
    let moods = (0..300).map(|_| {
        tangle.roam(&field, Some(Point::int(25, 25)), &mut rng);
        tangle.mood
    });
    let before: Vec<_> = moods.take_while(|&mood| mood != Mood::Lunging).collect();
    assert!(before.len() < 300);
    assert_eq!(before.iter().filter(|&&mood| mood == Mood::Coiled).count(), 60);
}

#[test]
fn prizes_are_won_by_enclosing_them_and_not_by_the_final_fill() {
    let mut yard = Yard::new((99, 19), &[(110, 70)]);
    yard.claim.prizes = vec![(Cell::new(40, 100), Prize::Gem), (Cell::new(110, 30), Prize::Life)];
    yard.cut(DOWN).hold((0, 0), false, 60);
    let won = yard.events.iter().filter_map(|event| match event {
        Event::Won { prize, .. } => Some(*prize),
        _ => None,
    });
    assert_eq!(won.collect::<Vec<_>>(), [Prize::Gem]);
    assert_eq!((yard.claim.result, yard.claim.is_over()), (Some(800), true));
}

#[test]
fn the_goal_is_three_quarters() {
    assert_eq!(Yard::new((93, 19), &[(110, 70)]).cut(DOWN).claim.result, None);
    assert_eq!(Yard::new((94, 19), &[(110, 70)]).cut(DOWN).claim.result, Some(GOAL));
}

#[test]
fn one_big_cut_scores_far_more_than_many_small_ones() {
    assert!(points_for(500) >= 4 * 10 * points_for(50));
}

#[test]
fn one_held_direction_follows_a_zigzag() {
    let field = Claim::new(&ROUNDS[2], 0).field;
    let mut runner = Runner::new(field.nearest_rim(Cell::new(55, 37)));
    (0..300).for_each(|_| _ = runner.advance(&field, Controls { x: 0, y: 1, fire: false }, false));
    assert!(runner.cell.y >= 205, "{runner:?}");
}

#[test]
fn patrols_go_round_every_arena() {
    for (round, clockwise) in ROUNDS.iter().flat_map(|round| [(round, true), (round, false)]) {
        let Claim { field, runner, .. } = Claim::new(round, 0);
        let mut patrol = Patrol::lay(&field, runner.cell, clockwise, &mut Rng::new(3)).unwrap();
        let meets = (0..3000).any(|_| {
            patrol.advance(&field);
            assert!(field.is_rim(patrol.cell()));
            patrol.touches(runner.cell)
        });
        assert!(meets, "{}", round.name);
    }
}

#[test]
fn random_play_keeps_everything_where_it_belongs() {
    let mut cuts = 0;
    for (seed, round) in (0..).zip(ROUNDS.iter().cycle().take(12)) {
        let (mut claim, mut rng) = (Claim::new(round, seed), Rng::new(seed));
        let (mut controls, mut claimed) = (Controls::default(), 0);
        for _ in 0..4000 {
            if rng.one_in(14) {
                controls =
                    Controls { x: rng.range(-1..2), y: rng.range(-1..2), fire: !rng.one_in(4) };
            }
            claim.update(controls, &mut Vec::new());
            if claim.result.is_some() {
                break;
            }
            let Claim { field, runner, .. } = &claim;
            assert!(field.is_rim(*runner.trail.first().unwrap_or(&runner.cell)));
            assert!(runner.trail.iter().skip(1).all(|&cell| field.is_open(cell)));
            assert!(runner.trail.windows(2).all(|pair| pair[0].steps_to(pair[1]) == 1));
            assert!(claim.patrols.iter().all(|patrol| field.is_rim(patrol.cell())));
            assert!(claim.spores.iter().all(|spore| field.is_open(spore.position.into())));
            assert!(!claim.tangles.is_empty());
            assert!(claim.tangles.iter().all(|tangle| field.is_open(tangle.center.into())));
            assert!(field.claimed() >= std::mem::replace(&mut claimed, field.claimed()));
        }
        cuts += claim.patches.len();
    }
    assert!(cuts > 200, "{cuts}");
}
