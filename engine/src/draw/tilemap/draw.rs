//! Tile maps onto the canvas.

use super::{TileLayer, TileMap};
use crate::draw::Canvas;
use crate::math::{Point, Rect};

impl Canvas<'_> {
    /// Draws a map's visible layers, with its top-left corner at the origin. To scroll it, set the
    /// offset. Only the cells in view cost time.
    pub fn tile_map(&mut self, map: &TileMap) {
        for layer in map.layers.iter().filter(|layer| layer.visible) {
            self.draw_layer(map, layer);
        }
    }

    /// Draws the layer of this name, visible or not, so that sprites can go between layers. If the
    /// map has none, it draws nothing.
    pub fn tile_layer(&mut self, map: &TileMap, name: &str) {
        if let Some(layer) = map.layer(name) {
            self.draw_layer(map, layer);
        }
    }

    fn draw_layer(&mut self, map: &TileMap, layer: &TileLayer) {
        let (offset, clip) = (self.offset(), self.clip());
        let scroll = Point::new(offset.x * layer.parallax.x, offset.y * layer.parallax.y).round();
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
