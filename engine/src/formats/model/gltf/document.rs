//! The container, the JSON, and what a file demands of its reader.

use std::borrow::Cow;

use gltf::Glb;
use gltf::json::deserialize::{from_str, from_value};
use gltf::json::{self, Root, Value};

use super::check_limit;
use crate::formats::decode_text;
use crate::warning::quoted;
use crate::{Error, Result};

const MAX_JSON_MEGABYTES: usize = 64;
/// Parsed, `{}` can take hundreds of bytes.
const MAX_OBJECTS: usize = 1 << 20;

/// The JSON, and a GLB's binary chunk.
pub fn parse(bytes: &[u8]) -> Result<(Root, Option<Cow<'_, [u8]>>)> {
    let (text, binary) =
        if bytes.starts_with(b"glTF") { split(bytes)? } else { (bytes.into(), None) };
    check_limit(text.len().div_ceil(1 << 20), MAX_JSON_MEGABYTES, "MB of JSON")?;
    check_limit(text.iter().filter(|&&byte| byte == b'{').count(), MAX_OBJECTS, "JSON objects")?;
    let text = decode_text(&text);
    // Some exporters pad with zeros where spaces belong.
    let text = text.trim_end_matches(['\0', '\x1a']);
    let root = from_str(text).or_else(|error| parse_leniently(text, error))?;
    check_version(&root.asset.version)?;
    root.extensions_required.iter().try_for_each(|name| check_extension(name))?;
    Ok((root, binary))
}

type Chunks<'a> = (Cow<'a, [u8]>, Option<Cow<'a, [u8]>>);

fn split(bytes: &[u8]) -> Result<Chunks<'_>> {
    let cut_short = || Error::new("the GLB file is cut short");
    let [_, version, length, ..] = bytes.as_chunks().0 else { return Err(cut_short()) };
    check_version(&u32::from_le_bytes(*version).to_string())?;
    // The crate neither stops at this length, nor survives one that is less than the header's.
    let whole = bytes.get(..u32::from_le_bytes(*length) as usize).ok_or_else(cut_short)?;
    let glb = Glb::from_slice(whole)
        .map_err(|error| Error::new("the GLB file's chunks are damaged").with_source(error))?;
    Ok((glb.json, glb.bin))
}

/// Mends what is valid glTF and yet refused by the crate: an empty scene, and a channel that drives
/// something other than a node.
fn parse_leniently(text: &str, refusal: json::Error) -> Result<Root> {
    let mut root: Value = from_str(text).map_err(describe)?;
    let Some(version) = root["asset"]["version"].as_str() else {
        return Err(Error::new(
            "this JSON is not a glTF model: it has no `asset` with a `version`",
        ));
    };
    check_version(version)?;
    let mut is_mended = false;
    for scene in list(&mut root, "scenes").filter_map(Value::as_object_mut) {
        is_mended |= !scene.contains_key("nodes");
        scene.entry("nodes").or_insert(Value::Array(Vec::new()));
    }
    for animation in list(&mut root, "animations") {
        if let Some(Value::Array(channels)) = animation.get_mut("channels") {
            let count = channels.len();
            channels.retain(|channel| !channel["target"]["node"].is_null());
            is_mended |= channels.len() < count;
        }
    }
    // Only the first error knows its line.
    if is_mended { from_value(root) } else { Err(refusal) }.map_err(describe)
}

fn list<'a>(object: &'a mut Value, key: &str) -> impl Iterator<Item = &'a mut Value> {
    object.get_mut(key).and_then(Value::as_array_mut).into_iter().flatten()
}

fn describe(error: json::Error) -> Error {
    let (message, line) = (error.to_string(), error.line());
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause = format!("damaged glTF: {cause:.200}").replace(char::is_control, "?");
    Error::new(cause).with_source(error).at_line(line)
}

fn check_version(version: &str) -> Result<()> {
    if version.split('.').next() == Some("2") {
        return Ok(());
    }
    let version = quoted(version);
    Err(Error::unsupported(format!("glTF version {version} is not read: export it as glTF 2.0")))
}

fn check_extension(name: &str) -> Result<()> {
    let advice = match name {
        "KHR_materials_unlit" | "KHR_mesh_quantization" | "KHR_texture_transform" => return Ok(()),
        // Blender marks lights as required, though a model is whole without them.
        "KHR_lights_punctual" => return Ok(()),
        "KHR_draco_mesh_compression" => "export it without Draco compression",
        "EXT_meshopt_compression" | "KHR_meshopt_compression" => {
            "export it without meshopt compression"
        }
        "KHR_texture_basisu" | "EXT_texture_webp" | "EXT_texture_avif" | "MSFT_texture_dds" => {
            "export it with PNG textures"
        }
        _ => "export it without that extension",
    };
    Err(Error::unsupported(format!("it requires {}, which is not read: {advice}", quoted(name))))
}
