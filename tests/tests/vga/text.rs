//! Text modes: the cursor, blinking, fonts, pages, and whole screens on the card.

use primeval::console::*;
use primeval::prelude::*;
use primeval::testing::assert_frame;
use primeval::vga::registers::crtc;

use crate::{screen, set_crtc, vga_in};

struct Still;

impl Game for Still {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, _: &mut Vga) {}
}

fn noise(width: i32, height: i32) -> TextScreen {
    let (mut screen, mut rng) = (TextScreen::new(width, height).unwrap(), Rng::new(1));
    for at in 0..width * height {
        screen.console().set_cell(
            Cell { code: rng.byte(), attribute: Attribute(rng.byte()) },
            (at % width, at / width),
        );
    }
    screen
}

#[test]
fn the_cursor_and_characters_blink_by_ticks() {
    let mut driver = Driver::new(Config::new("Still").with_rate(70), |ctx| {
        ctx.vga.set_mode(Mode::Text80x25);
        let mut console = ctx.vga.console();
        console.put('█', (0, 0), Attribute::new(YELLOW, BLUE).blinking());
        console.set_cursor((2, 1));
        Ok(Still)
    })
    .unwrap();
    for tick in 0..70 {
        let image = driver.advance(1).frame().to_indexed().0;
        let cursor = if tick % 16 < 8 { LIGHT_GRAY } else { BLACK };
        assert_eq!(image.pixel(8, 5), Some(if tick % 32 < 16 { YELLOW } else { BLUE }), "{tick}");
        assert_eq!(
            [28, 29, 30, 31].map(|y| image.pixel(26, y).unwrap()),
            [0, cursor, cursor, 0],
            "{tick}"
        );
    }
    driver.context_mut().vga.set_blinking(false);
    driver.context_mut().vga.console().put(' ', (0, 0), (0, LIGHT_BLUE));
    assert_eq!(driver.advance(1).frame().pixel(0, 0), Some(Palette::ega()[LIGHT_BLUE]));
}

#[test]
fn the_cursor_has_a_shape_and_a_skew() {
    let mut vga = vga_in(Mode::Text80x25);
    let lit = |vga: &Vga| {
        Vec::from_iter((0..720 * 16).filter(|&at| screen(vga).pixels()[at] != 0).take(1))
    };
    for (start, end, first) in [(0, 15, vec![0]), (2, 0x42, vec![2 * 720 + 18])] {
        set_crtc(&mut vga, crtc::CURSOR_START, start);
        set_crtc(&mut vga, crtc::CURSOR_END, end);
        assert_eq!(lit(&vga), first);
    }
    for (start, end) in [(5, 4), (0x20, 15)] {
        set_crtc(&mut vga, crtc::CURSOR_START, start);
        set_crtc(&mut vga, crtc::CURSOR_END, end);
        assert!(screen(&vga).pixels().iter().all(|&pixel| pixel == 0));
    }
}

#[test]
fn only_blue_on_black_is_underlined() {
    let mut vga = vga_in(Mode::Text80x25);
    for (x, attribute) in (0..).zip([0x01, 0x89, 0x02, 0x21]) {
        vga.console().put(' ', (x, 1), attribute);
    }
    let line = |vga: &Vga| [0, 17, 18, 27].map(|x| screen(vga).pixel(x, 31).unwrap());
    assert_eq!(line(&vga), [0, 0, 0, 2]);
    set_crtc(&mut vga, crtc::UNDERLINE_LOCATION, 15);
    assert_eq!(line(&vga), [1, 9, 0, 2]);
}

#[test]
fn the_built_in_fonts_have_a_glyph_of_its_own_for_every_code() {
    let mut sheet = Image::new(3 * 160, 260).unwrap();
    for (column, font) in
        (0..).zip([Font::built_in_8x16(), Font::built_in_8x14(), Font::built_in()])
    {
        let mut screen = TextScreen::new(16, 16).unwrap();
        screen.set_font(font).unwrap();
        for code in 0..=255 {
            screen.console().set_cell(
                Cell { code, attribute: Attribute(WHITE) },
                (i32::from(code % 16), i32::from(code / 16)),
            );
        }
        let (image, height) = (screen.to_image().unwrap(), font.height());
        let dots = |code: i32| {
            Vec::from_iter(
                (0..8 * height)
                    .map(|at| image.pixel(code % 16 * 8 + at % 8, code / 16 * height + at / 8)),
            )
        };
        let distinct = std::collections::HashSet::<_>::from_iter((0..256).map(dots));
        // Three codes are blank.
        assert_eq!(distinct.len(), 254, "{height}");
        sheet.canvas().image(&image, (160 * column, 2));
    }
    assert_frame!("fonts", &sheet, &Palette::ega());
}

#[test]
fn a_font_sets_the_number_of_rows_and_borrows_what_it_lacks() {
    let mut vga = vga_in(Mode::Text80x25);
    vga.console().print("ab─", (0, 1), WHITE);
    for (font, rows) in
        [(Font::built_in_8x14(), 28), (Font::built_in(), 50), (Font::built_in_8x16(), 25)]
    {
        vga.set_font(font).unwrap();
        assert_eq!((vga.console().height(), vga.height()), (rows, rows * font.height()));
    }
    let solid = |width, height| {
        Font::from_image(
            Image::from_pixels(width, height, vec![1; (width * height) as usize]).unwrap(),
            width,
            height,
            "a",
        )
        .unwrap()
    };
    vga.set_font(&solid(6, 10)).unwrap();
    let image = screen(&vga);
    assert_eq!(image.rows().nth(14).unwrap()[..9], [0, 15, 15, 15, 15, 15, 15, 0, 0]);
    assert_eq!(image.rows().nth(14).unwrap()[17..28], [0, 15, 15, 15, 15, 15, 15, 15, 15, 15, 0]);
    assert!(vga.set_font(&solid(10, 20)).unwrap_err().cause().contains("needs 10x20"));
    assert!(Vga::new().set_font(Font::built_in()).unwrap_err().cause().contains("text mode"));
}

#[test]
fn text_pages_scroll_smoothly_above_a_status_bar() {
    let (mut vga, art) = (vga_in(Mode::Text80x25), noise(90, 30));
    assert!(vga.set_pages(9).unwrap_err().cause().contains("room for 8 pages of 720x400"));
    vga.set_split(32).unwrap();
    vga.set_virtual_size(90 * 9, 30 * 16).unwrap();
    vga.set_pages(2).unwrap();
    vga.console().screen(&art, (0, 0));
    vga.status_console().print("Status", (1, 1), 7);
    vga.status_console().set_cursor((7, 1));
    vga.flip();
    let unscrolled = screen(&vga);
    vga.scroll_to(22, 37);
    let scrolled = screen(&vga);
    for (x, y) in (0..690).flat_map(|x| (0..330).map(move |y| (x, y))) {
        assert_eq!(scrolled.pixel(x, y), unscrolled.pixel(x + 22, y + 37), "{x},{y}");
    }
    assert!(scrolled.rows().skip(368).eq(unscrolled.rows().skip(368)));
    assert_eq!(
        [(5, 10), (5, 11), (9, 384)].map(|pixel| vga.cell_at(pixel)),
        [(3, 2), (3, 3), (1, 1)]
    );
    let shown = vga.text_screen();
    assert_eq!(
        (shown.cell(0, 0), shown.height(), shown.cursor()),
        (art.cell(2, 2), 26, Some((7, 25)))
    );
    assert!(shown.to_string().ends_with("\n Status\n"));

    vga.copy_rect(1, (9, 16, 90, 32), 1, (18, 16)).unwrap();
    vga.copy_page(1, 0).unwrap();
    assert_eq!(
        [vga.console().cell(11, 2), vga.console().cell(12, 2)],
        [art.cell(10, 2), art.cell(12, 2)]
    );
}

#[test]
fn a_long_screen_shows_on_the_card_as_on_a_canvas() {
    let mut art = noise(160, 300);
    art.set_blinking(false);
    art.set_palette(&Palette::from_fn(|index| Rgb::from_6_bit(index, 2 * (index % 16), 7)));
    art.console().set_cursor((5, 9));
    let mut vga = Vga::new();
    for font in [Font::built_in_8x16(), Font::built_in()] {
        art.set_font(font).unwrap();
        let last = (640, 300 * font.height() - 400);
        for (asked, corner) in
            [((-5, -5), (0, 0)), ((13, 21), (13, 21)), ((i32::MAX, i32::MAX), last)]
        {
            vga.show(&art, asked);
            let mut expected = Image::new(640, 400).unwrap();
            expected.canvas().text_screen(&art, (-corner.0, -corner.1));
            assert!(vga.frame().to_indexed() == (expected, art.palette().clone()), "{asked:?}");
        }
    }
}

#[test]
fn a_screen_that_is_not_panned_leaves_a_console_of_the_usual_size() {
    let mut vga = Vga::new();
    vga.show(&noise(80, 99), (0, 5));
    vga.show(&noise(80, 99), (0, 32));
    assert_eq!(vga.console().bounds(), Rect::new(0, 0, 80, 25));
}

#[test]
fn a_copy_of_the_screen_looks_like_the_screen() {
    let mut vga = vga_in(Mode::Text40x25);
    vga.console().screen(&noise(40, 25), (0, 0));
    assert_eq!(vga.text_screen().to_image().unwrap(), screen(&vga));
}

#[test]
fn the_wrong_kind_of_mode_has_nothing_to_draw_on() {
    let mut vga = vga_in(Mode::Text80x25);
    let before = vga.frame();
    vga.canvas().clear(4);
    assert_eq!((vga.canvas().width(), vga.frame()), (0, before));
    let mut vga = Vga::new();
    vga.console().clear(0x44);
    assert_eq!(
        (vga.console().width(), vga.text_screen().height(), vga.frame()),
        (0, 0, Vga::new().frame())
    );
}
