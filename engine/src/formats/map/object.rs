//! The library's objects as the engine's.

use tiled::{FillMode, ObjectAlignment, ObjectShape as Shape};

use super::values::{point, properties};
use crate::draw::{Flip, MapObject, ObjectShape, Tile};
use crate::math::{Angle, Fixed, Point};

/// An object, with a rectangle in place of the tile that it may show.
pub(super) fn object(source: &tiled::ObjectData) -> MapObject {
    let path = |points: &[(f32, f32)]| points.iter().map(|&(x, y)| point(x, y)).collect();
    let (shape, size) = match &source.shape {
        Shape::Rect { width, height } | Shape::Capsule { width, height } => {
            (ObjectShape::Rect, point(*width, *height))
        }
        Shape::Ellipse { width, height } => (ObjectShape::Ellipse, point(*width, *height)),
        Shape::Text { text, width, height, .. } => {
            (ObjectShape::Text(text.clone()), point(*width, *height))
        }
        Shape::Polygon { points } => (ObjectShape::Polygon(path(points)), Point::ZERO),
        Shape::Polyline { points } => (ObjectShape::Polyline(path(points)), Point::ZERO),
        Shape::Point(..) => (ObjectShape::Point, Point::ZERO),
    };
    MapObject {
        id: source.id(),
        class: source.user_type.clone(),
        size,
        rotation: Angle::degrees(f64::from(source.rotation % 360.0)),
        visible: source.visible,
        properties: properties(&source.properties),
        ..MapObject::new(&source.name, point(source.x, source.y), shape)
    }
}

/// Moves an object of an isometric map to where Tiled draws it. The file measures along the columns
/// and the rows, with a cell as long as it is high.
pub(super) fn project(object: &mut MapObject, map: &tiled::Map, shows_a_tile: bool) {
    let [width, height, rows] = [map.tile_width, map.tile_height, map.height].map(f64::from);
    let projected = |point: Point, left: f64| {
        let (x, y) = (f64::from(point.x), f64::from(point.y));
        Point::new(left + (x - y) * width / (2.0 * height), (x + y) / 2.0)
    };
    object.position = projected(object.position, rows * width / 2.0);
    let corners = object.corners().into_iter().map(|corner| projected(corner, 0.0)).collect();
    object.shape = match object.shape {
        _ if shows_a_tile => return,
        ObjectShape::Rect | ObjectShape::Ellipse | ObjectShape::Polygon(_) => {
            ObjectShape::Polygon(corners)
        }
        ObjectShape::Polyline(_) => ObjectShape::Polyline(corners),
        _ => return,
    };
    object.size = Point::ZERO;
}

/// Makes an object show a tile whose picture has the size `own`, and gives it the position and the
/// size at which Tiled draws that picture.
pub(super) fn show_tile(
    object: &mut MapObject,
    tile: Tile,
    own: Point,
    tileset: &tiled::Tileset,
    is_isometric: bool,
) {
    let or_own = |side: Fixed, own: Fixed| if side == 0 { own } else { side };
    let room = Point::new(or_own(object.size.x, own.x), or_own(object.size.y, own.y));
    // Tiled places a tile object by an anchor, in halves of its size from the top left.
    let (x, y) = match tileset.object_alignment {
        ObjectAlignment::TopLeft => (0, 0),
        ObjectAlignment::Top => (1, 0),
        ObjectAlignment::TopRight => (2, 0),
        ObjectAlignment::Left => (0, 1),
        ObjectAlignment::Center => (1, 1),
        ObjectAlignment::Right => (2, 1),
        ObjectAlignment::Bottom => (1, 2),
        ObjectAlignment::BottomRight => (2, 2),
        ObjectAlignment::Unspecified if is_isometric => (1, 2),
        _ => (0, 2),
    };
    let anchor = Point::new(room.x * Fixed::ratio(x, 2), room.y * Fixed::ratio(y, 2));

    let (mut size, mut scale) = (room, Point::new(room.x / own.x, room.y / own.y));
    if tileset.fill_mode == FillMode::PreserveAspectFit {
        let least = scale.x.min(scale.y);
        (size, scale) = (own * least, Point::new(least, least));
    }
    let offset = Point::new(scale.x * tileset.offset_x, scale.y * tileset.offset_y);
    let mut corner = (room - size) * Fixed::HALF;
    if tile.flip().contains(Flip::DIAGONAL) {
        // The turned picture stands on the same bottom-left corner.
        (size, corner) =
            (Point::new(size.y, size.x), Point::new(corner.y, corner.x + room.y - room.x));
    }
    let shift = (anchor - corner - offset).rotated(object.rotation);
    object.position -= shift;
    (object.shape, object.size, object.anchor_y) = (ObjectShape::Tile(tile), size, shift.y);
}
