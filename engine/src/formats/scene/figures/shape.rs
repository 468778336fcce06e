//! The figures that take a color and some numbers.

use crate::Result;
use crate::draw::{Canvas, Paint};
use crate::formats::scene::words::Words;
use crate::math::{Point, Rect};
use crate::raster::Polygon;

#[derive(Debug)]
pub enum Shape {
    Plot((i32, i32)),
    Line(Point, Point),
    SubpixelLine(Point, Point),
    Polyline(Vec<Point>),
    PolygonOutline(Polygon),
    PolygonWithOutline(Polygon),
    Rect(Rect),
    RectOutline(Rect),
    Ellipse(Rect),
    EllipseOutline(Rect),
    Circle(Point, i32),
    CircleOutline(Point, i32),
}

impl Shape {
    pub fn read(name: &str, words: &mut Words) -> Result<Self> {
        let radius = |words: &mut Words| words.integer_in("a radius", 0..=32767);
        Ok(match name {
            "plot" => Self::Plot(words.point()?.round()),
            "line" => Self::Line(words.point()?, words.point()?),
            "subpixel-line" => Self::SubpixelLine(words.point()?, words.point()?),
            "polyline" => Self::Polyline(words.ring()?),
            "polygon-outline" => Self::PolygonOutline(polygon(words)?),
            "polygon-with-outline" => Self::PolygonWithOutline(polygon(words)?),
            "rect" => Self::Rect(rect(words)?),
            "rect-outline" => Self::RectOutline(rect(words)?),
            "ellipse" => Self::Ellipse(rect(words)?),
            "ellipse-outline" => Self::EllipseOutline(rect(words)?),
            "circle" => Self::Circle(words.point()?, radius(words)?),
            _ => Self::CircleOutline(words.point()?, radius(words)?),
        })
    }

    pub fn draw(&self, canvas: &mut Canvas, paint: impl Paint) {
        match *self {
            Self::Plot((x, y)) => canvas.plot(x, y, paint),
            Self::Line(from, to) => canvas.line(from, to, paint),
            Self::SubpixelLine(from, to) => canvas.subpixel_line(from, to, paint),
            Self::Polyline(ref points) => canvas.polyline(points, paint),
            Self::PolygonOutline(ref polygon) => canvas.polygon_outline(polygon, paint),
            Self::PolygonWithOutline(ref polygon) => canvas.polygon_with_outline(polygon, paint),
            Self::Rect(rect) => canvas.rect(rect, paint),
            Self::RectOutline(rect) => canvas.rect_outline(rect, paint),
            Self::Ellipse(bounds) => canvas.ellipse(bounds, paint),
            Self::EllipseOutline(bounds) => canvas.ellipse_outline(bounds, paint),
            Self::Circle(center, radius) => canvas.circle(center, radius, paint),
            Self::CircleOutline(center, radius) => canvas.circle_outline(center, radius, paint),
        }
    }
}

fn polygon(words: &mut Words) -> Result<Polygon> {
    let mut polygon = Polygon::new(words.ring()?);
    while words.skip('/') {
        polygon.push_ring(words.ring()?);
    }
    Ok(polygon)
}

fn rect(words: &mut Words) -> Result<Rect> {
    Ok(Rect::new(
        words.integer_in("an x", -32767..=32767)?,
        words.integer_in("a y", -32767..=32767)?,
        words.integer_in("a width", 0..=65535)?,
        words.integer_in("a height", 0..=65535)?,
    ))
}
