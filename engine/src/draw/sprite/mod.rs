//! Sprites: parts of images, flipped, recolored, scaled and turned.

mod animation;
mod blit;
mod flip;
mod placed;
mod sheet;
mod sides;
mod slice;

pub use animation::{Animation, Repeat};
pub use flip::Flip;
pub use sheet::SpriteSheet;
pub use slice::Slice;

use super::{BlendTable, Image};
use crate::math::{Angle, Fixed, Point, Rect};
use placed::Placed;

/// A part of an image and the way to draw it. It borrows the pixels, so it costs nothing to make
/// one for each call. The image's [key](Image::key) is transparent.
///
/// The order of the calls that build it makes no difference: it is flipped, then scaled, then
/// turned.
///
/// ```
/// use primeval::draw::{Flip, Image, Sprite};
/// use primeval::math::Angle;
///
/// let arrow = Image::from_pixels(3, 1, vec![1, 2, 3])?;
/// let mut screen = Image::new(320, 200)?;
/// let mut canvas = screen.canvas();
/// canvas.sprite(Sprite::new(&arrow).flipped(Flip::X), (10, 10));
/// canvas.sprite(Sprite::new(&arrow).centered().scaled(8).rotated(Angle::degrees(90)), (50, 50));
/// assert_eq!(screen.pixel(10, 10), Some(3));
/// assert_eq!(screen.pixel(50, 58), Some(3));
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Sprite<'a> {
    image: &'a Image,
    /// Always inside the image.
    part: Rect,
    flip: Flip,
    colors: Option<&'a [u8; 256]>,
    blend: Option<&'a BlendTable>,
    pivot: Option<Point>,
    scale: Point,
    angle: Angle,
}

impl<'a> Sprite<'a> {
    const LIFE_SIZE: Point = Point::int(1, 1);

    /// The whole of an image.
    #[inline]
    pub fn new(image: &'a Image) -> Self {
        Self::within(image, image.bounds())
    }

    /// A rectangle of an image, cut to the image's bounds.
    #[inline]
    pub fn from_part(image: &'a Image, part: impl Into<Rect>) -> Self {
        Self::within(image, part.into().intersection(image.bounds()))
    }

    #[inline]
    fn within(image: &'a Image, part: Rect) -> Self {
        let (flip, scale, angle) = (Flip::empty(), Self::LIFE_SIZE, Angle::ZERO);
        Self { image, part, flip, colors: None, blend: None, pivot: None, scale, angle }
    }

    /// Flips it, on top of earlier flips. Without a pivot it stays in its box; with one, the pivot
    /// keeps its place in the picture.
    #[inline]
    pub fn flipped(self, flip: Flip) -> Self {
        Self { flip: self.flip.then(flip), ..self }
    }

    /// Draws each index `i` as `colors[i]`. What is transparent stays so.
    #[inline]
    pub fn recolored(self, colors: &'a [u8; 256]) -> Self {
        Self { colors: Some(colors), ..self }
    }

    /// Mixes it with the picture behind it.
    #[inline]
    pub fn translucent(self, table: &'a BlendTable) -> Self {
        Self { blend: Some(table), ..self }
    }

    /// Chooses the point of the picture that lands on the drawing position, and about which it is
    /// scaled and turned. Without one, that is the top-left corner.
    #[inline]
    pub fn with_pivot(self, pivot: impl Into<Point>) -> Self {
        Self { pivot: Some(pivot.into()), ..self }
    }

    /// Puts the pivot in the middle, so that it spins in place whether its size is odd or even.
    #[inline]
    pub fn centered(self) -> Self {
        self.with_pivot(Point::int(self.part.width, self.part.height) * Fixed::HALF)
    }

    /// Multiplies its size.
    #[inline]
    pub fn scaled(self, factor: impl Into<Fixed>) -> Self {
        Self { scale: self.scale * factor, ..self }
    }

    /// Multiplies its width and its height. A negative factor mirrors it about the pivot; one
    /// within 1/4096 of zero leaves nothing to draw.
    #[inline]
    pub fn stretched(self, x: impl Into<Fixed>, y: impl Into<Fixed>) -> Self {
        Self { scale: Point::new(self.scale.x * x, self.scale.y * y), ..self }
    }

    /// Turns it clockwise, on top of earlier turns.
    #[inline]
    pub fn rotated(self, angle: Angle) -> Self {
        Self { angle: self.angle + angle, ..self }
    }

    /// The number of columns, before scaling and turning.
    #[inline]
    pub fn width(&self) -> i32 {
        if self.flip.contains(Flip::DIAGONAL) { self.part.height } else { self.part.width }
    }

    /// The number of rows, before scaling and turning.
    #[inline]
    pub fn height(&self) -> i32 {
        if self.flip.contains(Flip::DIAGONAL) { self.part.width } else { self.part.height }
    }

    /// A rectangle that holds every pixel of the sprite when it is drawn at `at`.
    pub fn bounds(&self, at: impl Into<Point>) -> Rect {
        Placed::new(self, at.into().round()).bounds
    }

    /// Where a rectangle of the picture is when the sprite is drawn at `at`. It follows the pivot,
    /// the flips and the scale, and of a turned sprite it gives the box around the rectangle.
    ///
    /// ```
    /// use primeval::draw::{Flip, Image, Sprite};
    ///
    /// let (knight, sword) = (Image::new(32, 16)?, (20, 6, 12, 2));
    /// let facing_left = Sprite::new(&knight).with_pivot((8, 16)).flipped(Flip::X);
    /// assert_eq!(facing_left.locate(sword, (100, 50)), (76, 40, 12, 2).into());
    /// # Ok::<(), primeval::Error>(())
    /// ```
    #[doc(alias = "hit_box")]
    pub fn locate(&self, rect: impl Into<Rect>, at: impl Into<Point>) -> Rect {
        let (rect, at) = (rect.into(), Point::from(at.into().round()));
        let (xs, ys) = ([rect.x, rect.right()], [rect.y, rect.bottom()]);
        let corners = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(side, end)| {
            let Point { x, y } =
                self.flip_point(Point::int(xs[side], ys[end])) - self.flipped_pivot();
            let Point { x, y } =
                at + Point::new(x * self.scale.x, y * self.scale.y).rotated(self.angle);
            // The first pixel whose center lies past the corner.
            ((x - Fixed::HALF).ceil(), (y - Fixed::HALF).ceil())
        });
        let (mut xs, mut ys) = (corners.map(|(x, _)| x), corners.map(|(_, y)| y));
        xs.sort_unstable();
        ys.sort_unstable();
        Rect::new(xs[0], ys[0], xs[3] - xs[0], ys[3] - ys[0])
    }

    /// Whether drawing the sprite at `at` would paint the pixel `x`, `y`.
    pub fn covers(&self, at: impl Into<Point>, x: i32, y: i32) -> bool {
        Placed::new(self, at.into().round()).covers(x, y)
    }

    /// Whether drawing this sprite at `at` and `other` at `other_at` would paint some pixel twice.
    pub fn collides(
        &self,
        at: impl Into<Point>,
        other: Sprite,
        other_at: impl Into<Point>,
    ) -> bool {
        Placed::new(self, at.into().round()).meets(&Placed::new(&other, other_at.into().round()))
    }

    /// Whether its rows land on rows of the canvas as they are, or mirrored.
    #[inline]
    fn is_texel_for_pixel(&self) -> bool {
        self.angle == Angle::ZERO
            && self.scale == Self::LIFE_SIZE
            && !self.flip.contains(Flip::DIAGONAL)
    }

    /// The pivot within the flipped picture.
    #[inline]
    fn flipped_pivot(&self) -> Point {
        self.pivot.map_or(Point::ZERO, |pivot| self.flip_point(pivot))
    }

    #[inline]
    fn flip_point(&self, Point { x, y }: Point) -> Point {
        let (x, y) = if self.flip.contains(Flip::DIAGONAL) { (y, x) } else { (x, y) };
        Point {
            x: if self.flip.contains(Flip::X) { Fixed::int(self.width()) - x } else { x },
            y: if self.flip.contains(Flip::Y) { Fixed::int(self.height()) - y } else { y },
        }
    }
}
