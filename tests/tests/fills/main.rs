//! Paints, polygon pieces and queries, flood fills and antialiasing.

mod antialias;
mod flood;
mod paints;
mod pieces;
mod queries;
mod shapes;
mod support;
mod tables;
