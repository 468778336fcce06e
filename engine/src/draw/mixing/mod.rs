//! Tables that mix colors, built from any palette. A pixel is an index, so every mixture is looked up
//! ahead of time as the index that looks most like it.

mod blend;
mod coverage;
mod matcher;
mod shade;

pub use blend::BlendTable;
pub use coverage::CoverageTable;
pub(crate) use matcher::Matcher;
pub use shade::ShadeTable;
