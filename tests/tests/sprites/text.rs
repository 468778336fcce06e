use std::collections::HashMap;

use primeval::draw::{Align, Font, Image, Palette, Text, Xor};
use primeval::math::{Rect, Rng};
use primeval::testing::{assert_frame, assert_pixels};

use crate::support::*;

fn tiny() -> Font {
    Font::from_image(art(".1.2223.3 .1..2.... .1..2.3.3"), 3, 3, "IT?").unwrap()
}

fn set(string: &str) -> Image {
    drawn(64, 16, |canvas| canvas.text(string, (0, 0), 1))
}

#[test]
fn code_page_437_is_complete_and_no_two_glyphs_are_alike() {
    assert_eq!(Font::CP437.chars().count(), 256);
    let mut seen = HashMap::from([(set("").pixels().to_vec(), ' ')]);
    for c in Font::CP437.chars().filter(|c| !['\0', ' ', '\u{a0}'].contains(c)) {
        assert!(Font::built_in().has(c), "{c}");
        assert_eq!(seen.insert(set(&c.to_string()).pixels().to_vec(), c), None, "{c}");
    }
    let sheet = drawn(32 * 9 + 1, 8 * 9 + 1, |canvas| {
        canvas.clear(1);
        for (code, c) in (0..).zip(Font::CP437.chars()) {
            let (x, y) = (code % 32 * 9 + 1, code / 32 * 9 + 1);
            canvas.rect((x, y, 8, 8), 0);
            canvas.text(&c.to_string(), (x, y), 15);
        }
    });
    assert_frame!("code_page_437", &sheet, &Palette::vga());
}

#[test]
fn what_the_font_lacks_becomes_a_relative_or_a_question_mark() {
    assert_eq!(set("“a”—‘β’"), set("\"a\"-'ß'"));
    assert_eq!(set("日\u{fe0f}\u{7}e\u{301}\u{2003}x"), set("?e x"));
    assert_eq!(set("a\r\nb"), set("a\nb"));
    assert_eq!(Text::new("ab\tc").size(), (72, 8));
}

#[test]
fn a_font_from_an_image() {
    let (font, narrow) = (tiny(), tiny().proportional(1));
    let image = drawn(15, 9, |canvas| {
        canvas.text(Text::new("It Ix").with_font(&font), (0, 0), 7);
        canvas.colored_text(Text::new("IIT T").with_font(&narrow), (0, 3));
        canvas.text(Text::new("T").with_font(&font).scaled(2), (1, 6), Count);
    });
    assert_pixels(
        &image,
        "
        .7.777....7.7.7
        .7..7.....7....
        .7..7.....7.7.7
        1.1.222...222..
        1.1..2.....2...
        1.1..2.....2...
        .111111........
        .111111........
        ...11..........
    ",
    );
    let error = Font::from_image(art("12"), 1, 1, "abc").unwrap_err();
    assert_eq!(error.to_string(), "the font has 3 characters but only 2 pictures");
}

#[test]
fn each_line_is_aligned_by_itself() {
    let font = tiny();
    let text = Text::new("TT\nT").with_font(&font).with_line_gap(1);
    let image = drawn(14, 7, |canvas| {
        canvas.text(text.aligned(Align::Center), (3, 0), 1);
        canvas.text(text.aligned(Align::Right), (14, 0), 2);
    });
    assert_pixels(
        &image,
        "
        111111..222222
        .1..1....2..2.
        .1..1....2..2.
        ..............
        ..111......222
        ...1........2.
        ...1........2.
    ",
    );
    assert_eq!(text.aligned(Align::Right).bounds((14, 0)), Rect::new(8, 0, 6, 7));
    assert_eq!(Text::new("").size(), (0, 0));
}

#[test]
fn wrapping() {
    let lines = |string, columns: i32| {
        Text::new(string).scaled(2).wrapped(16 * columns).lines().collect::<Vec<_>>()
    };
    assert_eq!(lines("the tar pits  bubble", 7), ["the tar", "pits", "bubble"]);
    assert_eq!(lines("sabre-tooth at -40", 8), ["sabre-", "tooth at", "-40"]);
    assert_eq!(lines("a pachycephalosaur", 7), ["a", "pachyce", "phalosa", "ur"]);
    assert_eq!(lines("  déjà vu\n\nfin   ", 6), ["  déjà", "vu", "", "fin"]);
    assert_eq!(lines("ab", -1), ["a", "b"]);
}

#[test]
fn text_stays_in_its_bounds_with_any_paint_and_clips_exactly() {
    let mut rng = Rng::new(12);
    for _ in 0..500 {
        let align = *rng.pick(&[Align::Left, Align::Center, Align::Right]).unwrap();
        let text = Text::new("█g ╬▒\nA█").scaled(rng.range(1..4)).aligned(align);
        let (text, at) = (text.wrapped(rng.range(0..80)), point_near(&mut rng, 40));
        let image = drawn(48, 48, |canvas| {
            canvas.set_clip(text.bounds(at));
            canvas.text(text, at, 1);
        });
        assert_eq!(drawn(48, 48, |canvas| canvas.text(text, at, Count)), image);
        assert_clips(&mut rng, |canvas| canvas.text(text, at, Xor(1)));
    }
}

#[test]
fn enormous_text() {
    let blocks = "█".repeat(300);
    let text = Text::new(&blocks).scaled(i32::MAX).aligned(Align::Center);
    assert_eq!(drawn(4, 4, |canvas| canvas.text(text, (2, 0), 1)).pixels(), [1; 16]);

    let wide = Font::from_image(computed(999, 1, |x, _| (x % 200) as u8), 999, 1, "w").unwrap();
    let text = Text::new("w").with_font(&wide).scaled(256).aligned(Align::Right);
    assert_eq!(drawn(3, 1, |c| c.colored_text(text, (257, 0))).pixels(), [197, 198, 198]);

    for n in EXTREMES {
        let text = Text::new("a b\nc").wrapped(n).with_line_gap(n).scaled(n);
        assert!(text.bounds((n, n)).height >= 8);
        drawn(4, 4, |canvas| canvas.text(text, (n, n), 1));
    }
}
