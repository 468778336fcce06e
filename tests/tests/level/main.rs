//! Levels: reading, drawing, lighting and walking through them. The tests make their own maps.
#![cfg(feature = "levels")]

mod drawing;
mod files;
mod light;
mod make;
mod walking;
