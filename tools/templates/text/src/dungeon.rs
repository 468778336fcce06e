//! One floor: its rooms, what can be seen in it, and the way from one place to another.

use std::collections::VecDeque;

use primeval::prelude::*;

/// A column and a row.
pub type Place = (i32, i32);

pub const AREA: Rect = Rect::new(0, 0, 58, 18);
pub const STEPS: [Place; 4] = [(0, -1), (0, 1), (-1, 0), (1, 0)];
const SIGHT: i32 = 8;

#[derive(Clone, Copy, Default)]
pub struct Square {
    pub is_open: bool,
    pub is_lit: bool,
    pub is_known: bool,
}

pub struct Dungeon {
    squares: Vec<Square>,
    /// From left to right.
    pub rooms: Vec<Rect>,
}

impl Dungeon {
    /// Rooms that do not touch, each with a tunnel to the next.
    pub fn dig(rng: &mut Rng) -> Self {
        let squares = vec![Square::default(); (AREA.width * AREA.height) as usize];
        let mut dungeon = Self { squares, rooms: Vec::new() };
        for _ in 0..80 {
            let (width, height) = (rng.range(5..13), rng.range(3..6));
            let (x, y) = (rng.range(1..AREA.width - width), rng.range(1..AREA.height - height));
            let margin = Rect::new(x - 2, y - 2, width + 4, height + 4);
            if !dungeon.rooms.iter().any(|room| room.overlaps(margin)) {
                dungeon.rooms.push(Rect::new(x, y, width, height));
            }
        }
        dungeon.rooms.sort_by_key(|room| room.x);
        let mut last = middle(dungeon.rooms[0]);
        for room in dungeon.rooms.clone() {
            let (x, y) = middle(room);
            let across = Rect::new(x.min(last.0), last.1, (x - last.0).abs() + 1, 1);
            let down = Rect::new(x, y.min(last.1), 1, (y - last.1).abs() + 1);
            for place in [room, across, down].into_iter().flat_map(places) {
                dungeon.squares[index(place)].is_open = true;
            }
            last = (x, y);
        }
        dungeon
    }

    /// Beyond the edge there is rock.
    pub fn square(&self, (x, y): Place) -> Square {
        if AREA.contains(x, y) { self.squares[index((x, y))] } else { Square::default() }
    }

    /// Lights the floor that is in sight of `eye`, and the walls around that.
    pub fn look_from(&mut self, eye: Place) {
        let seen = Vec::from_iter(places(AREA).filter(|&place| self.is_in_sight(eye, place)));
        self.squares.iter_mut().for_each(|square| square.is_lit = false);
        for (x, y) in seen {
            for place in places(Rect::new(x - 1, y - 1, 3, 3)) {
                let square = &mut self.squares[index(place)];
                square.is_lit |= place == (x, y) || !square.is_open;
                square.is_known |= square.is_lit;
            }
        }
    }

    fn is_in_sight(&self, eye: Place, place: Place) -> bool {
        let (dx, dy) = (place.0 - eye.0, place.1 - eye.1);
        let steps = dx.abs().max(dy.abs()).max(1);
        let on_the_way = |step| (Point::from(eye) + Point::int(dx, dy) * step / steps).round();
        // A cell is about twice as high as it is wide.
        dx * dx + 3 * dy * dy <= SIGHT * SIGHT
            && (1..=steps).all(|step| self.square(on_the_way(step)).is_open)
    }

    /// The first step of the shortest way over the squares that `may_cross` allows.
    pub fn step_toward(
        &self,
        from: Place,
        to: Place,
        may_cross: impl Fn(Square) -> bool,
    ) -> Option<Place> {
        let (mut queue, mut is_reached) = (VecDeque::from([to]), vec![false; self.squares.len()]);
        while let Some((x, y)) = queue.pop_front().filter(|_| from != to) {
            let square = self.square((x, y));
            if !square.is_open
                || !may_cross(square)
                || std::mem::replace(&mut is_reached[index((x, y))], true)
            {
                continue;
            }
            if STEPS.contains(&(x - from.0, y - from.1)) {
                return Some((x - from.0, y - from.1));
            }
            queue.extend(STEPS.map(|(dx, dy)| (x + dx, y + dy)));
        }
        None
    }
}

pub fn places(rect: Rect) -> impl Iterator<Item = Place> {
    (rect.y..rect.bottom()).flat_map(move |y| (rect.x..rect.right()).map(move |x| (x, y)))
}

pub fn middle(room: Rect) -> Place {
    (room.x + room.width / 2, room.y + room.height / 2)
}

fn index((x, y): Place) -> usize {
    (y * AREA.width + x) as usize
}
