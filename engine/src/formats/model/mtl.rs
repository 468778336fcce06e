//! MTL: diffuse colors and textures. Nothing here is fatal, since the shape can do without.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::Surface;
use super::color::{color_of, to_srgb};
use super::statement::{Statement, number, statements};
use crate::Error;
use crate::formats::companions::Companions;
use crate::formats::decode_text;

pub(super) const MAX_MATERIALS: usize = 1 << 16;

/// The materials of all the files that a model names.
#[derive(Default)]
pub(super) struct Library {
    entries: Vec<Entry>,
    by_name: HashMap<String, usize>,
    by_lower_case_name: HashMap<String, usize>,
    files: HashSet<PathBuf>,
    lacks_a_file: bool,
}

struct Entry {
    surface: Surface,
    /// Read only if a face has the material.
    texture: Option<TextureName>,
}

struct TextureName {
    name: String,
    file: PathBuf,
    line: usize,
}

impl Library {
    /// Whether all files were read, so that a missing material is news.
    pub(super) fn is_complete(&self) -> bool {
        !self.lacks_a_file
    }

    /// Reads what an `mtllib` statement names: one file with blanks in its name, or several without.
    pub(super) fn read(
        &mut self,
        statement: &Statement<'_>,
        owner: &Path,
        companions: &mut Companions<'_>,
    ) {
        let whole = statement.name();
        let is_list = !companions.exists(&companions.locate(owner, whole))
            && statement.words().all(|word| word.contains('.'));
        let names = if is_list { statement.words().collect() } else { vec![whole] };
        for name in names {
            let path = companions.locate(owner, name);
            if !self.files.insert(path.clone()) {
                continue;
            }
            match companions.read(&path) {
                Ok(bytes) => self.parse(&decode_text(&bytes), &path, companions),
                Err(error) => {
                    self.lacks_a_file = true;
                    companions.warn(error.at_line(statement.line).in_file(owner));
                }
            }
        }
    }

    fn parse(&mut self, text: &str, path: &Path, companions: &mut Companions<'_>) {
        let first = self.entries.len();
        // The format does not say, but Blender writes linear light, and most others sRGB.
        let is_linear = text.trim_start().starts_with("# Blender");
        let color_of =
            |levels: [f64; 3]| color_of(if is_linear { levels.map(to_srgb) } else { levels });
        for statement in statements(text) {
            let mut warn = |cause: &str| {
                companions.warn(Error::new(cause).at_line(statement.line).in_file(path))
            };
            let count = self.entries.len();
            match (statement.keyword().as_str(), self.entries[first..].last_mut()) {
                ("newmtl", _) if count == MAX_MATERIALS => return warn("too many materials"),
                ("newmtl", _) => {
                    self.by_name.entry(statement.name().into()).or_insert(count);
                    self.by_lower_case_name.entry(statement.name().to_lowercase()).or_insert(count);
                    self.entries.push(Entry { surface: Surface::PLAIN, texture: None });
                }
                ("kd", Some(Entry { surface, .. })) => {
                    match *statement.words().take(3).map(number).collect::<Vec<_>>() {
                        [Some(r), Some(g), Some(b)] => surface.color = Some(color_of([r, g, b])),
                        [Some(gray)] => surface.color = Some(color_of([gray; 3])),
                        _ => warn("`Kd` needs red, green and blue from 0 to 1"),
                    }
                }
                ("map_kd", Some(Entry { surface, texture })) => {
                    let name = read_options(statement.name(), surface).into();
                    *texture = Some(TextureName { name, file: path.into(), line: statement.line });
                }
                _ => {}
            }
        }
    }

    pub(super) fn surface(&self, name: &str, companions: &mut Companions<'_>) -> Option<Surface> {
        let find = |name: &str| {
            self.by_name.get(name).or(self.by_lower_case_name.get(&name.to_lowercase()))
        };
        let index = find(name).or_else(|| find(name.split_once(" #")?.0.trim_end()))?;
        let Entry { surface, texture } = &self.entries[*index];
        let texture = texture.as_ref().and_then(|TextureName { name, file, line }| {
            let path = companions.locate(file, name);
            companions.picture(&path, |error| error.at_line(*line).in_file(file))
        });
        Some(Surface { texture, ..surface.clone() })
    }
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace)
        .map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// Takes the options off the front of a texture statement, which leaves the file's name.
fn read_options<'a>(mut text: &'a str, surface: &mut Surface) -> &'a str {
    while let (option, mut rest) = split_word(text)
        && option.starts_with('-')
        && !rest.is_empty()
    {
        // Every option has one value, and those with more have only numbers.
        for axis in 0..3 {
            let (word, after) = split_word(rest);
            if after.is_empty() || axis > 0 && number(word).is_none() {
                break;
            }
            match (option, number(word)) {
                ("-s" | "-S", Some(value)) if axis < 2 => surface.uv_scale[axis] = value,
                ("-o" | "-O", Some(value)) if axis < 2 => surface.uv_offset[axis] = value,
                _ => {}
            }
            rest = after;
        }
        text = rest;
    }
    text
}
