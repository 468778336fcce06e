//! Where flat things go on the screen.

use primeval::draw::ObjectShape;
use primeval::prelude::*;

use super::subject::Eye;

pub fn magnification(doublings: i32) -> Fixed {
    Fixed::ratio(1 << doublings.max(0), 1 << (-doublings).max(0))
}

pub fn draw_image(canvas: &mut Canvas, image: &Image, eye: &Eye) {
    let (width, height) = (canvas.width(), canvas.height());
    let fit =
        Fixed::ratio(width, image.width().max(1)).min(Fixed::ratio(height, image.height().max(1)));
    let scale = if fit > 1 { Fixed::int(fit.floor()) } else { fit } * magnification(eye.zoom);
    let middle = Point::new(width / 2, height / 2) - eye.shift;
    canvas.sprite(Sprite::new(image).centered().scaled(scale), middle);
}

pub fn draw_map(canvas: &mut Canvas, map: &TileMap, ink: u8, eye: &Eye) {
    let Rect { width, height, .. } = map.bounds();
    let middle = Point::new((width - canvas.width()) / 2, (height - canvas.height()) / 2);
    canvas.set_offset(-(middle + eye.shift));
    canvas.whole_map(map);
    let layers = map.object_layers.iter().filter(|layer| layer.visible);
    for object in layers.flat_map(|layer| &layer.objects).filter(|object| object.visible) {
        if !matches!(object.shape, ObjectShape::Tile(tile) if map.sprite(tile).is_some()) {
            let Rect { x, y, width, height } = object.bounds();
            canvas.rect_outline((x, y, width.max(1), height.max(1)), ink);
        }
    }
}

/// Each animation under its name or, if there are none, each frame. Slices are outlined.
pub fn draw_sheet(canvas: &mut Canvas, sheet: &SpriteSheet, ink: u8, eye: &Eye) {
    const GAP: i32 = 4;
    let playing =
        sheet.animations().map(|(name, frames)| (name.to_owned(), frames.frame_at(eye.time)));
    let mut cells = Vec::from_iter(playing);
    if cells.is_empty() {
        cells.extend((0..sheet.frame_count()).map(|frame| (frame.to_string(), frame)));
    }
    let parts = (0..sheet.frame_count()).filter_map(|frame| sheet.part(frame));
    let side = parts.map(|part| part.width.max(part.height)).fold(1, i32::max);
    let fit = if side > 64 { Fixed::ratio(64, side) } else { Fixed::int((48 / side).max(1)) };
    let scale = fit * magnification(eye.zoom);
    let labels = cells.iter().map(|(name, _)| Text::new(name).size().0.min(96));
    let pitch =
        (labels.fold((scale * side).ceil(), i32::max) + GAP, (scale * side).ceil() + 8 + GAP);
    let columns = (canvas.width() / pitch.0).max(1);

    for (at, (name, frame)) in (0..1 << 12).zip(&cells) {
        let corner =
            Point::int(at % columns * pitch.0 + GAP, at / columns * pitch.1 + GAP) - eye.shift;
        let (sprite, under_label) = (sheet.frame(*frame).scaled(scale), corner + (0, 9));
        canvas.text(format!("{name:.12}"), corner, ink);
        canvas.sprite(sprite, under_label);
        for slice in sheet.slice_names().filter_map(|name| sheet.slice(name, *frame)) {
            canvas.rect_outline(sprite.locate(slice.bounds, under_label), ink);
        }
    }
}
