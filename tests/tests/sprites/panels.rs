//! Nine-slice panels, hit boxes, and the backing of text.

use primeval::draw::Slice;
use primeval::prelude::*;
use primeval::testing::assert_pixels;

use crate::support::{EXTREMES, art, assert_clips, drawn};

fn sheet() -> SpriteSheet {
    let mut sheet = SpriteSheet::grid(art("12345 6789a bcde."), 5, 3).unwrap();
    let mut slice = Slice::new((0, 0, 5, 3));
    slice.center = Some((2, 1, 2, 1).into());
    sheet.set_slice("box", 0, slice);
    sheet
}

#[test]
fn corners_stay_and_the_rest_repeats() {
    let panel = |width, height| {
        drawn(width, height, |canvas| canvas.panel(&sheet(), "box", (0, 0, width, height)))
    };
    assert_pixels(&panel(8, 4), "12343435 6789898a 6789898a bcdeded.");
    assert_pixels(&panel(2, 2), "15 b.");
    let mut rng = Rng::new(1);
    for _ in 0..100 {
        let area = (rng.range(-20..20), rng.range(-20..20), rng.range(0..60), rng.range(0..60));
        assert_clips(&mut rng, |canvas| canvas.panel(&sheet(), "box", area));
    }
    for (start, length) in
        EXTREMES.into_iter().flat_map(|start| EXTREMES.map(|length| (start, length)))
    {
        let image =
            drawn(9, 9, |canvas| canvas.panel(&sheet(), "box", (start, start, length, length)));
        assert_eq!(
            image.pixel(6, 6) != Some(0),
            Rect::new(start, start, length, length).contains(6, 6)
        );
    }
}

#[test]
fn a_hit_box_is_where_its_pixels_are_drawn() {
    let image = art("111111 122211 122211 111111 111111");
    for (bits, quarter, scale) in (0..64).map(|n| (n as u8 % 8, n / 8 % 4, 1 + n / 32)) {
        let sprite = Sprite::new(&image).with_pivot((1, 4)).flipped(Flip::from_bits_truncate(bits));
        let sprite = sprite.scaled(scale).rotated(Angle::degrees(90 * quarter));
        let (screen, hit_box) = (
            drawn(40, 40, |canvas| canvas.sprite(sprite, (20, 20))),
            sprite.locate((1, 1, 3, 2), (20, 20)),
        );
        assert!((0..1600).all(|at| (screen.pixels()[at as usize] == 2) == hit_box.contains(at % 40, at / 40)));
    }
}

#[test]
fn an_outline_and_a_shadow_lie_behind_all_letters() {
    let font = Font::from_image(art("1 1"), 1, 2, "i").unwrap();
    let text = Text::new("ii").with_font(&font);
    let set = |text: Text| drawn(5, 5, |canvas| canvas.text(text, (1, 1), 7));
    assert_pixels(&set(text.shadowed(3)), "..... .77.. .773. ..33. .....");
    assert_pixels(&set(text.outlined(2).shadowed(3)), "2222. 27723 27723 22223 .3333");
}
