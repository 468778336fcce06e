//! Pixels, lines, outlines and ellipses. None of them paints a pixel twice.

mod curves;
mod pen;
mod stencil;

pub(crate) use stencil::Stencil;

use super::polygon::PolygonScratch;
use super::{Canvas, Paint};
use crate::kernel::fill::{self, Ink};
use crate::math::{Each, Point, Rect};
use crate::raster::scan::GridPoint;
use crate::raster::{Ellipse, Outline, Span, Vertex};
use pen::Pen;

impl Canvas<'_> {
    /// The pixel that [`plot`](Self::plot) would paint, unless it is off the canvas. The offset
    /// applies and the clip does not.
    #[inline]
    pub fn pixel(&self, x: i32, y: i32) -> Option<u8> {
        let (x, y) = self.moved(x, y);
        self.bounds().contains(x, y).then(|| self.surface.bytes[self.surface.index(x, y)])
    }

    /// Paints one pixel.
    #[inline]
    pub fn plot(&mut self, x: i32, y: i32, paint: impl Paint) {
        let (x, y) = self.moved(x, y);
        if self.view.contains(x, y) {
            self.surface.shade(Span { y, left: x, right: x + 1 }, &paint);
        }
    }

    #[inline]
    fn moved(&self, x: i32, y: i32) -> (i32, i32) {
        let (dx, dy) = self.whole_offset;
        (x.saturating_add(dx), y.saturating_add(dy))
    }

    /// Draws Bresenham's line between the pixels nearest to two points. It includes both, and is
    /// the same from either end.
    ///
    /// ```
    /// let mut image = primeval::draw::Image::new(4, 2)?;
    /// image.canvas().line((0, 0), (3, 1), 7);
    /// assert_eq!(image.pixels(), [7, 7, 0, 0, 0, 0, 7, 7]);
    /// # Ok::<(), primeval::Error>(())
    /// ```
    #[inline]
    pub fn line(&mut self, from: impl Into<Point>, to: impl Into<Point>, paint: impl Paint) {
        let ends = [from.into(), to.into()].each(|end| self.view.pixel_of(end));
        let [(x, y), (end_x, end_y)] = ends.each(|(x, y)| (i64::from(x), i64::from(y)));
        if y == end_y {
            let corners = [(x.min(end_x), y), (x.max(end_x) + 1, y + 1)];
            self.surface.fill_box(self.kernel, &self.view, corners, &paint);
        } else if x == end_x {
            let corners = [(x, y.min(end_y)), (x + 1, y.max(end_y) + 1)];
            self.surface.fill_box(self.kernel, &self.view, corners, &paint);
        } else {
            let [from, to] = ends.each(GridPoint::of_pixel);
            self.surface.slanted(from, to, &self.view, &paint);
        }
    }

    /// Draws a line whose ends are kept to 1/16 pixel, so that it glides when they move slowly.
    /// With whole ends it is [`line`](Self::line).
    pub fn subpixel_line(
        &mut self,
        from: impl Into<Point>,
        to: impl Into<Point>,
        paint: impl Paint,
    ) {
        let [from, to] = [from.into(), to.into()].each(|end| self.view.place(end));
        self.surface.stroke(self.kernel, [from, to], &self.view, &paint);
    }

    /// Joins the points with [`subpixel_line`](Self::subpixel_line)s, leaving the path open.
    pub fn polyline(&mut self, points: &[impl Vertex], paint: impl Paint) {
        let tables = &mut *self.tables;
        let points = Vertex::as_points(points, &mut tables.polygon.points);
        // A lone point is a line to itself.
        let ends = points.iter().skip(usize::from(points.len() > 1));
        let edges = points.iter().copied().zip(ends.copied());
        let mut pen = Pen::new(
            self.kernel,
            &mut self.surface,
            &mut tables.stencil,
            points,
            self.view,
            &paint,
        );
        edges.for_each(|(from, to)| pen.line(from, to));
        pen.finish();
    }

    /// Draws each edge of a polygon as a [`subpixel_line`](Self::subpixel_line).
    ///
    /// The lines run through the vertices, so on the right and below they lie just outside what
    /// [`polygon`](Self::polygon) fills. There is never a gap between the two.
    pub fn polygon_outline(&mut self, polygon: &(impl Outline + ?Sized), paint: impl Paint) {
        self.trace(polygon, false, &paint);
    }

    /// Fills a polygon together with its [outline](Self::polygon_outline), so that every vertex and
    /// edge shows, however thin the shape.
    pub fn polygon_with_outline(&mut self, polygon: &(impl Outline + ?Sized), paint: impl Paint) {
        self.trace(polygon, true, &paint);
    }

    fn trace(&mut self, polygon: &(impl Outline + ?Sized), filled: bool, paint: &dyn Paint) {
        let tables = &mut *self.tables;
        let PolygonScratch { points, edges, .. } = &mut tables.polygon;
        let (rings, stencil) = (polygon.as_rings(points), &mut tables.stencil);
        let mut pen =
            Pen::new(self.kernel, &mut self.surface, stencil, rings.points, self.view, paint);
        rings.edges().for_each(|(from, to)| pen.line(from, to));
        if filled {
            edges.scan_rings(rings, self.rule, &self.view, &mut |span| pen.span(span));
        }
        pen.finish();
    }

    /// Draws the outermost pixels of what [`rect`](Self::rect) fills.
    #[inline]
    pub fn rect_outline(&mut self, rect: impl Into<Rect>, paint: impl Paint) {
        let rect = rect.into();
        match paint.ink() {
            _ if rect.is_empty() => {}
            // One color can go on twice unnoticed.
            Some(ink) if !ink.xor => {
                let last = self.moved(
                    rect.x.saturating_add(rect.width - 1),
                    rect.y.saturating_add(rect.height - 1),
                );
                let corners = [self.moved(rect.x, rect.y), last];
                fill::frame(self.kernel, &mut self.surface, &self.view, corners, ink);
            }
            _ => self.sides(rect, &paint),
        }
    }

    fn sides(&mut self, Rect { x, y, width, height }: Rect, paint: &dyn Paint) {
        let mut fill = |rect: (i32, i32, i32, i32)| self.rect(rect, paint);
        if width <= 2 || height <= 2 {
            return fill((x, y, width, height));
        }
        let (right, bottom) = (x.saturating_add(width - 1), y.saturating_add(height - 1));
        let below_top = y.saturating_add(1);
        [
            (x, y, width, 1),
            (x, below_top, 1, height - 2),
            (right, below_top, 1, height - 2),
            (x, bottom, width, 1),
        ]
        .into_iter()
        .for_each(fill);
    }

    /// Fills the ellipse that touches all four sides of a rectangle.
    pub fn ellipse(&mut self, bounds: impl Into<Rect>, paint: impl Paint) {
        self.oval(bounds.into().into(), true, &paint);
    }

    /// Draws the outermost pixels of what [`ellipse`](Self::ellipse) fills.
    pub fn ellipse_outline(&mut self, bounds: impl Into<Rect>, paint: impl Paint) {
        self.oval(bounds.into().into(), false, &paint);
    }

    /// Fills the circle around the pixel nearest to `center`, `2 * radius + 1` pixels across. For
    /// an even size, give [`ellipse`](Self::ellipse) a square.
    pub fn circle(&mut self, center: impl Into<Point>, radius: i32, paint: impl Paint) {
        self.oval(circle(center.into(), radius), true, &paint);
    }

    /// Draws the outermost pixels of what [`circle`](Self::circle) fills.
    pub fn circle_outline(&mut self, center: impl Into<Point>, radius: i32, paint: impl Paint) {
        self.oval(circle(center.into(), radius), false, &paint);
    }

    fn oval(&mut self, ellipse: Ellipse, filled: bool, paint: &dyn Paint) {
        let ellipse = ellipse.moved(self.whole_offset);
        let (kernel, view) = (self.kernel, self.view);
        match (filled, paint.ink()) {
            (true, Some(ink)) if ellipse.is_small() => {
                fill::small_ellipse(kernel, &mut self.surface, &view, &ellipse, ink)
            }
            (false, Some(Ink { color, xor: false })) if ellipse.is_small() => {
                let mut surface = self.surface.reborrow();
                ellipse.rim(&view, |x, y| *surface.at(x, y) = color);
            }
            _ => {
                let mut filler = self.filler(paint);
                match filled {
                    true => ellipse.fill(&view, |span| filler.span(span)),
                    false => ellipse.outline(&view, |span| filler.span(span)),
                }
                filler.finish();
            }
        }
    }
}

#[inline]
fn circle(center: Point, radius: i32) -> Ellipse {
    let (radius, across) = (i64::from(radius), 2 * i64::from(radius) + 1);
    Ellipse { left: -radius, top: -radius, width: across, height: across }.moved(center.round())
}
