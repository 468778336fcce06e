//! The `.light` file, which holds a level's baked light. `docs/levels.md` has the layout.

use crate::formats::bytes::Bytes;
use crate::level::geometry::Geometry;
use crate::level::light::{Layer, MAX_LAYERS, Sources, fingerprint};
use crate::{Error, ErrorKind, Result};

const SIGNATURE: &[u8; 8] = b"PRIMLITE";
const VERSION: u32 = 1;

pub fn write(geometry: &Geometry, sources: &Sources, layers: &[Vec<Layer>]) -> Vec<u8> {
    let mut bytes = Vec::from(SIGNATURE);
    bytes.extend([VERSION, fingerprint(geometry, sources)].map(u32::to_le_bytes).as_flattened());
    for layers in layers {
        bytes.push(layers.len() as u8);
        for Layer { channel, luxels } in layers {
            bytes.extend(channel.to_le_bytes().iter().chain(luxels));
        }
    }
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

pub fn read(file: &[u8], geometry: &Geometry, sources: &Sources) -> Result<Vec<Vec<Layer>>> {
    let mut bytes = Bytes::new(file);
    if bytes.array()? != *SIGNATURE {
        return Err(Error::new("this is not a level's baked light"));
    }
    let version = bytes.u32_le()?;
    if version != VERSION {
        return Err(Error::unsupported(format!(
            "version {version} is not known: this release reads {VERSION}"
        )));
    } else if file
        .split_last_chunk()
        .is_none_or(|(rest, sum)| crc32fast::hash(rest).to_le_bytes() != *sum)
    {
        return Err(Error::new("the file is damaged: its checksum is wrong"));
    } else if bytes.u32_le()? != fingerprint(geometry, sources) {
        let cause = "the level has changed since it was baked: `primeval bake` makes it start at once again";
        return Err(Error::of_kind(ErrorKind::Ignored, cause));
    }
    let layers = geometry.faces.iter().map(|face| {
        let count = usize::from(bytes.u8()?);
        let layers = (0..count).map(|_| match bytes.u16_le()? {
            channel if usize::from(channel) < sources.channels.len() && count <= MAX_LAYERS => {
                Ok(Layer { channel, luxels: bytes.take(face.grid.len())?.rest().into() })
            }
            _ => Err(bytes.error("a face has light that the level does not")),
        });
        layers.collect()
    });
    layers.collect()
}
