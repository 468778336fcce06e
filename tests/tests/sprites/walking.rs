//! Bodies on slopes and one-way platforms.

use primeval::draw::{Property, Tile, Tileset};
use primeval::prelude::*;

use crate::support::EXTREMES;

/// Tiles of 16x16 pixels: the symbol, the height of the ground at each side, and whether it is one-way.
const TILES: [(char, i32, i32, bool); 10] = [
    ('#', 16, 16, false),
    ('/', 0, 16, false),
    ('\\', 16, 0, false),
    ('a', 0, 8, false),
    ('b', 8, 16, false),
    ('c', 16, 8, false),
    ('d', 8, 0, false),
    ('=', 16, 16, true),
    ('u', 0, 16, true),
    ('n', 16, 0, true),
];

fn tile(symbol: char) -> Option<Tile> {
    TILES.iter().position(|tile| tile.0 == symbol).map(|index| Tile::new(0, index))
}

fn map(text: &str) -> TileMap {
    let mut tiles =
        Tileset::new("", SpriteSheet::grid(Image::new(160, 16).unwrap(), 16, 16).unwrap());
    for (index, &(_, left, right, is_one_way)) in TILES.iter().enumerate() {
        tiles.set_shape(index, &[(0, 16 - left), (16, 16 - right), (16, 16), (0, 16)]).unwrap();
        tiles.tile_properties_mut(index).set("one_way", Property::Bool(is_one_way));
    }
    let rows = Vec::from_iter(text.split_whitespace());
    let mut map = TileMap::new(rows[0].len() as i32, rows.len() as i32, 16, 16).unwrap();
    map.solid_as_drawn = true;
    map.add_tileset(tiles).unwrap();
    let layer = map.add_layer("").unwrap();
    for (row, line) in (0..).zip(rows) {
        (0..).zip(line.chars()).for_each(|(column, symbol)| layer.set(column, row, tile(symbol)));
    }
    map
}

fn moved(map: &TileMap, mut body: Body, velocity: impl Into<Point>) -> Body {
    body.velocity = velocity.into();
    map.walk(&mut body);
    body
}

/// A room with a floor and walls, and these tiles strewn in it.
fn cave(rng: &mut Rng, symbols: &str) -> TileMap {
    let symbols =
        Vec::from_iter(symbols.chars().chain(std::iter::repeat_n('.', 3 * symbols.len())));
    let mut row =
        || format!("#{}# ", String::from_iter((0..10).map(|_| *rng.pick(&symbols).unwrap())));
    map(&format!("############ {} ############", String::from_iter((0..10).map(|_| row()))))
}

fn free_body(rng: &mut Rng, map: &TileMap) -> Body {
    let mut body = || {
        Body::new((rng.range(16..170), rng.range(16..170)), (rng.range(1..20), rng.range(1..20)))
    };
    std::iter::repeat_with(&mut body).find(|body| !map.overlaps_solid(body.bounds())).unwrap()
}

fn any_velocity(rng: &mut Rng) -> Point {
    let most = *rng.pick(&[2, 8, 3000]).unwrap() * 64;
    Point::new(Fixed::ratio(rng.range(-most..most), 64), Fixed::ratio(rng.range(-most..most), 64))
}

#[test]
fn no_speed_takes_a_body_into_a_wall_or_out_of_a_closed_room() {
    let mut rng = Rng::new(1);
    for _ in 0..60 {
        let map = cave(&mut rng, r"#/\abcd");
        let mut body = free_body(&mut rng, &map);
        body.step = rng.range(0..12) as u8;
        for _ in 0..300 {
            let velocity = any_velocity(&mut rng);
            body = moved(&map, body, velocity);
            let bounds = body.bounds();
            assert!(
                !map.overlaps_solid(bounds)
                    && bounds.intersection(Rect::new(16, 16, 160, 160)) == bounds
            );
            assert_eq!(
                body.ground.is_some(),
                velocity.y >= 0 && map.overlaps_solid(bounds.moved(0, 1))
            );
        }
    }
}

#[test]
fn a_wall_one_pixel_thick_stops_the_smallest_and_fastest() {
    let mut map = map(".#. ...");
    map.tilesets_mut()[0].set_shape(0, &[(7, 0), (8, 0), (8, 16), (7, 16)]).unwrap();
    let body = moved(&map, Body::new((-9000, 5), (1, 1)), (30000, 0));
    assert_eq!(
        (body.position, body.hit_wall, body.velocity),
        (Point::new(22, 5), true, Point::ZERO)
    );
}

#[test]
fn among_square_tiles_it_goes_where_slide_does() {
    let mut rng = Rng::new(2);
    for _ in 0..60 {
        let map = cave(&mut rng, "#");
        let mut body = free_body(&mut rng, &map);
        body.step = 0;
        for _ in 0..100 {
            let velocity = any_velocity(&mut rng).round();
            let slid = map.slide(body.position, body.size, velocity);
            body = moved(&map, body, velocity);
            assert_eq!((body.position, body.hit_wall), (slid.position, slid.blocked_x));
        }
    }
}

#[test]
fn over_any_hills_a_runner_neither_sticks_nor_leaves_the_ground() {
    let mut rng = Rng::new(3);
    for _ in 0..150 {
        let (mut map, mut column, mut top) =
            (map(&format!("{} ", ".".repeat(44)).repeat(90)), 0, 45);
        while column < 42 {
            let choices = [
                ("#", 0),
                ("/", -1),
                ("\\", 1),
                ("ab", -1),
                ("cd", 1),
                ("=", 0),
                ("u", -1),
                ("n", 1),
            ];
            let (symbols, drop) =
                if (3..38).contains(&column) { *rng.pick(&choices).unwrap() } else { choices[0] };
            for symbol in symbols.chars() {
                let (layer, row) = (&mut map.layers_mut()[0], top + drop.min(0));
                layer.set(column, row, tile(symbol));
                layer.set(column, row + 1, tile(if "=un".contains(symbol) { '=' } else { '#' }));
                column += 1;
            }
            top += drop;
        }
        let (size, speed) =
            ((rng.range(1..30), rng.range(1..30)), Fixed::ratio(rng.range(20..600), 64));
        let mut body = moved(&map, Body::new((4, 0), size), (0, 9000));
        let start = body.position;
        let strides = (Fixed::int(600) / speed).floor();
        for velocity in [speed, -speed] {
            for _ in 0..strides {
                let before = body.position.x;
                body = moved(&map, body, (velocity, 0.25));
                assert!(body.ground.is_some() && body.position.x == before + velocity, "{body:?}");
            }
        }
        assert_eq!(body.position, start);
    }
}

#[test]
fn a_body_at_rest_on_a_slope_stays_and_knows_the_slope() {
    let map = map(r"./\.abcd. #########");
    for (x, slope, symbol) in
        [(2, 0.0, '#'), (20, -1.0, '/'), (40, 1.0, '\\'), (70, -0.5, 'a'), (100, 0.5, 'c')]
    {
        let body = moved(&map, Body::new((x, -50), (4, 9)), (0, 99));
        let ground = body.ground.unwrap();
        assert_eq!((f64::from(ground.slope), Some(ground.tile)), (slope, tile(symbol)));
        assert_eq!(moved(&map, body, (0, 0.25)), body);
    }
}

#[test]
fn a_platform_carries_only_from_above_and_can_be_dropped_through() {
    let map = map("... .=. .=. ###");
    let below = moved(&map, Body::new((0, 38), (8, 10)), (20, 1));
    assert_eq!((below.feet(), below.hit_wall), (Point::new(24, 48), false));
    let short = moved(&map, moved(&map, below, (0, -31)), (0, 999));
    assert_eq!(short.feet().y, 48);

    let mut on_top = moved(&map, moved(&map, below, (0, -99)), (0, 999));
    assert_eq!(
        (on_top.feet().y, on_top.ground.map(|ground| (ground.cell, ground.is_one_way))),
        (Fixed::int(16), Some(((1, 1), true)))
    );
    on_top.drops = true;
    assert_eq!(moved(&map, on_top, (0, 999)).feet().y, 48);
}

#[test]
fn a_one_way_ramp_is_walked_up_from_its_foot_and_passed_from_behind() {
    let map = map("..u.. #####");
    let mut body = Body::new((70, 6), (6, 10));
    for _ in 0..60 {
        body = moved(&map, body, (-1, 1));
        assert_eq!(body.feet().y, 16);
    }
    assert!(moved(&map, body, (30, 1)).feet().y < 4);
}

#[test]
fn a_body_fits_a_gap_of_its_own_size_whatever_its_fraction() {
    let map = map("#.# #.# ###");
    let body = moved(&map, Body::new((16.3, -20), (16, 16)), (0, 99));
    assert_eq!(body.bounds(), (16, 16, 16, 16).into());
    let head = moved(&map, Body::new((0, 60), (4, 4)), (0, -99));
    assert!(head.hit_ceiling && head.position.y == 48 && head.velocity.y == 0);
}

#[test]
fn a_body_placed_in_a_slope_comes_out_and_extremes_do_no_harm() {
    let map = map("./. ###");
    let body = moved(&map, Body::new((20, 0), (8, 8)), (0, 0));
    assert!(body.ground.is_some() && !map.overlaps_solid(body.bounds()));
    for (one, other) in EXTREMES.into_iter().zip(EXTREMES.into_iter().rev()) {
        let body = moved(&map, Body::new((one, other), (other, one)), (other, one));
        assert!(!body.bounds().is_empty());
    }
}

#[test]
fn a_large_step_takes_stairs_only_from_the_ground() {
    let map = map(".#. ###");
    let walked = |top: i32| {
        let mut body = Body::new((4, top), (8, 8));
        body.step = 16;
        moved(&map, body, (12, 0)).position
    };
    assert_eq!([walked(8), walked(0)], [Point::new(16, -8), Point::new(8, 0)]);
}
