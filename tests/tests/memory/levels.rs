//! Drawing a level and walking through it.

use primeval::formats::LevelFile;
use primeval::prelude::*;
use primeval_tests::fixture;

use crate::against_both_fences;
use crate::allocator::allocations_during;

fn cell() -> Level {
    LevelFile::load(fixture("version-1/cell.map")).unwrap().to_level(&Palette::vga())
}

fn camera(turn: i32) -> Camera {
    let pose = Transform::at((1, 1.5, -1)).rotated_y(Angle::degrees(37 * turn));
    Camera::new(pose.rotated_x(Angle::degrees(23 * turn)))
}

#[test]
fn a_level_stays_inside() {
    against_both_fences(|kernel| {
        let level = cell();
        for (width, height) in (1..=70).zip((1..=19).cycle()) {
            let mut image =
                Image::from_pixels(width, height, vec![255; (width * height) as usize]).unwrap();
            let mut canvas = image.canvas();
            canvas.set_kernel(kernel);
            Renderer::new().begin(&mut canvas, &camera(width)).level(&level);
            assert!(!image.pixels().contains(&255));
        }
    });
}

#[test]
fn a_walk_allocates_nothing_after_its_first_frame() {
    let (mut level, renderer, mut image) = (cell(), Renderer::new(), Image::new(320, 200).unwrap());
    let mut walker = Walker::new((1, 0, -1));
    let mut tick = |turn: i32| {
        walker.velocity.x = Fixed::ratio(1, 10);
        walker.advance(&level);
        level.set_time(Duration::from_millis(50) * turn as u32);
        level.set_moving_lights([(walker.center(), Fixed::int(4))]);
        let mut canvas = image.canvas();
        let mut pass = renderer.begin(&mut canvas, &camera(turn));
        pass.level(&level);
        pass.set_light_from(&level, walker.feet);
    };
    tick(0);
    assert_eq!(allocations_during(|| (1..60).for_each(&mut tick)), 0);
}
