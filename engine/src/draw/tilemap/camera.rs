//! The part of a scrolling world that is on the screen.

use crate::math::{Fixed, Point, Rect};

/// A window on a world that is larger than the screen. Give its [`offset`](Self::offset) to the
/// canvas, then draw the map and the sprites at their places in the world.
///
/// ```
/// use primeval::draw::MapCamera;
///
/// let mut camera = MapCamera::new(320, 200);
/// camera.follow((500, 90), (64, 48));
/// camera.keep_inside((0, 0, 640, 200));
/// assert_eq!(camera.visible(), (308, 0, 320, 200).into());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MapCamera {
    /// The point of the world at the top-left corner of the window.
    pub position: Point,
    size: (i32, i32),
}

impl MapCamera {
    /// A window of this size at the world's origin.
    pub const fn new(width: i32, height: i32) -> Self {
        Self { position: Point::ZERO, size: (width, height) }
    }

    /// Puts a point in the middle of the window.
    pub fn center_on(&mut self, target: impl Into<Point>) {
        self.follow(target, (0, 0));
    }

    /// Moves no more than it must to keep a point inside a box of this width and height in the
    /// middle of the window.
    pub fn follow(&mut self, target: impl Into<Point>, slack: (i32, i32)) {
        // Whole distances make the target and the window round alike, so that it does not shake.
        let centered = Point::int(-(self.size.0 / 2), -(self.size.1 / 2)) + target;
        let chase = |now: Fixed, centered: Fixed, slack: i32| {
            let reach = slack.max(0) / 2;
            now.clamp(centered - reach, centered + reach)
        };
        self.position.x = chase(self.position.x, centered.x, slack.0);
        self.position.y = chase(self.position.y, centered.y, slack.1);
    }

    /// Moves the window so that it shows nothing outside a rectangle, such as the map's bounds.
    /// One that is smaller than the window ends up in its middle.
    pub fn keep_inside(&mut self, world: impl Into<Rect>) {
        let world = world.into();
        let confine = |now: Fixed, start: i32, spare: i32| match spare {
            ..0 => Fixed::int(start.saturating_add(spare / 2)),
            _ => now.clamped(start, start.saturating_add(spare)),
        };
        self.position.x =
            confine(self.position.x, world.x, world.width.saturating_sub(self.size.0));
        self.position.y =
            confine(self.position.y, world.y, world.height.saturating_sub(self.size.1));
    }

    /// The offset that shows the window at the top left of a canvas. It is whole, so that polygons
    /// and tiles scroll together.
    pub fn offset(&self) -> Point {
        let (x, y) = self.position.round();
        Point::int(-x, -y)
    }

    /// The pixels of the world that are in the window.
    pub fn visible(&self) -> Rect {
        let (x, y) = self.position.round();
        Rect::new(x, y, self.size.0, self.size.1)
    }

    /// The point of the world under a point of the window, such as the mouse.
    pub fn to_world(&self, point: impl Into<Point>) -> Point {
        -self.offset() + point
    }
}
