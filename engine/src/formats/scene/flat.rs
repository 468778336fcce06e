//! The commands for filled 2D shapes, and the state that they obey.

use std::ops::Range;

use super::Reading;
use super::brush::{Brush, Brushes};
use super::words::Words;
use crate::draw::{AffineTexture, Canvas, Connectivity, CoverageTable, Paint};
use crate::math::{Fixed, Point, Rect};
use crate::raster::{self, EdgeTable, FillRule, Polygon, View};
use crate::{Error, Result};

pub const NAMES: &[&str] = &[
    "clip",
    "rule",
    "op",
    "paint",
    "dither",
    "filler",
    "offset",
    "clear",
    "polygon",
    "convex",
    "gouraud",
    "mapped",
    "antialiased-line",
    "flood",
    "boundary-fill",
];

#[derive(Debug)]
pub enum Command {
    Polygon(u8, Box<Polygon>),
    Convex(u8, Range<usize>),
    /// Boxed, so that a scene of many small polygons stays small.
    Other(Box<Other>),
}

#[derive(Debug)]
pub enum Other {
    Clip(Rect),
    Rule(FillRule),
    Brush(Brush),
    Offset(Point),
    Clear(u8),
    Filled(Filler, u8, Polygon),
    Batch(usize),
    Gouraud(Vec<(Point, Fixed)>),
    Mapped(Vec<(Point, Point)>, usize),
    Line { color: u8, ends: [Point; 2], width: Fixed },
    Flood { color: u8, seed: (i32, i32), boundary: Option<u8>, connectivity: Connectivity },
}

/// The ways to fill `polygon` and `convex`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Filler {
    #[default]
    Plain,
    EdgeTable,
    Equations,
    Triangles,
    Trapezoids,
    Antialiased,
    Batch,
}

const FILLERS: &[(&str, Filler)] = &[
    ("plain", Filler::Plain),
    ("edge-table", Filler::EdgeTable),
    ("equations", Filler::Equations),
    ("triangles", Filler::Triangles),
    ("trapezoids", Filler::Trapezoids),
    ("antialiased", Filler::Antialiased),
    ("batch", Filler::Batch),
];

#[derive(Debug, Default)]
pub struct State {
    /// The corners of all convex rings in one run, which reads as fast as a game's own vertex list.
    corners: Vec<Point>,
    pub brushes: Brushes,
    filler: Filler,
    batches: Vec<Vec<(u8, Polygon)>>,
    is_batch_open: bool,
    coverage: Option<CoverageTable>,
}

/// Runs a drawing call with `$paint` bound to the paint that the state makes of a color.
macro_rules! with_paint {
    ($state:expr, $color:expr, |$paint:ident| $call:expr) => {
        if $state.brushes.is_plain() {
            let $paint: u8 = $color;
            $call
        } else {
            let $paint: &dyn $crate::draw::Paint = &$state.brushes.paint($color);
            $call
        }
    };
}
pub(super) use with_paint;

impl State {
    /// Sees every command before it is parsed, whoever parses it.
    pub fn overhear(&mut self, name: &str, words: &Words) {
        self.is_batch_open &= matches!(name, "polygon" | "convex");
        if name == "texture" {
            self.brushes.name_texture(words.peek_rest());
        }
    }

    pub fn parse(
        &mut self,
        name: &str,
        words: &mut Words,
        reading: &Reading,
    ) -> Result<Option<Command>> {
        let other = match name {
            "polygon" | "convex" => return self.parse_polygon(name == "convex", words),
            "filler" => {
                self.filler = words.choice(FILLERS)?;
                if matches!(self.filler, Filler::Antialiased | Filler::Batch) {
                    self.prepare_coverage(reading);
                }
                return Ok(None);
            }
            "clip" => Other::Clip(Rect::new(
                words.integer("the clip's x")?,
                words.integer("the clip's y")?,
                words.integer("the clip's width")?,
                words.integer("the clip's height")?,
            )),
            "rule" => Other::Rule(
                words
                    .choice(&[("even-odd", FillRule::EvenOdd), ("non-zero", FillRule::NonZero)])?,
            ),
            "op" | "paint" | "dither" => Other::Brush(self.brushes.parse(name, words, reading)?),
            "offset" => Other::Offset(words.point()?),
            "clear" => Other::Clear(words.color()?),
            "gouraud" => Other::Gouraud(words.list(Words::shaded_point)?),
            "mapped" => {
                Other::Mapped(words.list(Words::mapped_point)?, self.brushes.texture(reading)?)
            }
            "antialiased-line" => {
                self.prepare_coverage(reading);
                let (color, ends) = (words.color()?, [words.point()?, words.point()?]);
                let width = words.optional(|words| words.number("a width"))?.unwrap_or(Fixed::ONE);
                Other::Line { color, ends, width }
            }
            _ => {
                let (color, seed) = (words.color()?, words.point()?.round());
                let boundary = (name == "boundary-fill").then(|| words.color()).transpose()?;
                let choices = [("4", Connectivity::Four), ("8", Connectivity::Eight)];
                let connectivity =
                    words.optional(|words| words.choice(&choices))?.unwrap_or_default();
                Other::Flood { color, seed, boundary, connectivity }
            }
        };
        Ok(Some(Command::Other(other.into())))
    }

    fn prepare_coverage(&mut self, reading: &Reading) {
        self.coverage.get_or_insert_with(|| CoverageTable::new(reading.palette));
    }

    fn parse_polygon(&mut self, is_convex: bool, words: &mut Words) -> Result<Option<Command>> {
        let (color, mut polygon) = (words.color()?, Polygon::new(words.ring()?));
        while words.skip('/') {
            if is_convex {
                return Err(Error::new("`convex` takes one ring; use `polygon` for several"));
            }
            if self.filler == Filler::Equations {
                return Err(Error::new("`filler equations` takes one convex ring"));
            }
            polygon.push_ring(words.ring()?);
        }
        Ok(match self.filler {
            Filler::Plain if is_convex => {
                let start = self.corners.len();
                self.corners.extend(polygon.points());
                Some(Command::Convex(color, start..self.corners.len()))
            }
            Filler::Plain => Some(Command::Polygon(color, polygon.into())),
            Filler::Batch => {
                let is_new = !std::mem::replace(&mut self.is_batch_open, true);
                self.batches.extend(is_new.then(Vec::new));
                let last = self.batches.len() - 1;
                self.batches[last].push((color, polygon));
                is_new.then(|| Command::Other(Other::Batch(last).into()))
            }
            filler => Some(Command::Other(Other::Filled(filler, color, polygon).into())),
        })
    }

    /// Gets ready for a new frame.
    pub fn begin(&mut self) {
        self.brushes.take_up(&Brush::default());
    }

    #[inline]
    pub fn draw(&mut self, command: &Command, canvas: &mut Canvas) {
        match *command {
            Command::Polygon(color, ref polygon) => {
                with_paint!(self, color, |paint| canvas.polygon(&**polygon, paint));
            }
            Command::Convex(color, ref ring) => {
                with_paint!(self, color, |paint| canvas.convex(&self.corners[ring.clone()], paint));
            }
            Command::Other(ref other) => self.draw_other(other, canvas),
        }
    }

    #[inline(never)]
    fn draw_other(&mut self, other: &Other, canvas: &mut Canvas) {
        let brushes = &self.brushes;
        match (other, &self.coverage) {
            (&Other::Clip(clip), _) => canvas.set_clip(clip),
            (&Other::Rule(rule), _) => canvas.set_fill_rule(rule),
            (Other::Brush(brush), _) => self.brushes.take_up(brush),
            (&Other::Offset(offset), _) => canvas.set_offset(offset),
            (&Other::Clear(color), _) => canvas.clear(brushes.tally().watching(color)),
            (Other::Filled(Filler::Antialiased, color, polygon), Some(table)) => {
                with_paint!(self, *color, |paint| canvas
                    .polygon_antialiased(polygon, table, paint));
            }
            (Other::Filled(filler, color, polygon), _) => {
                fill(*filler, polygon, canvas, &brushes.paint(*color));
            }
            (&Other::Batch(index), Some(table)) => canvas.batch_antialiased(table, |batch| {
                for (color, polygon) in &self.batches[index] {
                    batch.polygon(polygon, brushes.paint(*color));
                }
            }),
            (&Other::Line { color, ends: [from, to], width }, Some(table)) => {
                canvas.line_antialiased(from, to, width, table, brushes.paint(color));
            }
            (Other::Batch(_) | Other::Line { .. }, None) => unreachable!("parsing built the table"),
            (Other::Gouraud(ring), _) => {
                canvas.convex_shaded(ring, |corners| brushes.applying(brushes.gradient(corners)));
            }
            (Other::Mapped(ring, image), _) => canvas.convex_shaded(ring, |corners| {
                brushes.applying(AffineTexture::new(brushes.image(*image), corners))
            }),
            (&Other::Flood { color, seed: (x, y), boundary, connectivity }, _) => match boundary {
                Some(wall) => canvas.boundary_fill(x, y, wall, connectivity, brushes.paint(color)),
                None => canvas.flood(x, y, connectivity, brushes.paint(color)),
            },
        }
    }
}

/// Fills a polygon by one of the algorithms that the plain calls would not choose.
fn fill(filler: Filler, polygon: &Polygon, canvas: &mut Canvas, paint: &dyn Paint) {
    match filler {
        Filler::Equations => canvas.convex_by_equations(polygon.points(), paint),
        Filler::Triangles => {
            for triangle in raster::triangulate(polygon) {
                canvas.triangle(triangle.map(|index| polygon.points()[index]), paint);
            }
        }
        Filler::Trapezoids => {
            raster::trapezoids(polygon).iter().for_each(|piece| canvas.trapezoid(piece, paint));
        }
        _ => {
            let view = View::new(canvas.clip()).with_offset(canvas.offset());
            let (rule, mut unmoved) = (canvas.fill_rule(), canvas.scoped());
            unmoved.set_offset(Point::ZERO);
            EdgeTable::default().scan(polygon, rule, view, |span| unmoved.span(span, paint));
        }
    }
}
