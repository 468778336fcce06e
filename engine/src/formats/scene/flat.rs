//! The commands for filled 2D shapes, and the state that they obey.

use std::ops::Range;

use super::words::Words;
use crate::draw::Canvas;
use crate::math::{Point, Rect};
use crate::raster::{FillRule, Polygon};
use crate::{Error, Result};

pub const NAMES: &[&str] = &["clip", "rule", "op", "offset", "clear", "polygon", "convex"];

#[derive(Debug)]
pub enum Command {
    Clip(Rect),
    Rule(FillRule),
    Op { xor: bool },
    Offset(Point),
    Clear(u8),
    Polygon(u8, Box<Polygon>),
    Convex(u8, Range<usize>),
}

#[derive(Debug, Default)]
pub struct State {
    /// The corners of all convex rings in one run, which reads as fast as a game's own vertex list.
    corners: Vec<Point>,
    xor: bool,
}

/// Runs a drawing call with `$paint` bound to the paint that the state makes of a color.
macro_rules! with_paint {
    ($state:expr, $color:expr, |$paint:ident| $call:expr) => {
        if $state.is_xor() {
            let $paint = $crate::draw::Xor($color);
            $call
        } else {
            let $paint: u8 = $color;
            $call
        }
    };
}
pub(super) use with_paint;

impl State {
    pub fn parse(&mut self, name: &str, words: &mut Words) -> Result<Option<Command>> {
        Ok(Some(match name {
            "clip" => Command::Clip(Rect::new(
                words.integer("the clip's x")?,
                words.integer("the clip's y")?,
                words.integer("the clip's width")?,
                words.integer("the clip's height")?,
            )),
            "rule" => Command::Rule(
                words
                    .choice(&[("even-odd", FillRule::EvenOdd), ("non-zero", FillRule::NonZero)])?,
            ),
            "op" => Command::Op { xor: words.choice(&[("copy", false), ("xor", true)])? },
            "offset" => Command::Offset(words.point()?),
            "clear" => Command::Clear(words.color()?),
            "polygon" => {
                let (color, mut polygon) = (words.color()?, Polygon::new(words.ring()?));
                while words.skip('/') {
                    polygon.push_ring(words.ring()?);
                }
                Command::Polygon(color, polygon.into())
            }
            _ => {
                let (color, start) = (words.color()?, self.corners.len());
                self.corners.extend(words.ring()?);
                if words.skip('/') {
                    return Err(Error::new("`convex` takes one ring; use `polygon` for several"));
                }
                Command::Convex(color, start..self.corners.len())
            }
        }))
    }

    /// Gets ready for a new frame.
    pub fn begin(&mut self) {
        self.xor = false;
    }

    pub fn is_xor(&self) -> bool {
        self.xor
    }

    #[inline]
    pub fn draw(&mut self, command: &Command, canvas: &mut Canvas) {
        match *command {
            Command::Clip(clip) => canvas.set_clip(clip),
            Command::Rule(rule) => canvas.set_fill_rule(rule),
            Command::Op { xor } => self.xor = xor,
            Command::Offset(offset) => canvas.set_offset(offset),
            Command::Clear(color) => canvas.clear(color),
            Command::Polygon(color, ref polygon) => {
                with_paint!(self, color, |paint| canvas.polygon(&**polygon, paint));
            }
            Command::Convex(color, ref ring) => {
                with_paint!(self, color, |paint| canvas.convex(&self.corners[ring.clone()], paint));
            }
        }
    }
}
