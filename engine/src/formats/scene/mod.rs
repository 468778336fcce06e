//! Scene files: pictures as text, one drawing command a line.

mod figures;
mod flat;
mod solid;
mod words;

use std::path::Path;

use self::words::Words;
use super::{Source, decode_text, numbered_lines};
use crate::draw::{Canvas, Image, Palette};
use crate::raster::FillRule;
use crate::{Error, Result};

/// The newest version of the format.
const VERSION: i32 = 1;

/// A parsed scene file, ready to be drawn any number of times.
///
/// ```
/// use primeval::formats::scene::Scene;
///
/// let image = Scene::parse("size 4 1 \n convex 7 1,0 3,0 3,1 1,1")?.render()?;
/// assert_eq!(image.pixels(), [0, 7, 7, 0]);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Debug)]
pub struct Scene {
    size: (i32, i32),
    palette: Palette,
    commands: Vec<Command>,
    warnings: Vec<Error>,
    flat: flat::State,
    figures: figures::State,
    solid: solid::State,
}

#[derive(Debug)]
enum Command {
    /// A new screen. Everything is drawn at the last screen's size, since each wipes those before.
    Wipe,
    Flat(flat::Command),
    Figure(Box<figures::Command>),
    Solid(solid::Command),
}

/// What a command may need while it is parsed, besides its words.
struct Reading<'a> {
    source: Source<'a>,
    /// The folder that file names are relative to.
    folder: &'a Path,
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
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::read(&decode_text(&source.read(path)?), source, folder)
            .map_err(|error| error.in_file(path))
    }

    /// Reads a scene from text. File names in it are relative to the working folder.
    ///
    /// # Errors
    ///
    /// With the line and the cause.
    pub fn parse(text: &str) -> Result<Self> {
        Self::read(text.trim_start_matches('\u{feff}'), Source::Disk, Path::new(""))
    }

    fn read(text: &str, source: Source, folder: &Path) -> Result<Self> {
        let mut scene = Self {
            size: (320, 200),
            palette: Palette::vga(),
            commands: Vec::new(),
            warnings: Vec::new(),
            flat: flat::State::default(),
            figures: figures::State::default(),
            solid: solid::State::default(),
        };
        let mut is_first = true;
        for (line, text) in numbered_lines(text) {
            let Some((name, mut words)) = Words::split(text) else { continue };
            (scene.add(&name, &mut words, is_first, source, folder).and_then(|()| words.finish()))
                .map_err(|error| error.at_line(line))?;
            is_first = false;
        }
        Ok(scene)
    }

    fn add(
        &mut self,
        name: &str,
        words: &mut Words,
        is_first: bool,
        source: Source,
        folder: &Path,
    ) -> Result<()> {
        let mut reading =
            Reading { source, folder, palette: &self.palette, warnings: &mut self.warnings };
        let command = match name {
            "version" if is_first => return check_version(words.integer("a version")?),
            "version" => return Err(Error::new("`version` must be the first command")),
            "mode" => {
                self.size =
                    words.choice(&[("13h", (320, 200)), ("y", (320, 200)), ("x", (320, 240))])?;
                Some(Command::Wipe)
            }
            "size" => {
                self.size = (
                    words.integer_in("a width", 1..=Image::MAX_SIDE)?,
                    words.integer_in("a height", 1..=Image::MAX_SIDE)?,
                );
                Image::pixel_count(self.size.0.into(), self.size.1.into())?;
                Some(Command::Wipe)
            }
            _ if flat::NAMES.contains(&name) => self.flat.parse(name, words)?.map(Command::Flat),
            _ if figures::NAMES.contains(&name) => self
                .figures
                .parse(name, words, &mut reading)?
                .map(|figure| Command::Figure(figure.into())),
            _ if solid::NAMES.contains(&name) => {
                self.solid.parse(name, words, &mut reading)?.map(Command::Solid)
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

    /// The picture's colors.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// What was wrong in the files that the scene names, but did not stop it from loading.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// Clears the canvas to color 0 and draws the scene from its vertices.
    ///
    /// The scene is borrowed mutably for its working memory, such as the depth buffer.
    pub fn draw(&mut self, canvas: &mut Canvas) {
        let canvas = &mut canvas.scoped();
        canvas.set_offset((0, 0));
        canvas.set_fill_rule(FillRule::EvenOdd);
        self.flat.begin();
        // The scene starts as if with a `mode` command.
        let start =
            (!matches!(self.commands.first(), Some(Command::Wipe))).then_some(&Command::Wipe);
        for command in start.into_iter().chain(&self.commands) {
            match command {
                Command::Wipe => {
                    canvas.set_clip(canvas.bounds());
                    canvas.clear(0);
                    self.solid.wipe();
                }
                Command::Flat(command) => self.flat.draw(command, canvas),
                Command::Figure(command) => self.figures.draw(command, &self.flat, canvas),
                Command::Solid(command) => self.solid.draw(command, canvas),
            }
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
        _ => Err(Error::new(format!(
            "version {version} is too new: this release reads up to {VERSION}"
        ))),
    }
}

fn unknown_command(name: &str) -> Error {
    let name = words::shortened(name);
    let known = [&["version", "mode", "size"], flat::NAMES, figures::NAMES, solid::NAMES].concat();
    let nearest =
        known.iter().map(|known| (strsim::damerau_levenshtein(&name, known), known)).min();
    Error::new(match nearest {
        Some((edits, nearest)) if edits <= name.len().div_ceil(2) => {
            format!("unknown command `{name}`; did you mean `{nearest}`?")
        }
        _ => format!("unknown command `{name}`"),
    })
}
