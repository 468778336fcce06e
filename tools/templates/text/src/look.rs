//! A run on the screen.

use primeval::console::*;
use primeval::prelude::*;

use crate::dungeon::{AREA, Place, places};
use crate::rules::{FLOORS, Item, Run};

/// Where the map lies on the screen.
pub const MAP: Rect = AREA.moved(1, 1);

fn appearance(item: Item) -> (char, Attribute, &'static str) {
    match item {
        Item::Gold => ('$', YELLOW.into(), "gold"),
        Item::Potion => ('!', LIGHT_RED.into(), "a potion"),
        Item::Whetstone => ('∩', LIGHT_CYAN.into(), "a whetstone"),
        Item::Stairs => ('>', WHITE.into(), "stairs down"),
        Item::Ember => ('☼', Attribute::new(YELLOW, RED).blinking(), "the last ember"),
    }
}

/// What the hero sees or remembers at a place, and its name.
fn sight(run: &Run, place: Place) -> Option<(char, Attribute, &str)> {
    let square = run.dungeon.square(place);
    let monster = run.monsters_in_sight().find(|monster| monster.place == place);
    let item = run.items.iter().find(|&&(spot, _)| spot == place);
    let color = |lit: u8| Attribute(if square.is_lit { lit } else { BLUE });
    square.is_known.then(|| match (monster, item) {
        _ if place == run.place => ('☻', WHITE.into(), "you"),
        (Some(monster), _) => {
            (monster.species.glyph, monster.species.color.into(), monster.species.name)
        }
        (_, Some(&(_, item))) => appearance(item),
        _ if square.is_open => ('·', color(LIGHT_GRAY), "floor"),
        _ => ('▒', color(BROWN), "rock"),
    })
}

pub fn draw_run(console: &mut Console, run: &Run, pointer: Place) {
    // The frames share their edges, and the console joins the lines.
    console.frame(console.bounds(), Border::Double, CYAN);
    console.frame((0, MAP.bottom(), console.width(), 1), Border::Single, CYAN);
    console.frame((MAP.right(), 0, 1, MAP.bottom() + 1), Border::Single, CYAN);
    console.print(format!(" Floor {} of {FLOORS} ", run.floor), (3, 0), LIGHT_CYAN);
    console.screen(&run.log, (2, MAP.bottom() + 1));

    let mut map = console.part(MAP);
    for place in places(AREA) {
        if let Some((glyph, colors, _)) = sight(run, place) {
            map.put(glyph, place, colors);
        }
    }
    if let Some((glyph, colors, name)) = sight(run, pointer) {
        map.put(glyph, pointer, (colors.foreground(), MAGENTA));
        console.print(format!(" {name} "), (3, MAP.bottom()), LIGHT_MAGENTA);
    }
    draw_panel(&mut console.part((MAP.right() + 2, 1, 17, MAP.height)), run);
}

fn draw_panel(panel: &mut Console, run: &Run) {
    let (health, width) = (run.health.max(0), panel.width());
    panel.print(&run.name, (0, 0), WHITE);
    panel.fill((0, 2, width, 1), '░', RED);
    panel.fill((0, 2, (health * width + run.full_health - 1) / run.full_health, 1), '█', LIGHT_RED);
    let figures = [
        ("Health", format!("{health}/{}", run.full_health)),
        ("Strength", run.strength.to_string()),
        ("Potions", run.potions.to_string()),
        ("Gold", run.gold.to_string()),
    ];
    for (y, (label, figure)) in (3..).zip(figures) {
        panel.print(label, (0, y), LIGHT_GRAY);
        panel.print_wrapped(figure, (0, y, width, 1), Align::Right, WHITE);
    }
    for (y, monster) in (8..13).zip(run.monsters_in_sight()) {
        let text =
            format!("{} {:11}{:4}", monster.species.glyph, monster.species.name, monster.health);
        panel.print(text, (0, y), monster.species.color);
    }
    panel.print("←↑↓→   walk, hit\nClick  go there\nSpace  wait\nQ      drink", (0, 14), DARK_GRAY);
}

/// A window in the middle of the screen, with a shadow.
pub fn draw_notice(console: &mut Console, text: &str, background: u8) {
    let window = Rect::new(18, 7, 44, 9);
    console.recolor(window.moved(2, 1), DARK_GRAY);
    console.window(window, Border::Double, (YELLOW, background));
    console.part(window).print_wrapped(text, (3, 2, 38, 6), Align::Center, (WHITE, background));
}
