//! What the TMX reference defines, so that nothing in a file is ignored without a warning.

use quick_xml::events::BytesStart;

use crate::warning::quoted;

const ANY_LAYER: &str = "id name class type x y width height visible locked opacity tintcolor mode \
                         offsetx offsety parallaxx parallaxy";

pub(super) const ISOMETRIC_GRID: &str =
    "the tileset's isometric grid is ignored, so its collision shapes are not skewed";

/// The attributes of an element that are honored, or that matter only while editing.
fn known_attributes(element: &str) -> Option<[&'static str; 2]> {
    let own = match element {
        "layer" | "group" => return Some([ANY_LAYER, ""]),
        "objectgroup" => return Some([ANY_LAYER, "color draworder"]),
        "imagelayer" => return Some([ANY_LAYER, "repeatx repeaty"]),
        "map" => {
            "version tiledversion class type orientation renderorder compressionlevel width height \
             tilewidth tileheight hexsidelength staggeraxis staggerindex skewx skewy \
             parallaxoriginx parallaxoriginy backgroundcolor nextlayerid nextobjectid infinite"
        }
        "tileset" => {
            "version tiledversion firstgid source name class type tilewidth tileheight spacing \
             margin tilecount columns objectalignment tilerendersize fillmode backgroundcolor"
        }
        "tile" => "id gid class type terrain probability x y width height",
        "object" => "id name class type x y width height rotation opacity gid visible template",
        "text" => {
            "fontfamily pixelsize wrap color bold italic underline strikeout kerning halign valign"
        }
        "image" => "id format source trans width height",
        "property" | "item" => "name type propertytype value",
        "data" => "encoding compression",
        "chunk" => "x y width height",
        "tileoffset" => "x y",
        "grid" => "orientation width height",
        "frame" => "tileid duration",
        "polygon" | "polyline" => "points",
        "template" | "properties" | "animation" | "ellipse" | "capsule" | "point" => "",
        _ => return None,
    };
    Some([own, ""])
}

/// Whether this element, with all that it holds, matters only while editing.
pub(super) fn is_for_the_editor(element: &[u8]) -> bool {
    matches!(element, b"editorsettings" | b"wangsets" | b"terraintypes" | b"transformations")
}

/// Says what in this tag will not have the effect that it has in Tiled. `path` names the elements
/// from the root down to it.
pub(super) fn check(tag: &BytesStart<'_>, path: &[Vec<u8>], mut warn: impl FnMut(String)) {
    let element = String::from_utf8_lossy(tag.name().0);
    let Some(known) = known_attributes(&element) else {
        return warn(format!("the element {} is not known, and is ignored", quoted(&element)));
    };
    if element == "capsule" {
        warn("a capsule is read as its rectangle".into());
    }
    let has = |name: &str, value: &str| {
        tag.try_get_attribute(name)
            .ok()
            .flatten()
            .is_some_and(|had| *had.value == *value.as_bytes())
    };
    for attribute in tag.attributes().with_checks(false).flatten() {
        let [name, value] = [attribute.key.0, &attribute.value].map(String::from_utf8_lossy);
        let number = || value.trim().parse::<f64>().unwrap_or(0.0);
        let is_layer = known[0] == ANY_LAYER;
        let is_length = match (&*element, &*name) {
            ("object", "width" | "height") | ("tileoffset", _) => true,
            ("property" | "item", "value") => has("type", "float"),
            (_, name) => name.starts_with("offset") || name.starts_with("parallax"),
        };
        let is_known = known.iter().any(|names| names.split(' ').any(|known| known == name));
        let (name, value) = (&*name, &*value);
        warn(match (&*element, name, value) {
            // Those of XML itself, such as `xmlns:xsi`.
            _ if name.contains(':') || name == "xmlns" => continue,
            _ if !is_known => {
                format!(
                    "the attribute {} of `{element}` is not known, and is ignored",
                    quoted(name)
                )
            }
            _ if is_length && number().abs() >= 32768.0 => {
                format!("`{name}` is {}, and is limited to 32767", quoted(value))
            }
            (_, "x" | "y", _) if is_layer && number() != 0.0 => {
                format!("a layer's `{name}` is ignored: give it an offset in Tiled")
            }
            (_, "mode", "normal") => continue,
            ("group", "mode", _) => "a group's blend mode is ignored: set it on its layers".into(),
            (_, "mode", "add" | "multiply") => continue,
            (_, "mode", _) => format!(
                "the blend mode {} is drawn as normal: only add and multiply are known",
                quoted(value)
            ),
            ("grid", "orientation", "isometric") => ISOMETRIC_GRID.into(),
            ("property", "name", "solid") if !owner_can_be_solid(path) => {
                "the property `solid` has no effect here: set it on a tile, a shape or a layer"
                    .into()
            }
            ("property", "name", "solid") if !has("type", "bool") => {
                "the property `solid` has no effect: make its type bool in Tiled".into()
            }
            _ => continue,
        });
    }
}

fn owner_can_be_solid(path_to_property: &[Vec<u8>]) -> bool {
    let mut owners = path_to_property.iter().rev().skip(2).map(Vec::as_slice);
    !matches!(
        (owners.next(), owners.next()),
        (Some(b"map" | b"tileset"), _) | (Some(b"objectgroup"), Some(b"tile"))
    )
}
