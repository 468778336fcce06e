//! Ember, a small roguelike: five floors down to the last fire.

pub mod dungeon;
mod look;
pub mod rules;

use primeval::app::LineInput;
use primeval::console::*;
use primeval::prelude::*;

use dungeon::{Place, STEPS};
use rules::{Noise, Run};

/// In the order of `STEPS`.
const MOVES: [(&str, [Key; 3]); 4] = [
    ("up", [Key::Up, Key::W, Key::Numpad8]),
    ("down", [Key::Down, Key::S, Key::Numpad2]),
    ("left", [Key::Left, Key::A, Key::Numpad4]),
    ("right", [Key::Right, Key::D, Key::Numpad6]),
];
const TICKS_PER_STEP: u64 = 3;

struct Art {
    title: TextScreen,
    hit: Sound,
    hurt: Sound,
    find: Sound,
}

impl Art {
    fn load(assets: &Assets) -> primeval::Result<Self> {
        Ok(Self {
            title: assets.load("title.ans")?,
            hit: assets.load("hit.tune")?,
            hurt: assets.load("hurt.tune")?,
            find: assets.load("find.tune")?,
        })
    }
}

pub struct Ember {
    /// Without one, the title shows.
    pub run: Option<Run>,
    name: LineInput,
    /// The most gold that a winner has brought back.
    record: Option<i32>,
    /// The square under the mouse, and the one that was clicked.
    pointer: Place,
    goal: Option<Place>,
    assets: Assets,
    art: Art,
}

impl Ember {
    pub fn new(ctx: &mut Context) -> primeval::Result<Self> {
        ctx.vga.set_mode(Mode::Text80x25);
        for (action, keys) in MOVES {
            keys.into_iter().for_each(|key| _ = ctx.input.bind(action, key));
        }
        let assets = primeval::assets!()?;
        Ok(Self {
            run: None,
            name: LineInput::new(16),
            record: ctx.saves.read("record"),
            pointer: (0, 0),
            goal: None,
            art: Art::load(&assets)?,
            assets,
        })
    }

    fn update_title(&mut self, ctx: &mut Context) {
        if self.name.update(&ctx.input) {
            let name = Some(self.name.text().trim()).filter(|name| !name.is_empty());
            (self.run, self.goal) = (Some(Run::new(name.unwrap_or("Nobody"), &mut ctx.rng)), None);
        } else if ctx.input.pressed(Key::Escape) {
            ctx.quit();
        }
    }

    fn take_turn(&mut self, ctx: &mut Context) {
        let Some(run) = &mut self.run else { return };
        let is_clicked = ctx.input.pressed(MouseButton::Left);
        if ctx.input.any_pressed().is_some() {
            self.goal = is_clicked.then_some(self.pointer);
        }
        if let Some(key) = MOVES.iter().position(|&(action, _)| ctx.input.repeated(action)) {
            run.step(STEPS[key], &mut ctx.rng);
        } else if ctx.input.repeated(Key::Space) {
            run.step((0, 0), &mut ctx.rng);
        } else if ctx.input.pressed(Key::Q) {
            run.drink(&mut ctx.rng);
        } else if let Some(goal) =
            self.goal.filter(|_| is_clicked || ctx.tick().is_multiple_of(TICKS_PER_STEP))
        {
            let step = run.dungeon.step_toward(run.place, goal, |square| square.is_known);
            step.into_iter().for_each(|step| run.step(step, &mut ctx.rng));
            // With a monster about, a click is one step.
            self.goal = step.and(self.goal).filter(|_| run.monsters_in_sight().count() == 0);
        }
        if let Some(noise) = run.noise.take() {
            ctx.mixer.play(match noise {
                Noise::Hit => &self.art.hit,
                Noise::Hurt => &self.art.hurt,
                Noise::Find => &self.art.find,
            });
        }
        if run.has_won && Some(run.gold) > self.record {
            self.record = Some(run.gold);
            ctx.saves.write("record", run.gold);
        }
    }

    fn draw_title(&self, console: &mut Console) {
        console.screen(&self.art.title, (0, 0));
        console.window((20, 19, 40, 3), Border::Single, BROWN);
        let field = console.print("Who goes down? ", (23, 20), LIGHT_GRAY);
        self.name.draw(console, field, 19, (YELLOW, BLUE));
        let record = self.record.map(|gold| format!("   Record: {gold} gold")).unwrap_or_default();
        console.print_wrapped(
            format!("Enter starts   Escape quits{record}"),
            (0, 23, 80, 1),
            Align::Center,
            DARK_GRAY,
        );
    }
}

impl Game for Ember {
    fn update(&mut self, ctx: &mut Context) {
        self.assets.reload(&mut self.art, Art::load);
        let (column, row) = ctx.vga.cell_at(ctx.input.mouse());
        self.pointer = (column - look::MAP.x, row - look::MAP.y);
        match &self.run {
            None => self.update_title(ctx),
            Some(_) if ctx.input.pressed(Key::Escape) => self.run = None,
            Some(run) if !run.is_over() => self.take_turn(ctx),
            Some(_) if ctx.input.pressed(Key::Enter) => self.run = None,
            Some(_) => {}
        }
        ctx.input.set_text_input(self.run.is_none());
    }

    fn draw(&self, vga: &mut Vga) {
        let mut console = vga.console();
        console.clear(LIGHT_GRAY);
        console.set_cursor(None);
        let Some(run @ Run { name, gold, floor, .. }) = &self.run else {
            return self.draw_title(&mut console);
        };
        look::draw_run(&mut console, run, self.pointer);
        if run.has_won {
            let text =
                format!("{name} carries the ember home, and {gold} gold with it.\n\nPress Enter");
            look::draw_notice(&mut console, &text, BLUE);
        } else if run.is_over() {
            let text = format!(
                "{name} lies in the cold of floor {floor}, beside {gold} gold.\n\nPress Enter"
            );
            look::draw_notice(&mut console, &text, RED);
        }
    }
}
