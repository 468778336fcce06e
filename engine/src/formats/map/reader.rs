//! Feeds the library its files, and works out where it was when it stopped.

use std::cell::RefCell;
use std::io::{self, BufRead, Cursor, Read};
use std::path::Path;
use std::rc::Rc;

use super::prepare::{Grids, prepare};
use crate::formats::MAX_FILE_BYTES;
use crate::formats::companions::Companions;
use crate::{Error, Result};

/// A map names a template, which names a tileset, whose collision shapes might name a template.
const MAX_OPEN_FILES: usize = 8;

/// The file and line that the library read last.
type Place = Rc<RefCell<(Rc<Path>, usize)>>;

pub(super) fn read(
    bytes: &[u8],
    path: &Path,
    companions: &mut Companions<'_>,
) -> Result<(tiled::Map, Grids)> {
    let map = prepare(bytes)?;
    let place = Rc::new(RefCell::new((path.into(), map.first_line)));
    map.ignored.iter().for_each(|(cause, line)| companions.ignore(cause, path, Some(*line)));
    let (first, instances) = (Some(map.xml), map.instances);
    let reader = Reader { first, instances, companions, place: place.clone() };
    let loaded = tiled::Loader::with_reader(reader).load_tmx_map(path);
    let (file, line) = place.borrow().clone();
    let error = match loaded {
        Ok(loaded) => return Ok((loaded, map.grids)),
        Err(tiled::Error::ResourceLoadingError { err, .. }) => {
            err.downcast().map_or_else(Error::new, |error| *error)
        }
        Err(error) => Error::new(&error).with_source(error),
    };
    Err(error.at_line(line).in_file(file))
}

struct Reader<'a, 'b> {
    /// The map itself, until it has been asked for.
    first: Option<String>,
    /// How many objects are made from templates.
    instances: usize,
    companions: &'a mut Companions<'b>,
    place: Place,
}

impl tiled::ResourceReader for Reader<'_, '_> {
    type Resource = Lines;
    type Error = Error;

    fn read_from(&mut self, path: &Path) -> Result<Lines> {
        let ((file, line), xml) = match self.first.take() {
            Some(xml) => (self.place.borrow().clone(), xml),
            None => {
                let path = self.companions.search(path, &self.place.borrow().0);
                if Rc::strong_count(&self.place) > MAX_OPEN_FILES {
                    return Err(Error::new("templates or tilesets name each other in a circle"));
                }
                let bytes = self.companions.read(&path)?;
                let xml = prepare(&bytes).map_err(|e| e.in_file(&path))?;
                for (cause, line) in &xml.ignored {
                    self.companions.ignore(cause, &path, Some(*line));
                }
                self.instances += xml.instances;
                // Each instance gets a copy of its template's properties.
                if xml.is_template && self.instances.saturating_mul(bytes.len()) > MAX_FILE_BYTES {
                    return Err(Error::too_large(
                        "too many objects are made from so large a template",
                    ));
                }
                ((path.into(), xml.first_line), xml.xml)
            }
        };
        Ok(Lines { xml: Cursor::new(xml), file, line, place: self.place.clone() })
    }
}

/// Gives out no more than a line at a time, since the library's errors have no place of their own.
struct Lines {
    xml: Cursor<String>,
    file: Rc<Path>,
    line: usize,
    place: Place,
}

impl Read for Lines {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.place.replace((self.file.clone(), self.line));
        let line_end =
            self.xml.fill_buf()?.iter().take(buffer.len()).position(|&byte| byte == b'\n');
        self.line += usize::from(line_end.is_some());
        let length = line_end.map_or(buffer.len(), |end| end + 1);
        self.xml.read(&mut buffer[..length])
    }
}
