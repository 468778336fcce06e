//! Which decoder or encoder a file goes to.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use super::flipbook::Binder;
use super::{Picture, gif, iff, pcx, png, ppm};
use crate::formats::files::extension;
use crate::formats::foreign::foreign;
use crate::formats::limits::contain;
use crate::{Error, Result};

/// The ways of storing an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ImageFormat {
    /// PNG, indexed or true color.
    Png,
    /// GIF, still or animated.
    Gif,
    /// ZSoft's PCX, which has no transparency.
    Pcx,
    /// Windows and OS/2 bitmaps. Read only, with the `bmp` feature.
    Bmp,
    /// Deluxe Paint's ILBM and PBM, named `.iff` or `.lbm`. Read only.
    Iff,
    /// Aseprite's own files. Read only, with the `aseprite` feature.
    Aseprite,
    /// Netpbm's binary RGB, which has no transparency.
    Ppm,
    /// Bare palette indices, row by row. Written only, since it has no size.
    Raw,
    /// Truevision's TGA. Read only, with the `tga` feature.
    Tga,
    /// JPEG. Read only, with the `jpeg` feature.
    Jpeg,
    /// Autodesk Animator's FLI and FLC films. Read only, with the `flic` feature.
    Flic,
}

impl ImageFormat {
    /// The format that a file's contents announce.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [b'G', b'I', b'F', b'8', ..] => Some(Self::Gif),
            // These bytes follow the file's length, which may look like another signature.
            [_, _, _, _, 0xe0, 0xa5, _, _, _, _, _, _, 8 | 16 | 32, 0, ..] => Some(Self::Aseprite),
            [_, _, _, _, 0x11 | 0x12 | 0x44, 0xaf, _, _, _, _, _, _, 0..=32, 0, ..] => {
                Some(Self::Flic)
            }
            [0xff, 0xd8, 0xff, ..] => Some(Self::Jpeg),
            [10, 0 | 2..=5, 0 | 1, 1 | 2 | 4 | 8, ..] => Some(Self::Pcx),
            [b'B', b'M', ..] if matches!(bytes.get(14..18), Some([12..=124, 0, 0, 0])) => {
                Some(Self::Bmp)
            }
            [b'F', b'O', b'R', b'M', ..] if matches!(bytes.get(8..12), Some(b"ILBM" | b"PBM ")) => {
                Some(Self::Iff)
            }
            [b'P', b'6', blank, ..] if blank.is_ascii_whitespace() => Some(Self::Ppm),
            _ => is_tga(bytes).then_some(Self::Tga),
        }
    }

    /// The format to write to a file of this name.
    ///
    /// # Errors
    ///
    /// If the extension is not that of a format that can be written.
    pub fn for_output(path: impl AsRef<Path>) -> Result<Self> {
        match extension(path.as_ref()).as_str() {
            "png" => Ok(Self::Png),
            "gif" => Ok(Self::Gif),
            "pcx" => Ok(Self::Pcx),
            "ppm" => Ok(Self::Ppm),
            "raw" => Ok(Self::Raw),
            _ => Err(Error::unsupported("the name must end in .png, .gif, .pcx, .ppm or .raw")
                .in_file(path)),
        }
    }
}

/// TGA has no signature, but few other files start with a header that makes sense as one.
fn is_tga(bytes: &[u8]) -> bool {
    let Some(&[_, has_map, kind, _, _, _, _, entry_bits, .., w0, w1, h0, h1, depth, descriptor]) =
        bytes.first_chunk::<18>()
    else {
        return false;
    };
    let is_map_sound = has_map == 0 || has_map == 1 && matches!(entry_bits, 15 | 16 | 24 | 32);
    let is_depth_sound = match kind {
        1 | 9 => has_map == 1 && matches!(depth, 8 | 16),
        2 | 10 => matches!(depth, 15 | 16 | 24 | 32),
        3 | 11 => matches!(depth, 8 | 16),
        _ => false,
    };
    is_map_sound && is_depth_sound && w0 | w1 != 0 && h0 | h1 != 0 && descriptor < 0x40
}

impl fmt::Display for ImageFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Png => "PNG",
            Self::Gif => "GIF",
            Self::Pcx => "PCX",
            Self::Bmp => "BMP",
            Self::Iff => "IFF",
            Self::Aseprite => "Aseprite",
            Self::Ppm => "PPM",
            Self::Raw => "raw",
            Self::Tga => "TGA",
            Self::Jpeg => "JPEG",
            Self::Flic => "FLIC",
        })
    }
}

pub(super) fn decode(bytes: &[u8], binder: &mut Binder) -> Result<()> {
    contain(|| {
        let still = match ImageFormat::of(bytes) {
            Some(ImageFormat::Gif) => return gif::decode(bytes, binder),
            #[cfg(feature = "aseprite")]
            Some(ImageFormat::Aseprite) => return super::aseprite::decode(bytes, binder),
            #[cfg(feature = "bmp")]
            Some(ImageFormat::Bmp) => super::bmp::decode(bytes),
            #[cfg(feature = "tga")]
            Some(ImageFormat::Tga) => super::tga::decode(bytes),
            #[cfg(feature = "jpeg")]
            Some(ImageFormat::Jpeg) => super::jpeg::decode(bytes),
            #[cfg(feature = "flic")]
            Some(ImageFormat::Flic) => return super::film::decode(bytes, binder),
            Some(ImageFormat::Png) => png::decode(bytes),
            Some(ImageFormat::Pcx) => pcx::decode(bytes),
            Some(ImageFormat::Iff) => iff::decode(bytes),
            Some(ImageFormat::Ppm) => ppm::decode(bytes),
            Some(other) => Err(Error::needs_feature(other, &other.to_string().to_lowercase())),
            None if bytes.is_empty() => Err(Error::new("the file is empty")),
            None => Err(foreign(bytes).unwrap_or_else(|| {
                Error::new("not a PNG, GIF, PCX, BMP, IFF, Aseprite, TGA, JPEG, FLIC or PPM image")
            })),
        };
        binder.add(still?, Duration::ZERO)
    })
}

pub(super) fn encode(picture: &Picture, format: ImageFormat) -> Result<Vec<u8>> {
    let (width, height) = (picture.width(), picture.height());
    if width == 0 || height == 0 {
        return Err(Error::new(format!("a {width}x{height} image has no pixels to write")));
    }
    match format {
        ImageFormat::Png => png::encode(picture).map_err(Error::new),
        ImageFormat::Gif => gif::encode(&[(picture, Duration::ZERO)], 1),
        ImageFormat::Pcx => Ok(pcx::encode(picture)?),
        ImageFormat::Ppm => Ok(ppm::encode(picture)),
        ImageFormat::Raw => (picture.image().map(|image| image.pixels().to_vec()))
            .ok_or_else(|| Error::new("a true-color image has no palette indices to write")),
        _ => Err(Error::new(format!("{format} is read but not written: use PNG, GIF or PCX"))),
    }
}
