//! What is on show.

use std::path::{Path, PathBuf};
use std::time::Duration;

use primeval::draw::{ObjectShape, TileMap};
use primeval::formats::Scene;
use primeval::formats::{
    ColorCycle, Dither, FileKind, Flipbook, MapFile, Model, Picture, read_file,
};
use primeval::prelude::*;
use primeval::solid::{Camera, Light, Mesh, Renderer};
use primeval::{Error, Result};

use crate::convert::palettes::{self, MadePalette};

/// How the user is looking.
#[derive(Default)]
pub struct Eye {
    pub time: Duration,
    /// In pixels of the screen, or degrees for a model.
    pub shift: Point,
    /// In doublings.
    pub zoom: i32,
}

pub struct Subject {
    content: Content,
    pub warnings: Vec<Error>,
}

enum Content {
    Frames(Vec<Still>, Vec<ColorCycle>),
    Map(TileMap, Box<Palette>),
    Model(Mesh, Box<Renderer>, Box<Palette>),
}

struct Still {
    image: Image,
    palette: Palette,
    /// When the next one takes over.
    end: Duration,
}

impl Subject {
    /// Adds the files that it depends on to `files`, as far as it gets.
    pub fn load(path: &Path, palette: Option<&Path>, files: &mut Vec<PathBuf>) -> Result<Self> {
        let palette = palette.map(|name| palettes::load(name, None)).transpose()?;
        let bytes = read_file(path)?;
        let subject = match FileKind::of(&bytes, path)? {
            FileKind::Image => Self::image(&bytes, palette),
            FileKind::Model => Self::model(path, palette, files),
            FileKind::Map => {
                files.extend(named_files(&bytes, path));
                Self::map(path, palette, files)
            }
            FileKind::Scene => {
                files.extend(named_files(&bytes, path));
                Self::scene(path)
            }
            _ => Err(Error::new(
                "only scenes, images, models and maps are shown: try `primeval info`",
            )),
        };
        subject.map_err(|error| error.in_file(path))
    }

    fn scene(path: &Path) -> Result<Self> {
        let mut scene = Scene::load(path)?;
        let still =
            Still { image: scene.render()?, palette: scene.palette().clone(), end: Duration::MAX };
        Ok(Self {
            content: Content::Frames(vec![still], Vec::new()),
            warnings: scene.warnings().into(),
        })
    }

    fn image(bytes: &[u8], palette: Option<Palette>) -> Result<Self> {
        let book = Flipbook::from_bytes(bytes)?;
        let cycles = if palette.is_none() { book.frames()[0].picture.cycles() } else { &[] };
        let (mut stills, mut end) = (Vec::new(), Duration::ZERO);
        for frame in book.frames() {
            let picture = &frame.picture;
            let (image, palette) = match (&palette, picture.image()) {
                (Some(palette), _) => (picture.to_image(palette, Dither::None), palette.clone()),
                (None, Some(_)) => picture.clone().into_indexed()?,
                (None, None) => {
                    let made = MadePalette::new([picture].into_iter(), 256)?;
                    made.apply(picture, Dither::Diffusion).into_indexed()?
                }
            };
            // As browsers do.
            end +=
                if frame.duration.is_zero() { Duration::from_millis(100) } else { frame.duration };
            stills.push(Still { image, palette, end });
        }
        Ok(Self { content: Content::Frames(stills, cycles.into()), warnings: Vec::new() })
    }

    fn map(path: &Path, palette: Option<Palette>, files: &mut Vec<PathBuf>) -> Result<Self> {
        let file = MapFile::load(path)?;
        files.extend_from_slice(file.files());
        let palette = match palette {
            Some(palette) => palette,
            None => {
                let inks = Picture::from_rgb(2, 1, &[0, 0, 0, 255, 255, 255])?;
                let pictures = Vec::from_iter(file.pictures().chain([&inks]));
                MadePalette::new(pictures.into_iter(), 255)?.palette()
            }
        };
        let content = Content::Map(file.to_tile_map(&palette)?, palette.into());
        Ok(Self { content, warnings: file.warnings().into() })
    }

    fn model(path: &Path, palette: Option<Palette>, files: &mut Vec<PathBuf>) -> Result<Self> {
        let model = Model::load(path)?.fitted(MODEL_SIZE);
        files.extend_from_slice(model.files());
        let palette = palette.map_or_else(|| shades_of(&model), Ok)?;
        let mesh = model.to_mesh(&palette)?;
        let mut renderer = Renderer::new();
        renderer.set_light(Light::new(&palette, (-1, 2, 3)));
        let content = Content::Model(mesh, renderer.into(), palette.into());
        Ok(Self { content, warnings: model.warnings().into() })
    }

    /// The mode that the picture fills exactly, if there is one, so that its pixels have their shape.
    pub fn mode(&self) -> Mode {
        let Content::Frames(stills, _) = &self.content else { return Mode::X };
        match (stills[0].image.width(), stills[0].image.height()) {
            (320, 200) => Mode::Mode13h,
            (320, 400) => Mode::X320x400,
            (360, 240) => Mode::X360x240,
            _ => Mode::X,
        }
    }

    pub fn draw(&self, vga: &mut Vga, eye: &Eye) {
        match &self.content {
            Content::Frames(stills, cycles) => {
                let time = eye.time.as_nanos() % stills[stills.len() - 1].end.as_nanos();
                let Still { image, palette, .. } =
                    &stills[stills.partition_point(|s| s.end.as_nanos() <= time)];
                clear(vga, palette);
                for cycle in cycles {
                    vga.cycle_palette(palette, cycle.entries(), cycle.steps(eye.time));
                }
                draw_image(&mut vga.canvas(), image, eye);
            }
            Content::Map(map, palette) => {
                clear(vga, palette);
                draw_map(&mut vga.canvas(), map, palette.nearest(Rgb::WHITE), eye);
            }
            Content::Model(mesh, renderer, palette) => {
                clear(vga, palette);
                let turn = Angle::degrees(
                    Fixed::ratio((eye.time.as_millis() % 9000) as i32, 25) + eye.shift.x,
                );
                let pose = Transform::at((0, 0, 0))
                    .rotated_y(turn)
                    .rotated_x(Angle::degrees(eye.shift.y + 20));
                let distance = Fixed::ratio(7 * MODEL_SIZE, 4) / magnification(eye.zoom);
                let camera = Camera::look_at((0, 0, distance), (0, 0, 0));
                renderer.begin(&mut vga.canvas(), &camera).mesh(mesh, pose);
            }
        }
    }
}

const MODEL_SIZE: i32 = 64;
/// Behind what is transparent or does not fill the screen.
const BACKDROP: Rgb = Rgb::hex(0x303848);

fn magnification(doublings: i32) -> Fixed {
    Fixed::ratio(1 << doublings.max(0), 1 << (-doublings).max(0))
}

fn clear(vga: &mut Vga, palette: &Palette) {
    let mut palette = palette.clone();
    if palette.colors().len() < 256 {
        palette[255] = BACKDROP;
    }
    vga.set_palette(&palette);
    vga.canvas().clear(palette.nearest(BACKDROP));
}

fn draw_image(canvas: &mut Canvas, image: &Image, eye: &Eye) {
    let (width, height) = (canvas.width(), canvas.height());
    let fit =
        Fixed::ratio(width, image.width().max(1)).min(Fixed::ratio(height, image.height().max(1)));
    let scale = if fit > 1 { Fixed::int(fit.floor()) } else { fit } * magnification(eye.zoom);
    let middle = Point::new(width / 2, height / 2) - eye.shift;
    canvas.sprite(Sprite::new(image).centered().scaled(scale), middle);
}

fn draw_map(canvas: &mut Canvas, map: &TileMap, ink: u8, eye: &Eye) {
    let Rect { width, height, .. } = map.bounds();
    let middle = Point::new((width - canvas.width()) / 2, (height - canvas.height()) / 2);
    canvas.set_offset(-(middle + eye.shift));
    canvas.tile_map(map);
    let layers = map.object_layers.iter().filter(|layer| layer.visible);
    for object in layers.flat_map(|layer| &layer.objects).filter(|object| object.visible) {
        let sprite =
            if let ObjectShape::Tile(tile) = object.shape { map.sprite(tile) } else { None };
        if let Some(sprite) = sprite {
            let (x, y) =
                (object.size.x / sprite.width().max(1), object.size.y / sprite.height().max(1));
            canvas.sprite(sprite.stretched(x, y).rotated(object.rotation), object.position);
        } else {
            let Rect { x, y, width, height } = object.bounds();
            canvas.rect_outline((x, y, width.max(1), height.max(1)), ink);
        }
    }
}

/// A palette in which the model's colors can fade to black.
fn shades_of(model: &Model) -> Result<Palette> {
    const LEVELS: i32 = 32;
    const MOST_COLORS: usize = 4096;
    let mut colors: Vec<_> = model.colors().map(Rgb::to_hex).collect();
    colors.sort_unstable();
    colors.dedup();
    let some = colors.iter().step_by(colors.len().div_ceil(MOST_COLORS).max(1));
    let shade = |color: u32, level| Rgb::BLACK.lerp(Rgb::hex(color), Fixed::ratio(level, LEVELS));
    let shades = some.flat_map(|&color| (1..=LEVELS).map(move |level| shade(color, level)));
    let rgba: Vec<_> = shades.map(|Rgb { r, g, b }| [r, g, b, 255]).collect();
    let picture = Picture::from_rgba(LEVELS, rgba.len() as i32 / LEVELS, rgba)?;
    Ok(MadePalette::new([&picture].into_iter(), 255)?.palette())
}

/// The words of a text that look like the names of files, which is enough to watch them by even when
/// the text does not load.
fn named_files(bytes: &[u8], owner: &Path) -> Vec<PathBuf> {
    const MOST: usize = 256;
    let text = String::from_utf8_lossy(bytes).replace('\0', "").replace('\\', "/");
    let has_extension = |name: &&str| {
        name.rsplit_once('.')
            .is_some_and(|(_, end)| end.len() > 2 && end.bytes().all(|c| c.is_ascii_alphabetic()))
    };
    let whole_names = text.lines().filter_map(|line| Some(line.trim().split_once(' ')?.1));
    let names =
        whole_names.chain(text.split('"')).chain(text.split_whitespace()).filter(has_extension);
    let paths = names.take(MOST).map(|name| owner.with_file_name(name));
    paths.filter(|path| !path.is_dir()).collect()
}
