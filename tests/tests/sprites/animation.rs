use std::time::Duration;

use primeval::draw::{Image, Repeat, SpriteSheet};
use primeval::math::Rect;

use crate::support::*;

const fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

fn digits() -> SpriteSheet {
    SpriteSheet::grid(art("0123"), 1, 1).unwrap()
}

/// The frame at each tenth of a second, with a dot once it has finished.
fn played(frames: impl IntoIterator<Item = usize>, repeat: Repeat) -> String {
    let mut sheet = digits();
    sheet.add_animation("it", frames, repeat).unwrap();
    let animation = sheet.animation("it").unwrap();
    let show = |time| {
        format!(
            "{}{}",
            animation.frame_at(time),
            ["", "."][usize::from(animation.is_finished(time))]
        )
    };
    (0..8).map(|tenth| show(ms(100 * tenth))).collect()
}

#[test]
fn each_kind_of_repeat() {
    assert_eq!(played(1..4, Repeat::LOOP), "12312312");
    assert_eq!(played((1..4).rev(), Repeat::ONCE), "3211.1.1.1.1.");
    assert_eq!(played(1..4, Repeat::LOOP.passes(2)), "1231233.3.");
    assert_eq!(played(1..4, Repeat::PING_PONG), "12321232");
    assert_eq!(played(1..4, Repeat::PING_PONG.passes(2)), "123211.1.1.");
    assert_eq!(played(1..4, Repeat::PING_PONG.passes(3)), "12321233.");
    assert_eq!(played(0..2, Repeat::PING_PONG), "01010101");
    assert_eq!(played([2], Repeat::PING_PONG), "22222222");
}

#[test]
fn frames_show_for_their_own_durations() {
    let mut sheet = digits();
    sheet.set_duration(1..2, ms(0));
    sheet.set_duration(2..usize::MAX, ms(250));
    sheet.add_animation("all", 0..4, Repeat::LOOP).unwrap();
    sheet.add_animation("instant", [1], Repeat::LOOP).unwrap();
    let shown = |sprite| drawn(1, 1, |canvas| canvas.sprite(sprite, (0, 0))).pixels()[0];
    for (time, frame) in [(99, 0), (100, 2), (349, 2), (350, 3), (600, 0), (6100, 2)] {
        assert_eq!(shown(sheet.animate("all", ms(time))), frame);
        assert_eq!(shown(sheet.animate_all(ms(time))), frame);
    }
    assert_eq!(shown(sheet.animate("instant", Duration::MAX)), 1);
    assert_eq!(sheet.frame(4).width(), 0);
}

#[test]
fn a_grid_allows_for_margin_and_spacing() {
    let sheet = SpriteSheet::spaced_grid(Image::new(37, 21).unwrap(), 8, 8, 2, 1).unwrap();
    assert_eq!(sheet.frame_count(), 8);
    assert_eq!(sheet.part(5), Some(Rect::new(11, 11, 8, 8)));
}

#[test]
fn bad_sheets_are_refused_with_the_cause() {
    let mut sheet = digits();
    let errors = [
        SpriteSheet::grid(art("12"), 0, 1).unwrap_err(),
        SpriteSheet::spaced_grid(art("12"), 1, 1, i32::MAX, i32::MAX).unwrap_err(),
        sheet.add_frame((3, 0, i32::MAX, 1), ms(1)).unwrap_err(),
        sheet.add_animation("run", 2.., Repeat::LOOP).unwrap_err(),
        sheet.add_animation("run", std::iter::repeat(0), Repeat::LOOP).unwrap_err(),
        sheet.add_animation("run", [], Repeat::LOOP).unwrap_err(),
    ];
    let causes = [
        "a 2x1 image holds no 0x1 cell",
        "a 2x1 image with a margin of 2147483647 holds no 1x1 cell",
        "the 2147483647x1 frame at 3,0 is not inside the 4x1 image",
        "animation `run` shows frame 4, but the sheet has only 4",
        "animation `run` must have 1 to 1048576 frames",
        "animation `run` must have 1 to 1048576 frames",
    ];
    assert_eq!(errors.map(|error| error.to_string()), causes);
    assert_eq!(sheet, digits());
}
