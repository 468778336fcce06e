//! Things placed freely on a map: starting points, enemies, triggers and paths.

use super::{Properties, Tile, TileLayer};
use crate::math::{Angle, Fixed, Point, Rect};

/// A named group of objects.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ObjectLayer {
    /// What the game calls it.
    pub name: String,
    /// What kind of layer the editor says it is.
    pub class: String,
    /// Whether the editor showed it.
    pub visible: bool,
    /// Whether [`Canvas::tile_map`](crate::draw::Canvas::tile_map) draws its tile objects. Otherwise
    /// they are the game's to draw. Tiled's image layers and its layers with parallax are scenery.
    pub is_scenery: bool,
    /// Whether lower objects are drawn over higher ones. Otherwise later ones are in front.
    pub is_top_down: bool,
    /// Whether its pictures are repeated without end to the left and the right.
    pub repeats_x: bool,
    /// Whether they are repeated upward and downward.
    pub repeats_y: bool,
    /// How many tile layers lie under it.
    pub tile_layers_below: usize,
    /// How fast it scrolls when it is drawn; 1 is with the map.
    pub parallax: Point,
    /// The layer's own properties.
    pub properties: Properties,
    /// The objects.
    pub objects: Vec<MapObject>,
}

impl ObjectLayer {
    /// A visible layer with no objects, above all tiles.
    pub fn new(name: impl Into<String>) -> Self {
        let (properties, objects) = Default::default();
        Self {
            name: name.into(),
            class: String::new(),
            visible: true,
            is_scenery: false,
            is_top_down: false,
            repeats_x: false,
            repeats_y: false,
            tile_layers_below: usize::MAX,
            parallax: TileLayer::WITH_THE_MAP,
            properties,
            objects,
        }
    }
}

/// Something at a place on a map. What it means is up to the game.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MapObject {
    /// The number by which properties refer to it.
    pub id: u32,
    /// What the game calls it.
    pub name: String,
    /// What kind of thing it is.
    pub class: String,
    /// The top-left corner of a shape that has a size, or the origin of one that has points.
    pub position: Point,
    /// The width and the height, in pixels.
    pub size: Point,
    /// The turn about the position, clockwise.
    pub rotation: Angle,
    /// Whether the editor showed it.
    pub visible: bool,
    /// Its form.
    pub shape: ObjectShape,
    /// The object's properties, with those of its template and its tile.
    pub properties: Properties,
    /// How far below the position the point is by which a top-down layer sorts it.
    pub(crate) anchor_y: Fixed,
    pub(crate) style: usize,
}

/// The form of a [`MapObject`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ObjectShape {
    /// Just the position.
    Point,
    /// A rectangle of the object's size.
    Rect,
    /// The ellipse in that rectangle.
    Ellipse,
    /// A ring of corners, measured from the position.
    Polygon(Vec<Point>),
    /// An open path, measured from the position.
    Polyline(Vec<Point>),
    /// A tile, stretched to the object's size.
    Tile(Tile),
    /// Words in a rectangle of the object's size.
    Text(String),
}

impl MapObject {
    /// A visible object of no size, class or properties.
    pub fn new(name: impl Into<String>, position: impl Into<Point>, shape: ObjectShape) -> Self {
        Self {
            id: 0,
            name: name.into(),
            class: String::new(),
            position: position.into(),
            size: Point::ZERO,
            rotation: Angle::ZERO,
            visible: true,
            shape,
            properties: Properties::default(),
            anchor_y: Fixed::ZERO,
            style: 0,
        }
    }

    /// Its outline, from its position and before it is turned.
    pub(crate) fn corners(&self) -> Vec<Point> {
        const ELLIPSE_CORNERS: i32 = 64;
        let Point { x, y } = self.size;
        match &self.shape {
            ObjectShape::Point => Vec::new(),
            ObjectShape::Polygon(points) | ObjectShape::Polyline(points) => points.clone(),
            ObjectShape::Ellipse => Vec::from_iter((0..ELLIPSE_CORNERS).map(|corner| {
                let unit =
                    Point::polar(Angle::turns(Fixed::ratio(corner, ELLIPSE_CORNERS)), Fixed::HALF);
                Point::new(x * (unit.x + Fixed::HALF), y * (unit.y + Fixed::HALF))
            })),
            _ => vec![Point::ZERO, Point::new(x, 0), self.size, Point::new(0, y)],
        }
    }

    /// The least rectangle of pixels around its corners, once they are turned.
    pub fn bounds(&self) -> Rect {
        let Point { x, y } = self.size;
        let corners = [Point::ZERO, Point::new(x, 0), Point::new(0, y), self.size];
        let corners = match &self.shape {
            ObjectShape::Polygon(points) | ObjectShape::Polyline(points) => &points[..],
            _ => &corners,
        };
        let placed = corners.iter().map(|corner| self.position + corner.rotated(self.rotation));
        let (xs, ys) = (placed.clone().map(|p| p.x), placed.map(|p| p.y));
        let left = xs.clone().min().unwrap_or(self.position.x).floor();
        let top = ys.clone().min().unwrap_or(self.position.y).floor();
        let right = xs.max().map_or(left, |x| x.ceil());
        Rect::new(left, top, right - left, ys.max().map_or(top, |y| y.ceil()) - top)
    }
}
