//! What a player gets when something goes wrong.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::time::Duration;

use super::{FakeWindow, OneReplay, Shell, Signal};
use crate::app::crash::Journal;
use crate::app::options::Options;
use crate::app::session::{Player, Session};
use crate::app::{Context, Driver, Game, Key, PadButton, Replay, Saves};
use crate::vga::Vga;

/// Draws at random, saves while it holds South, and panics at Space.
struct Fragile(u8);

impl Game for Fragile {
    fn update(&mut self, ctx: &mut Context) {
        self.0 = self.0.wrapping_add(ctx.rng.byte()) ^ u8::from(ctx.input.held(PadButton::South));
        if ctx.input.held(PadButton::South) {
            ctx.saves.write("color", self.0);
        }
        assert!(!ctx.input.pressed(Key::Space), "broke at tick {} on {}", ctx.tick(), self.0);
    }

    fn draw(&self, vga: &mut Vga) {
        vga.canvas().clear(self.0 | 1);
    }
}

fn start(journal: Option<Journal>) -> (Shell, FakeWindow) {
    let player = Player { seed: 77, saves: None, journal };
    let start = Box::new(|_: &mut Context| Ok(Box::new(Fragile(0)) as Box<dyn Game>));
    let session =
        Session::new("Fragile".into(), Options::default(), Rc::new(OneReplay), player, start);
    (Shell::new(session.unwrap()), FakeWindow::default())
}

fn play(shell: &mut Shell, window: &mut FakeWindow, signal: Signal, turns: u32) {
    window.signals.push(signal);
    for _ in 0..turns {
        window.now += Duration::from_millis(20);
        shell.turn(window).unwrap();
    }
}

fn message_of_panic(act: impl FnOnce()) -> String {
    *catch_unwind(AssertUnwindSafe(act)).unwrap_err().downcast().unwrap()
}

#[test]
fn a_report_replays_to_the_same_panic() {
    let journal = Journal::default();
    let (mut shell, mut window) = start(Some(journal.clone()));
    for (is_down, turns) in [(true, 70), (false, 45), (true, 1)] {
        play(&mut shell, &mut window, Signal::Button(PadButton::South.into(), is_down), turns);
    }
    let space = Signal::Button(Key::Space.into(), true);
    let message = message_of_panic(|| play(&mut shell, &mut window, space, 2));

    let report = journal.report("Fragile 1.0", &format!("{message}\rend\r\nseed 1"));
    assert!(report.lines().count() < 30, "{report}");
    let replay = Replay::from_bytes(report.as_bytes()).unwrap();
    assert_eq!(
        message_of_panic(|| _ = Driver::replay("Fragile", |_| Ok(Fragile(0)), &replay)),
        message
    );
    let strays = Driver::replay("Fragile", |_| Ok(Fragile(9)), &replay).unwrap_err();
    assert!(strays.cause().contains("strays at tick 0"), "{strays}");
}

#[test]
fn a_failed_save_is_shown_for_a_while() {
    let (mut shell, mut window) = start(None);
    let failures = String::from_iter((1..999).map(|attempt| format!("unsaved {attempt} full\n")));
    let replay = Replay::from_bytes(format!("primeval replay 2\n{failures}").as_bytes()).unwrap();
    shell.session.driver.context_mut().saves = Saves::of_replay(&replay);
    let has_notice = |window: &FakeWindow| window.last_frame[0] != window.last_frame[320 * 200 - 1];

    play(&mut shell, &mut window, Signal::Exposed, 5);
    assert!(!has_notice(&window));
    play(&mut shell, &mut window, Signal::Button(PadButton::South.into(), true), 5);
    assert!(has_notice(&window));
    play(&mut shell, &mut window, Signal::Exposed, 350);
    assert!(!has_notice(&window));
}
