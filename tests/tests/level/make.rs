//! Maps from a few lines of code, in the engine's axes and units.

use std::fmt::Write;

use primeval::formats::LevelFile;
use primeval::prelude::*;

pub type Vector = [f64; 3];
/// Outward normals, of any length, and their distances.
pub type Planes = Vec<(Vector, f64)>;

/// What no texture has, so it shows where nothing was drawn.
pub const BLANK: u8 = 254;
pub const LAMP: u8 = 230;

pub fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|n| a[n] * b[n]).sum()
}

fn cross(a: Vector, b: Vector) -> Vector {
    [1, 2, 0].map(|n| a[n] * b[(n + 1) % 3] - a[(n + 1) % 3] * b[n])
}

pub fn floats(vector: Vec3) -> Vector {
    [vector.x, vector.y, vector.z].map(f64::from)
}

pub fn in_map([x, y, z]: Vector) -> String {
    format!("{} {} {}", 32.0 * x, -32.0 * z, 32.0 * y)
}

pub fn block(least: impl Into<Vec3>, most: impl Into<Vec3>) -> Planes {
    let (least, most) = (floats(least.into()), floats(most.into()));
    let axis = |n: usize, sign: f64| [0, 1, 2].map(|m| if m == n { sign } else { 0.0 });
    (0..3).flat_map(|n| [(axis(n, 1.0), most[n]), (axis(n, -1.0), -least[n])]).collect()
}

/// What is left of a brush behind a plane through a point.
pub fn cut(mut planes: Planes, normal: Vector, through: Vector) -> Planes {
    planes.push((normal, dot(normal, through)));
    planes
}

pub fn brush(planes: &Planes, texture: &str) -> String {
    let mut text = String::from("{\n");
    for &(normal, distance) in planes {
        let origin = normal.map(|part| part * distance / dot(normal, normal));
        let across =
            cross(if normal[1] == 0.0 { [0.0, 1.0, 0.0] } else { [1.0, 0.0, 0.0] }, normal);
        for step in [across, [0.0; 3], cross(normal, across)] {
            write!(text, "( {} ) ", in_map([0, 1, 2].map(|n| origin[n] + step[n]))).unwrap();
        }
        writeln!(text, "{texture} 0 0 0 1 1").unwrap();
    }
    text + "}\n"
}

/// `keys` is pairs such as `light=300`, with `;` between them.
pub fn entity(class: &str, keys: &str, brushes: &str) -> String {
    let pairs = keys.split(';').filter_map(|pair| pair.split_once('='));
    let keys = String::from_iter(pairs.map(|(key, value)| format!("\"{key}\" \"{value}\"\n")));
    format!("{{\n\"classname\" \"{class}\"\n{keys}{brushes}}}\n")
}

pub fn world(keys: &str, brushes: &str) -> String {
    entity("worldspawn", &format!("wad=C:\\art\\Test.wad;{keys}"), brushes)
}

pub fn light(at: impl Into<Vec3>, keys: &str) -> String {
    entity("light", &format!("origin={};{keys}", in_map(floats(at.into()))), "")
}

/// The floor, the four walls and the ceiling of a room that is 16 by 6 by 16.
pub fn shell() -> Vec<Planes> {
    vec![
        block((-9, -1, -9), (9, 0, 9)),
        block((-9, 0, -9), (-8, 6, 9)),
        block((8, 0, -9), (9, 6, 9)),
        block((-9, 0, -9), (9, 6, -8)),
        block((-9, 0, 8), (9, 6, 9)),
        block((-9, 6, -9), (9, 7, 9)),
    ]
}

pub fn brushes(all: &[Planes], texture: &str) -> String {
    all.iter().map(|planes| brush(planes, texture)).collect()
}

/// The room with stairs, ramps, a gully and crooked rocks that cut into each other.
pub fn quarry() -> Vec<Planes> {
    let (mut all, mut rng) = (shell(), Rng::new(18));
    all.extend((0..5).map(|n| block((-8, 0, -8), (-6, 0.5 * f64::from(n + 1), -2 - n))));
    all.push(cut(block((5, 0, -8), (8, 3, -2)), [0.0, 2.0, 1.0], [0.0, 0.0, -2.0]));
    all.push(cut(block((2, 0, 5), (4, 4, 8)), [2.0, 1.0, 0.0], [4.0, 0.0, 0.0]));
    all.push(cut(block((4, 0, 5), (6, 4, 8)), [-2.0, 1.0, 0.0], [4.0, 0.0, 0.0]));
    for _ in 0..14 {
        let center = Vec3::new(rng.fixed(-7, 7), rng.fixed(0, 2.5), rng.fixed(-7, 7));
        let mut rock = block(center - (1, 1, 1), center + (1, 1, 1));
        for _ in 0..7 {
            let normal = floats(
                Vec3::new(rng.fixed(-1, 1), rng.fixed(-1, 1), rng.fixed(-1, 1)).normalized(),
            );
            rock = cut(rock, normal, [0, 1, 2].map(|n| floats(center)[n] + 0.6 * normal[n]));
        }
        all.push(rock);
    }
    all
}

pub fn is_inside(planes: &Planes, point: Vector, margin: f64) -> bool {
    planes.iter().all(|&(normal, distance)| {
        dot(normal, point) - distance < margin * dot(normal, normal).sqrt()
    })
}

/// Grays up to 200, then black, and reds from 224.
pub fn palette() -> Palette {
    Palette::from_fn(|index| match index {
        ..=200 => Rgb::new(index, index, index),
        224.. => Rgb::new(index, 0, 0),
        _ => Rgb::BLACK,
    })
}

/// The texel of `tiles`: a different gray for each square of 16 texels.
pub fn tile(column: i64, row: i64) -> u8 {
    (20 + 10 * (column.rem_euclid(64) / 16) + 40 * (row.rem_euclid(48) / 16)) as u8
}

type Texel = fn(i64, i64) -> u8;

const TEXTURES: [(&str, i64, i64, Texel); 10] = [
    ("TILES", 64, 48, tile),
    ("gray", 16, 16, |_, _| 100),
    ("lamp", 16, 16, |_, _| LAMP),
    ("checks", 16, 16, |x, y| if (x + y) % 2 == 0 { 40 } else { 160 }),
    ("{bars", 16, 16, |x, _| if x < 8 { 60 } else { 255 }),
    ("*water", 64, 48, tile),
    ("sky1", 32, 16, |x, y| if x >= 16 { 11 } else { 12 * u8::from(y < 8) }),
    ("+0sign", 16, 16, |_, _| 1),
    ("+1sign", 16, 16, |_, _| 2),
    ("+asign", 16, 16, |_, _| 3),
];

pub fn wad() -> Vec<u8> {
    let (mut lumps, mut directory) = (Vec::new(), Vec::new());
    let longs =
        |values: &[usize]| Vec::from_iter(values.iter().flat_map(|&it| (it as u32).to_le_bytes()));
    for (name, width, height, texel) in TEXTURES {
        let (start, name) = (12 + lumps.len(), format!("{name:\0<16}"));
        lumps.extend(name.bytes().chain(longs(&[width as usize, height as usize, 40, 0, 0, 0])));
        lumps.extend((0..width * height).map(|at| texel(at % width, at / width)));
        let size = 12 + lumps.len() - start;
        directory.extend(longs(&[start, size, size, 0x44]).into_iter().chain(name.bytes()));
    }
    [b"WAD2".into(), longs(&[TEXTURES.len(), 12 + lumps.len()]), lumps, directory].concat()
}

pub fn read(map: impl AsRef<[u8]>) -> primeval::Result<LevelFile> {
    LevelFile::load_from(
        Source::Embedded(&[("a.map", map.as_ref()), ("test.wad", &wad())]),
        "a.map",
    )
}

pub fn unlit(map: &str) -> Level {
    let file = read(map).unwrap();
    assert_eq!(file.warnings(), []);
    file.to_level(&palette())
}

pub fn lit(map: &str) -> Level {
    let mut file = read(map).unwrap();
    file.bake(|_, _| {});
    file.to_level(&palette())
}

pub fn blank(width: i32, height: i32) -> Image {
    Image::from_pixels(width, height, vec![BLANK; (width * height) as usize]).unwrap()
}

pub fn frame(level: &Level, camera: &Camera) -> Image {
    let mut image = blank(320, 200);
    Renderer::new().begin(&mut image.canvas(), camera).level(level);
    image
}

/// The pixel at which a point is seen.
pub fn seen(level: &Level, eye: impl Into<Vec3>, point: impl Into<Vec3>) -> u8 {
    frame(level, &Camera::look_at(eye, point)).pixel(160, 100).unwrap()
}

pub fn colors(image: &Image) -> Vec<u8> {
    Vec::from_iter(std::collections::BTreeSet::from_iter(image.pixels().iter().copied()))
}
