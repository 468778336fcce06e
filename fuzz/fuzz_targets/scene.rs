//! Scene files, parsed and drawn.

#![no_main]

use primeval::formats::Scene;
use primeval::formats::Source;
use primeval_fuzz::{files, is_small};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(mut scene) = Scene::load_from(Source::Embedded(&files(bytes)), "0")
        && is_small(scene.size())
    {
        scene.render().ok();
    }
});
