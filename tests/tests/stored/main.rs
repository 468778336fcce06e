//! Files in version 1 of each stored format mean what they meant to the release that wrote them.

use primeval::app::Replay;
use primeval::formats::{Scene, Source, Trace};
use primeval::prelude::*;
use primeval::testing::assert_frame;
use primeval_tests::{Probe, fixture, fixtures};

fn stored(name: &str) -> std::path::PathBuf {
    fixture("version-1").join(name)
}

#[test]
fn scenes_draw_the_same_pixels() -> primeval::Result<()> {
    for name in ["flat.scene", "solid.scene"] {
        let then = Image::load(stored(name).with_extension("png"))?;
        assert!(Scene::load(stored(name))?.render()?.pixels() == then.pixels(), "{name}");
    }
    Ok(())
}

#[test]
fn a_trace_gives_the_same_reads_and_frame() -> primeval::Result<()> {
    let trace = Trace::load(stored("ports.trace"))?;
    assert_eq!(trace.frame_path(), Some(stored("ports.png")));
    trace.check_frame(Source::Disk, &trace.play()?.frame())
}

#[test]
fn a_tune_sounds_the_same() -> primeval::Result<()> {
    let tune = Sound::load(stored("jingle.tune"))?;
    assert_eq!((tune.title(), tune.duration().as_millis()), (Some("First Light"), 1800));
    let (mut mixer, mut samples) = (Mixer::new(48_000), vec![0; 12 * 19_200]);
    mixer.play_music(&tune);
    mixer.fill(&mut samples);
    // Sound is mixed in floats, so each fifth of a second is held to its level and its pitch.
    let levels = [2414, 2497, 2377, 2296, 1197, 2735, 3059, 1883, 730, 2756, 3068, 1890];
    let rises = [347, 424, 488, 658, 341, 526, 300, 275, 174, 526, 304, 280];
    for ((part, then_level), then_rises) in samples.chunks(19_200).zip(levels).zip(rises) {
        let left: Vec<_> = part.iter().step_by(2).collect();
        let level = part.iter().map(|sample| usize::from(sample.unsigned_abs())).sum::<usize>();
        let rises = left.windows(2).filter(|pair| *pair[0] < 0 && *pair[1] >= 0).count();
        assert!((level / part.len()).abs_diff(then_level) <= 2 && rises.abs_diff(then_rises) <= 2);
    }
    Ok(())
}

#[test]
fn a_replay_plays_to_the_same_frames() -> primeval::Result<()> {
    let driver = Driver::replay(Probe::TITLE, Probe::new, &Replay::load(stored("probe.replay"))?)?;
    assert_eq!((driver.tick(), driver.frame_hash()), (6, 0x8479_6462));
    Ok(())
}

#[test]
fn saves_hold_the_same_values() {
    let folder = tempfile::tempdir().unwrap();
    for path in fixtures("version-1/saves", "sav") {
        std::fs::copy(&path, folder.path().join(path.file_name().unwrap())).unwrap();
    }
    let flags = ["--headless", "--ticks=0", "--saves", folder.path().to_str().unwrap()];
    let status = primeval::run(Config::new(Probe::TITLE).with_flags(flags), |ctx| {
        assert_eq!(ctx.saves.read_bytes("Slot 1"), Some(&[0, 255, 10, 13, 128][..]));
        let probe = Probe::new(ctx)?;
        assert_eq!(probe.visits, 42);
        assert_eq!(ctx.input.bindings("right"), [Key::D.into(), PadButton::North.into()]);
        Ok(probe)
    });
    assert_eq!(status, ExitCode::SUCCESS);
}

#[test]
fn a_snapshot_still_matches() -> primeval::Result<()> {
    let mut driver = Driver::new(Probe::TITLE, Probe::new)?;
    driver.type_text("Hello").tap(Key::Down).hold(Key::Right).advance(30);
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(stored("snapshots"));
    settings.set_prepend_module_to_snapshot(false);
    settings.bind(|| assert_frame!("probe", driver.frame()));
    Ok(())
}
