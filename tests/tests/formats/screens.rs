//! ANSI art, BIN and XBin.

use primeval::console::{Cell, TextScreen};
use primeval::formats::{FileKind, ScreenFile, ScreenFormat};
use primeval::prelude::*;

use crate::assert_refused;

/// `^` stands for ESC and `[`.
fn ansi(text: &str) -> TextScreen {
    ScreenFile::from_bytes(text.replace('^', "\x1b[").as_bytes()).unwrap().screen
}

fn named(name: &str, bytes: &[u8]) -> primeval::Result<ScreenFile> {
    ScreenFile::load_from(Source::Embedded(&[(name, bytes)]), name)
}

pub fn with_sauce(body: &[u8], [data_type, file_type, columns, flags]: [u8; 4]) -> Vec<u8> {
    let comment =
        format!("\x1aCOMNT{:64}SAUCE00{:35}{:20}{:20}19960401", "Greets", "Title", "Artist", "");
    let numbers = [0, 0, 0, 0, data_type, file_type, columns, 0, 9, 0, 0, 0, 0, 0, 1, flags];
    [body, comment.as_bytes(), &numbers, format!("{:\0<22}", "IBM VGA50 437").as_bytes()].concat()
}

/// 5x2, with a run of each kind, and two fonts of 2 rows: a blank one and a solid one.
pub fn xbin() -> Vec<u8> {
    let palette = Vec::from_iter(0..48);
    let runs = b"\x01a\x01b\x0a\x42c\x03\x04\x05\x81\x06de\xc2f\x97";
    [&b"XBIN\x1a\x05\0\x02\0\x02\x1f"[..], &palette, &[0; 512], &[0xff; 512], runs].concat()
}

#[test]
fn the_cursor_moves_and_clears_as_under_dos() {
    for (text, expected) in [
        ("^3;4Ha^Hb^;3fc", "b c\n\n   a\n"),
        ("a^2Bb^Ac^9Ad^99De^Cf", "e fd\n  c\n b\n"),
        ("a^s^2;1Hb^uc\x1b7\nd\x1b8e", "ace\nd\n"),
        ("gone\r\ngone^2Jnew", "new\n"),
        ("abcd^2D^K\nabcd^2D^1K\nabcd^2K", "ab\n   d\n\n"),
        ("ab\ncd\nef^2;2H^J", "ab\nc\n\n"),
        ("ab\ncd\nef^2;1H^1J", "\n d\nef\n"),
        ("a^Eb^3Gc^Fd", "d\nb c\n"),
        ("a\tb\x01\x1bc\r\n\n\x1aafter", "a       b☺←c\n"),
        ("^=255h^?25l^0;1;2;3t\x1b(Ba^1", "a\n"),
        ("\u{feff}░←[é", "░←[é\n"),
    ] {
        assert_eq!(ansi(text).to_string(), expected, "{text:?}");
    }
    assert_eq!([ansi("^99Ca\r\nb").height(), ansi("^=7l^99Cab\r\nc").height()], [3, 2]);
}

#[test]
fn colors_are_the_cards() {
    for (codes, attribute, blinks) in [
        ("1;33;44", 0x1e, true),
        ("5;31;1;22", 0x84, true),
        ("1;32;41;7", 0x2c, true),
        ("44;8", 0x11, true),
        ("31;44;39;49", 0x07, true),
        ("1;44;", 0x07, true),
        ("96;101", 0xcb, false),
        ("38;5;226;48;2;0;0;170", 0x1e, true),
    ] {
        let screen = ansi(&format!("^{codes}mx"));
        assert_eq!(
            (screen.cell(0, 0), screen.blinks()),
            (Some(Cell::new('x', attribute)), blinks),
            "{codes}"
        );
        assert_eq!(screen.cell(1, 0), Some(Cell::BLANK));
    }
    assert_eq!(ansi("^44m^2Jx").cell(9, 0), Some(Cell::new(' ', 0x17)));
}

#[test]
fn sauce_gives_the_width_the_font_and_the_credits() {
    let file = ScreenFile::from_bytes(&with_sauce(b"\xdb\xb0abc", [1, 1, 3, 5])).unwrap();
    assert_eq!(
        (file.screen.to_string().as_str(), file.screen.cell_size(), file.screen.blinks()),
        ("█░a\nbc\n", (9, 8), false)
    );
    assert_eq!(
        [file.title, file.author, file.group, file.comments.concat()],
        ["Title", "Artist", "", "Greets"]
    );
}

#[test]
fn a_bin_has_its_width_from_sauce_or_from_its_length() {
    for (bytes, size) in [
        (with_sauce(&[0x1a; 12], [5, 1, 0, 0]), (2, 3)),
        (vec![1; 640], (160, 2)),
        (vec![1; 481], (80, 3)),
    ] {
        let file = named("ART.BIN", &bytes).unwrap();
        assert_eq!(
            (file.format, (file.screen.width(), file.screen.height())),
            (ScreenFormat::Bin, size)
        );
        assert_eq!(FileKind::of(&bytes, "ART.BIN"), Ok(FileKind::Screen));
    }
    assert_eq!(FileKind::of(&[1; 768], "colors.bin"), Ok(FileKind::Palette));
}

#[test]
fn an_xbin_brings_its_fonts_and_colors_and_is_written_back() {
    let screen = ScreenFile::from_bytes(&xbin()).unwrap().screen;
    assert_eq!(
        (screen.to_string().as_str(), screen.palette()[1]),
        ("abccc\ndefff\n", Rgb::from_6_bit(3, 4, 5))
    );
    let image = screen.to_image().unwrap();
    assert_eq!([(0, 0), (8, 1), (39, 3)].map(|(x, y)| image.pixel(x, y).unwrap()), [0, 10, 9]);

    let folder = tempfile::tempdir().unwrap();
    let wide = ScreenFile::from_bytes(&with_sauce(b"\x1b[5mabcde", [1, 1, 4, 5])).unwrap().screen;
    for (screen, name) in [(&screen, "a.xb"), (&wide, "a.bin")] {
        screen.save(folder.path().join(name)).unwrap();
        assert_eq!(&TextScreen::load(folder.path().join(name)).unwrap(), screen);
    }
    assert_refused(screen.save(folder.path().join("a.ans")), &["a.ans", ".xb, .bin or .txt"]);
}

#[test]
fn what_is_damaged_or_endless_is_refused() {
    assert_refused(named("a.xb", &xbin()[..1090]), &["a.xb", "cut short"]);
    assert_refused(named("a.xb", b"XBIN\x1a\xff\xff\xff\xff\x10\x04"), &["65535x65535"]);
    assert_refused(named("a.xb", b"XBIN\x1a\0\0\0\0\x21\0"), &["1 to 32 rows"]);
    assert_refused(named("a.ans", b"\x1b[99999Bx"), &["cannot be 80x65536"]);
    assert_refused(named("a.ans", &b"\x1b[50000Hx\x1b[2J".repeat(100)), &["clears more"]);
    assert_refused(named("a.ppm", b"P6 1 1 255 abc"), &["an image"]);
}

#[test]
fn assets_match_art_to_the_games_colors_and_to_its_mode() {
    let files: [(&str, &[u8]); 3] = [
        ("game.hex", b"111111\nffffff\n000000\nb00000\n0000b0"),
        ("a.ans", b"\x1b[31m\xdf"),
        ("a.ppm", b"P6 1 1 255 \xff\x60\xf0"),
    ];
    let assets = Assets::from_files(&files).unwrap();
    let mut image = Image::new(8, 16).unwrap();
    image.canvas().text_screen(&assets.load("a.ans").unwrap(), (0, 0));
    assert_eq!([image.pixel(0, 0), image.pixel(0, 15)], [Some(3), Some(2)]);
    assert_eq!(assets.clone().for_mode(Mode::Ega320x200).palette(), assets.palette());
    assert_eq!(assets.for_mode(Mode::Cga320x200).load::<Image>("a.ppm").unwrap().pixels(), [2]);
}
