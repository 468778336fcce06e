//! Scene files: pictures as text, one drawing command a line.

mod brush;
mod cells;
mod figures;
mod flat;
mod overdraw;
mod solid;
mod words;

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use self::words::Words;
use super::companions::Companions;
use super::foreign::foreign;
use super::{ImageFormat, Source, decode_text, numbered_lines};
use crate::console::TextScreen;
use crate::draw::{Canvas, Image, Palette, Rgb};
use crate::raster::FillRule;
use crate::vga::Mode;
use crate::{Error, Result};

/// The newest version of the format.
const VERSION: i32 = 1;
/// The commands that set up the screen.
const NAMES: &[&str] = &["version", "mode", "size", "palette", "color", "ramp"];

/// A parsed scene file, ready to be drawn any number of times.
///
/// ```
/// use primeval::formats::Scene;
///
/// let image = Scene::parse("size 4 1 \n convex 7 1,0 3,0 3,1 1,1")?.render()?;
/// assert_eq!(image.pixels(), [0, 7, 7, 0]);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Debug)]
pub struct Scene {
    size: (i32, i32),
    mode: Option<Mode>,
    palette: Palette,
    /// Whether a command has changed the mode's own colors.
    is_recolored: bool,
    commands: Vec<Command>,
    files: Vec<PathBuf>,
    warnings: Vec<Error>,
    cells: cells::State,
    flat: flat::State,
    figures: figures::State,
    solid: solid::State,
}

#[derive(Debug)]
enum Command {
    /// A new screen. Everything is drawn at the last screen's size, since each wipes those before.
    Wipe,
    Cells(cells::Command),
    Flat(flat::Command),
    Figure(Box<figures::Command>),
    Solid(solid::Command),
}

/// Where a scene's files are, and those that it has named.
struct Files<'a> {
    source: Source<'a>,
    scene: &'a Path,
    named: RefCell<Vec<PathBuf>>,
}

impl<'a> Files<'a> {
    fn load<T>(
        &self,
        name: &str,
        load: impl FnOnce(Source<'a>, PathBuf) -> Result<T>,
    ) -> Result<T> {
        let path = Companions::new(self.source).locate(self.scene, name);
        self.named.borrow_mut().push(path.clone());
        load(self.source, path)
    }
}

/// What a command may need while it is parsed, besides its words.
struct Reading<'a> {
    files: &'a Files<'a>,
    palette: &'a Palette,
    warnings: &'a mut Vec<Error>,
}

impl Scene {
    /// Reads a scene file and the files that it names.
    ///
    /// # Errors
    ///
    /// With the file, the line and the cause.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// [`load`](Self::load), from any source.
    pub fn load_from(source: Source, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        source.parse(path, |bytes| {
            Self::read(&decode_text(bytes), source, path).map_err(|error| {
                match ImageFormat::of(bytes) {
                    Some(format) => Error::new(format!("this is an image ({format}), not a scene")),
                    None => foreign(bytes).unwrap_or(error),
                }
            })
        })
    }

    /// Reads a scene from text. File names in it are relative to the working folder.
    ///
    /// # Errors
    ///
    /// With the line and the cause.
    pub fn parse(text: &str) -> Result<Self> {
        Self::read(text.trim_start_matches('\u{feff}'), Source::Disk, Path::new(""))
    }

    fn read(text: &str, source: Source, path: &Path) -> Result<Self> {
        let files = Files { source, scene: path, named: RefCell::default() };
        let mut scene = Self {
            size: (320, 200),
            mode: Some(Mode::Mode13h),
            palette: Palette::vga(),
            is_recolored: false,
            commands: vec![Command::Wipe],
            files: Vec::new(),
            warnings: Vec::new(),
            cells: cells::State::default(),
            flat: flat::State::default(),
            figures: figures::State::default(),
            solid: solid::State::default(),
        };
        let (mut is_first, mut is_setting_up) = (true, true);
        for (line, text) in numbered_lines(text) {
            let Some((name, mut words)) = Words::split(text) else { continue };
            if is_setting_up && !NAMES.contains(&&*name) {
                is_setting_up = false;
                scene.limit_palette();
            }
            let added = match &*name {
                "version" if is_first => words.integer("a version").and_then(check_version),
                "version" => Err(Error::new("`version` must be the first command")),
                "palette" | "color" | "ramp" if is_setting_up => {
                    scene.recolor(&name, &mut words, &files)
                }
                // Tables are built from the palette as they are needed.
                "palette" | "color" | "ramp" => Err(Error::new(format!(
                    "`{name}` must come before every command but `version`, `mode` and `size`"
                ))),
                "mode" | "size" => scene.set_screen(&name, &mut words, is_setting_up),
                _ => scene.add(&name, &mut words, &files),
            };
            added.and_then(|()| words.finish()).map_err(|error| error.at_line(line))?;
            is_first = false;
        }
        scene.limit_palette();
        scene.cells.screen.iter_mut().for_each(|screen| screen.set_palette(&scene.palette));
        scene.files = files.named.into_inner();
        scene.files.sort();
        scene.files.dedup();
        Ok(scene)
    }

    fn recolor(&mut self, name: &str, words: &mut Words, files: &Files) -> Result<()> {
        let rgb = |words: &mut Words| {
            words.hexadecimal("a color `rrggbb`", 6).map(|hex| Rgb::hex(hex as u32))
        };
        self.is_recolored = true;
        match name {
            "palette" => {
                self.palette = files.load(words.rest("a file name")?, Palette::load_from)?
            }
            "color" => {
                let index = words.color()?;
                self.palette[index] = rgb(words)?;
            }
            _ => {
                let first = words.color()?;
                let last = words.integer_in("a last color", first.into()..=255)? as u8;
                self.palette.set_ramp(first..=last, rgb(words)?, rgb(words)?);
            }
        }
        Ok(())
    }

    fn colors(&self) -> usize {
        self.mode.map_or(256, Mode::colors)
    }

    /// Art is matched only to the colors that the mode has.
    fn limit_palette(&mut self) {
        self.palette = self.palette.clone().truncated(self.colors());
    }

    fn set_screen(&mut self, name: &str, words: &mut Words, is_setting_up: bool) -> Result<()> {
        self.flat.overhear(name, words);
        let colors = self.colors();
        self.mode = (name == "mode").then(|| words.word("a mode")?.parse()).transpose()?;
        self.size = match self.mode {
            Some(mode) if mode != Mode::Custom || words.is_empty() => (mode.width(), mode.height()),
            _ => (
                words.integer_in("a width", 1..=Image::MAX_SIDE)?,
                words.integer_in("a height", 1..=Image::MAX_SIDE)?,
            ),
        };
        match self.mode {
            Some(_) => Mode::check_custom_size(self.size.0, self.size.1)?,
            None => _ = Image::pixel_count(self.size.0.into(), self.size.1.into())?,
        }
        if self.colors() != colors {
            if !is_setting_up {
                return Err(Error::new(
                    "the number of colors cannot change once drawing has begun",
                ));
            }
            if !self.is_recolored {
                self.palette = Palette::vga();
                let own = self.mode.unwrap_or_default().palette();
                own.colors()
                    .iter()
                    .zip(0..=255)
                    .for_each(|(&color, index)| self.palette[index] = color);
            }
        }
        if !matches!(self.commands.last(), Some(Command::Wipe)) {
            self.commands.push(Command::Wipe);
        }
        self.cells.set_mode(self.mode)
    }

    fn add(&mut self, name: &str, words: &mut Words, files: &Files) -> Result<()> {
        self.flat.overhear(name, words);
        let mut reading = Reading { files, palette: &self.palette, warnings: &mut self.warnings };
        let command = match name {
            _ if cells::NAMES.contains(&name)
                || self.cells.screen.is_some() && known_names().any(|known| known == name) =>
            {
                self.cells.parse(name, words, &mut reading)?.map(Command::Cells)
            }
            _ if flat::NAMES.contains(&name) => {
                self.flat.parse(name, words, &reading)?.map(Command::Flat)
            }
            _ if figures::NAMES.contains(&name) => self
                .figures
                .parse(name, words, &mut reading)?
                .map(|figure| Command::Figure(figure.into())),
            _ if solid::NAMES.contains(&name) => {
                let previous = self.commands.last_mut();
                self.solid.parse(name, words, &mut reading, previous)?.map(Command::Solid)
            }
            _ => return Err(unknown_command(name)),
        };
        self.commands.extend(command);
        Ok(())
    }

    /// The width and height of the picture.
    pub fn size(&self) -> (i32, i32) {
        self.size
    }

    /// The mode that it is for, unless it is an off-screen image of a `size`.
    pub fn mode(&self) -> Option<Mode> {
        self.mode
    }

    /// Its cells, if it is for a text mode.
    pub fn text_screen(&self) -> Option<&TextScreen> {
        self.cells.screen.as_ref()
    }

    /// The picture's colors.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// The files that it names, and those that they name, for watching them.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What was wrong in the files that the scene names, but did not stop it from loading.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// Clears the canvas to color 0 and draws the scene from its vertices.
    ///
    /// The scene is borrowed mutably for its working memory, such as the depth buffer.
    pub fn draw(&mut self, canvas: &mut Canvas) {
        self.draw_with::<false>(canvas, |_, _| {});
        if let Some(mode) = self.mode.filter(|mode| mode.colors() < 256) {
            for y in 0..canvas.height() {
                canvas
                    .row_mut(y)
                    .into_iter()
                    .flatten()
                    .for_each(|pixel| *pixel = mode.shown(*pixel));
            }
        }
    }

    #[inline]
    fn draw_with<const FACE_BY_FACE: bool>(
        &mut self,
        canvas: &mut Canvas,
        mut after_each: impl FnMut(&Command, &mut Canvas),
    ) {
        let canvas = &mut canvas.scoped();
        canvas.set_offset((0, 0));
        canvas.set_fill_rule(FillRule::EvenOdd);
        if self.mode == Some(Mode::Custom) {
            canvas.monitor = Canvas::SQUARE_PIXELS;
        }
        self.flat.begin();
        for command in &self.commands {
            match command {
                Command::Wipe => {
                    canvas.set_clip(canvas.bounds());
                    canvas.clear(0);
                    self.flat.brushes.tally().wipe();
                    self.solid.wipe();
                }
                Command::Cells(command) => command.draw(canvas),
                Command::Flat(command) => self.flat.draw(command, canvas),
                Command::Figure(command) => self.figures.draw(command, &self.flat, canvas),
                Command::Solid(solid::Command::Faces(batch)) if FACE_BY_FACE => {
                    for face in batch.one_by_one() {
                        self.solid.draw(&face, canvas);
                        after_each(command, canvas);
                    }
                }
                Command::Solid(command) => self.solid.draw(command, canvas),
            }
            after_each(command, canvas);
        }
        if let Some(screen) = &self.cells.screen {
            canvas.set_offset((0, 0));
            canvas.text_screen(screen, (0, 0));
        }
    }

    /// Draws the scene on a new image of its size.
    pub fn render(&mut self) -> Result<Image> {
        let mut image = Image::new(self.size.0, self.size.1)?;
        self.draw(&mut image.canvas());
        Ok(image)
    }
}

fn check_version(version: i32) -> Result<()> {
    match version {
        1..=VERSION => Ok(()),
        ..1 => Err(Error::new(format!("there is no version {version}; the first is 1"))),
        _ => Err(Error::unsupported(format!(
            "version {version} is too new: this release reads up to {VERSION}"
        ))),
    }
}

fn known_names<'a>() -> impl Iterator<Item = &'a str> {
    [NAMES, flat::NAMES, figures::NAMES, solid::NAMES, cells::NAMES].into_iter().flatten().copied()
}

fn unknown_command(name: &str) -> Error {
    let name = words::shortened(name);
    let nearest = crate::warning::nearest(&name, known_names());
    Error::new(match nearest {
        Some((edits, nearest)) if edits <= name.len().div_ceil(2) => {
            format!("unknown command `{name}`; did you mean `{nearest}`?")
        }
        _ => format!("unknown command `{name}`"),
    })
}
