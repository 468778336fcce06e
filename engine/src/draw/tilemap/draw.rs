//! Tile maps onto the canvas.

use std::ops::Range;

use super::{MapObject, ObjectLayer, ObjectShape, TileLayer, TileMap};
use crate::draw::{Canvas, Flip, Sprite};
use crate::math::{Fixed, Point};
use crate::warning::warn_of_name;

impl Canvas<'_> {
    /// Draws a map as its editor shows it: the background color, then each visible layer with its
    /// tiles, image or tile objects. To scroll it, set the offset.
    pub fn whole_map(&mut self, map: &TileMap) {
        if let Some(color) = map.background {
            self.clear(color);
        }
        self.draw_map(map, |_| true);
    }

    /// Draws a map's visible tile layers and [scenery](ObjectLayer::is_scenery), and leaves the
    /// background and the other objects to the game. The map's top-left corner is at the origin; to
    /// scroll it, set the offset. Only the cells in view cost time.
    pub fn tile_map(&mut self, map: &TileMap) {
        self.draw_map(map, |layer| layer.is_scenery);
    }

    /// Draws the layer of this name, visible or not, so that sprites can go between layers. Of an
    /// object layer it draws the tile objects. If the map has neither, it warns once.
    pub fn tile_layer(&mut self, map: &TileMap, name: &str) {
        if let Some(layer) = map.layer(name) {
            self.draw_layer(map, layer);
        } else if let Some(layer) = map.object_layers.iter().find(|layer| layer.name == name) {
            self.draw_objects(map, layer);
        } else {
            let of_tiles = map.layers.iter().map(|layer| layer.name.as_str());
            let of_objects = map.object_layers.iter().map(|layer| layer.name.as_str());
            warn_of_name("layer", name, of_tiles.chain(of_objects));
        }
    }

    fn draw_map(&mut self, map: &TileMap, is_wanted: fn(&ObjectLayer) -> bool) {
        let objects = map.object_layers.iter().filter(|layer| layer.visible && is_wanted(layer));
        let mut objects = objects.peekable();
        for (index, layer) in map.layers.iter().enumerate() {
            while let Some(below) = objects.next_if(|objects| objects.tile_layers_below <= index) {
                self.draw_objects(map, below);
            }
            if layer.visible {
                self.draw_layer(map, layer);
            }
        }
        objects.for_each(|above| self.draw_objects(map, above));
    }

    /// The offset for a layer that scrolls at this speed.
    fn offset_with(&self, map: &TileMap, parallax: Point) -> Point {
        let middle = Point::int(self.width(), self.height()) * Fixed::HALF;
        let aligned = map.parallax_origin.map_or(Point::ZERO, |origin| middle - origin);
        let scroll =
            |offset: Fixed, aligned: Fixed, speed: Fixed| offset * speed + aligned * (1 - speed);
        let Point { x, y } = self.offset();
        Point::new(scroll(x, aligned.x, parallax.x), scroll(y, aligned.y, parallax.y))
    }

    fn draw_objects(&mut self, map: &TileMap, layer: &ObjectLayer) {
        let mut canvas = self.scoped();
        canvas.set_offset(canvas.offset_with(map, layer.parallax));
        let mut order = std::mem::take(&mut canvas.tables.object_order);
        order.clear();
        order.extend((0..).zip(&layer.objects).map(|(index, object)| {
            (
                if layer.is_top_down { object.position.y + object.anchor_y } else { Fixed::ZERO },
                index,
            )
        }));
        order.sort_unstable();
        for object in order.iter().map(|&(_, index)| &layer.objects[index]) {
            canvas.draw_object(map, layer, object);
        }
        canvas.tables.object_order = order;
    }

    fn draw_object(&mut self, map: &TileMap, layer: &ObjectLayer, object: &MapObject) {
        let (ObjectShape::Tile(tile), true) = (&object.shape, object.visible) else { return };
        let Some(sprite) = map.sprite(*tile) else { return };
        let sprite = map.styled(sprite, object.style, object.size).rotated(object.rotation);

        let (at, size, clip) = (self.pixel_at(object.position), object.size.round(), self.clip());
        let copies = |repeats: bool, at: i32, step: i32, start: i32, end: i32| {
            let step = step.max(1);
            let places =
                if repeats { start - (start - at).rem_euclid(step)..end } else { at..at + 1 };
            places.step_by(step as usize)
        };
        for y in copies(layer.repeats_y, at.1, size.1, clip.y, clip.bottom()) {
            for x in copies(layer.repeats_x, at.0, size.0, clip.x, clip.right()) {
                self.put_sprite(&sprite, (x, y));
            }
        }
    }

    fn draw_layer(&mut self, map: &TileMap, layer: &TileLayer) {
        let (scroll, clip) = (self.offset_with(map, layer.parallax).round(), self.clip());
        let shift = layer.offset.round();
        let (left, top) = (scroll.0 + shift.0, scroll.1 + shift.1);
        let (columns, rows) = map.cells_near(clip.moved(-left, -top), map.reach(layer));
        let in_order = |cells: Range<i32>, backward: Flip| {
            let (is_backward, both_ends) =
                (map.render_order.contains(backward), cells.start + cells.end - 1);
            cells.map(move |cell| if is_backward { both_ends - cell } else { cell })
        };

        for row in in_order(rows, Flip::Y) {
            for column in in_order(columns.clone(), Flip::X) {
                let Some(tile) = layer.get(column, row) else { continue };
                let Some(tileset) = map.tilesets.get(tile.tileset()) else { continue };
                let frame = tileset.frame_at(tile.index(), map.time);
                let cell = map.cell_bounds(column, row).moved(left, top);
                let place = tileset.place(tile, frame, cell);
                if place.overlaps(clip) {
                    let sprite = tileset.sheet().frame(frame).flipped(tile.flip());
                    let size = Point::int(place.width, place.height);
                    self.put_sprite(&map.styled(sprite, layer.style, size), (place.x, place.y));
                }
            }
        }
    }
}

impl TileMap {
    /// A tile's picture in a style, and stretched to a size.
    #[inline]
    fn styled<'a>(&'a self, mut sprite: Sprite<'a>, style: usize, size: Point) -> Sprite<'a> {
        if size != Point::int(sprite.width(), sprite.height()) {
            sprite = sprite.stretched(size.x / sprite.width(), size.y / sprite.height());
        }
        self.styles.get(style).map_or(sprite, |style| style.apply(sprite))
    }
}
