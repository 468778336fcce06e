//! Makes a Tiled file fit for the library, line for line.
//!
//! The library takes only UTF-8, refuses attributes that older versions of Tiled left out, allocates
//! whatever a file asks for, and recurses as deep as a file nests. The layers' cells are taken out
//! here too, for the reasons in [`cells`](super::cells).

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};

use super::attributes;
use super::cells::{Cells, Encoding};
use crate::draw::TileMap;
use crate::formats::companions::MAX_WARNINGS;
use crate::formats::foreign::foreign;
use crate::formats::{decode_text, numbered_lines};
use crate::math::Rect;
use crate::warning::quoted;
use crate::{Error, Result};

const MAX_DEPTH: usize = 64;

#[derive(Default)]
pub(super) struct Prepared {
    pub(super) xml: String,
    /// It is 0 for what was JSON, whose lines are lost.
    pub(super) first_line: usize,
    pub(super) grids: Grids,
    pub(super) is_template: bool,
    /// How many objects are made from templates.
    pub(super) instances: usize,
    /// What has no effect, with the line where it is first used.
    pub(super) ignored: Vec<(String, usize)>,
}

/// What the library is not shown.
#[derive(Default)]
pub(super) struct Grids {
    /// Each tileset's first global tile id.
    pub(super) first_ids: Vec<u32>,
    /// The cells of each tile layer, in the order of the file: one rectangle, or an infinite map's many.
    pub(super) layers: Vec<Vec<Cells>>,
}

#[derive(Default)]
struct Preparer {
    prepared: Prepared,
    /// The names of the elements that are open.
    open: Vec<Vec<u8>>,
    layer_size: (i32, i32),
    /// Inside a layer's `data`, its encoding.
    encoding: Option<Encoding>,
    is_infinite: bool,
    cell_count: usize,
    line: usize,
}

pub(super) fn prepare(bytes: &[u8]) -> Result<Prepared> {
    let text = decode_text(bytes);
    match text.trim_start().chars().next() {
        Some('<') => {
            prepare_xml(&Vec::from_iter(numbered_lines(&text).map(|(_, line)| line)).join("\n"), 1)
        }
        #[cfg(feature = "tiled-json")]
        Some('{') => prepare_xml(&super::from_json::to_xml(bytes)?, 0),
        #[cfg(not(feature = "tiled-json"))]
        Some('{') => Err(Error::needs_feature("Tiled's JSON", "tiled-json")),
        _ => {
            Err(foreign(bytes)
                .unwrap_or_else(|| Error::new("not one of Tiled's XML or JSON files")))
        }
    }
}

fn prepare_xml(text: &str, first_line: usize) -> Result<Prepared> {
    let mut reader = quick_xml::Reader::from_str(text);
    let (mut preparer, mut start) = (Preparer { line: first_line, ..Preparer::default() }, 0);
    loop {
        let line = preparer.line;
        let event = reader.read_event().map_err(|error| damaged(error).at_line(line))?;
        // After text, the reader has already looked at the `<` that follows.
        let end = match &event {
            Event::Text(inner) => start + inner.len(),
            _ => reader.buffer_position(),
        };
        let source = text.get(start..end).unwrap_or_default();
        if event == Event::Eof {
            return match preparer.open.last().map(|name| String::from_utf8_lossy(name)) {
                Some(name) => {
                    Err(Error::new(format!("the file ends inside {}", quoted(&name))).at_line(line))
                }
                None => Ok(Prepared { first_line, ..preparer.prepared }),
            };
        }
        let kept = preparer.take(&event, source).map_err(|error| error.at_line(line))?;
        let line_ends = |text: &str| text.bytes().filter(|&byte| byte == b'\n').count();
        preparer.prepared.xml.push_str(&kept);
        preparer
            .prepared
            .xml
            .extend(std::iter::repeat_n('\n', line_ends(source) - line_ends(&kept)));
        (start, preparer.line) = (end, line + line_ends(source));
    }
}

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("damaged XML: {error}"))
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Result<Option<String>> {
    let found = tag.try_get_attribute(name).map_err(damaged)?;
    Ok(found.map(|attribute| String::from_utf8_lossy(&attribute.value).trim().into()))
}

fn number<T: std::str::FromStr + Default>(tag: &BytesStart<'_>, name: &str) -> Result<T> {
    attribute(tag, name)?.map_or(Ok(T::default()), |value| {
        value.parse().map_err(|_| Error::new(format!("`{name}` cannot be {}", quoted(&value))))
    })
}

/// Whether this is a color or an image that was never chosen, which the library refuses.
fn is_left_blank(tag: &BytesStart<'_>) -> Result<bool> {
    let is = |name, value| Ok::<_, Error>(attribute(tag, name)?.as_deref() == Some(value));
    Ok(match tag.name().0 {
        b"property" => is("type", "color")? && is("value", "")?,
        b"image" => is("source", "")?,
        _ => false,
    })
}

/// The tag with these attributes, which the library insists on and we do not use, set to a dummy. Its
/// `class` goes by the older name `type`, since the library lets a template's class win otherwise.
fn with_dummies(tag: &BytesStart<'_>, names: &[&str], source: &str) -> Result<String> {
    let mut text = format!("<{}", String::from_utf8_lossy(tag.name().0));
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(damaged)?;
        let [name, value] = [attribute.key.0, &attribute.value].map(String::from_utf8_lossy);
        let name = if name == "class" { "type".into() } else { name };
        if !names.contains(&&*name) {
            text += &format!(" {name}=\"{}\"", value.replace('"', "&quot;"));
        }
    }
    text.extend(names.iter().map(|name| format!(" {name}=\"0\"")));
    Ok(text + if source.ends_with("/>") { "/>" } else { ">" })
}

impl Preparer {
    /// Notes an event, and gives what the library should see in its place.
    fn take<'a>(&mut self, event: &Event<'_>, source: &'a str) -> Result<Cow<'a, str>> {
        let (mut kept, mut is_unset) = (Cow::Borrowed(source), false);
        if let Event::Start(tag) | Event::Empty(tag) = event {
            let dummies = self.enter(tag)?;
            self.check(tag);
            if !dummies.is_empty() || (tag.name().0 == b"object" && source.contains("template")) {
                kept = with_dummies(tag, dummies, source)?.into();
            }
            is_unset = matches!(event, Event::Empty(_)) && is_left_blank(tag)?;
        }
        // The library refuses terrains from before Tiled 1.5.
        let is_hidden = is_unset
            || self.encoding.is_some()
            || self.is_for_the_editor()
            || matches!(event, Event::Decl(_));
        match event {
            Event::End(_) | Event::Empty(_) => self.leave()?,
            Event::Text(text) => self.read_cells(text)?,
            Event::CData(text) => self.read_cells(text)?,
            _ => {}
        }
        Ok(if is_hidden { "".into() } else { kept })
    }

    fn is_for_the_editor(&self) -> bool {
        self.open.iter().any(|name| attributes::is_for_the_editor(name))
    }

    fn check(&mut self, tag: &BytesStart<'_>) {
        if !self.is_for_the_editor() {
            let ignored = &mut self.prepared.ignored;
            attributes::check(tag, &self.open, |cause| {
                if ignored.len() < MAX_WARNINGS && ignored.iter().all(|(told, _)| *told != cause) {
                    ignored.push((cause, self.line));
                }
            });
        }
    }

    fn enter(&mut self, tag: &BytesStart<'_>) -> Result<&'static [&'static str]> {
        if self.open.len() == MAX_DEPTH {
            return Err(Error::too_large(format!(
                "elements are nested more than {MAX_DEPTH} deep"
            )));
        }
        let (name, parent) = (tag.name().0, self.open.last().cloned().unwrap_or_default());
        let is_in_map = self.open.first().is_some_and(|root| root == b"map")
            && self.open[1..].iter().all(|name| name == b"group");
        self.open.push(name.to_vec());
        match (&parent[..], name) {
            (b"", b"map") => {
                let orientation = attribute(tag, "orientation")?.unwrap_or_default();
                if orientation != "orthogonal" && orientation != "isometric" {
                    return Err(Error::unsupported(format!(
                        "the map's orientation is {}, which is not read: make it orthogonal or isometric in Tiled",
                        quoted(&orientation)
                    )));
                }
                self.is_infinite = number::<u8>(tag, "infinite")? == 1;
                return Ok(&["version"]);
            }
            (b"", b"template") => self.prepared.is_template = true,
            (_, b"tileset") => {
                if parent == b"map" {
                    self.prepared.grids.first_ids.push(number(tag, "firstgid")?);
                }
                let has_columns = number::<u32>(tag, "columns").is_ok_and(|columns| columns > 0);
                return Ok(if has_columns { &["tilecount"] } else { &["tilecount", "columns"] });
            }
            (_, b"image") if attribute(tag, "source")?.is_none() => {
                return Err(Error::unsupported(
                    "an image inside the file is not read: save it as a PNG",
                ));
            }
            (_, b"image") => return Ok(&["width", "height"]),
            (_, b"object") => {
                self.prepared.instances += usize::from(attribute(tag, "template")?.is_some())
            }
            (_, b"layer") if is_in_map => {
                self.layer_size = (number(tag, "width")?, number(tag, "height")?);
                self.prepared.grids.layers.push(Vec::new());
            }
            (b"layer", b"data") => {
                let [encoding, compression] =
                    ["encoding", "compression"].map(|n| attribute(tag, n));
                self.encoding = Some(Encoding::new(encoding?.as_deref(), compression?.as_deref())?);
                if !self.is_infinite {
                    self.start_cells((0, 0), self.layer_size)?;
                }
            }
            (b"data", b"chunk") => {
                let [x, y, width, height] = ["x", "y", "width", "height"].map(|n| number(tag, n));
                self.start_cells((x?, y?), (width?, height?))?;
            }
            (b"data" | b"chunk", b"tile") => {
                let id = number(tag, "gid")?;
                self.cells().map_or(Ok(()), |cells| cells.push(id))?;
            }
            _ => {}
        }
        Ok(&[])
    }

    fn leave(&mut self) -> Result<()> {
        let name = self.open.pop().unwrap_or_default();
        if matches!(&name[..], b"data" | b"chunk") {
            self.cells().map_or(Ok(()), |cells| cells.check_full())?;
        }
        if name == b"data" {
            self.encoding = None;
        }
        Ok(())
    }

    fn start_cells(&mut self, (x, y): (i32, i32), (width, height): (i32, i32)) -> Result<()> {
        let side = 0..=i32::from(i16::MAX);
        let fits = side.contains(&width)
            && side.contains(&height)
            && [x, y].iter().all(|&at| i16::try_from(at).is_ok());
        if !fits || self.cell_count + (width * height) as usize > TileMap::MAX_CELLS {
            return Err(Error::too_large(format!(
                "{width}x{height} cells at {x},{y} are beyond the limits of 32767 a side and {} in all",
                TileMap::MAX_CELLS
            )));
        }
        self.cell_count += (width * height) as usize;
        let cells =
            Cells { area: Rect::new(x, y, width, height), ids: Vec::new(), line: self.line };
        if let Some(layer) = self.prepared.grids.layers.last_mut() {
            layer.push(cells);
        }
        Ok(())
    }

    /// The cells that are being read.
    fn cells(&mut self) -> Option<&mut Cells> {
        self.encoding.and(self.prepared.grids.layers.last_mut()?.last_mut())
    }

    fn read_cells(&mut self, text: &[u8]) -> Result<()> {
        let line = self.line;
        match self.encoding.zip(self.cells()) {
            Some((encoding, cells)) if !text.trim_ascii().is_empty() => {
                cells.decode(&String::from_utf8_lossy(text), encoding, line)
            }
            _ => Ok(()),
        }
    }
}
