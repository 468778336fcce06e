//! A map from Tiled blocks where it is drawn.

use primeval::draw::{ObjectShape, Tile, TileMap};
use primeval::math::{Fixed, Point, Rect, Rng};

use crate::tiled::{SMALL, TALL, drawn_at, extent, lone, map};

const SOLID: &str = r#"<property name="solid" type="bool" value="true"/>"#;
const SLOPE: &str = r#"<object y="8"><polygon points="0,0 8,-8 8,0"/></object>"#;

fn shaped(tileset: &str, shapes: &str) -> String {
    format!(r#"{tileset}<tile id="0"><objectgroup>{shapes}</objectgroup></tile>"#)
}

fn blocked(map: &TileMap) -> Rect {
    extent(|x, y| map.is_solid(x, y))
}

#[test]
fn moved_large_and_turned_tiles_block_their_pictures() {
    let offset = format!(r#"{TALL}<tileoffset x="-3" y="5"/>"#);
    let in_group = |properties: &str, layer: String| {
        format!(r#"<group offsetx="32"><properties>{properties}</properties>{layer}</group>"#)
    };
    for (tileset, layers, expected) in [
        (SMALL, in_group("", lone(1, "", SOLID)), (40, 16, 8, 8)),
        (SMALL, in_group(SOLID, lone(1, r#"offsety="-3""#, "")), (40, 13, 8, 8)),
        (TALL, lone(1, "", SOLID), (8, 4, 12, 20)),
        (TALL, lone(1 | 1 << 29, "", SOLID), (8, 12, 20, 12)),
        (&offset, lone(1, "", SOLID), (5, 9, 12, 20)),
        (&shaped(TALL, r#"<object width="12" height="20"/>"#), lone(1, "", ""), (8, 4, 12, 20)),
    ] {
        let mut map = map("", tileset, &layers);
        assert_eq!([blocked(&map), drawn_at(&map, (0, 0))], [expected.into(); 2], "{layers}");
        map.solid_as_drawn = false;
        assert_eq!(blocked(&map), Rect::new(8, 16, 8, 8));
    }
}

#[test]
fn shapes_block_their_own_pixels_and_can_be_read() {
    let rows = |shapes: &str| {
        let map = map("", &shaped(SMALL, shapes), &lone(1, "", ""));
        [16, 18, 20, 23]
            .map(|y| (8..16).fold(0u8, |row, x| row << 1 | u8::from(map.is_solid(x, y))))
    };
    assert_eq!(rows(SLOPE), [0b1, 0b111, 0b11111, 0xff]);
    assert_eq!(rows(r#"<object x="0.2" y="3.7" width="7.6" height="4.2"/>"#), [0, 0, 0xff, 0xff]);
    assert_eq!(
        rows(r#"<object width="8" height="8"><ellipse/></object>"#),
        [0x3c, 0xff, 0xff, 0x3c]
    );
    assert_eq!(rows(r#"<object x="2" width="4" height="2" rotation="90"/>"#), [0xc0, 0xc0, 0, 0]);
    assert_eq!(rows(r#"<object y="2.4"><polyline points="0,0 7.9,0"/></object>"#), [0, 0xff, 0, 0]);
    assert_eq!(rows(r#"<object x="1.1" width="0.2" height="7.9"/>"#), [0x40; 4]);
    assert_eq!(rows(r#"<object x="3" y="2"><point/></object>"#), [0; 4]);
    let ladder = SOLID.replace("true", "false");
    assert_eq!(
        rows(&format!(
            r#"<object width="8" height="8"><properties>{ladder}</properties></object>"#
        )),
        [0; 4]
    );

    let map = map("", &shaped(SMALL, SLOPE), "");
    let [shape] = map.collision_shapes(Tile::new(0, 0)) else { panic!("one shape") };
    let corners = vec![Point::ZERO, Point::int(8, -8), Point::int(8, 0)];
    assert_eq!((shape.position, &shape.shape), (Point::int(0, 8), &ObjectShape::Polygon(corners)));
    assert_eq!(map.collision_shapes(Tile::new(0, 1)), []);
}

#[test]
fn shapes_follow_flips_and_may_leave_their_tile() {
    let ledge = shaped(TALL, r#"<object x="1" y="2" width="3" height="5"/>"#);
    let flipped =
        [0, 1, 2, 4, 5].map(|flip| blocked(&map("", &ledge, &lone(1 | flip << 29, "", ""))));
    let expected = [(9, 6, 3, 5), (10, 13, 5, 3), (9, 17, 3, 5), (16, 6, 3, 5), (21, 13, 5, 3)];
    assert_eq!(flipped, expected.map(Rect::from));

    let far = shaped(SMALL, r#"<object x="-30" y="50" width="2" height="2"/>"#);
    assert_eq!(blocked(&map("", &far, &lone(1, "", ""))), Rect::new(-22, 66, 2, 2));
    let half = shaped(TALL, r#"<object y="10" width="12" height="10"/>"#);
    let half = format!(r#"tilerendersize="grid" {half}"#);
    assert_eq!(blocked(&map("", &half, &lone(1, "", ""))), Rect::new(8, 20, 8, 4));
}

#[test]
fn a_box_stops_flush_against_shapes_and_never_enters_one() {
    let cells = r#"<layer width="4" height="4" offsetx="3" offsety="-2"><data encoding="csv">
        1,0,0,2147483649, 0,0,0,0, 0,536870913,0,0, 1,1073741825,0,1</data></layer>"#;
    let map = map("", &shaped(SMALL, SLOPE), cells);
    assert_eq!(map.slide((3, -20), (2, 2), (0, 999)).position, Point::int(3, 2));

    let touches = |at: Point| {
        let (x, y) = (at.x.floor(), at.y.floor());
        map.overlaps_solid((x, y, (at.x + 3).ceil() - x, (at.y + 2).ceil() - y))
    };
    let (mut rng, mut stops) = (Rng::new(5), 0);
    for _ in 0..5000 {
        let from = Point::new(rng.fixed(-8, 40), rng.fixed(-8, 40));
        let axis = *rng.pick(&[(1, 0), (-1, 0), (0, 1), (0, -1)]).unwrap();
        let (axis, distance) = (Point::from(axis), rng.fixed(0, 40));
        if touches(from) {
            continue;
        }
        let slide = map.slide(from, (3, 2), axis * distance);
        let way = (0..=40).map(|step| from.approach(slide.position, step));
        assert!(!way.into_iter().any(touches), "{from:?}");
        if slide.blocked_x || slide.blocked_y {
            assert!(touches(slide.position + axis * Fixed::from_bits(1)), "{from:?}");
            stops += 1;
        } else {
            assert_eq!(slide.position, from + axis * distance);
        }
    }
    assert!(stops > 500, "{stops}");
}

#[test]
fn huge_shapes_are_refused_before_they_take_memory() {
    let points = "0,-30000 1,30000 ".repeat(5000);
    let tsx = crate::maps::TSX.replace(
        r#"<object x="0" y="0" width="2" height="1"/>"#,
        &format!(r#"<object><polygon points="{}"/></object>"#, points.trim()),
    );
    let file = crate::maps::with_files(
        crate::maps::tmx("", "").as_bytes(),
        tsx.as_bytes(),
        |source, path| primeval::formats::MapFile::load_from(source, path),
    );
    crate::assert_refused(file, &["tiles.tsx", "tile 1's shapes", "limit"]);
}
