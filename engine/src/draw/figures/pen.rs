//! Lines onto the surface, alone or as one figure.

use super::Stencil;
use crate::draw::Paint;
use crate::draw::canvas::Surface;
use crate::kernel::fill::Ink;
use crate::math::Point;
use crate::raster::scan::GridPoint;
use crate::raster::{Span, View, scan_line, step_line};

impl Surface<'_> {
    /// Paints a pixel that is on the surface.
    #[inline(always)]
    pub(super) fn dot(&mut self, x: i32, y: i32, ink: Ink) {
        let pixel = &mut self.bytes[self.index(x, y)];
        *pixel = if ink.xor { *pixel ^ ink.color } else { ink.color };
    }

    pub(super) fn stroke(
        &mut self,
        from: GridPoint,
        to: GridPoint,
        view: &View,
        paint: &dyn Paint,
    ) {
        // A line's spans are mostly so short that one color is quicker a pixel at a time. The copy
        // of the surface is one that the compiler can keep in registers.
        let mut surface = Surface { bytes: &mut *self.bytes, ..*self };
        match paint.ink() {
            Some(ink) => step_line(from, to, view, |x, y| surface.dot(x, y, ink)),
            None => scan_line(from, to, view, &mut |span| surface.shade(span, paint)),
        }
    }
}

/// Draws lines and spans that may overlap, as if each pixel were painted once.
pub(super) struct Pen<'a, 'b> {
    surface: &'a mut Surface<'b>,
    /// Where they gather, unless the paint is a plain color, which can go on twice unnoticed.
    stencil: Option<&'a mut Stencil>,
    view: View,
    paint: &'a dyn Paint,
}

impl<'a, 'b> Pen<'a, 'b> {
    /// A pen for a figure that stays between these points.
    pub fn new(
        surface: &'a mut Surface<'b>,
        stencil: &'a mut Stencil,
        points: &[Point],
        view: View,
        paint: &'a dyn Paint,
    ) -> Self {
        let mut stencil = paint.ink().is_none_or(|ink| ink.xor).then_some(stencil);
        if let Some(stencil) = &mut stencil {
            stencil.cover(points, &view);
        }
        Self { surface, stencil, view, paint }
    }

    pub fn line(&mut self, from: Point, to: Point) {
        let (from, to) = (self.view.place(from), self.view.place(to));
        match &mut self.stencil {
            Some(stencil) => scan_line(from, to, &self.view, &mut |span| stencil.mark(span)),
            None => self.surface.stroke(from, to, &self.view, self.paint),
        }
    }

    pub fn span(&mut self, span: Span) {
        match &mut self.stencil {
            Some(stencil) => stencil.mark(span),
            None => self.surface.shade(span, self.paint),
        }
    }

    pub fn finish(self) {
        if let Some(stencil) = self.stencil {
            stencil.spans(&mut |span| self.surface.shade(span, self.paint));
        }
    }
}
