//! `.map` files and WADs.

#![no_main]

use primeval::formats::LevelFile;
use primeval::prelude::*;
use primeval_fuzz::files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(mut file) = LevelFile::load_from(Source::Embedded(&files(bytes)), "0") else { return };
    // A large face takes long to light.
    if bytes.len().is_multiple_of(8) {
        file.bake(|_, _| {});
    }
    let (level, mut image) =
        (file.to_level(&Palette::ega()), Image::new(40, 25).expect("it is small"));
    for entity in level.entities().iter().take(4) {
        let camera = Camera::new(Transform::at(entity.position).rotated_y(entity.angle));
        Renderer::new().begin(&mut image.canvas(), &camera).level(&level);
        level.light_at(entity.position);
        let mut walker = Walker::new(entity.position);
        walker.velocity = entity.direction();
        (0..8).for_each(|_| walker.advance(&level));
    }
});
