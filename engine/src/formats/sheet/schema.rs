//! The JSON that Aseprite, TexturePacker and their imitators write.

use std::collections::BTreeMap;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};

use crate::math::Rect;

#[derive(Deserialize)]
pub(super) struct Sheet {
    #[serde(default, deserialize_with = "frames")]
    pub frames: Vec<Frame>,
    /// Phaser's export has the frames under their pictures.
    #[serde(default)]
    pub textures: Vec<Texture>,
    #[serde(default)]
    pub animations: BTreeMap<String, Vec<String>>,
    #[serde(default)]
    pub meta: Meta,
}

#[derive(Deserialize)]
pub(super) struct Texture {
    pub image: Option<String>,
    #[serde(deserialize_with = "frames")]
    pub frames: Vec<Frame>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Frame {
    #[serde(default)]
    pub filename: String,
    /// What some programs have in its place.
    #[serde(default)]
    name: String,
    /// Its size is that of the upright frame, even if it lies rotated.
    pub frame: Area,
    /// Whether it lies turned a quarter clockwise.
    #[serde(default)]
    pub rotated: bool,
    /// Where the trimmed frame goes in the whole one.
    pub sprite_source_size: Option<Area>,
    pub source_size: Option<Area>,
    /// In milliseconds.
    pub duration: Option<f64>,
    /// As fractions of the whole frame.
    pub pivot: Option<Position>,
    pub anchor: Option<Position>,
    pub borders: Option<Borders>,
    pub scale9_borders: Option<Area>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct Area {
    #[serde(default)]
    x: f64,
    #[serde(default)]
    y: f64,
    w: f64,
    h: f64,
}

impl From<Area> for Rect {
    fn from(Area { x, y, w, h }: Area) -> Self {
        // Some programs write whole numbers with a decimal point.
        let [x, y, width, height] =
            [x, y, w, h].map(|length| length.round().clamp(-65535.0, 65535.0) as i32);
        Self::new(x, y, width.max(0), height.max(0))
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct Position {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct Borders {
    pub left: u16,
    pub top: u16,
    pub right: u16,
    pub bottom: u16,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Meta {
    pub image: Option<String>,
    pub frame_tags: Vec<Tag>,
    pub slices: Vec<Slice>,
    /// The other sheets that TexturePacker spread the frames over.
    #[serde(rename = "related_multi_packs")]
    pub related: Vec<String>,
}

#[derive(Deserialize)]
pub(super) struct Tag {
    pub name: String,
    pub from: usize,
    pub to: usize,
    #[serde(default)]
    pub direction: String,
    /// Aseprite writes this number as a string.
    #[serde(default)]
    pub repeat: serde_json::Value,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Slice {
    pub name: String,
    pub keys: Vec<SliceKey>,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct SliceKey {
    pub frame: usize,
    pub bounds: Area,
    pub center: Option<Area>,
    pub pivot: Option<Position>,
}

/// Reads a list of frames, or an object of them by name. Tags count them in the order of the file.
fn frames<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Frame>, D::Error> {
    struct Frames;

    impl<'de> Visitor<'de> for Frames {
        type Value = Vec<Frame>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a list or an object of frames")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<Frame>, A::Error> {
            let named = |frame: Frame| match frame.filename.is_empty() {
                true => Frame { filename: frame.name.clone(), ..frame },
                false => frame,
            };
            std::iter::from_fn(|| list.next_element().transpose())
                .map(|frame| frame.map(named))
                .collect()
        }

        fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Vec<Frame>, A::Error> {
            let entries = std::iter::from_fn(|| object.next_entry().transpose());
            entries
                .map(|entry| entry.map(|(filename, frame)| Frame { filename, ..frame }))
                .collect()
        }
    }

    deserializer.deserialize_any(Frames)
}
