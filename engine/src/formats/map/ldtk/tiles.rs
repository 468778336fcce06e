//! Layers of tiles and of IntGrid values.

use super::schema::{Layer, LayerDefinition};
use super::{Builder, parallax, tilesets};
use crate::Result;
use crate::draw::{Flip, LooseTile, Tile, TileLayer, TileMap};
use crate::math::Point;

impl Builder<'_> {
    fn add_empty(
        &mut self,
        name: String,
        layer: &Layer,
        definition: &LayerDefinition,
    ) -> Result<&mut TileLayer> {
        let style = self.style(layer, None);
        let added = self.map.add_layer(name)?;
        (added.class, added.visible) = (layer.kind.clone(), layer.visible != Some(false));
        (added.offset, added.style) = (Point::int(layer.offset_x, layer.offset_y), style);
        added.parallax = parallax(definition);
        Ok(added)
    }

    pub(super) fn add_values(&mut self, layer: &Layer, definition: &LayerDefinition) -> Result<()> {
        let (columns, rows, count) =
            (usize::from(layer.columns), layer.rows, layer.int_grid_csv.len());
        if count != columns * usize::from(rows) {
            return Err(format!(
                "{columns}x{rows} cells need as many values in `intGridCsv`, not {count}"
            )
            .into());
        }
        let (name, side) = (format!("{}.values", layer.name), self.map.tile_width());
        let tileset = tilesets::of_values(
            &name,
            &definition.int_grid_values,
            side,
            self.path,
            &mut self.companions,
        )?;
        let tileset = self.add_tileset(tileset)?;
        let added = self.add_empty(name, layer, definition)?;
        // The editor shows the values' colors only while there are no tiles to show.
        added.visible &= layer.tileset.is_none();
        let span = i32::from(layer.grid_size) / side;
        for (at, &value) in layer.int_grid_csv.iter().enumerate().filter(|&(_, &value)| value != 0)
        {
            let [column, row] = [at % columns, at / columns].map(|n| span.saturating_mul(n as i32));
            added.fill((column, row, span, span), Some(Tile::new(tileset, value.into())));
        }
        Ok(())
    }

    pub(super) fn add_tiles(&mut self, layer: &Layer, definition: &LayerDefinition) -> Result<()> {
        let tiles = layer.grid_tiles.iter().chain(&layer.auto_layer_tiles);
        let known = layer.tileset.and_then(|uid| self.by_uid.get(&uid).copied());
        if !known.is_some_and(|(_, has_picture)| has_picture) && tiles.clone().next().is_some() {
            self.ignore(layer, "is not drawn, since its tileset names no picture");
        }
        let grid =
            known.and_then(|(number, _)| Some((number, self.tilesets[number].grid.as_ref()?.1)));
        let Some((number, [size, _, margin, spacing])) = grid else {
            return self.add_empty(layer.name.clone(), layer, definition).map(drop);
        };
        let [columns, _] = tilesets::columns(&self.tilesets[number]);
        let spare = f64::from(i32::from(layer.grid_size) - size);
        let shift =
            Point::new(spare * definition.tile_pivot_x, spare * definition.tile_pivot_y).round();
        let (side, mut placed) = (self.map.tile_width(), Vec::new());
        for source in tiles {
            let [column, row] =
                source.src.map(|at| ((i32::from(at) - margin).max(0) / (size + spacing)) as usize);
            // A column that is cut off by the picture's edge has no tiles.
            if column < columns {
                let flip = Flip::from_bits_truncate(source.flips & 3);
                let tile = Tile::new(number, row * columns + column).with_flip(flip);
                let foot =
                    (i32::from(source.px[0]) + shift.0, i32::from(source.px[1]) + shift.1 + size);
                let cell = (foot.0.div_euclid(side), (foot.1 - 1).div_euclid(side));
                placed.push(LooseTile {
                    tile,
                    foot,
                    cell,
                    style: self.style(layer, source.opacity),
                });
            }
        }
        // Bounds the time that marking the cells under them takes.
        self.companions.spend(placed.len().saturating_mul((size / side + 1).pow(2) as usize))?;
        let empty = TileMap::new(self.map.width(), self.map.height(), side, side)?;
        settle(placed, size, &empty, self.add_empty(layer.name.clone(), layer, definition)?);
        Ok(())
    }
}

/// Puts each tile of `size` pixels into its cell, where games can find and change it. One that lies
/// off the grid, over an earlier one or in another style stays loose, so the picture is the editor's.
fn settle(tiles: Vec<LooseTile>, size: i32, grid: &TileMap, layer: &mut TileLayer) {
    let (width, side) = (grid.width(), grid.tile_width());
    let (mut is_covered, mut loose) = (vec![false; (width * grid.height()) as usize], Vec::new());
    for placed @ LooseTile { tile, foot: (x, y), cell, style } in tiles {
        let mut is_alone = true;
        for (column, row) in grid.cells_under((x, y - size, size, size)) {
            is_alone &= !std::mem::replace(&mut is_covered[(row * width + column) as usize], true);
        }
        if is_alone
            && x % side == 0
            && y % side == 0
            && style == layer.style
            && grid.bounds().contains(x, y - 1)
        {
            layer.set(cell.0, cell.1, Some(tile));
        } else {
            loose.push(placed);
        }
    }
    layer.loose = loose;
}
