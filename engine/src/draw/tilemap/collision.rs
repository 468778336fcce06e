//! A tile's collision shapes as rectangles of pixels.

use super::{MapObject, ObjectShape};
use crate::Result;
use crate::math::{Fixed, Rect};
use crate::raster::{FillRule, Span, SpanList, View, subpixel_line};

/// A tile's collision shapes, and the pixels that they cover.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Collision {
    pub shapes: Vec<MapObject>,
    pub blocks: Vec<Rect>,
}

impl Collision {
    /// A shape blocks the pixels whose centers it holds, a polyline the pixels that it runs through, and
    /// a point none. Nor does a shape whose property `solid` is false. `spend` is asked for the bytes
    /// that each may take.
    pub fn trace(
        shapes: Vec<MapObject>,
        mut spend: impl FnMut(usize) -> Result<()>,
    ) -> Result<Self> {
        let mut spans = Vec::new();
        for shape in shapes.iter().filter(|shape| shape.properties.bool("solid") != Some(false)) {
            // The fill rule samples a pixel's corner.
            let origin = shape.position - (Fixed::HALF, Fixed::HALF);
            let corners = shape.corners().into_iter().map(|at| origin + at.rotated(shape.rotation));
            let corners = Vec::from_iter(corners);
            let rows = shape.bounds().height as usize + 1;
            spend(rows.saturating_mul(corners.len()).saturating_mul(size_of::<Span>()))?;

            let is_open = matches!(shape.shape, ObjectShape::Polyline(_));
            let filled =
                SpanList::new(if is_open { &[][..] } else { &corners[..] }, FillRule::EvenOdd)?;
            spans.extend_from_slice(filled.spans());
            // A sliver between the pixels' centers must still block.
            if filled.spans().is_empty() {
                for ends in corners.windows(2).filter(|ends| ends[0] != ends[1]) {
                    subpixel_line(ends[0], ends[1], View::UNCLIPPED, |span| spans.push(span));
                }
            }
        }
        Ok(Self { shapes, blocks: blocks(&spans.into_iter().collect()) })
    }
}

/// Joins equal spans of neighboring rows, so that a rectangle stays one.
fn blocks(spans: &SpanList) -> Vec<Rect> {
    let mut blocks = Vec::from_iter(
        spans.spans().iter().map(|span| Rect::new(span.left, span.y, span.right - span.left, 1)),
    );
    blocks.sort_unstable_by_key(|block| (block.x, block.width, block.y));
    blocks.dedup_by(|row, above| {
        let continues = (row.x, row.width, row.y) == (above.x, above.width, above.bottom());
        above.height += i32::from(continues);
        continues
    });
    blocks
}
