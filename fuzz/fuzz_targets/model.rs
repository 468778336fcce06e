//! OBJ, MTL, glTF and GLB files.

#![no_main]

use std::time::Duration;

use primeval::draw::Palette;
use primeval::formats::Model;
use primeval::formats::Source;
use primeval::solid::Rig;
use primeval_fuzz::files;

fn play(rig: &Rig) {
    let mut mesh = rig.mesh(&rig.rest());
    for name in rig.animations().take(4) {
        let pose = rig.pose(name, rig.duration(name) / 3);
        let pose = pose.blend(rig.pose_once(name, Duration::MAX), 0.3);
        rig.update_mesh(&pose, &mut mesh);
        rig.joint(&pose, "tip");
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A form feed is an ordinary byte in GLB.
    let files = if bytes.starts_with(b"glTF") { vec![("0", bytes)] } else { files(bytes) };
    if let Ok(model) = Model::load_from(Source::Embedded(&files), "0") {
        model.to_rig(&Palette::vga()).iter().for_each(play);
        play(&model.fitted(2).to_rig(&Palette::vga()).expect("a fitted model is in range"));
    }
});
