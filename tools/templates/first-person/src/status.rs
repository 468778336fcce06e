//! The status bar, and the words over the picture.

use primeval::prelude::*;

use crate::art::Art;
use crate::player::Player;
use crate::world::{World, duration};

pub const BAR_TOP: i32 = 172;

/// The palette, flushed red by a wound and gold by a find.
pub fn tinted(palette: &Palette, player: &Player) -> Palette {
    let (red, gold) = (Rgb::hex(0xc01000), Rgb::hex(0xffd860));
    Palette::from_fn(|index| palette[index].lerp(red, player.pain / 4).lerp(gold, player.joy / 5))
}

pub fn draw_bar(canvas: &mut Canvas, world: &World, art: &Art) {
    let player = &world.player;
    canvas.image(&art.status_bar, (0, BAR_TOP));
    for (number, right) in [(player.health, 104), (player.shells, 286)] {
        let digits = number.to_string();
        let text = Text::new(&digits).with_font(&art.letters).aligned(Align::Right);
        canvas.colored_text(text, (right, BAR_TOP + 6));
    }
    if player.has_key {
        canvas.image(&art.key_icon, (141, BAR_TOP + 5));
    }
}

pub fn draw_aim_and_news(canvas: &mut Canvas, player: &Player, art: &Art) {
    for (right, down) in [(-2, 0), (2, 0), (0, -2), (0, 2)] {
        canvas.plot(160 + right, BAR_TOP / 2 + down, art.ink.light);
    }
    if let (news, 1..) = player.news {
        canvas.text(centered(news, art), (160, 8), art.ink.light);
    }
}

pub fn draw_notice(canvas: &mut Canvas, art: &Art, heading: &str, lines: &str) {
    let heading = centered(heading, art).with_font(&art.letters);
    let scale = if heading.size().0 <= 156 { 2 } else { 1 };
    canvas.colored_text(heading.scaled(scale).wrapped(312), (160, 100));
    canvas.rect((0, 139, 320, 29), Shadow::new(&art.dusk, 2));
    canvas.text(centered(lines, art).with_line_gap(4), (160, 144), art.ink.light);
}

pub fn score(world: &World) -> String {
    let (all, seconds) = (world.raptors.len(), duration(world.ticks).as_secs());
    let slain = world.raptors.iter().filter(|raptor| !raptor.is_alive()).count();
    format!("Raptors {slain}/{all}   Time {}:{:02}\nPress Enter", seconds / 60, seconds % 60)
}

fn centered<'a>(string: &'a str, art: &Art) -> Text<'a> {
    Text::new(string).aligned(Align::Center).outlined(art.ink.dark)
}
