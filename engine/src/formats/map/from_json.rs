//! Tiled's JSON as the XML that says the same, since the library reads only that.
//!
//! Most keys are attributes of the same name. So a key that is not known becomes an attribute that
//! is not known, and gets the same warning. The XML is all on one line.

use serde_json::{Map, Value};

use crate::formats::json;
use crate::warning::quoted;
use crate::{Error, Result};

type Object = Map<String, Value>;

/// What matters only while editing, and what the XML works out by itself.
const UNUSED: &str = "editorsettings wangsets terrains terrain transformations startx starty \
                      imagewidth imageheight tilepropertytypes";

pub(super) fn to_xml(bytes: &[u8]) -> Result<String> {
    let (mut root, mut xml): (Object, _) = (json::parse(bytes)?, Xml(String::new()));
    root.remove("type");
    if root.contains_key("layers") {
        xml.map(root)?;
    } else if root.contains_key("object") {
        xml.template(root)?;
    } else if root.contains_key("tilewidth") {
        xml.tileset(root)?;
    } else {
        return Err(Error::new("this JSON is not a map, a tileset or a template from Tiled"));
    }
    Ok(xml.0)
}

fn into_object(value: Value, key: &str) -> Result<Object> {
    match value {
        Value::Object(object) => Ok(object),
        _ => Err(format!(
            "expected an object in {}, not {}",
            quoted(key),
            quoted(&value.to_string())
        )
        .into()),
    }
}

fn take_object(owner: &mut Object, key: &str) -> Result<Option<Object>> {
    owner
        .remove(key)
        .filter(|value| !value.is_null())
        .map(|value| into_object(value, key))
        .transpose()
}

fn take_list(owner: &mut Object, key: &str) -> Result<Vec<Object>> {
    match owner.remove(key) {
        None | Some(Value::Null) => Ok(Vec::new()),
        Some(Value::Array(items)) => items.into_iter().map(|item| into_object(item, key)).collect(),
        Some(_) => Err(format!("{} should be a list", quoted(key)).into()),
    }
}

/// Moves these keys to an object of their own, under new names.
fn take_keys(owner: &mut Object, names: &[(&str, &str)]) -> Object {
    names.iter().filter_map(|&(old, new)| Some((new.into(), owner.remove(old)?))).collect()
}

struct Xml(String);

impl Xml {
    fn text(&mut self, value: &Value) {
        match value {
            Value::Bool(value) => self.0.push(if *value { '1' } else { '0' }),
            Value::String(text) => text.chars().for_each(|c| match c {
                '<' | '>' | '&' | '"' | '\'' | '\u{1}'..='\u{1f}' => {
                    self.0 += &format!("&#{};", c as u32)
                }
                _ => self.0.push(c),
            }),
            Value::Number(number) => self.0 += &number.to_string(),
            _ => {}
        }
    }

    fn empty(&mut self, name: &str, attributes: &Object) {
        self.open(name, attributes);
        self.0.insert(self.0.len() - 1, '/');
    }

    fn open(&mut self, name: &str, attributes: &Object) {
        self.0 += &format!("<{name}");
        for (key, value) in
            attributes.iter().filter(|(key, _)| !UNUSED.split(' ').any(|k| k == *key))
        {
            let key = key.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            self.0 += &format!(" {key:_<1}=\"");
            self.text(value);
            self.0.push('"');
        }
        self.0.push('>');
    }

    /// An element with its properties, and then whatever `inside` writes.
    fn element(
        &mut self,
        name: &str,
        mut own: Object,
        inside: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (properties, types) = (own.remove("properties"), own.remove("propertytypes"));
        self.open(name, &own);
        properties.map_or(Ok(()), |all| self.properties(all, &types.unwrap_or_default()))?;
        inside(self)?;
        self.0 += &format!("</{name}>");
        Ok(())
    }

    /// They are a list, or an object by name: in a class, and before Tiled 1.2.
    fn properties(&mut self, all: Value, types: &Value) -> Result<()> {
        self.0 += "<properties>";
        match all {
            Value::Array(list) => list
                .into_iter()
                .try_for_each(|item| self.property("property", into_object(item, "properties")?))?,
            all => {
                for (name, value) in into_object(all, "properties")? {
                    let pairs =
                        [("type", types[&name].clone()), ("name", name.into()), ("value", value)];
                    self.property(
                        "property",
                        pairs.map(|(key, value)| (key.into(), value)).into_iter().collect(),
                    )?;
                }
            }
        }
        self.0 += "</properties>";
        Ok(())
    }

    fn property(&mut self, tag: &str, mut property: Object) -> Result<()> {
        let value = property.remove("value").unwrap_or_default();
        // The types of a class's members are in Tiled's project file, so their values must tell.
        if property.get("type").is_none_or(Value::is_null) {
            let kind = match &value {
                Value::Bool(_) => "bool",
                Value::Number(n) if n.as_i64().is_some_and(|n| i32::try_from(n).is_ok()) => "int",
                Value::Number(_) => "float",
                Value::Object(_) => "class",
                Value::Array(_) => "list",
                _ => "string",
            };
            property.insert("type".into(), kind.into());
        }
        match value {
            Value::Object(_) => {
                self.element(tag, property, |xml| xml.properties(value, &Value::Null))
            }
            Value::Array(items) => self.element(tag, property, |xml| {
                items
                    .into_iter()
                    .try_for_each(|item| xml.property("item", into_object(item, "value")?))
            }),
            _ => {
                let value = value.as_bool().map_or(value, |value| value.to_string().into());
                property.insert("value".into(), value);
                self.empty(tag, &property);
                Ok(())
            }
        }
    }

    fn map(&mut self, mut map: Object) -> Result<()> {
        let (tilesets, layers) = (take_list(&mut map, "tilesets")?, take_list(&mut map, "layers")?);
        self.element("map", map, |xml| {
            tilesets.into_iter().try_for_each(|tileset| xml.tileset(tileset))?;
            layers.into_iter().try_for_each(|layer| xml.layer(layer))
        })
    }

    fn template(&mut self, mut template: Object) -> Result<()> {
        let tileset = take_object(&mut template, "tileset")?;
        let object = take_object(&mut template, "object")?;
        self.element("template", template, |xml| {
            tileset.into_iter().try_for_each(|tileset| xml.tileset(tileset))?;
            object.into_iter().try_for_each(|object| xml.object(object))
        })
    }

    fn image(&mut self, image: &Object) {
        if image.contains_key("source") {
            self.empty("image", image);
        }
    }

    fn tileset(&mut self, mut tileset: Object) -> Result<()> {
        if tileset.contains_key("source") {
            self.empty("tileset", &tileset);
            return Ok(());
        }
        let (image, tiles) = (take_image(&mut tileset), take_tiles(&mut tileset)?);
        let (offset, grid) =
            (take_object(&mut tileset, "tileoffset")?, take_object(&mut tileset, "grid")?);
        self.element("tileset", tileset, |xml| {
            offset.iter().for_each(|offset| xml.empty("tileoffset", offset));
            grid.iter().for_each(|grid| xml.empty("grid", grid));
            xml.image(&image);
            tiles.into_iter().try_for_each(|tile| xml.tile(tile))
        })
    }

    fn tile(&mut self, mut tile: Object) -> Result<()> {
        let (image, frames) = (take_image(&mut tile), take_list(&mut tile, "animation")?);
        let shapes = take_object(&mut tile, "objectgroup")?;
        self.element("tile", tile, |xml| {
            xml.image(&image);
            shapes.into_iter().try_for_each(|shapes| xml.objects(shapes))?;
            if !frames.is_empty() {
                xml.0 += "<animation>";
                frames.iter().for_each(|frame| xml.empty("frame", frame));
                xml.0 += "</animation>";
            }
            Ok(())
        })
    }

    fn layer(&mut self, mut layer: Object) -> Result<()> {
        match layer.remove("type").unwrap_or_default().as_str().unwrap_or_default() {
            "tilelayer" => self.tiles(layer),
            "objectgroup" => self.objects(layer),
            "imagelayer" => {
                let image = take_image(&mut layer);
                self.element("imagelayer", layer, |xml| {
                    xml.image(&image);
                    Ok(())
                })
            }
            "group" => {
                let layers = take_list(&mut layer, "layers")?;
                self.element("group", layer, |xml| {
                    layers.into_iter().try_for_each(|inner| xml.layer(inner))
                })
            }
            other => Err(format!("{} is not a type of layer", quoted(other)).into()),
        }
    }

    fn tiles(&mut self, mut layer: Object) -> Result<()> {
        let mut format =
            take_keys(&mut layer, &[("encoding", "encoding"), ("compression", "compression")]);
        if format.get("encoding").is_none_or(|encoding| encoding == "csv") {
            format = Object::from_iter([("encoding".into(), "csv".into())]);
        }
        let (cells, chunks) = (layer.remove("data"), take_list(&mut layer, "chunks")?);
        self.element("layer", layer, |xml| {
            xml.element("data", format, |xml| {
                xml.cells(cells)?;
                chunks.into_iter().try_for_each(|mut chunk| {
                    let cells = chunk.remove("data");
                    xml.element("chunk", chunk, |xml| xml.cells(cells))
                })
            })
        })
    }

    fn cells(&mut self, cells: Option<Value>) -> Result<()> {
        match cells.unwrap_or_default() {
            Value::Array(ids) => ids.iter().try_for_each(|id| {
                let fault = || format!("{} is not a tile id", quoted(&id.to_string()));
                self.0 += &format!("{},", id.as_u64().ok_or_else(fault)?);
                Ok(())
            }),
            base64 => {
                self.text(&base64);
                Ok(())
            }
        }
    }

    fn objects(&mut self, mut layer: Object) -> Result<()> {
        let objects = take_list(&mut layer, "objects")?;
        layer.remove("type");
        self.element("objectgroup", layer, |xml| {
            objects.into_iter().try_for_each(|object| xml.object(object))
        })
    }

    fn object(&mut self, mut object: Object) -> Result<()> {
        let mut shapes = Vec::new();
        for name in ["ellipse", "capsule", "point"] {
            shapes
                .extend((object.remove(name) == Some(true.into())).then(|| (name, Object::new())));
        }
        for name in ["polygon", "polyline"] {
            let number =
                |corner: &Object, axis: &str| corner.get(axis).cloned().unwrap_or_default();
            let corners = take_list(&mut object, name)?.into_iter();
            let points = Vec::from_iter(
                corners.map(|at| format!("{},{}", number(&at, "x"), number(&at, "y"))),
            );
            let attributes = Object::from_iter([("points".into(), points.join(" ").into())]);
            shapes.extend((!points.is_empty()).then_some((name, attributes)));
        }
        let text = take_object(&mut object, "text")?;
        self.element("object", object, |xml| {
            shapes.iter().for_each(|(name, attributes)| xml.empty(name, attributes));
            let Some(mut text) = text else { return Ok(()) };
            let words = text.remove("text").unwrap_or_default();
            xml.element("text", text, |xml| {
                xml.text(&words);
                Ok(())
            })
        })
    }
}

fn take_image(owner: &mut Object) -> Object {
    take_keys(owner, &[("image", "source"), ("transparentcolor", "trans")])
}

/// Before Tiled 1.2, the tiles and their properties were each an object by id.
fn take_tiles(tileset: &mut Object) -> Result<Vec<Object>> {
    if tileset.get("tiles").is_some_and(Value::is_array) {
        return take_list(tileset, "tiles");
    }
    let mut tiles = std::collections::BTreeMap::<String, Object>::new();
    for (id, tile) in take_object(tileset, "tiles")?.unwrap_or_default() {
        tiles.insert(id, into_object(tile, "tiles")?);
    }
    for (id, properties) in take_object(tileset, "tileproperties")?.unwrap_or_default() {
        tiles.entry(id).or_default().insert("properties".into(), properties);
    }
    let with_id =
        |(id, tile): (String, Object)| tile.into_iter().chain([("id".into(), id.into())]).collect();
    Ok(tiles.into_iter().map(with_id).collect())
}
