//! Arcs, pie slices, Bezier curves and thick lines.

use std::ops::Range;

use super::{Pen, circle};
use crate::draw::{Canvas, Paint};
use crate::math::{Angle, Fixed, Point, Vec3, Wide};
use crate::raster::{self, Sector, Span, Vertex, nearest_pixel};

impl<'c> Canvas<'c> {
    /// Draws the part of a [`circle_outline`](Self::circle_outline) that lies in a range of degrees.
    /// They count clockwise from the right, and may be negative or above 360. An end that is less than
    /// the start is reached clockwise too, so from 350 to 10 is 20 degrees.
    pub fn arc(
        &mut self,
        center: impl Into<Point>,
        radius: i32,
        degrees: Range<impl Into<Fixed>>,
        paint: impl Paint,
    ) {
        self.sector(center.into(), radius, degrees.start.into()..degrees.end.into(), false, &paint);
    }

    /// Fills the part of a [`circle`](Self::circle) that lies in a range of degrees, as for an
    /// [`arc`](Self::arc). Slices that meet leave no gap and share no pixel.
    ///
    /// ```
    /// let mut image = primeval::draw::Image::new(41, 41)?;
    /// let mut canvas = image.canvas();
    /// canvas.pie((20, 20), 20, -90..30, 4);
    /// canvas.pie((20, 20), 20, 30..270, 2);
    /// assert_eq!([image.pixel(30, 15), image.pixel(10, 15)], [Some(4), Some(2)]);
    /// # Ok::<(), primeval::Error>(())
    /// ```
    pub fn pie(
        &mut self,
        center: impl Into<Point>,
        radius: i32,
        degrees: Range<impl Into<Fixed>>,
        paint: impl Paint,
    ) {
        self.sector(center.into(), radius, degrees.start.into()..degrees.end.into(), true, &paint);
    }

    fn sector(
        &mut self,
        center: Point,
        radius: i32,
        degrees: Range<Fixed>,
        filled: bool,
        paint: &dyn Paint,
    ) {
        let ellipse = circle(center, radius).moved(self.whole_offset);
        let (sector, view) = (Sector::new(self.pixel_at(center), degrees), self.view);
        let mut filler = self.filler(paint);
        let cut = |span| sector.cut(span, |part| filler.span(part));
        if filled {
            ellipse.fill(&view, cut)
        } else {
            ellipse.outline(&view, cut)
        }
        filler.finish();
    }

    /// Draws a cubic Bezier curve one pixel thick. It runs from the first point to the last, and
    /// leans toward the other two. For a thick one, give the points of [`raster::bezier`] to
    /// [`thick_polyline`](Self::thick_polyline).
    #[doc(alias = "spline")]
    pub fn bezier(&mut self, controls: [impl Vertex; 4], paint: impl Paint) {
        let (controls, view) = (controls.map(Into::<Point>::into), self.view);
        let mut pen = self.pen(&controls, &paint);
        let mut plot = |(x, y): (i32, i32)| {
            if view.contains(x, y) {
                pen.span(Span { y, left: x, right: x + 1 });
            }
        };
        let mut pixels = raster::bezier(controls).map(|point| nearest_pixel(view.place(point)));
        let first = pixels.next().unwrap_or_default();
        let (mut drawn, mut waiting) = (first, first);
        plot(first);
        for pixel in pixels {
            // Leaving out a pixel whose neighbors touch each other keeps the corners thin.
            if (pixel.0 - drawn.0).abs().max((pixel.1 - drawn.1).abs()) > 1 {
                plot(waiting);
                drawn = waiting;
            }
            waiting = pixel;
        }
        plot(waiting);
        pen.finish();
    }

    /// Draws a line that is `width` pixels wide, with square ends that include both points.
    pub fn thick_line(
        &mut self,
        from: impl Into<Point>,
        to: impl Into<Point>,
        width: impl Into<Fixed>,
        paint: impl Paint,
    ) {
        let (from, to, width) = (from.into(), to.into(), width.into());
        if width > 0 {
            let past = direction(from, to) * Fixed::HALF;
            self.convex(&band(from - past, to + past, width), paint);
        }
    }

    /// Joins the points with lines that are `width` pixels wide, with round ends and corners.
    pub fn thick_polyline(
        &mut self,
        points: &[impl Vertex],
        width: impl Into<Fixed>,
        paint: impl Paint,
    ) {
        const TIP_CORNERS: usize = 32;
        let (width, view) = (width.into(), self.view);
        let points = points.iter().map(|&point| point.into()).filter(|_| width > 0);
        let Some((least, most)) =
            points.clone().map(|at: Point| (at, at)).reduce(|(least, most), (at, _)| {
                (
                    Point::new(least.x.min(at.x), least.y.min(at.y)),
                    Point::new(most.x.max(at.x), most.y.max(at.y)),
                )
            })
        else {
            return;
        };
        let tip: [Point; TIP_CORNERS] = std::array::from_fn(|corner| {
            Point::polar(Angle::turns(Fixed::ratio(corner as i32, TIP_CORNERS as i32)), width / 2)
        });
        let margin = Point::new(width + 2, width + 2);
        let mut pen = self.pen(&[least - margin, most + margin], &paint);
        for (from, to) in points.clone().zip(points.clone().skip(1)) {
            raster::convex(&band(from, to, width), view, |span| pen.span(span));
        }
        for point in points {
            raster::convex(&tip.map(|corner| point + corner), view, |span| pen.span(span));
        }
        pen.finish();
    }

    fn pen<'a>(&'a mut self, points: &[Point], paint: &'a dyn Paint) -> Pen<'a, 'c> {
        Pen::new(self.kernel, &mut self.surface, &mut self.tables.stencil, points, self.view, paint)
    }
}

/// The unit vector from one point to another, or to the right if they are the same.
fn direction(from: Point, to: Point) -> Point {
    let way = Wide::of_point(to) - Wide::of_point(from);
    let Vec3 { x, y, .. } = way.direction();
    if from == to { Point::int(1, 0) } else { Point { x, y } }
}

/// The corners of the rectangle around a line.
fn band(from: Point, to: Point, width: Fixed) -> [Point; 4] {
    let along = direction(from, to) * (width / 2);
    let aside = Point::new(-along.y, along.x);
    [from + aside, to + aside, to - aside, from - aside]
}
