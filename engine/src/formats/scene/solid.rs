//! The commands for 3D.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::sync::Arc;

use super::Reading;
use super::words::Words;
use crate::draw::{Canvas, Image};
use crate::formats::Model;
use crate::math::{Angle, Fixed, Transform, Vec3};
use crate::solid::{Camera, Corner, Fog, Light, Material, Mesh, Pass, Renderer, Shading, Texture};
use crate::{Error, Result};
#[cfg(feature = "levels")]
use crate::{formats::LevelFile, level::Level};

pub const NAMES: &[&str] =
    &["camera", "face", "texture", "textured", "light", "fog", "shading", "place", "mesh", "level"];

#[derive(Debug)]
pub enum Command {
    Camera(Box<Camera>),
    Light(Option<Light>),
    Fog(Option<Fog>),
    /// The faces of consecutive lines.
    Faces(Box<Batch>),
    Mesh(Arc<Mesh>, Box<Transform>),
    #[cfg(feature = "levels")]
    Level(Box<Level>),
}

/// Faces gathered into one mesh, so that a vertex that they share is transformed once.
#[derive(Debug, Default)]
pub struct Batch {
    mesh: Mesh,
    vertices: HashMap<Vec3, usize>,
    materials: HashMap<Look, usize>,
}

impl Batch {
    /// A command for each face.
    pub fn one_by_one(&self) -> impl Iterator<Item = Command> {
        self.mesh.faces().filter_map(|face| {
            let mut mesh = Mesh::new();
            let material = mesh.add_material(self.mesh.materials()[face.material].clone());
            let mut corners = face.corners.to_vec();
            for corner in &mut corners {
                corner.vertex = mesh.add_vertex(self.mesh.vertices()[corner.vertex]);
            }
            mesh.add_face(corners, material).ok()?;
            Some(Command::Mesh(mesh.into(), Transform::IDENTITY.into()))
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Look {
    Color(u8),
    Texture(Arc<str>),
}

#[derive(Debug, Default)]
pub struct State {
    settings: Settings,
    loaded: Loaded,
    renderer: Renderer,
    camera: Camera,
    /// Whether the depth buffer holds faces that later ones must be tested against.
    has_depths: bool,
}

/// What earlier lines have chosen.
#[derive(Debug, Default)]
struct Settings {
    has_camera: bool,
    texture: Option<Arc<str>>,
    shading: Option<Shading>,
    place: Transform,
}

/// What is slow to make, kept for lines that ask for it again.
#[derive(Debug, Default)]
struct Loaded {
    textures: HashMap<Arc<str>, Texture>,
    meshes: HashMap<(String, Option<Shading>), Arc<Mesh>>,
    fogs: HashMap<u8, Fog>,
    light: Option<Light>,
    /// By file, and whether it is lit.
    #[cfg(feature = "levels")]
    levels: HashMap<(String, bool), Level>,
}

impl State {
    /// Reads a line. A face joins `previous`, the command just before it, if that is faces too.
    pub fn parse(
        &mut self,
        name: &str,
        words: &mut Words,
        reading: &mut Reading,
        previous: Option<&mut super::Command>,
    ) -> Result<Option<Command>> {
        if matches!(name, "face" | "textured" | "mesh" | "level") && !self.settings.has_camera {
            return Err(Error::new(format!("`{name}` needs a `camera` before it")));
        }
        Ok(Some(match name {
            "camera" => {
                self.settings.has_camera = true;
                Command::Camera(camera(words)?.into())
            }
            "light" if words.is_empty() => Command::Light(None),
            "light" => Command::Light(Some(self.light(words, reading)?)),
            "fog" if words.is_empty() => Command::Fog(None),
            "fog" => Command::Fog(Some(self.fog(words, reading)?)),
            "mesh" => Command::Mesh(self.mesh(words, reading)?, self.settings.place.into()),
            #[cfg(feature = "levels")]
            "level" => Command::Level(self.level(words, reading)?.into()),
            #[cfg(not(feature = "levels"))]
            "level" => return Err(Error::needs_feature("a level", "levels")),
            "face" | "textured" => {
                if let Some(super::Command::Solid(Command::Faces(batch))) = previous {
                    return self.add_face(name, words, batch).map(|()| None);
                }
                let mut batch = Box::default();
                self.add_face(name, words, &mut batch)?;
                Command::Faces(batch)
            }
            _ => return self.choose(name, words, reading).map(|()| None),
        }))
    }

    fn choose(&mut self, name: &str, words: &mut Words, reading: &Reading) -> Result<()> {
        match name {
            "texture" => {
                let file: Arc<str> = words.rest("an image file")?.into();
                cached(&mut self.loaded.textures, file.clone(), || {
                    let mut image = reading.files.load(&file, Image::load_from)?;
                    image.set_key(None);
                    Ok(image.into())
                })?;
                self.settings.texture = Some(file);
            }
            "shading" => {
                self.settings.shading = words.choice(&[
                    ("auto", None),
                    ("wireframe", Some(Shading::Wireframe)),
                    ("unlit", Some(Shading::Unlit)),
                    ("flat", Some(Shading::Flat)),
                    ("gouraud", Some(Shading::Gouraud)),
                    ("phong", Some(Shading::Phong)),
                ])?;
            }
            _ => self.settings.place = place(words)?,
        }
        Ok(())
    }

    fn add_face(&self, name: &str, words: &mut Words, batch: &mut Batch) -> Result<()> {
        let look = match (name, &self.settings.texture) {
            ("face", _) => Look::Color(words.color()?),
            (_, Some(file)) => Look::Texture(file.clone()),
            (_, None) => return Err(Error::new("`textured` needs a `texture` before it")),
        };
        let Batch { mesh, vertices, materials } = batch;
        let mut corners = Vec::new();
        while !words.is_empty() {
            let (at, uv) = match look {
                Look::Color(_) => (vector(words, "a corner `x,y,z`")?, Default::default()),
                Look::Texture(_) => {
                    let [x, y, z, u, v] = words.numbers("a corner `x,y,z,u,v`")?;
                    (Vec3 { x, y, z }, (u, v))
                }
            };
            let vertex = *vertices.entry(at).or_insert_with(|| mesh.add_vertex(at));
            corners.push(Corner::new(vertex).with_uv(uv));
        }
        let material = *materials.entry(look).or_insert_with_key(|look| {
            let material = match look {
                Look::Color(color) => Material::color(*color),
                Look::Texture(file) => Material::texture(&self.loaded.textures[file]),
            };
            mesh.add_material(material.with_shading(Shading::Unlit).with_two_sides())
        });
        mesh.add_face(corners, material)
    }

    fn mesh(&mut self, words: &mut Words, reading: &mut Reading) -> Result<Arc<Mesh>> {
        let (file, shading) = (words.rest("a model file")?, self.settings.shading);
        cached(&mut self.loaded.meshes, (file.into(), shading), || {
            let mut mesh = reading.files.load(file, |source, path| {
                let model = Model::load_from(source, &path)?;
                reading.files.named.borrow_mut().extend_from_slice(model.files());
                reading.warnings.extend_from_slice(model.warnings());
                model.to_mesh(reading.palette).map_err(|error| error.in_file(path))
            })?;
            for material in mesh.materials_mut() {
                material.shading = shading.unwrap_or(material.shading);
            }
            if mesh.faces().flat_map(|face| face.corners).all(|corner| corner.normal.is_none())
                && matches!(shading, Some(Shading::Gouraud | Shading::Phong))
            {
                mesh.smooth_normals();
            }
            Ok(mesh.into())
        })
    }

    #[cfg(feature = "levels")]
    fn level(&mut self, words: &mut Words, reading: &mut Reading) -> Result<Level> {
        let rest = words.rest("a .map file")?.trim_end();
        let lit = rest
            .rsplit_once(char::is_whitespace)
            .filter(|(_, last)| last.eq_ignore_ascii_case("lit"));
        let (name, is_lit) = lit.map_or((rest, false), |(name, _)| (name.trim_end(), true));
        cached(&mut self.loaded.levels, (name.into(), is_lit), || {
            let mut file = reading.files.load(name, LevelFile::load_from)?;
            reading.files.named.borrow_mut().extend_from_slice(file.files());
            reading.warnings.extend_from_slice(file.warnings());
            if is_lit && !file.is_baked() {
                file.bake(|_, _| {});
            }
            let mut level = file.to_level(reading.palette);
            level.set_lit(is_lit);
            Ok(level)
        })
    }

    fn light(&mut self, words: &mut Words, reading: &Reading) -> Result<Light> {
        let toward = vector(words, "a direction `x,y,z`")?;
        let white = || Light::new(reading.palette, Vec3::Y);
        let mut light = self.loaded.light.get_or_insert_with(white).clone();
        light.set_direction(toward);
        if !words.is_empty() {
            match words.number("the ambient light")? {
                ambient if (Fixed::ZERO..=Fixed::ONE).contains(&ambient) => {
                    light.set_ambient(ambient)
                }
                other => {
                    return Err(Error::new(format!("ambient light is from 0 to 1, not {other}")));
                }
            }
        }
        Ok(light)
    }

    fn fog(&mut self, words: &mut Words, reading: &Reading) -> Result<Fog> {
        let color = words.color()?;
        let (start, end) = (words.number("where the fog starts")?, words.number("where it ends")?);
        if end < start {
            return Err(Error::new(format!("fog that starts at {start} cannot end at {end}")));
        }
        let build = || Ok(Fog::new(reading.palette, reading.palette[color], 0, 0));
        let mut fog = cached(&mut self.loaded.fogs, color, build)?;
        fog.set_range(start, end);
        Ok(fog)
    }

    /// Called at the start of a frame and for each new screen.
    pub fn wipe(&mut self) {
        self.has_depths = false;
        self.renderer.set_light(None);
        self.renderer.set_fog(None);
    }

    pub fn draw(&mut self, command: &Command, canvas: &mut Canvas) {
        match command {
            Command::Camera(camera) => (self.camera, self.has_depths) = (**camera, false),
            Command::Light(light) => self.renderer.set_light(light.clone()),
            Command::Fog(fog) => self.renderer.set_fog(fog.clone()),
            Command::Faces(batch) => {
                self.in_pass(canvas, |pass| pass.mesh(&batch.mesh, Transform::IDENTITY))
            }
            Command::Mesh(mesh, place) => self.in_pass(canvas, |pass| pass.mesh(mesh, **place)),
            #[cfg(feature = "levels")]
            Command::Level(level) => self.in_pass(canvas, |pass| pass.level(level)),
        }
    }

    fn in_pass(&mut self, canvas: &mut Canvas, draw: impl FnOnce(&mut Pass)) {
        // A scene's offset moves only 2D vertices.
        let canvas = &mut canvas.scoped();
        canvas.set_offset((0, 0));
        let start = if self.has_depths { Renderer::resume } else { Renderer::begin };
        draw(&mut start(&self.renderer, canvas, &self.camera));
        self.has_depths = true;
    }
}

fn cached<K: Eq + Hash, V: Clone>(
    cache: &mut HashMap<K, V>,
    key: K,
    make: impl FnOnce() -> Result<V>,
) -> Result<V> {
    Ok(match cache.entry(key) {
        Entry::Occupied(entry) => entry.get().clone(),
        Entry::Vacant(entry) => entry.insert(make()?).clone(),
    })
}

fn vector(words: &mut Words, what: &str) -> Result<Vec3> {
    words.numbers(what).map(|[x, y, z]| Vec3 { x, y, z })
}

fn camera(words: &mut Words) -> Result<Camera> {
    let eye = vector(words, "the eye `x,y,z`")?;
    let target = vector(words, "the point looked at, `x,y,z`")?;
    let fov = words.number("a field of view in degrees")?;
    if eye == target {
        return Err(Error::new("the eye is at the point that it looks at"));
    }
    if fov <= 0 || fov >= 180 {
        return Err(Error::new(format!("a field of view is between 0 and 180 degrees, not {fov}")));
    }
    Ok(Camera::look_at(eye, target).with_fov(Angle::degrees(fov)))
}

fn place(words: &mut Words) -> Result<Transform> {
    let place = Transform::at(vector(words, "a position `x,y,z`")?);
    let turn =
        if words.is_empty() { Vec3::ZERO } else { vector(words, "angles `pitch,yaw,roll`")? };
    let scale = if words.is_empty() { Fixed::ONE } else { words.number("a scale")? };
    let [pitch, yaw, roll] = [turn.x, turn.y, turn.z].map(Angle::degrees);
    Ok(place.rotated_y(yaw).rotated_x(pitch).rotated_z(roll).scaled(scale))
}
