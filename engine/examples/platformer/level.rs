//! The level, turned from text into a tile map. `TileMap::load` reads one made in Tiled instead.

use std::time::Duration;

use primeval::Result;
use primeval::draw::{Flip, MapObject, ObjectLayer, ObjectShape, Tile, TileMap, Tileset};
use primeval::math::Point;

use super::art::{self, EARTH, FERN, GRASS, STONE, TAR};

/// `#` earth, `=` stone, `~` tar, `"` fern, `@` the hero, `b` a beetle, `o` amber, `N` the nest.
const LEVEL: [&str; 15] = [
    r#"=                                                                      ="#,
    r#"=                                                                      ="#,
    r#"=                                                                      ="#,
    r#"=                                                                      ="#,
    r#"=                                      ooo                             ="#,
    r#"=                                     =====                            ="#,
    r#"=             ooo                o                                     ="#,
    r#"=            =====              ===             o o                    ="#,
    r#"=                       o                                          N " ="#,
    r#"=       ===            o o   "                " b               ########"#,
    r#"=                           ###     o o      #######     o    ##########"#,
    r#"=" @  "      b    " "      ####"   b      "  #######  "  b  ############"#,
    r#"#######################   ##############################################"#,
    r#"#######################   ##############################################"#,
    r#"#######################~~~##############################################"#,
];

pub fn build() -> Result<TileMap> {
    let mut map = TileMap::new(LEVEL[0].len() as i32, LEVEL.len() as i32, 16, 16)?;
    let mut tiles = Tileset::new("tiles", art::tiles()?);
    [GRASS, EARTH, STONE].into_iter().for_each(|tile| tiles.set_solid(tile, true));
    tiles.set_animation(TAR, &[TAR, TAR + 1].map(|tile| (tile, Duration::from_millis(400))))?;
    let tiles = map.add_tileset(tiles)?;
    let peaks = map.add_tileset(Tileset::new("peaks", art::peaks()?))?;

    let mountains = map.add_layer("mountains")?;
    mountains.parallax = Point::new(0.25, 1);
    mountains.offset = Point::int(-40, 0);
    for (number, column) in (0..36).step_by(5).enumerate() {
        let flip = if number % 3 == 0 { Flip::X } else { Flip::NONE };
        mountains.set(column, 14, Some(Tile::new(peaks, number % 2).with_flip(flip)));
    }

    map.add_layer("ground")?;
    map.add_layer("front")?;
    let mut things = ObjectLayer::new("things");
    for (row, line) in (0..).zip(LEVEL) {
        for (column, symbol) in (0..).zip(line.bytes()) {
            let is_buried = row > 0 && LEVEL[row as usize - 1].as_bytes()[column as usize] == b'#';
            let flip = if (column * 7 + row * 3) % 5 < 2 { Flip::X } else { Flip::NONE };
            let mut lay = |layer, tile| {
                if let Some(layer) = map.layer_mut(layer) {
                    layer.set(column, row, Some(Tile::new(tiles, tile).with_flip(flip)));
                }
            };
            let feet = (column * 16 + 8, row * 16 + 16);
            let mut place = |name| things.objects.push(MapObject::new(name, feet, ObjectShape::Point));
            match symbol {
                b'#' => lay("ground", if is_buried { EARTH } else { GRASS }),
                b'=' => lay("ground", STONE),
                b'~' => lay("front", TAR),
                b'"' => lay("front", FERN),
                b'@' => place("hero"),
                b'b' => place("beetle"),
                b'o' => place("amber"),
                b'N' => place("nest"),
                _ => {}
            }
        }
    }
    map.object_layers.push(things);
    Ok(map)
}
