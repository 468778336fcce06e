//! Formats that people bring and the engine does not read.

use crate::Error;

const IMAGE: &str = "export it as PNG";
const MESH: &str = "export it as OBJ or glTF";
const SOUND: &str = "export it as WAV or Ogg Vorbis";
const PALETTE: &str = "export it as a GIMP palette (.gpl)";

/// An error that names the file's format and what to export instead, if it is a well-known one.
pub(crate) fn foreign(bytes: &[u8]) -> Option<Error> {
    let at =
        |offset: usize, magic: &[u8]| bytes.get(offset..).is_some_and(|b| b.starts_with(magic));
    let is_mp3_frame = matches!(bytes, [0xff, 0xe2 | 0xe3 | 0xf2 | 0xf3 | 0xfa | 0xfb, ..]);
    let (name, advice) = match () {
        () if at(0, b"RIFF") && at(8, b"WEBP") => ("a WebP image", IMAGE),
        () if at(0, b"II*\0") || at(0, b"MM\0*") => ("a TIFF image", IMAGE),
        () if at(4, b"ftypavif") || at(4, b"ftypheic") => ("an AVIF or HEIC image", IMAGE),
        () if at(0, b"8BPS") => ("a Photoshop document", IMAGE),
        () if at(0, b"gimp xcf") => ("a GIMP document", IMAGE),
        () if at(0, b"qoif") => ("a QOI image", IMAGE),
        () if at(0, b"DDS ") => ("a DDS texture", IMAGE),
        () if at(0, b"/* XPM */") => ("an XPM image", IMAGE),
        () if matches!(bytes, [b'P', b'1'..=b'5' | b'7', b'\n' | b'\r' | b' ', ..]) => {
            ("a Netpbm image other than binary PPM", IMAGE)
        }
        () if at(0, b"<svg") => ("an SVG drawing", IMAGE),
        () if at(0, b"FORM") && at(8, b"ANIM") => ("an IFF animation", "export it as GIF"),
        () if at(0, b"ASEF") => ("an Adobe swatch exchange file", PALETTE),
        () if at(0, b"wOFF") || at(0, b"wOF2") => ("a WOFF font", "unpack it to TTF or OTF"),
        () if at(0, b"\x01fcp") => ("a PCF font", "convert it to BDF"),
        () if at(0, b"MZ") && at(78, b"This program") => {
            ("a Windows program or FON font", "convert a font to BDF")
        }
        () if at(0, b"BLENDER") => ("a Blender document", MESH),
        () if at(0, b"glTF") => return Some(Error::new("this is a glTF model")),
        () if at(0, b"Kaydara FBX") => ("an FBX model", MESH),
        () if at(0, b"ply\n") || at(0, b"ply\r") => ("a PLY model", MESH),
        () if at(0, b"solid ") => ("an STL model", MESH),
        () if at(0, b"fLaC") => ("a FLAC sound", SOUND),
        () if at(0, b"ID3") || is_mp3_frame => ("an MP3 sound", SOUND),
        () if at(4, b"ftyp") => ("an MPEG-4 file", SOUND),
        () if at(0, b"FORM") && at(8, b"8SVX") => ("an 8SVX sound", SOUND),
        () if at(0, b".snd") => ("a Sun sound", SOUND),
        () if at(0, b"FORM") && at(8, b"AIF") => ("an AIFF sound", SOUND),
        () if at(0, b"PK\x03\x04") => ("a ZIP archive", "unpack it"),
        () if at(0, b"version https://git-lfs") => ("a Git LFS pointer", "run `git lfs pull`"),
        () => return None,
    };
    Some(Error::unsupported(format!("this is {name}, which is not read: {advice}")))
}
