//! Palette files.

use primeval::draw::{Palette, Rgb};
use primeval::formats::{FileKind, ImageFormat, PaletteFile, PaletteFormat, Source};

use crate::assert_refused;
use crate::make::{self, TABLE, longs, loose_spellings, words};

const JASC: &str = "JASC-PAL\n0100\n4\n10 20 30\n255 0 0 255\n0 255 0\n10 20 30\n";
const GIMP: &str = "GIMP Palette\nName: Café\nColumns: 2\n# 1 2 3\n 10 20 30 Nuit: é\n255 0 0\n0 255 0 #0f0\n10 20 30\n";
const HEX: &str = "; Café\n0a141e\n#ff0000\nff00ff00\n0x0a141e ; again\n";

pub fn files() -> [(Vec<u8>, PaletteFormat); 6] {
    let entries: Vec<_> = TABLE.chunks(3).flat_map(|c| [c[0], c[1], c[2], 4]).collect();
    let riff = [
        b"RIFF",
        &longs(&[42])[..],
        b"PAL LIST",
        &longs(&[1]),
        b"x\0data",
        &words(&[20, 0, 0x300, 4]),
        &entries,
    ];
    [
        (JASC.into(), PaletteFormat::Jasc),
        (GIMP.into(), PaletteFormat::Gimp),
        (HEX.into(), PaletteFormat::Hex),
        ([&TABLE[..], &[0; 756], &[0, 4, 255, 255]].concat(), PaletteFormat::Act),
        (riff.concat(), PaletteFormat::Riff),
        (make::picture(1, &[0], None).to_bytes(ImageFormat::Png).unwrap(), PaletteFormat::Image),
    ]
}

#[test]
fn every_format_is_told_by_its_contents() {
    for (bytes, format) in files() {
        let file =
            PaletteFile::load_from(Source::Embedded(&[("any.pal", &bytes)]), "any.pal").unwrap();
        assert_eq!((file.format(), file.colors()), (format, make::palette().colors()));
        let kind = if format == PaletteFormat::Image { FileKind::Image } else { FileKind::Palette };
        assert_eq!(FileKind::of(&bytes, "nameless"), Ok(kind));
    }
}

#[test]
fn text_is_the_same_however_it_was_saved() {
    for bytes in [JASC, GIMP, HEX].into_iter().flat_map(loose_spellings) {
        assert_eq!(Palette::from_bytes(&bytes), Ok(make::palette()), "{}", bytes.escape_ascii());
    }
}

#[test]
fn six_bits_are_widened_and_dark_text_stays_dark() {
    let raw = [0, 32, 63].repeat(256);
    let guessed = PaletteFile::from_bytes(&raw).unwrap();
    assert_eq!(
        (guessed.format(), guessed.colors()[0]),
        (PaletteFormat::Raw6, Rgb::new(0, 130, 255))
    );

    let dark = Rgb::new(0, 32, 63);
    assert_eq!(PaletteFile::from_bytes_as(&raw, PaletteFormat::Raw8).unwrap().colors()[0], dark);
    assert_eq!(Palette::load_from(Source::Embedded(&[("a.ACT", &raw)]), "a.ACT").unwrap()[0], dark);
    assert_eq!(Palette::from_bytes(b"JASC-PAL\n0100\n1\n0 32 63").unwrap()[0], dark);
    assert_eq!(
        Palette::from_bytes(&b"00203f\r\n".repeat(96)).unwrap()[0],
        dark,
        "768 bytes of text"
    );
    assert_refused(
        PaletteFile::from_bytes_as(&[0, 64, 0], PaletteFormat::Raw6),
        &["byte 1", "6 bits"],
    );
}

#[test]
fn raw_colors_may_start_like_another_format() {
    for start in [&[10, 5, 1, 8][..], b"\xff\xd8\xff\xe0", b"GIF8"] {
        let raw = [start, &[200; 764]].concat();
        assert_eq!(FileKind::of(&raw, "a.pal"), Ok(FileKind::Palette));
        assert_eq!(Palette::from_bytes(&raw).unwrap()[0], Rgb::new(start[0], start[1], start[2]));
    }
}

#[test]
fn faults_are_placed() {
    let load =
        |text: &str| Palette::load_from(Source::Embedded(&[("a.pal", text.as_bytes())]), "a.pal");
    assert_refused(load("JASC-PAL\n0100\n2\n1 2 3\n1 256 3"), &["a.pal:5:", "`256`"]);
    assert_refused(load("JASC-PAL\n0100\n99999999\n1 2 3"), &["a.pal:3:", "1 follow"]);
    assert_refused(load("GIMP Palette\n\n1 2"), &["a.pal:3:", "blue"]);
    assert_refused(load("GIMP Palette\n"), &["a.pal", "no colors"]);
    assert_refused(load("ff0000\n+f0000"), &["a.pal:2:", "`+f0000`"]);
    assert_refused(load(&"ff0000\n".repeat(257)), &["a.pal", "not 257"]);
    assert_refused(load("ASEF\0\x01\0\0"), &["swatch", ".gpl"]);
}
