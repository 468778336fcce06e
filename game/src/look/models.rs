//! The meshes of Descent: the cast comes from files, and the tunnel is built from hexagons.

use primeval::Result;
use primeval::draw::{Image, Palette};
use primeval::math::{Angle, Fixed, Point, Vec3};
use primeval::solid::{Mapping, Material, Mesh, Shading};

use super::art::{dyed, picture};
use super::colors::{BLACK, LAVA, Ramp, WHITE, around};
use crate::FILES;
use crate::rules::descent::{Gate, Kind, RADIUS, roll_at};
use crate::shapes::{SHAPE, regular};

/// The length of a section of the tunnel.
pub const SECTION: i32 = 3;

/// How far the boss's face is in front of its middle.
pub const BOSS_FACE: Fixed = Fixed::ratio(80, 100);

/// A place in the rules' cross-section, whose y grows downward, as a point of the world.
pub fn lift(place: Point, depth: impl Into<Fixed>) -> Vec3 {
    Vec3::new(place.x, -place.y, -depth.into())
}

/// A mesh, and its twin for the moment when it is hit.
pub struct Model([Mesh; 2]);

impl Model {
    fn new(mesh: Mesh) -> Self {
        let mut glowing = mesh.clone();
        for material in glowing.materials_mut() {
            *material = Material::color(WHITE);
        }
        Self([mesh, glowing])
    }

    pub fn mesh(&self, is_glowing: bool) -> &Mesh {
        &self.0[usize::from(is_glowing)]
    }
}

pub struct Models {
    pub ship: Mesh,
    bodies: Vec<(Kind, Model)>,
    /// A gate's first panel and its hub.
    pub wall: [Mesh; 2],
    pub ice: [Mesh; 2],
    /// The boss at each degree of anger.
    pub boss: [Mesh; 3],
    pub eye: Mesh,
}

impl Models {
    pub fn load(palette: &Palette) -> Result<Self> {
        let load =
            |name| Mesh::load_from(FILES, format!("meshes/{name}.obj"), palette).map(Model::new);
        let glow = |color| Material::color(color).with_shading(Shading::Unlit);
        let plates = picture("gate")?;
        let steel = Material::texture(&plates).with_shading(Shading::Unlit);
        Ok(Self {
            ship: Mesh::load_from(FILES, "meshes/ship.obj", palette)?,
            bodies: vec![
                (Kind::Rock, load("rock")?),
                (Kind::Shard, load("shard")?),
                (Kind::Crystal, load("crystal")?),
                (Kind::Sentry, load("sentry")?),
                (Kind::Gem, load("gem")?),
                (Kind::Repair, load("repair")?),
            ],
            wall: panels(steel, glow(Ramp::Orange.shade(12)))?,
            ice: panels(glow(Ramp::Sky.shade(11)), glow(WHITE))?,
            boss: [Ramp::Teal, Ramp::Orange, Ramp::Red].map(|ramp| boss(&plates, ramp)),
            eye: eye()?,
        })
    }

    /// Shots and bolts have none.
    pub fn body(&self, kind: Kind) -> Option<&Model> {
        self.bodies.iter().find(|body| body.0 == kind).map(|body| &body.1)
    }
}

/// Adds a face from corners that run clockwise on the screen, each with its place in the texture.
fn add_face(mesh: &mut Mesh, corners: &[(Vec3, Point)], material: usize) -> Result<()> {
    let corners: Vec<_> = corners.iter().rev().map(|&(at, uv)| (mesh.add_vertex(at), uv)).collect();
    mesh.add_face(corners, material)
}

/// Adds the band between two rings, one quadrilateral for each side.
fn add_band(mesh: &mut Mesh, outer: &[Vec3], inner: &[Vec3], material: usize) -> Result<()> {
    (0..outer.len()).try_for_each(|side| {
        let next = (side + 1) % outer.len();
        let corners = [outer[side], outer[next], inner[next], inner[side]];
        add_face(mesh, &corners.map(|corner| (corner, Point::ZERO)), material)
    })
}

fn ring(radius: Fixed, depth: Fixed) -> [Vec3; 6] {
    regular(Point::ZERO, radius, roll_at(depth)).map(|corner| lift(corner, depth))
}

/// The kinds of tunnel section.
pub struct Sections {
    /// Sides of stone and of triangles in turn, which shows the twist.
    pub stone: Mesh,
    /// The same with an affine texture, which costs less and from a distance looks no different.
    pub far_stone: Mesh,
    /// All triangles, behind a glowing rib.
    pub lit: Mesh,
}

pub fn sections(wall: &Image, [main, second, _]: [Ramp; 3]) -> Result<Sections> {
    let (near, far) = (ring(RADIUS, Fixed::ZERO), ring(RADIUS, SECTION.into()));
    let section = |materials: [Material; 4], rib: Material, width: f64| -> Result<Mesh> {
        let mut mesh = Mesh::new();
        let materials = materials.map(|material| mesh.add_material(material));
        for (side, next) in (0..6).map(|side| (side, (side + 1) % 6)) {
            let corner = |at, u, v| (at, Point::new(u, v));
            let (a, b) = (corner(near[side], 0, 0.0), corner(near[next], 1, 0.0));
            let (c, d) = (corner(far[next], 1, 1.0), corner(far[side], 0, 1.0));
            add_face(&mut mesh, &[a, b, c], materials[side % 2 * 2])?;
            add_face(&mut mesh, &[a, c, d], materials[side % 2 * 2 + 1])?;
        }
        let rib = mesh.add_material(rib);
        add_band(
            &mut mesh,
            &ring(RADIUS + 0.05, Fixed::ZERO),
            &ring(RADIUS - width, Fixed::ZERO),
            rib,
        )?;
        Ok(mesh)
    };
    // Fog on a plain face needs no perspective.
    let plain =
        |ramp: Ramp, shade| Material::color(ramp.shade(shade)).with_mapping(Mapping::Affine);
    let stone = |mapping| {
        let stone = Material::texture(wall).with_mapping(mapping);
        section([stone.clone(), stone, plain(main, 8), plain(main, 6)], plain(main, 9), 0.1)
    };
    let lamp = Material::color(second.shade(13)).with_shading(Shading::Unlit);
    Ok(Sections {
        stone: stone(Mapping::Perspective)?,
        far_stone: stone(Mapping::Affine)?,
        lit: section([8, 6, 9, 7].map(|shade| plain(second, shade)), lamp, 0.13)?,
    })
}

/// A gate's first panel and its hub, each a face with a rim.
fn panels(face: Material, rim: Material) -> Result<[Mesh; 2]> {
    let hub = regular::<6>(Point::ZERO, Gate::HUB_RADIUS, Angle::ZERO);
    // Past the tunnel's corners, so that a spinning gate leaves no gap at the walls.
    let wall = regular::<6>(Point::ZERO, RADIUS * 1.16, Angle::ZERO);
    let panel = |outline: &[Point], inset: f64| -> Result<Mesh> {
        let mut mesh = Mesh::new();
        let [face, rim] = [&face, &rim].map(|material| mesh.add_material(material.clone()));
        let middle =
            outline.iter().fold(Point::ZERO, |sum, &corner| sum + corner) / outline.len() as i32;
        let inner = outline.iter().map(|corner| corner.lerp(middle, inset));
        let inner: Vec<_> = inner.map(|corner| (lift(corner, 0), corner / 2.4)).collect();
        add_face(&mut mesh, &inner, face)?;
        let outer: Vec<_> = outline.iter().map(|&corner| lift(corner, 0)).collect();
        add_band(&mut mesh, &outer, &inner.iter().map(|corner| corner.0).collect::<Vec<_>>(), rim)?;
        Ok(mesh)
    };
    Ok([panel(&[hub[0], wall[0], wall[1], hub[1]], 0.07)?, panel(&hub, 0.07)?])
}

/// The 19-vertex shape, extruded, with a darker plate on its face.
fn boss(plates: &Image, ramp: Ramp) -> Mesh {
    let outline = boss_outline();
    let mut mesh = Mesh::extrusion(&outline, 1.5, ramp.shade(12));
    let plate = Material::texture(dyed(plates, ramp, 6));
    mesh.append(&Mesh::extrusion(&outline, 0.04, plate), (0, 0, BOSS_FACE - 0.02));
    mesh
}

pub fn boss_outline() -> [Point; 19] {
    SHAPE.map(|(x, y)| Point::int(x - 160, y - 106) / 64)
}

/// The boss's eye: concentric hexagons, stepped like a pyramid, around a slit.
fn eye() -> Result<Mesh> {
    let mut mesh = Mesh::new();
    let colors = [
        BLACK,
        around(LAVA, 0),
        around(LAVA, 2),
        around(LAVA, 4),
        Ramp::Gold.shade(13),
        Ramp::Gold.shade(14),
    ];
    let level = |step: i32| {
        ring(
            Fixed::ratio([18, 16, 14, 12, 10, 7, 0][step as usize], 20),
            Fixed::ratio(-step, 24) - BOSS_FACE - 0.04,
        )
    };
    let unlit = |color| mesh.add_material(Material::color(color).with_shading(Shading::Unlit));
    let materials = colors.map(unlit);
    for (step, material) in (0..).zip(materials) {
        add_band(&mut mesh, &level(step), &level(step + 1), material)?;
    }
    let slit = [(0.0, -0.55), (0.17, 0.0), (0.0, 0.55), (-0.17, 0.0)];
    add_face(
        &mut mesh,
        &slit.map(|corner| (lift(corner.into(), -BOSS_FACE - 0.32), Point::ZERO)),
        materials[0],
    )?;
    Ok(mesh)
}
