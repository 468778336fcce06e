//! Maps whose cells are diamonds.

use std::collections::BTreeSet;

use primeval::draw::{Tile, Tileset};
use primeval::prelude::*;

use crate::support::{assert_clips, computed};

fn random_map(rng: &mut Rng) -> TileMap {
    let (width, height) = (rng.range(3..14), rng.range(3..9));
    let mut map =
        TileMap::new(rng.range(1..7), rng.range(1..7), width, height).unwrap().isometric();
    let tall = computed(2 * width, 2 * height, |x, y| (1 + x + y) as u8);
    map.add_tileset(Tileset::new("", SpriteSheet::grid(tall, width, 2 * height).unwrap())).unwrap();
    let layer = map.add_layer("").unwrap();
    layer.solid = true;
    for _ in 0..12 {
        layer.set(rng.range(0..7), rng.range(0..7), Some(Tile::new(0, rng.range(0..2) as usize)));
    }
    map
}

#[test]
fn picking_solids_and_cells_under_agree_on_every_pixel() {
    let mut rng = Rng::new(1);
    for _ in 0..100 {
        let map = random_map(&mut rng);
        let is_on_map = |&(column, row): &(i32, i32)| {
            Rect::new(0, 0, map.width(), map.height()).contains(column, row)
        };
        for (x, y) in (-3..60).flat_map(|y| (-3..90).map(move |x| (x, y))) {
            let (column, row) = map.cell_at((x, y));
            assert_eq!(map.is_solid(x, y), map.layers()[0].get(column, row).is_some());
            assert!(!is_on_map(&(column, row)) || map.bounds().contains(x, y));
        }
        for (column, row, _) in map.layers()[0].tiles() {
            assert!(map.is_solid_cell(column, row));
        }
        let rect =
            Rect::new(rng.range(-5..40), rng.range(-5..30), rng.range(0..20), rng.range(0..20));
        let pixels =
            (rect.y..rect.bottom()).flat_map(|y| (rect.x..rect.right()).map(move |x| (x, y)));
        let picked = BTreeSet::from_iter(pixels.map(|pixel| map.cell_at(pixel)).filter(is_on_map));
        assert_eq!(BTreeSet::from_iter(map.cells_under(rect)), picked);
    }
}

#[test]
fn drawing_only_the_cells_in_view_loses_none() {
    let mut rng = Rng::new(2);
    for _ in 0..200 {
        let (map, offset) = (random_map(&mut rng), (rng.range(-30..20), rng.range(-20..20)));
        assert_clips(&mut rng, |canvas| {
            canvas.set_offset(offset);
            canvas.tile_map(&map);
        });
    }
}
