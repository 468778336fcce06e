//! Telling the formats of models apart.

use std::fmt;

use crate::formats::text::is_json;

/// The format of a [`Model`](super::Model)'s file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModelFormat {
    /// Wavefront OBJ.
    #[default]
    Obj,
    /// glTF 2.0 as JSON.
    Gltf,
    /// Binary glTF 2.0.
    Glb,
}

impl ModelFormat {
    /// OBJ has no signature, so it is whatever the others are not.
    pub(super) fn of(bytes: &[u8]) -> Self {
        match () {
            () if bytes.starts_with(b"glTF") => Self::Glb,
            () if is_json(bytes) => Self::Gltf,
            () => Self::Obj,
        }
    }
}

impl fmt::Display for ModelFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Obj => "OBJ",
            Self::Gltf => "glTF",
            Self::Glb => "GLB",
        })
    }
}
