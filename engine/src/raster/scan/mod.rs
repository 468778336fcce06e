//! The edge stepper and the polygon fillers built on it.

mod convex;
mod edge;
mod edge_table;
mod outline;
mod triangle;
mod view;
mod winding;

pub use convex::convex;
pub(crate) use convex::{convex_pieces, is_monotone, scan_convex};
#[cfg(target_arch = "x86_64")]
pub(crate) use edge::FRACTION_BITS;
pub(crate) use edge::{Edge, EdgePair};
pub use edge_table::EdgeTable;
pub(crate) use outline::Rings;
pub use outline::{Outline, Polygon, Vertex};
#[cfg(target_arch = "x86_64")]
pub(crate) use triangle::halves_at_rows;
pub use triangle::triangle;
pub(crate) use triangle::{scan_triangle, triangle_halves};
pub use view::View;
pub(crate) use view::{GRID, GRID_BITS, GridPoint, first_pixel};
pub(crate) use winding::{STRIP, WindingMap};

/// The pixels `left <= x < right` of row `y`. Fillers yield only spans that hold a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    /// The row.
    pub y: i32,
    /// The first column.
    pub left: i32,
    /// The first column past the span.
    pub right: i32,
}

/// What counts as inside where a polygon crosses itself or has several rings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum FillRule {
    /// Points that the outline encloses an odd number of times.
    #[default]
    EvenOdd,
    /// Points that the outline winds around more often in one direction than in the other.
    NonZero,
}

impl FillRule {
    /// The bits of a winding number of which one must be set inside.
    #[inline]
    pub(crate) const fn mask(self) -> i32 {
        match self {
            Self::EvenOdd => 1,
            Self::NonZero => !0,
        }
    }
}
