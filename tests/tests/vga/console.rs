//! Drawing on cells, and the line of input.

use primeval::app::LineInput;
use primeval::console::*;
use primeval::prelude::*;

#[track_caller]
fn assert_draws((width, height): (i32, i32), draw: impl FnOnce(&mut Console), expected: &[&str]) {
    let mut screen = TextScreen::new(width, height).unwrap();
    draw(&mut screen.console());
    assert_eq!(Vec::from_iter(screen.to_string().lines()), expected);
}

#[test]
fn printing_is_cut_off_and_takes_any_character() {
    let draw = |console: &mut Console| {
        assert_eq!(console.print("Łódź “À” e\u{301}漢", (-1, 0), 7), (10, 0));
        assert_eq!(console.print("a\r\n\tb░☺!", (1, 1), 7), (13, 2));
        console.print("far", (i32::MAX, i32::MAX), 7);
    };
    assert_draws((12, 3), draw, &["ódz \"A\" e?", " a", "         b░☺"]);
    assert!(
        (0..=255).all(|code| Cell::new(Cell { code, ..Cell::BLANK }.character(), 7).code == code)
    );
}

#[test]
fn wrapped_text_stays_in_its_rectangle_and_counts_its_rows() {
    let draw = |console: &mut Console| {
        assert_eq!(
            console.print_wrapped("a well-lit café\nunbreakable", (1, 0, 7, 4), Align::Right, 7),
            5
        );
    };
    assert_draws((9, 5), draw, &[" a well-", "     lit", "    café", " unbreak", ""]);
}

#[test]
fn lines_join_where_they_meet() {
    let draw = |console: &mut Console| {
        console.frame((0, 0, 7, 5), Border::Double, 7);
        console.frame((0, 2, 10, 1), Border::Single, 7);
        console.frame((2, 0, 1, 5), Border::Single, 7);
        console.frame((4, 0, 1, 3), Border::Double, 7);
        console.frame((6, 4, 4, 2), Border::Single, 7);
        console.window((8, 0, 9, 2), Border::Single, 7);
    };
    assert_draws(
        (11, 6),
        draw,
        &["╔═╤═╦═╗ ┌──", "║ │ ║ ║ └──", "╟─┼─╨─╫───", "║ │   ║", "╚═╧═══╬──┐", "      └──┘"],
    );
}

#[test]
fn a_region_scrolls_in_every_direction() {
    for (by, expected) in [
        ((0, -1), ["aefg", "d", "hijk"]),
        ((1, 1), ["a", "d bc", "hijk"]),
        ((-2, 0), ["a!", "dg", "hijk"]),
        ((i32::MIN, i32::MAX), ["a", "d", "hijk"]),
    ] {
        let draw = |console: &mut Console| {
            console.print("abc!\ndefg\nhijk", (0, 0), 7);
            console.scroll((1, -4, 99, 6), by, 7);
        };
        assert_draws((4, 3), draw, &expected);
    }
}

#[test]
fn a_part_has_its_own_corner_and_edges() {
    let mut screen = TextScreen::new(5, 3).unwrap();
    let mut console = screen.console();
    let mut part = console.part((-1, 1, 4, 9));
    part.fill(part.bounds(), '#', (RED, GREEN));
    part.part((2, 1, 9, 9)).print("xyz", (0, 0), 7);
    part.recolor((1, 0, 1, 1), BLUE);
    part.set_cursor((3, 1));
    assert_eq!((screen.to_string().as_str(), screen.cursor()), ("\n###\n#xy\n", Some((2, 2))));
    assert_eq!(
        [screen.cell(0, 1), screen.cell(1, 1)],
        [Some(Cell::new('#', BLUE)), Some(Cell::new('#', 0x24))]
    );
    assert!(TextScreen::new(-1, 1).is_err() && TextScreen::new(60_000, 60_000).is_err());
}

struct Prompt(LineInput, u32);

impl Game for Prompt {
    fn update(&mut self, ctx: &mut Context) {
        self.1 += u32::from(self.0.update(&ctx.input));
    }

    fn draw(&self, vga: &mut Vga) {
        self.0.draw(&mut vga.console(), (2, 0), 4, 7);
    }
}

#[test]
fn a_line_is_edited_by_characters_and_scrolls_in_its_field() {
    let mut driver = Driver::new("Prompt", |ctx| {
        ctx.vga.set_mode(Mode::Text40x25);
        Ok(Prompt(LineInput::new(6), 0))
    })
    .unwrap();
    let field = |driver: &Driver<Prompt>| {
        (
            driver.text_screen().to_string().trim().to_owned(),
            driver.text_screen().cursor().unwrap().0,
        )
    };
    driver.tap(Key::Backspace).tap(Key::Delete).type_text("añ░def too long").advance(1);
    assert_eq!(field(&driver), ("def".into(), 5));
    driver.tap(Key::Home).tap(Key::Right).tap(Key::Delete).type_text("é").advance(1);
    assert_eq!(field(&driver), ("aé░d".into(), 4));
    driver.tap(Key::End).tap(Key::Left).hold(Key::Backspace).advance(60).tap(Key::Enter);
    assert_eq!((driver.game().0.text(), driver.game().1), ("f", 1));
}
