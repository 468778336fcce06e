//! What a file is, for programs that take any.

use std::path::Path;

use super::files::extension;
use super::foreign::foreign;
use super::text::is_text;
use super::{
    PaletteFile, PaletteFormat, ScreenFormat, SoundFormat, decode_text, font, numbered_lines,
    palette,
};
use crate::{Error, Result};

const TILESET: &str = "this is a Tiled tileset or template: it is read with a map that uses it";

/// The kinds of file that the engine reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileKind {
    /// A still or animated image.
    Image,
    /// A palette.
    Palette,
    /// An OBJ or glTF model.
    Model,
    /// A Tiled map or an LDtk project.
    Map,
    /// A recording, a tune, MIDI or a tracker module.
    Sound,
    /// A scene.
    Scene,
    /// A trace of the VGA's ports.
    Trace,
    /// A game's recorded input.
    Replay,
    /// A bitmap or TrueType font.
    Font,
    /// The JSON that describes a sprite sheet.
    Sheet,
    /// ANSI art, BIN or XBin.
    Screen,
    /// FM instruments for MIDI.
    Bank,
    /// A level in Quake's `.map` format.
    Level,
}

impl FileKind {
    /// Tells a file's kind by its contents, and by its name where they leave a doubt. The file may
    /// still prove damaged.
    ///
    /// ```
    /// use primeval::formats::FileKind;
    ///
    /// assert_eq!(FileKind::of(b"JASC-PAL\n0100\n1\n0 0 0\n", "SKY.DAT")?, FileKind::Palette);
    /// assert!(FileKind::of(b"8BPS", "sky.png").unwrap_err().cause().contains("Photoshop"));
    /// # Ok::<(), primeval::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is of no kind that the engine reads. A well-known format is named, with what to export.
    pub fn of(bytes: &[u8], path: impl AsRef<Path>) -> Result<Self> {
        Self::sniff(bytes, path.as_ref()).map_err(|error| error.in_file(path))
    }

    fn sniff(bytes: &[u8], path: &Path) -> Result<Self> {
        let by_name = match extension(path).as_str() {
            "pal" | "act" | "gpl" | "hex" | "psppalette" => Some(Self::Palette),
            "bdf" | "psf" | "psfu" | "fnt" | "ttf" | "otf" | "ttc" => Some(Self::Font),
            "obj" | "gltf" | "glb" => Some(Self::Model),
            "tmx" | "tmj" | "ldtk" => Some(Self::Map),
            "tune" | "wav" | "voc" | "mod" | "s3m" | "xm" | "it" | "ogg" | "mid" | "midi"
            | "mus" | "imf" | "wlf" => Some(Self::Sound),
            "scene" => Some(Self::Scene),
            "trace" => Some(Self::Trace),
            "replay" => Some(Self::Replay),
            "png" | "gif" | "pcx" | "bmp" | "iff" | "lbm" | "ase" | "aseprite" | "ppm" | "tga"
            | "jpg" | "jpeg" | "fli" | "flc" => Some(Self::Image),
            _ => None,
        };
        let by_content = match palette::sniff(bytes) {
            _ if bytes.is_empty() => return Err(Error::new("the file is empty")),
            _ if bytes.starts_with(b"#OPL_II#") => Some(Self::Bank),
            _ if bytes.starts_with(b"glTF") => Some(Self::Model),
            _ if ScreenFormat::of(bytes, path).is_some() => Some(Self::Screen),
            // A module starts with its title, which can look like an image's short signature.
            _ if by_name == Some(Self::Sound) && SoundFormat::of(bytes).is_some() => by_name,
            // A font's signature is short enough to turn up in bare colors.
            Some(PaletteFormat::Raw6 | PaletteFormat::Raw8 | PaletteFormat::Act)
                if by_name != Some(Self::Font) && font::is_font(bytes, Path::new("")) =>
            {
                Some(Self::Palette)
            }
            _ if by_name != Some(Self::Palette) && font::is_font(bytes, path) => Some(Self::Font),
            Some(PaletteFormat::Image) => Some(Self::Image),
            Some(PaletteFormat::Jasc | PaletteFormat::Gimp | PaletteFormat::Riff) => {
                Some(Self::Palette)
            }
            // Bare colors can start like anything.
            Some(PaletteFormat::Raw6 | PaletteFormat::Raw8 | PaletteFormat::Act)
                if by_name == Some(Self::Palette) =>
            {
                by_name
            }
            _ if SoundFormat::of(bytes).is_some() => Some(Self::Sound),
            _ => match foreign(bytes) {
                Some(error) => return Err(error),
                None => Self::of_text(&decode_text(bytes), by_name)?,
            },
        };
        let by_size = || PaletteFile::from_bytes(bytes).is_ok().then_some(Self::Palette);
        // Other programs call their palettes and tile maps `.map` too.
        let broken_level = || (extension(path) == "map").then_some(Self::Level);
        by_content.or(by_name).or_else(by_size).or_else(broken_level).ok_or_else(|| {
            Error::new("not an image, sprite sheet, font, text screen, palette, model, map, level, sound, scene, trace or replay")
        })
    }

    /// Goes by the keys, so that a file is known even if it is damaged or its feature is off.
    fn of_json(text: &str, by_name: Option<Self>) -> Result<Self> {
        let has = |key: &str| text.contains(&format!("\"{key}\""));
        let refuse = |cause: &str| Err(Error::unsupported(cause));
        match () {
            // First, since a model's nodes can have any names.
            () if has("asset") && has("accessors") => Ok(Self::Model),
            () if has("jsonVersion") || has("orientation") && has("layers") => Ok(Self::Map),
            () if has("layerInstances") => {
                refuse("this is one level of an LDtk project: it is read with its .ldtk file")
            }
            () if has("tilewidth") || has("template") && has("object") => refuse(TILESET),
            () if has("frames") && has("frame") => Ok(Self::Sheet),
            () if by_name == Some(Self::Map) => Ok(Self::Map),
            () if by_name == Some(Self::Model) || has("asset") && has("meshes") => Ok(Self::Model),
            () => refuse(
                "this JSON is not a Tiled map, an LDtk project, a sprite sheet or a glTF model",
            ),
        }
    }

    fn of_text(text: &str, by_name: Option<Self>) -> Result<Option<Self>> {
        if is_level(text) {
            return Ok(Some(Self::Level));
        } else if !is_text(text) {
            return Ok(None);
        }
        let refuse = |cause: &str| Err(Error::unsupported(cause));
        match text.trim_start().chars().next() {
            Some('{') => return Self::of_json(text, by_name).map(Some),
            Some('<') if text.contains("<map") => return Ok(Some(Self::Map)),
            Some('<') if text.contains("<tileset") || text.contains("<template") => {
                return refuse(TILESET);
            }
            Some('<') if text.contains("<svg") => {
                return refuse("this is an SVG drawing, which is not read: export it as PNG");
            }
            _ => {}
        }
        // The formats of one command a line share too many words to overrule a name.
        if by_name.is_some_and(|kind| !matches!(kind, Self::Image | Self::Map)) {
            return Ok(by_name);
        }
        for (_, line) in numbered_lines(text).take(10_000) {
            let word = line.split_whitespace().next().unwrap_or_default().to_ascii_lowercase();
            return Ok(Some(match word.as_str() {
                "v" | "vt" | "vn" | "mtllib" => Self::Model,
                "newmtl" => {
                    return refuse(
                        "this is an MTL file: it is read with the OBJ model that names it",
                    );
                }
                "out" | "outw" | "in" | "read" | "write" => Self::Trace,
                "primeval" => Self::Replay,
                "size" | "clear" | "polygon" | "convex" | "line" | "camera" | "face" => Self::Scene,
                _ => continue,
            }));
        }
        Ok(None)
    }
}

/// Whether a text starts as a level does: after any comments, a brace and a key with no colon.
fn is_level(text: &str) -> bool {
    let lines = numbered_lines(text).take(1000).map(|(_, line)| line.trim());
    let mut marks = lines
        .filter(|line| !line.starts_with("//"))
        .flat_map(str::chars)
        .filter(|c| !c.is_whitespace());
    let mut next_is = |mark: char| marks.next() == Some(mark);
    next_is('{') && next_is('"') && marks.skip_while(|&c| c != '"').nth(1) == Some('"')
}
