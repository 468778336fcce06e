//! What a game sees and sounds like under the driver.

use primeval::app::SAMPLE_RATE;
use primeval::prelude::*;
use primeval_tests::Probe;

fn probe() -> Driver<Probe> {
    Driver::new(Probe::TITLE, Probe::new).unwrap()
}

/// Runs a tick, and tells what it saw.
fn tick(driver: &mut Driver<Probe>) -> &Input {
    &driver.advance(1).context().input
}

/// Pressed, held and released.
fn state(input: &Input, control: impl primeval::app::Control) -> [bool; 3] {
    [input.pressed(control), input.held(control), input.released(control)]
}

#[test]
fn a_key_is_pressed_then_held_then_released() {
    let mut driver = probe();
    assert_eq!(state(tick(driver.hold(Key::A)), Key::A), [true, true, false]);
    assert_eq!(state(tick(driver.hold(Key::A)), Key::A), [false, true, false]);
    assert_eq!(state(tick(driver.release(Key::A)), Key::A), [false, false, true]);
    assert_eq!(state(tick(driver.release(Key::A)), Key::A), [false; 3]);
    assert_eq!(state(tick(driver.hold(Key::A).release(Key::A)), Key::A), [true; 3]);
    assert_eq!(state(tick(&mut driver), Key::A), [false; 3]);
}

#[test]
fn an_action_is_held_until_its_last_button_is_up() {
    let mut driver = probe();
    driver.context_mut().input.bind("right", MouseButton::Back);
    tick(driver.hold(MouseButton::Back).hold(Button::Pad(3, PadButton::Right)));
    assert_eq!(state(tick(driver.release(MouseButton::Back)), "right"), [false, true, false]);
    assert_eq!(state(tick(driver.unplug(3)), "right"), [false, false, true]);
    driver.context_mut().input.unbind("right");
    assert_eq!(state(tick(driver.hold(Key::Right)), "right"), [false; 3]);
    assert_eq!(state(tick(&mut driver), "never bound"), [false; 3]);
}

#[test]
fn gamepads_are_told_apart() {
    let mut driver = probe();
    let input =
        tick(driver.hold(Button::Pad(1, PadButton::South)).hold(Button::Pad(4, PadButton::East)));
    assert_eq!([0, 1].map(|pad| input.held(Button::Pad(pad, PadButton::South))), [false, true]);
    assert_eq!(
        [0, 1, 4, usize::MAX].map(|pad| input.pad_connected(pad)),
        [false, true, false, false]
    );
    assert!(input.held(PadButton::South) && !input.held(PadButton::East));
}

#[test]
fn a_stick_has_a_dead_zone_and_a_button_that_does_not_chatter() {
    let mut driver = probe();
    let mut push = |amount: f64| {
        let input = tick(driver.tilt(0, PadAxis::LeftX, amount));
        (
            input.axis(0, PadAxis::LeftX),
            input.direction(PadButton::LeftStickLeft, PadButton::LeftStickRight),
        )
    };
    assert_eq!(push(0.1), (Fixed::ZERO, 0));
    assert_eq!([0.45, 0.55, 0.45, 0.3].map(|amount| push(amount).1), [0, 1, 1, 0]);
    assert_eq!([push(1.0), push(-9.0)], [(Fixed::ONE, 1), (-Fixed::ONE, -1)]);
}

#[test]
fn a_held_button_repeats_after_a_delay() {
    let mut driver = probe();
    driver.hold(Key::Down);
    let repeats: Vec<_> = (0..33).filter(|_| tick(&mut driver).repeated(Key::Down)).collect();
    assert_eq!(repeats, [0, 24, 28, 32]);
}

#[test]
fn text_and_motion_last_one_tick_and_the_pointer_stays() {
    let seen = |input: &Input| {
        (input.text().to_owned(), input.mouse(), input.mouse_motion(), input.wheel())
    };
    let mut driver = probe();
    driver.type_text("zé").point(5, 6).move_mouse(1, i32::MIN).move_mouse(2, -1).turn_wheel(-2);
    assert_eq!(seen(tick(&mut driver)), ("zé".into(), (5, 6), (3, i32::MIN), -2));
    assert_eq!(seen(tick(&mut driver)), (String::new(), (5, 6), (0, 0), 0));
}

#[test]
fn every_button_parses_as_it_prints() {
    let keys = Key::ALL.iter().map(|&key| Button::from(key));
    let mouse = MouseButton::ALL.iter().map(|&button| button.into());
    let pads = PadButton::ALL.iter().flat_map(|&button| [button.into(), Button::Pad(3, button)]);
    for button in keys.chain(mouse).chain(pads) {
        assert_eq!(button.to_string().parse(), Ok(button));
    }
}

#[test]
fn a_game_that_has_quit_runs_no_further() {
    let mut driver = probe();
    assert!(driver.advance(2).tap(Key::Escape).advance(u64::MAX).has_quit());
    assert_eq!(driver.tick(), 3);
}

#[test]
fn the_driver_hears_silence_then_half_a_second_of_a() {
    // 70 does not divide the sample rate.
    let mut driver = Driver::new(Config::new(Probe::TITLE).rate(70), Probe::new).unwrap();
    assert_eq!(driver.listen(70), vec![0; 2 * SAMPLE_RATE as usize]);
    let left: Vec<_> = driver.hold(Key::Space).listen(70).into_iter().step_by(2).collect();
    let (note, after) = left.split_at(SAMPLE_RATE as usize / 2);
    let cycles = note.windows(2).filter(|pair| pair[0] < 0 && pair[1] >= 0).count();
    assert!((218..=222).contains(&cycles), "{cycles}");
    assert!(after[SAMPLE_RATE as usize / 20..].iter().all(|&sample| sample == 0));
}
