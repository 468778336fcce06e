//! Tile maps onto the canvas.

use super::{ObjectLayer, ObjectShape, TileLayer, TileMap};
use crate::draw::Canvas;
use crate::math::{Point, Rect};

impl Canvas<'_> {
    /// Draws a map's visible tile layers and [scenery](ObjectLayer::is_scenery), with its top-left corner
    /// at the origin. To scroll it, set the offset. Only the cells in view cost time.
    pub fn tile_map(&mut self, map: &TileMap) {
        let scenery = map.object_layers.iter().filter(|layer| layer.visible && layer.is_scenery);
        let mut scenery = scenery.peekable();
        for (index, layer) in map.layers.iter().enumerate() {
            while let Some(below) = scenery.next_if(|objects| objects.tile_layers_below <= index) {
                self.draw_objects(map, below);
            }
            if layer.visible {
                self.draw_layer(map, layer);
            }
        }
        scenery.for_each(|above| self.draw_objects(map, above));
    }

    /// Draws the layer of this name, visible or not, so that sprites can go between layers. Of an
    /// object layer it draws the tile objects. If the map has neither, it draws nothing.
    pub fn tile_layer(&mut self, map: &TileMap, name: &str) {
        if let Some(layer) = map.layer(name) {
            self.draw_layer(map, layer);
        } else if let Some(layer) = map.object_layers.iter().find(|layer| layer.name == name) {
            self.draw_objects(map, layer);
        }
    }

    fn offset_with(&self, parallax: Point) -> Point {
        Point::new(self.offset().x * parallax.x, self.offset().y * parallax.y)
    }

    fn draw_objects(&mut self, map: &TileMap, layer: &ObjectLayer) {
        let mut canvas = self.scoped();
        canvas.set_offset(canvas.offset_with(layer.parallax));
        for object in layer.objects.iter().filter(|object| object.visible) {
            let ObjectShape::Tile(tile) = object.shape else { continue };
            let Some(sprite) = map.sprite(tile) else { continue };
            let (x, y) = (object.size.x / sprite.width(), object.size.y / sprite.height());
            canvas.sprite(sprite.stretched(x, y).rotated(object.rotation), object.position);
        }
    }

    fn draw_layer(&mut self, map: &TileMap, layer: &TileLayer) {
        let (scroll, clip) = (self.offset_with(layer.parallax).round(), self.clip());
        let shift = layer.offset.round();
        let (left, top) = (scroll.0 + shift.0, scroll.1 + shift.1);

        // Large and shifted tiles reach into the clip from cells outside it.
        let overhang = map.tilesets.iter().map(|tileset| {
            let (x, y) = tileset.offset.round();
            (tileset.longest_side - map.tile_width.min(map.tile_height)).max(0)
                + x.abs().max(y.abs())
        });
        let reach = overhang.max().unwrap_or(0);
        let (x, y) = (clip.x - left - reach, clip.y - top - reach);
        let in_reach = Rect::new(x, y, clip.width + 2 * reach, clip.height + 2 * reach);

        for (column, row) in map.cells_under(in_reach) {
            let Some(tile) = layer.get(column, row) else { continue };
            let Some(sprite) = map.sprite(tile) else { continue };
            let (dx, dy) = map.tilesets[tile.tileset()].offset.round();
            let x = left + dx + column * map.tile_width;
            let y = top + dy + (row + 1) * map.tile_height - sprite.height();
            if Rect::new(x, y, sprite.width(), sprite.height()).overlaps(clip) {
                self.put_sprite(&sprite, (x, y));
            }
        }
    }
}
