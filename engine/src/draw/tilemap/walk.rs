//! Moving a box over slopes and one-way platforms.
//!
//! The box is on whole pixels, where its sprite is drawn, and moves one pixel at a time. So the
//! borders between tiles mean nothing to it, and there is no speed at which it skips a wall.

use super::{Tile, TileLayer, TileMap};
use crate::math::{Fixed, Point, Rect};

const USUAL_STEP: u8 = 2;

/// A box that [walks](TileMap::walk) through a map, as the hero of a platform game does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Body {
    /// Its top-left corner.
    pub position: Point,
    /// Its width and height, which count as at least 1.
    pub size: (i32, i32),
    /// How far it moves in one call. What it runs into sets that part to zero.
    pub velocity: Point,
    /// How many pixels it goes up or down for one across, to follow the ground. The usual 2 takes
    /// slopes of up to 63 degrees; more takes stairs too.
    pub step: u8,
    /// Whether it falls through one-way platforms.
    pub drops: bool,
    /// What it stands on.
    pub ground: Option<Ground>,
    /// Whether a wall stopped its last move.
    pub hit_wall: bool,
    /// Whether a ceiling did.
    pub hit_ceiling: bool,
}

/// What a [`Body`] stands on. Of several tiles, it is the one nearest to the middle of its feet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ground {
    /// The tile, whose [properties](TileMap::tile_properties) may say that it is ice.
    pub tile: Tile,
    /// Its column and row.
    pub cell: (i32, i32),
    /// Whether it is a one-way platform.
    pub is_one_way: bool,
    /// How far the body would go down for each pixel to the right: 0 on the level, and -1 on a
    /// slope that rises at 45 degrees.
    pub slope: Fixed,
}

impl Body {
    /// A body at rest in the air.
    pub fn new(position: impl Into<Point>, size: (i32, i32)) -> Self {
        let (position, velocity) = (position.into(), Point::ZERO);
        let [drops, hit_wall, hit_ceiling] = [false; 3];
        Self {
            position,
            size,
            velocity,
            step: USUAL_STEP,
            drops,
            ground: None,
            hit_wall,
            hit_ceiling,
        }
    }

    /// The pixels that it takes up.
    pub fn bounds(&self) -> Rect {
        let ((x, y), (width, height)) = (self.position.round(), self.size);
        Rect::new(x, y, width.clamp(1, 1 << 16), height.clamp(1, 1 << 16))
    }

    /// The middle of its bottom edge, where a sprite's pivot usually goes.
    pub fn feet(&self) -> Point {
        let bounds = self.bounds();
        Point::int(bounds.x + bounds.width / 2, bounds.bottom())
    }
}

impl TileMap {
    /// Moves a body by its velocity, first across and then up or down, and tells it what it met.
    ///
    /// On the ground it follows slopes both ways, and keeps its speed across. A tile or a layer with
    /// the property `one_way` stops it only from above. A body that starts in something solid is
    /// first moved the shortest way out, if that is no more than its own size.
    ///
    /// ```
    /// # use primeval::draw::{Body, Tile, TileMap};
    /// # let mut map = TileMap::new(20, 12, 16, 16)?;
    /// # let floor = map.add_layer("floor")?;
    /// # floor.solid = true;
    /// # floor.fill((0, 11, 20, 1), Some(Tile::new(0, 0)));
    /// let mut hero = Body::new((40, 0), (12, 24));
    /// while hero.ground.is_none() {
    ///     hero.velocity.y += 0.25;
    ///     map.walk(&mut hero);
    /// }
    /// assert_eq!(hero.feet(), (46, 176).into());
    /// # Ok::<(), primeval::Error>(())
    /// ```
    #[doc(alias = "move_and_slide")]
    pub fn walk(&self, body: &mut Body) {
        let mut walker =
            Walker { map: self, rect: body.bounds(), step: body.step.into(), drops: body.drops };
        let start = walker.rect;
        walker.get_out();
        let (mut goal, is_rising) = (body.position + body.velocity, body.velocity.y < 0);
        goal.x += walker.rect.x - start.x;

        let direction = (goal.x.round() - walker.rect.x).signum();
        let mut is_grounded = !is_rising && walker.stands(walker.rect);
        body.hit_wall = false;
        while walker.rect.x != goal.x.round() && !body.hit_wall {
            body.hit_wall = !walker.stride(direction, &mut is_grounded);
        }

        goal.y += walker.rect.y - start.y;
        while walker.rect.y < goal.y.round() && !walker.stands(walker.rect) {
            walker.rect.y += 1;
        }
        while walker.rect.y > goal.y.round() && walker.is_free(walker.rect.moved(0, -1)) {
            walker.rect.y -= 1;
        }
        body.hit_ceiling = is_rising && walker.rect.y > goal.y.round();
        body.ground = if is_rising { None } else { walker.ground() };

        if body.hit_wall {
            (goal.x, body.velocity.x) = (walker.rect.x.into(), Fixed::ZERO);
        }
        if body.hit_ceiling || body.ground.is_some() {
            (goal.y, body.velocity.y) = (walker.rect.y.into(), Fixed::ZERO);
        }
        body.position = goal;
    }

    fn is_one_way(&self, layer: &TileLayer, tile: Tile) -> bool {
        layer.properties.says_one_way()
            || self.tilesets.get(tile.tileset()).is_some_and(|set| set.is_one_way(tile.index()))
    }

    fn is_wall(&self, layer: &TileLayer, tile: Tile) -> bool {
        self.is_solid_in(layer, tile) && !self.is_one_way(layer, tile)
    }
}

#[derive(Clone, Copy)]
struct Walker<'a> {
    map: &'a TileMap,
    rect: Rect,
    step: i32,
    drops: bool,
}

impl Walker<'_> {
    fn is_free(&self, rect: Rect) -> bool {
        !self.map.any_block_of(rect, |layer, tile| self.map.is_wall(layer, tile), |_, _, _| true)
    }

    fn is_platform(&self, x: i32, y: i32) -> bool {
        let is_one_way = |layer: &TileLayer, tile| self.map.is_one_way(layer, tile);
        self.map.any_block_of(Rect::new(x, y, 1, 1), is_one_way, |_, _, _| true)
    }

    /// Whether `test` holds for something that carries a box. It gets the pixels under the feet,
    /// and the ground without its slope.
    fn any_support(&self, rect: Rect, mut test: impl FnMut(Rect, Ground) -> bool) -> bool {
        let (map, under) = (self.map, Rect::new(rect.x, rect.bottom(), rect.width, 1));
        [false, true].into_iter().filter(|&is_one_way| !(is_one_way && self.drops)).any(
            |is_one_way| {
                let chosen = |layer: &TileLayer, tile| match is_one_way {
                    true => map.is_one_way(layer, tile),
                    false => map.is_wall(layer, tile),
                };
                map.any_block_of(under, chosen, |block, tile, cell| {
                    let pixels = block.intersection(under);
                    // Of a platform only the surface carries, not the tiles or rows inside it.
                    let is_surface = |x| !self.is_platform(x, under.y - 1);
                    (!is_one_way
                        || block.y == under.y && (pixels.x..pixels.right()).any(is_surface))
                        && test(pixels, Ground { tile, cell, is_one_way, slope: Fixed::ZERO })
                })
            },
        )
    }

    fn stands(&self, rect: Rect) -> bool {
        self.any_support(rect, |_, _| true)
    }

    /// Leaves what is solid by the shortest way, and upward if ways are equal.
    fn get_out(&mut self) {
        const FARTHEST: i32 = 256;
        let Rect { width, height, .. } = self.rect;
        let distances = 1..=width.max(height).min(FARTHEST);
        let moves = distances.flat_map(|n| [(0, -n), (-n, 0), (n, 0), (0, n)]);
        let mut places = [(0, 0)].into_iter().chain(moves).map(|(dx, dy)| self.rect.moved(dx, dy));
        self.rect = places.find(|&place| self.is_free(place)).unwrap_or(self.rect);
    }

    /// Goes one pixel across, and as far up or down as the ground does. It fails at a wall.
    fn stride(&mut self, direction: i32, is_grounded: &mut bool) -> bool {
        let (from, level) = (self.rect, self.rect.moved(direction, 0));
        // In the air it must not catch on stairs, but a jump up a slope meets the slope.
        let most = if *is_grounded { self.step } else { self.step.min(USUAL_STEP.into()) };
        let higher = (1..=most).take_while(|&rise| self.is_free(from.moved(0, -rise)));
        let mut higher = higher.map(|rise| level.moved(0, -rise)).filter(|&to| self.is_free(to));
        let toe = if direction > 0 { from.right() - 1 } else { from.x };

        let to = if !self.is_free(level) {
            higher.next()
        } else if *is_grounded {
            // A platform that rises from the toe is walked up. One that is met from the side is not.
            let rises = |y: i32| {
                self.is_platform(toe + direction, y)
                    && !self.is_platform(toe + direction, y - 1)
                    && !self.is_platform(toe, y)
            };
            let meets_platform =
                !self.drops && self.is_platform(toe + direction, from.bottom() - 1);
            let ramp =
                meets_platform.then(|| higher.clone().find(|to| rises(to.bottom()))).flatten();
            let lower = (0..=self.step).map(|drop| level.moved(0, drop));
            let floor = ramp.or_else(|| lower.chain(higher).find(|&to| self.stands(to)));
            *is_grounded = floor.is_some();
            floor.or(Some(level))
        } else {
            Some(level)
        };
        to.map(|to| self.rect = to).is_some()
    }

    fn ground(&self) -> Option<Ground> {
        let (middle, mut nearest) = (self.rect.x + self.rect.width / 2, None);
        self.any_support(self.rect, |pixels, ground| {
            let distance = middle.clamp(pixels.x, pixels.right() - 1).abs_diff(middle);
            if nearest.is_none_or(|(least, _)| distance < least) {
                nearest = Some((distance, ground));
            }
            distance == 0
        });
        nearest.map(|(_, ground)| Ground { slope: self.slope(), ..ground })
    }

    /// Measured over the next few pixels of ground on each side.
    fn slope(&self) -> Fixed {
        const STRIDES: usize = 2;
        let [left, right] = [-1, 1].map(|direction| {
            let (mut walker, mut is_grounded) = (*self, true);
            let places = std::iter::from_fn(|| {
                (walker.stride(direction, &mut is_grounded) && is_grounded).then_some(walker.rect)
            });
            places.take(STRIDES).last().unwrap_or(self.rect)
        });
        Fixed::ratio(right.y - left.y, (right.x - left.x).max(1))
    }
}
