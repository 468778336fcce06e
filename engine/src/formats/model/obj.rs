//! OBJ: the shape.

use std::collections::HashMap;
use std::path::Path;

use super::color::color_of;
use super::statement::{Statement, leading_number, number, statements};
use super::{CornerIndices, Face, Model, Surface, Vertex, mtl};
use crate::formats::companions::Companions;
use crate::formats::decode_text;
use crate::formats::foreign::foreign;
use crate::warning::quoted;
use crate::{Error, Result};

struct Parser<'a> {
    model: Model,
    path: &'a Path,
    companions: Companions<'a>,
    library: mtl::Library,
    /// The name and first line of each surface after the plain one, and the way back from the name.
    names: Vec<(String, usize)>,
    surface_of: HashMap<String, usize>,
    surface: usize,
}

pub(super) fn parse<'a>(bytes: &[u8], path: &'a Path, companions: Companions<'a>) -> Result<Model> {
    if let Some(error) = foreign(bytes) {
        return Err(error);
    }
    let (model, library, names, surface_of) = Default::default();
    let mut parser = Parser { model, path, companions, library, names, surface_of, surface: 0 };
    for statement in statements(&decode_text(bytes)) {
        parser.read(&statement).map_err(|error| error.at_line(statement.line))?;
    }
    parser.finish()
}

fn push<T>(list: &mut Vec<T>, item: T, limit: usize, what: &str) -> Result<()> {
    if list.len() == limit {
        return Err(Error::too_large(format!("more than the limit of {limit} {what}")));
    }
    list.push(item);
    Ok(())
}

/// Turns an index from 1, or from the end if negative, into one from 0.
fn index(word: &str, count_so_far: usize) -> Option<u32> {
    match word.parse::<i32>().ok()? {
        0 => None,
        back @ ..0 => (count_so_far as u32).checked_sub(back.unsigned_abs()),
        forward => Some(forward as u32 - 1),
    }
}

impl Parser<'_> {
    fn warn(&mut self, line: usize, cause: impl std::fmt::Display) {
        self.companions.warn(Error::new(cause).at_line(line).in_file(self.path));
    }

    fn read(&mut self, statement: &Statement<'_>) -> Result<()> {
        // Exporters write `nan` for the normals and coordinates of faces without area.
        let or_zero = |at| statement.words().nth(at).and_then(number).unwrap_or(0.0);
        match statement.keyword().as_str() {
            "v" => self.read_vertex(statement),
            "vt" => push(
                &mut self.model.uvs,
                [0, 1].map(or_zero),
                Model::MAX_VERTICES,
                "texture coordinates",
            ),
            "vn" => push(
                &mut self.model.normals,
                [0, 1, 2].map(or_zero),
                Model::MAX_VERTICES,
                "normals",
            ),
            "f" | "fo" => self.read_face(statement),
            "usemtl" => {
                let name = statement.name();
                self.surface = *self.surface_of.get(name).unwrap_or(&(self.names.len() + 1));
                if self.surface > self.names.len() {
                    push(
                        &mut self.names,
                        (name.into(), statement.line),
                        mtl::MAX_MATERIALS,
                        "materials",
                    )?;
                    self.surface_of.insert(name.into(), self.surface);
                }
                Ok(())
            }
            "mtllib" => {
                self.library.read(statement, self.path, &mut self.companions);
                Ok(())
            }
            // Groups, smoothing, lines, points, curves and each exporter's own additions.
            _ => Ok(()),
        }
    }

    fn read_vertex(&mut self, statement: &Statement<'_>) -> Result<()> {
        let mut words = statement.words();
        let mut position = [0.0; 3];
        for at in &mut position {
            let word = words.next().ok_or_else(|| Error::new("a vertex needs x, y and z"))?;
            *at = match number(word).ok_or_else(|| leading_number(word)) {
                Ok(value) => value,
                Err(Some(start)) => {
                    self.warn(statement.line, format!("{} is read as {start}", quoted(word)));
                    start
                }
                Err(None) => return Err(Error::new(format!("{} is not a number", quoted(word)))),
            };
        }
        let color = match [(); 3].map(|()| words.next().and_then(number)) {
            [Some(r), Some(g), Some(b)] if r.max(g).max(b) > 1.5 => {
                Some([r, g, b].map(|v| v / 255.0))
            }
            [Some(r), Some(g), Some(b)] => Some([r, g, b]),
            _ => None,
        };
        let vertex = Vertex { position, color: color.map(color_of) };
        push(&mut self.model.vertices, vertex, Model::MAX_VERTICES, "vertices")
    }

    fn read_face(&mut self, statement: &Statement<'_>) -> Result<()> {
        let model = &mut self.model;
        let first = model.corners.len();
        for word in statement.words() {
            let mut parts = word.split('/');
            let vertex = parts.next().unwrap_or_default();
            let vertex = index(vertex, model.vertices.len()).ok_or_else(|| {
                Error::new(match vertex.parse::<i64>() {
                    Ok(0) => "there is no vertex 0: they count from 1".into(),
                    Ok(_) => {
                        format!("there is no vertex {vertex}: {} come before", model.vertices.len())
                    }
                    Err(_) => format!("{} is not a vertex number", quoted(word)),
                })
            })?;
            let [uv, normal] = [model.uvs.len(), model.normals.len()].map(|count| {
                let part = parts.next().filter(|part| !part.is_empty());
                part.map(|part| index(part, count).unwrap_or(u32::MAX))
            });
            push(
                &mut model.corners,
                CornerIndices { vertex, uv, normal },
                Model::MAX_CORNERS,
                "corners",
            )?;
        }
        let corners = first..model.corners.len();
        if corners.len() < 3 {
            self.warn(statement.line, "a face with fewer than 3 corners is left out");
        }
        let face = Face { corners, surface: self.surface, line: statement.line };
        push(&mut self.model.faces, face, Model::MAX_VERTICES, "faces")
    }

    /// Checks what had to wait, since a face may come before its vertices and its material.
    fn finish(mut self) -> Result<Model> {
        let mut model = std::mem::take(&mut self.model);
        let count = model.vertices.len();
        let is_past =
            |index: Option<u32>, count| index.is_some_and(|index| index as usize >= count);
        let mut first_lacking = None;
        for face in &model.faces {
            for corner in &model.corners[face.corners.clone()] {
                if corner.vertex as usize >= count {
                    let cause =
                        format!("there is no vertex {}: the file has {count}", corner.vertex + 1);
                    return Err(Error::new(cause).at_line(face.line));
                }
                if is_past(corner.uv, model.uvs.len())
                    || is_past(corner.normal, model.normals.len())
                {
                    first_lacking.get_or_insert(face.line);
                }
            }
        }
        if count == 0 {
            return Err(Error::new("not an OBJ model: there are no vertices"));
        }
        if let Some(line) = first_lacking {
            self.warn(line, "the face names a normal or texture coordinate that does not exist");
        }
        model.surfaces.push(Surface::PLAIN);
        for (name, line) in std::mem::take(&mut self.names) {
            let surface = self.library.surface(&name, &mut self.companions);
            if surface.is_none() && !name.is_empty() && self.library.is_complete() {
                self.warn(line, format!("there is no material {}", quoted(&name)));
            }
            model.surfaces.push(surface.unwrap_or(Surface::PLAIN));
        }
        Ok(Model { files: self.companions.files, warnings: self.companions.warnings, ..model })
    }
}
