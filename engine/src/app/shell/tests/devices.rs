use super::{Rig, down};
use crate::app::options::Options;
use crate::app::shell::{Layout, MONITOR, Signal, crt};
use crate::app::{Button, Key, MouseButton, PadAxis, PadButton};
use crate::math::Rect;
use crate::vga::Mode;

const ALT_ENTER: Signal = Signal::KeyDown { key: Key::Enter, alt: true, repeat: false };

fn pointer(x: i32, y: i32) -> Signal {
    Signal::Pointer { at: (x, y), by: (0.0, 0.0) }
}

#[test]
fn the_pointer_finds_its_pixel_at_any_density_and_in_any_mode() {
    let mut rig = Rig::new(60);
    rig.window.drawable = (1280, 960);
    assert_eq!(rig.tick([pointer(639, 479)]).mouse(), (319, 199));
    rig.window.drawable = (960, 720);
    assert_eq!(rig.tick([]).mouse(), (319, 199));
    rig.shell.session.driver.context_mut().vga.set_mode(Mode::X);
    rig.tick([]);
    assert_eq!(rig.tick([]).mouse(), (319, 239));
}

#[test]
fn the_bars_of_a_letterbox_are_allowed_for() {
    let layout = Layout::new((1000, 480), (2000, 960), (320, 200), MONITOR, false);
    assert_eq!(layout.picture, Rect::new(360, 0, 1280, 960));
    let columns = [i32::MIN, 179, 181, 182, 817, 818, 999].map(|x| layout.pixel_at((x, 0)).0);
    assert_eq!(columns, [0, 0, 0, 1, 318, 319, 319]);
}

#[test]
fn the_picture_fits_any_window() {
    let picture = |window, square| Layout::new(window, window, (320, 200), MONITOR, square).picture;
    assert_eq!(picture((1920, 1080), false), Rect::new(240, 0, 1440, 1080));
    assert_eq!(picture((1920, 1080), true), Rect::new(160, 40, 1600, 1000));
    assert_eq!(picture((160, 160), true), Rect::new(0, 30, 160, 100));
    assert_eq!(picture((0, 0), false), Rect::new(0, 0, 1, 1));
    assert_eq!(
        Layout::new((1920, 1080), (1920, 1080), (320, 200), MONITOR, false).enlarged(),
        (1600, 1200)
    );
}

#[test]
fn the_crt_mask_has_one_dark_gap_for_each_line() {
    for height in [480, 720, 1080] {
        let layout = Layout::new((4000, height), (4000, height), (320, 240), MONITOR, false);
        let mask = crt::mask(&layout);
        let column: Vec<_> =
            mask.iter().step_by(layout.picture.width as usize).map(|p| p[0]).collect();
        let dips = column.windows(3).filter(|rows| rows[1] < rows[0] && rows[1] <= rows[2]).count();
        assert!((239..=240).contains(&dips), "{dips} gaps in {height} rows");
    }
}

#[test]
fn slow_moves_of_the_mouse_add_up() {
    let mut rig = Rig::new(60);
    let moves =
        [0; 4].map(|_| rig.tick([Signal::Pointer { at: (0, 0), by: (1.0, -6.0) }]).mouse_motion());
    assert_eq!(moves, [(0, -2), (1, -3), (0, -2), (1, -3)]);
}

#[test]
fn raw_motion_is_the_same_in_any_window_and_loses_nothing() {
    for drawable in [(640, 480), (640, 240), (2560, 1920)] {
        let mut rig = Rig::new(60);
        rig.window.drawable = drawable;
        let moves = [0; 2].map(|_| rig.tick([Signal::Pointer { at: (0, 0), by: (1.0, -0.5) }]));
        assert_eq!(moves.map(|input| input.raw_mouse_motion()), [(1, 0), (1, -1)]);
        assert_eq!(rig.tick([]).raw_mouse_motion(), (0, 0));
    }
}

#[test]
fn text_input_is_switched_in_the_window_and_keys_go_on_working() {
    let mut rig = Rig::new(60);
    for (on, key, text) in [(false, Key::W, ""), (true, Key::A, "x")] {
        rig.shell.session.driver.context_mut().input.set_text_input(on);
        let input = rig.tick([down(key), Signal::Text('x')]);
        assert_eq!((input.pressed(key), input.text()), (true, text));
    }
    assert_eq!(rig.window.text_inputs, [true, false, true]);
}

#[test]
fn exactly_one_update_sees_a_tap_within_one_poll() {
    for ticks in [0, 1, 3] {
        let mut rig = Rig::new(60);
        let mut seen = rig.turn(ticks, [down(Key::A), Signal::KeyUp(Key::A)]);
        assert_eq!(seen.len(), ticks as usize);
        seen.extend(rig.turn(2, []));
        assert_eq!(seen.iter().filter(|input| input.pressed(Key::A)).count(), 1);
    }
}

#[test]
fn a_french_keyboard_moves_by_position_and_types_by_label() {
    let mut rig = Rig::new(60);
    rig.shell.session.driver.context_mut().input.bind("forward", Key::W);
    let input = rig.tick([down(Key::W), Signal::Text('z')]);
    assert!(input.pressed("forward") && !input.held(Key::Z));
    assert_eq!(input.text(), "z");
}

#[test]
fn alt_enter_toggles_once_and_the_game_sees_no_enter() {
    let mut rig = Rig::new(60);
    let repeat = Signal::KeyDown { key: Key::Enter, alt: true, repeat: true };
    let ups = [Key::Enter, Key::AltLeft].map(Signal::KeyUp);
    for signal in [down(Key::AltLeft), ALT_ENTER].into_iter().chain([repeat; 10]).chain(ups) {
        let input = rig.tick([signal]);
        assert!(!input.held(Key::Enter) && !input.released(Key::Enter));
    }
    let input = rig.tick([]);
    assert!(Key::ALL.iter().all(|&key| !input.held(key)));
    let modes =
        |rig: &Rig| Vec::from_iter(rig.window.displays.iter().map(|display| display.fullscreen));
    assert_eq!(modes(&rig), [false, true]);

    // The change of mode may take the focus for a moment, and bring the held keys back as new.
    rig.tick([ALT_ENTER]);
    rig.tick([Signal::FocusLost, ALT_ENTER]);
    assert_eq!(modes(&rig), [false, true, false]);
}

#[test]
fn losing_the_focus_releases_everything() {
    let mut rig = Rig::new(60);
    rig.tick([
        down(Key::A),
        Signal::Button(MouseButton::Left.into(), true),
        Signal::PadAdded(7),
        Signal::PadAxis(7, PadAxis::LeftY, i16::MIN),
    ]);
    let input = rig.tick([Signal::FocusLost]);
    for button in [Button::from(Key::A), MouseButton::Left.into(), PadButton::LeftStickUp.into()] {
        assert!(input.released(button) && !input.held(button), "{button}");
    }
    assert!(input.pad_connected(0) && input.axis(0, PadAxis::LeftY) == 0);
}

#[test]
fn a_pad_keeps_its_number_while_another_comes_and_goes() {
    let (mut rig, b) = (Rig::new(60), 1);
    let south = |pad| Button::Pad(pad, PadButton::South);
    rig.tick([
        Signal::PadAdded(0),
        Signal::PadAdded(b),
        Signal::PadButton(b, PadButton::South, true),
    ]);
    for (a, a_again) in [(0, 2), (2, 3), (3, 4)] {
        assert!(rig.tick([Signal::PadButton(a, PadButton::South, true)]).pressed(south(0)));
        let input = rig.tick([Signal::PadRemoved(a)]);
        assert!(input.released(south(0)) && !input.pad_connected(0) && input.held(south(1)));
        assert!(rig.tick([Signal::PadAdded(a_again)]).pad_connected(0));
    }
}

#[test]
fn a_fifth_pad_waits_for_a_number() {
    let mut rig = Rig::new(60);
    let press = Signal::PadButton(14, PadButton::Start, true);
    assert_eq!(rig.tick((10..15).map(Signal::PadAdded).chain([press])).any_pressed(), None);
    let input = rig.tick([Signal::PadRemoved(12), press]);
    assert_eq!(input.any_pressed(), Some(Button::Pad(2, PadButton::Start)));
}

#[test]
fn whoever_watches_a_replay_changes_the_window_but_not_the_game() {
    let mut rig =
        Rig::with_options(60, Options { replay: Some("any".into()), ..Options::default() });
    assert_eq!(rig.tick([down(Key::A), ALT_ENTER]).any_pressed(), None);
    assert!(rig.window.displays.last().unwrap().fullscreen);
    assert!(!rig.shell.session.driver.context().display.fullscreen);
}

#[test]
fn the_picture_and_the_pointer_follow_a_change_of_mode() {
    let mut rig = Rig::new(60);
    rig.tick([pointer(639, 419)]);
    for (mode, picture, pixel) in [
        (Mode::Text80x25, Rect::new(0, 0, 640, 480), (719, 349)),
        (Mode::Custom, Rect::new(0, 60, 640, 360), (319, 179)),
    ] {
        rig.shell.session.driver.context_mut().vga.set_mode(mode);
        rig.tick([]);
        assert_eq!(rig.shell.layout.picture, picture);
        assert_eq!(rig.tick([]).mouse(), pixel);
    }
}
