//! Font files.

use primeval::formats::{FileKind, FontFile, ImageFormat};
use primeval::prelude::*;
use primeval::testing::{assert_pixels, text_picture};
use primeval_tests::fixture;

use crate::assert_refused;
use crate::make::{self, longs, words};

pub const BDF: &str = "STARTFONT 2.1
FONT -x-y-medium-r-normal--4-40-72-72-p-30-koi8-r
FONTBOUNDINGBOX 9 9 0 -3
STARTPROPERTIES 2
FONT_ASCENT 3
FONT_DESCENT 1
ENDPROPERTIES
CHARS 3
STARTCHAR A
ENCODING 65
DWIDTH 4 0
BBX 3 3 0 0
BITMAP
40
E0
A0
ENDCHAR
STARTCHAR ya
ENCODING 209
DWIDTH 2 0
BBX 2 2 -1 -1
BITMAP
40
C0
ENDCHAR
STARTCHAR spare
ENCODING -1 7
BBX 0 0 0 0
BITMAP
ENDCHAR
ENDFONT
";

pub const BMFONT: &str = r#"info face="A B" size=3 padding=0,0,0,0
common lineHeight=3 base=2 pages=1
page id=0 file="the page.png"
char id=65 x=0 y=0 width=2 height=2 xoffset=0 yoffset=0 xadvance=4 page=0 chnl=15
char id=86 x=2 y=0 width=1 height=2 xoffset=1 yoffset=1 xadvance=2 page=0 chnl=15
kerning first=65 second=86 amount=-2
"#;

pub const XML: &str = r#"<?xml version="1.0"?>
<font><common lineHeight="3"/><pages><page id="0" file="the page.png"/></pages><chars>
<char id="65" x="0" y="0" width="2" height="2" xoffset="0" yoffset="0" xadvance="4"/>
<char id="86" x="2" y="0" width="1" height="2" xoffset="1" yoffset="1" xadvance="2"/></chars>
<kernings><kerning first="65" second="86" amount="-2"/></kernings></font>"#;

pub fn binary() -> Vec<u8> {
    let block = |kind: u8, body: &[u8]| [&[kind][..], &longs(&[body.len() as u32]), body].concat();
    let glyphs = words(&[65, 0, 0, 0, 2, 2, 0, 0, 4, 0xf00, 86, 0, 2, 0, 1, 2, 1, 1, 2, 0xf00]);
    let kerning = words(&[65, 0, 86, 0, -2i16 as u16]);
    let blocks = [
        block(2, &words(&[3, 2, 0])),
        block(3, b"the page.png\0"),
        block(4, &glyphs),
        block(5, &kerning),
    ];
    [b"BMF\x03".to_vec(), blocks.concat()].concat()
}

pub fn psf_2() -> Vec<u8> {
    let header = longs(&[0x864a_b572, 0, 32, 1, 2, 4, 2, 9]);
    [&header[..], &[0x80, 0x80, 0, 0, 0xff, 0, 1, 0], "éE".as_bytes(), b"\xfexy\xffz\xff"].concat()
}

pub fn psf_1() -> Vec<u8> {
    [&[0x36, 4, 2, 1][..], &Vec::from_iter(0..=255), &words(&[0xffff, 0x3a9, 0xffff])].concat()
}

pub fn load(name: &str, bytes: &[u8]) -> primeval::Result<FontFile> {
    let gray = [255, 200, 255, 255, 90, 255].map(|level| [level; 3]);
    let page = Picture::from_rgb(3, 2, gray.as_flattened())?.to_bytes(ImageFormat::Png)?;
    FontFile::load_from(Source::Embedded(&[(name, bytes), ("the page.png", &page)]), name)
}

fn set(file: &FontFile, string: &str) -> Image {
    let font = file.to_font(&Palette::vga()).unwrap();
    let text = Text::new(string).with_font(&font);
    let mut image = Image::new(text.size().0, text.size().1).unwrap();
    image.canvas().colored_text(text, (0, 0));
    image
}

#[test]
fn bdf_places_each_glyph_by_its_own_box_and_knows_its_charset() {
    for text in make::loose_spellings(BDF) {
        let file = load("a", &text).unwrap();
        assert_eq!((file.glyph_count(), FileKind::of(&text, "a")), (3, Ok(FileKind::Font)));
        assert_pixels(&set(&file, "Aя"), ".f.... fff... f.f.f. ...ff.");
    }
    assert_refused(load("a.bdf", BDF.replace("E0\n", "").as_bytes()), &["a.bdf:16:", "2 rows"]);
    assert_refused(load("a.bdf", BDF.replace("DWIDTH 4", "DWIDTH 99999").as_bytes()), &["limit"]);
    assert_refused(load("a.bdf", &BDF.as_bytes()[..200]), &["a.bdf:"]);
}

#[test]
fn ink_outside_its_place_survives_any_clip() {
    let font = load("a", BDF.as_bytes()).unwrap().to_font(&Palette::vga()).unwrap();
    let text = Text::new("Aя").with_font(&font).scaled(2);
    let (mut whole, mut pieced) = (Image::new(14, 9).unwrap(), Image::new(14, 9).unwrap());
    whole.canvas().text(text, (1, 1), 7);
    for x in 0..14 {
        let mut canvas = pieced.canvas();
        canvas.set_clip((x, 0, 1, 9));
        canvas.text(text, (1, 1), 7);
    }
    assert_eq!(text_picture(&pieced), text_picture(&whole));
}

#[test]
fn bmfont_is_the_same_in_its_three_forms_and_kerns() {
    for bytes in make::spellings(BMFONT).into_iter().chain(make::spellings(XML)).chain([binary()]) {
        let file = load("a.fnt", &bytes).unwrap();
        assert_pixels(&set(&file, "AVA"), "ff..ff.. f..ff... ...f....");
    }
    assert_refused(load("a.fnt", BMFONT.replace("x=2 ", "x=3 ").as_bytes()), &["a.fnt:5:", "86"]);
    assert_refused(
        load("a.fnt", BMFONT.replace("the page", "the age").as_bytes()),
        &["a.fnt:3:", "`the page.png`"],
    );
    assert_refused(
        load("a.fnt", XML.replace(r#"y="0" width="1""#, "").as_bytes()),
        &["a.fnt:4:", "`y`"],
    );
}

#[test]
fn console_fonts_follow_their_tables_or_code_page_437() {
    let file = load("a", &psf_2()).unwrap();
    assert_pixels(&set(&file, "éz"), "f.......fffffffff. ................f.");
    assert_eq!(String::from_iter(file.to_font(&Palette::vga()).unwrap().characters()), "Ezé");
    assert_pixels(&set(&load("a", &psf_1()).unwrap(), "Ω"), ".......f");

    let raw = load("a.F01", &Vec::from_iter(0..=255)).unwrap();
    assert_pixels(&set(&raw, "Aü"), ".f.....ff......f");
    assert_pixels(&set(&raw.with_characters("abcd"), "d"), "......ff");
    assert_refused(load("a.f16", &[0; 4000]), &["256 glyphs", "4000"]);
}

#[test]
fn a_console_font_may_be_gzipped() {
    let plain = psf_1();
    let length = plain.len() as u16;
    let sum = longs(&[crc32fast::hash(&plain), length.into()]);
    let packed =
        [&[0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 1][..], &words(&[length, !length]), &plain, &sum]
            .concat();
    assert_pixels(&set(&load("a.psf.gz", &packed).unwrap(), "Ω"), ".......f");
}

#[test]
fn boxed_glyphs_start_at_the_space_and_keep_their_colors() {
    let rows = ["yyyyyy", "ymyrmy", "ymymry", "yyyyyy", "yrrryy", "ymgmyy", "yyyyyy"].concat();
    for clear in [[255, 0, 255, 255], [0; 4]] {
        let color = |c| match c {
            'y' => [255, 255, 0, 255],
            'r' => [170, 0, 0, 255],
            'g' => [0, 170, 0, 255],
            _ => clear,
        };
        let picture = Picture::from_rgba(6, 7, rows.chars().map(color).collect()).unwrap();
        let file = load("a.png", &picture.to_bytes(ImageFormat::Png).unwrap()).unwrap();
        assert_pixels(&set(&file, "\" !"), "444.4. .2...4");
    }
}

#[test]
fn truetype_finds_its_own_pixels_and_kerns_from_either_table() {
    for name in ["fonts/gpos.ttf", "fonts/kern.ttf"] {
        let file = FontFile::load(fixture(name)).unwrap();
        assert_eq!((file.size(), file.glyph_count()), (Some(8), 5));
        assert_pixels(
            &set(&file, "ATgA"),
            "............. .f.fff....f.. fff.fff..fff. f.f.fff..f.f. ......f......",
        );
        let twice = FontFile::load_at_size(Source::Disk, fixture(name), 16).unwrap();
        assert_eq!(set(&twice, "ATgA").width(), 26);
    }
    assert_refused(
        FontFile::load_at_size(Source::Disk, fixture("fonts/kern.ttf"), 0),
        &["1 to 512"],
    );
}

#[test]
fn a_stroke_thinner_than_a_pixel_has_no_gaps() {
    for size in [9, 12, 16, 23] {
        let file =
            FontFile::load_at_size(Source::Disk, fixture("fonts/hairline.ttf"), size).unwrap();
        let image = set(&file, "A");
        let inked = image.rows().filter(|row| row.contains(&15)).count() as i32;
        assert!(inked >= size / 2, "{}", text_picture(&image));
    }
}

#[test]
fn bare_colors_that_start_like_a_font_are_a_palette() {
    let colors = [&[0, 1, 0, 0, 0, 5][..], &[9; 762]].concat();
    assert_eq!(FileKind::of(&colors, "green.dat"), Ok(FileKind::Palette));
    assert_eq!(FileKind::of(&[9; 768], "tiny.f03"), Ok(FileKind::Font));
}
