//! Tile maps onto the canvas.

use std::iter::StepBy;
use std::ops::Range;

use super::{MapObject, ObjectLayer, ObjectShape, Style, Tile, TileLayer, TileMap};
use crate::draw::{Canvas, Flip, Sprite};
use crate::math::{Fixed, Point, Rect};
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

    /// The offset in pixels for a layer that scrolls at this speed. A fast one can go past 32767.
    fn scroll(&self, map: &TileMap, parallax: Point) -> (i32, i32) {
        const FAR: i64 = 1 << 29;
        let middle = Point::int(self.width(), self.height()) * Fixed::HALF;
        let aligned = map.parallax_origin.map_or(Point::ZERO, |origin| middle - origin);
        let scroll = |numbers: [Fixed; 3]| {
            let [offset, aligned, speed] = numbers.map(|number| i64::from(number.to_bits()));
            let bits = aligned + (((offset - aligned) * speed) >> 16);
            ((bits + (1 << 15)) >> 16).clamp(-FAR, FAR) as i32
        };
        let Point { x, y } = self.offset();
        (scroll([x, aligned.x, parallax.x]), scroll([y, aligned.y, parallax.y]))
    }

    fn draw_objects(&mut self, map: &TileMap, layer: &ObjectLayer) {
        let (scroll, clip) = (self.scroll(map, layer.parallax), self.clip());
        let places = |object: &MapObject| {
            let ((x, y), (width, height)) = (object.position.round(), object.size.round());
            // However it is turned, a picture stays this near to its position.
            let reach = width.abs() + height.abs() + 2;
            let xs = copies(scroll.0 + x, width, layer.repeats_x, clip.x..clip.right(), reach);
            let ys = copies(scroll.1 + y, height, layer.repeats_y, clip.y..clip.bottom(), reach);
            ys.flat_map(move |y| xs.clone().map(move |x| (x, y)))
        };

        let mut order = std::mem::take(&mut self.tables.object_order);
        order.clear();
        for (index, object) in layer.objects.iter().enumerate() {
            if object.visible && places(object).next().is_some() {
                let depth = layer.is_top_down.then(|| object.position.y + object.anchor_y);
                order.push((depth.unwrap_or_default(), index));
            }
        }
        order.sort_unstable();

        for object in order.iter().map(|&(_, index)| &layer.objects[index]) {
            let ObjectShape::Tile(tile) = object.shape else { continue };
            let Some(sprite) = map.sprite(tile) else { continue };
            let sprite = stretched_to(sprite, object.size).rotated(object.rotation);
            let sprite = map.style(object.style).map_or(sprite, |style| style.apply(sprite));
            places(object).for_each(|at| self.put_sprite(&sprite, at));
        }
        self.tables.object_order = order;
    }

    fn draw_layer(&mut self, map: &TileMap, layer: &TileLayer) {
        let (scroll, shift) = (self.scroll(map, layer.parallax), layer.offset.round());
        let corner = (scroll.0 + shift.0, scroll.1 + shift.1);
        match map.grid.is_isometric {
            true => self.draw_diamonds(map, layer, corner),
            false => self.draw_rows(map, layer, corner),
        }
        let (width, height) = (map.grid.tile_width, map.grid.tile_height);
        for loose in &layer.loose {
            let cell =
                Rect::new(corner.0 + loose.foot.0, corner.1 + loose.foot.1 - height, width, height);
            self.draw_tile(map, loose.tile, cell, self.clip(), map.style(loose.style));
        }
    }

    #[inline(never)]
    fn draw_rows(&mut self, map: &TileMap, layer: &TileLayer, (left, top): (i32, i32)) {
        let (clip, style) = (self.clip(), map.style(layer.style));
        let (columns, rows) = map.grid.cells_near(clip.moved(-left, -top), map.reach(layer));
        let in_order = |cells: Range<i32>, backward: Flip| {
            let (is_backward, both_ends) =
                (map.render_order.contains(backward), cells.start + cells.end - 1);
            cells.map(move |cell| if is_backward { both_ends - cell } else { cell })
        };
        let (width, height) = (map.grid.tile_width, map.grid.tile_height);
        for row in in_order(rows, Flip::Y) {
            for column in in_order(columns.clone(), Flip::X) {
                let Some(tile) = layer.get(column, row) else { continue };
                let cell = Rect::new(left + column * width, top + row * height, width, height);
                self.draw_tile(map, tile, cell, clip, style);
            }
        }
    }

    #[inline(never)]
    fn draw_diamonds(&mut self, map: &TileMap, layer: &TileLayer, (left, top): (i32, i32)) {
        let (grid, clip, style) = (map.grid, self.clip(), map.style(layer.style));
        // A picture fills the corners around its diamond too.
        let reach = map.reach(layer) + grid.tile_width.max(grid.tile_height);
        let (columns, rows) = grid.cells_near(clip.moved(-left, -top), reach);
        // Back to front is row by row of the screen, in each of which column + row is constant.
        for sum in columns.start + rows.start..columns.end + rows.end {
            let (first, end) = (sum - rows.end + 1, sum - rows.start + 1);
            for column in columns.start.max(first)..columns.end.min(end) {
                let Some(tile) = layer.get(column, sum - column) else { continue };
                let cell = grid.cell_bounds(column, sum - column).moved(left, top);
                self.draw_tile(map, tile, cell, clip, style);
            }
        }
    }

    /// Draws a tile that stands in these pixels of the surface.
    #[inline(always)]
    fn draw_tile(
        &mut self,
        map: &TileMap,
        tile: Tile,
        cell: Rect,
        clip: Rect,
        style: Option<&Style>,
    ) {
        let Some(tileset) = map.tilesets.get(tile.tileset()) else { return };
        let frame = tileset.frame_at(tile.index(), map.time);
        let place = tileset.place(tile, frame, cell);
        if !place.overlaps(clip) {
            return;
        }
        let mut sprite = tileset.sheet().tile(frame).flipped(tile.flip());
        if (place.width, place.height) != (sprite.width(), sprite.height()) {
            sprite = stretched_to(sprite, Point::int(place.width, place.height));
        }
        if let Some(style) = style {
            sprite = style.apply(sprite);
        }
        self.put_sprite(&sprite, (place.x, place.y));
    }
}

/// Along one axis, where a picture and its repeats go to show in the view.
fn copies(at: i32, size: i32, repeats: bool, view: Range<i32>, reach: i32) -> StepBy<Range<i32>> {
    let step = size.max(1);
    let places = match repeats {
        true => view.start - (view.start - at).rem_euclid(step)..view.end,
        false => at.max(view.start - reach)..(at + 1).min(view.end + reach),
    };
    places.step_by(step as usize)
}

fn stretched_to(sprite: Sprite<'_>, size: Point) -> Sprite<'_> {
    sprite.stretched(size.x / sprite.width(), size.y / sprite.height())
}
