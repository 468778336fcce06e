//! A walk through textured, fogged corridors. The arrows walk and turn; gather the lamps.

use primeval::math::Matrix;
use primeval::prelude::*;
use primeval::solid::{Camera, Fog, Light, Mesh, Renderer, Texture};

const MAP: [&str; 11] = [
    "###############",
    "#.....o...#..o#",
    "#.###.###.#.###",
    "#.#o..#...#...#",
    "#.#####.#####.#",
    "#.......o.....#",
    "###.###.###.#.#",
    "#...#o....#.#.#",
    "#.#########.#.#",
    "#o..........#o#",
    "###############",
];

/// The first entries of four ramps of 64 colors.
const STONE: u8 = 0;
const BRICK: u8 = 64;
const MOSS: u8 = 128;
const FLAME: u8 = 192;

struct Maze {
    renderer: Renderer,
    walls: Mesh,
    lamp: Texture,
    lamps: Vec<Vec3>,
    player: Vec3,
    heading: Angle,
    bob: Angle,
}

fn palette() -> Palette {
    let mut palette = Palette::vga();
    for (first, hue) in
        [(STONE, 0xd0_d0d8), (BRICK, 0xe0_7850), (MOSS, 0x88_b078), (FLAME, 0xff_e070)]
    {
        palette.set_ramp(first..=first + 63, Rgb::BLACK, Rgb::hex(hue));
    }
    palette
}

/// Speckled blocks of this size in staggered rows, with mortar between them.
fn masonry(rng: &mut Rng, ramp: u8, (width, height): (i32, i32)) -> primeval::Result<Texture> {
    let texel = |index: i32| {
        let (x, y) = (index % 64 + index / 64 / height * width / 2, index / 64);
        let speckle = rng.range(0..9) as u8;
        match (x % width, y % height) {
            (0, _) | (_, 0) => STONE + 16 + speckle,
            (1, _) | (_, 1) => ramp + 54 + speckle,
            _ => ramp + 40 + speckle,
        }
    };
    Ok(Image::from_pixels(64, 64, (0..64 * 64).map(texel).collect())?.into())
}

fn lamp() -> primeval::Result<Texture> {
    let mut image = Image::new(32, 32)?;
    for inset in 0..12 {
        let side = 32 - 2 * inset;
        image.canvas().ellipse((inset, inset, side, side), FLAME + 30 + 3 * inset as u8);
    }
    image.set_key(Some(0));
    Ok(image.into())
}

fn cell(x: i32, z: i32) -> u8 {
    MAP.get(z as usize).and_then(|row| row.bytes().nth(x as usize)).unwrap_or(b'#')
}

fn open_cells() -> impl Iterator<Item = (i32, i32)> {
    (0..11).flat_map(|z| (0..15).map(move |x| (x, z))).filter(|&(x, z)| cell(x, z) != b'#')
}

/// Each open cell is two units wide, with a floor, a ceiling, and a wall toward each closed one.
fn corridors(rng: &mut Rng) -> primeval::Result<Mesh> {
    let mut mesh = Mesh::new();
    let wall = mesh.add_material(masonry(rng, BRICK, (16, 8))?);
    let floor = mesh.add_material(masonry(rng, MOSS, (32, 32))?);
    let ceiling = mesh.add_material(masonry(rng, STONE, (64, 16))?);
    for (x, z) in open_cells() {
        for (toward, material) in [
            (Vec3::X, wall),
            (-Vec3::X, wall),
            (Vec3::Z, wall),
            (-Vec3::Z, wall),
            (Vec3::Y, ceiling),
            (-Vec3::Y, floor),
        ] {
            if material == wall && cell(x + toward.x.round(), z + toward.z.round()) != b'#' {
                continue;
            }
            let side = Transform::at((2 * x, 0, 2 * z)) * Matrix::facing(toward, Vec3::Y);
            let corners = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(u, v)| {
                (mesh.add_vertex(side * Vec3::new(2 * u - 1, 1 - 2 * v, -1)), (u, v))
            });
            mesh.add_face(corners, material)?;
        }
    }
    Ok(mesh)
}

fn has_room(at: Vec3) -> bool {
    let is_open = |(x, z)| cell(((at.x + x) / 2).round(), ((at.z + z) / 2).round()) != b'#';
    [(-0.5, -0.5), (-0.5, 0.5), (0.5, -0.5), (0.5, 0.5)].into_iter().all(is_open)
}

impl Maze {
    fn new(ctx: &mut Context) -> primeval::Result<Self> {
        let palette = palette();
        ctx.vga.set_palette(&palette);
        let mut renderer = Renderer::new();
        renderer.set_light(Light::new(&palette, (1, 3, 2)).with_ambient(0.6));
        renderer.set_fog(Fog::new(&palette, Rgb::BLACK, 1, 14));
        let lamps = open_cells().filter(|&(x, z)| cell(x, z) == b'o');
        Ok(Self {
            renderer,
            walls: corridors(&mut Rng::new(1))?,
            lamp: lamp()?,
            lamps: lamps.map(|(x, z)| Vec3::new(2 * x, -0.3, 2 * z)).collect(),
            player: Vec3::new(4, 0, 2),
            heading: Angle::degrees(-95),
            bob: Angle::ZERO,
        })
    }
}

impl Game for Maze {
    fn update(&mut self, ctx: &mut Context) {
        self.heading += Angle::degrees(2.5) * ctx.input.direction(Key::Right, Key::Left);
        let pace = ctx.input.direction(Key::Down, Key::Up);
        let step = Matrix::rotation_y(self.heading) * (Vec3::Z * -0.07 * pace);
        // One axis at a time, so that the player slides along a wall.
        for step in [Vec3::X * step.x, Vec3::Z * step.z] {
            if has_room(self.player + step) {
                self.player += step;
            }
        }
        self.bob += Angle::degrees(11) * pace;
        self.lamps.retain(|&lamp| (lamp - self.player).length() > 1);
    }

    fn draw(&self, vga: &mut Vga) {
        let eye =
            Transform::at(self.player + Vec3::Y * self.bob.sin() / 30).rotated_y(self.heading);
        let mut canvas = vga.canvas();
        let mut pass = self.renderer.begin(&mut canvas, &Camera::new(eye));
        pass.mesh(&self.walls, Transform::IDENTITY);
        for &lamp in &self.lamps {
            pass.billboard(lamp, (0.6, 0.6), &self.lamp);
        }
        drop(pass);
        canvas.text(&format!("Lamps left: {}", self.lamps.len()), (8, 184), FLAME + 63);
    }
}

fn main() -> ExitCode {
    primeval::run("Maze", Maze::new)
}
