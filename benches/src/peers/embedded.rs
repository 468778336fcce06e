//! embedded-graphics, which fills only triangles: a convex polygon goes as a fan of them.

use std::convert::Infallible;
use std::hint::black_box;

use embedded_graphics::pixelcolor::Gray8;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, Triangle};
use primeval::bench::Shape;

use super::Frame;
use crate::{HEIGHT, WIDTH};

/// A byte a pixel, with the fast rectangle fill that the library asks a display to provide.
struct Screen(Vec<u8>);

impl OriginDimensions for Screen {
    fn size(&self) -> Size {
        Size::new(WIDTH as u32, HEIGHT as u32)
    }
}

impl DrawTarget for Screen {
    type Color = Gray8;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray8>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().try_for_each(|Pixel(at, color)| {
            self.fill_solid(&Rectangle::new(at, Size::new(1, 1)), color)
        })
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Gray8) -> Result<(), Infallible> {
        let area = area.intersection(&self.bounding_box());
        for y in area.rows() {
            self.0[(y * WIDTH + area.top_left.x) as usize..][..area.size.width as usize]
                .fill(color.luma());
        }
        Ok(())
    }
}

pub fn polygons(shapes: &[Shape]) -> Option<Frame> {
    let mut triangles = Vec::new();
    for shape in shapes {
        let ring: Vec<Point> =
            shape.is_convex.then_some(&shape.ring)?.iter().map(|at| at.round().into()).collect();
        let style = PrimitiveStyle::with_fill(Gray8::new(shape.color));
        triangles.extend(
            ring[1..]
                .windows(2)
                .map(|edge| Triangle::new(ring[0], edge[0], edge[1]).into_styled(style)),
        );
    }
    let mut screen = Screen(vec![0; (WIDTH * HEIGHT) as usize]);
    Some(Box::new(move || {
        for triangle in &triangles {
            let Ok(()) = triangle.draw(&mut screen);
        }
        black_box(&screen.0);
    }))
}
