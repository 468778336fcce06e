//! Scan conversion: shapes to horizontal spans, with no knowledge of pixels or colors.
//!
//! # The fill rule
//!
//! Pixel (x, y) is filled when its top-left corner, the point (x, y), is inside the polygon. A point
//! on the boundary counts if the interior lies directly to its right or, on a horizontal edge,
//! directly below it. Vertices are rounded to 1/16 pixel, and from there every result is exact.

pub(crate) mod coverage;
mod curve;
mod ellipse;
mod equations;
mod line;
mod pieces;
mod plane;
mod query;
pub(crate) mod scan;
mod span_list;

pub(crate) use curve::Sector;
pub use curve::bezier;
pub(crate) use ellipse::Ellipse;
pub use ellipse::{ellipse, ellipse_outline};
pub use equations::{Barycentric, EdgeEquations};
pub(crate) use line::{
    is_steep, nearest_pixel, scan_line, step_line, step_thin_line, steps_within,
};
pub use line::{line, subpixel_line};
pub use pieces::{Class, Trapezoid, classify, trapezoids, triangulate, triangulate_unrounded};
pub(crate) use plane::Plane;
pub use query::{Direction, area, bounds, contains, direction, overlaps};
pub use scan::{EdgeTable, FillRule, Outline, Polygon, Span, Vertex, View, convex, triangle};
pub use span_list::SpanList;
