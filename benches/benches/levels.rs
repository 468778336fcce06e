//! A level and ten copies of it: loading, baking, memory, and the frames of a walk that keeps turning.
//!
//! The worst frame matters here, which criterion does not give. `LEVEL=file.map` names another level.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;

use primeval::Result;
use primeval::formats::{LevelFile, read_file};
use primeval::prelude::*;
use primeval_benches::screen;

const OWN_LEVEL: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../tools/templates/first-person/assets/level.map");
const FRAMES: usize = 3000;
/// Each frame keeps its least time over so many whole walks, which leaves out the machine's hiccups.
const WALKS: usize = 7;

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (work(), start.elapsed())
}

/// A map's text, moved along its first two axes.
fn moved(text: &str, shift: [f64; 2]) -> String {
    let lines = text.lines().map(|line| {
        let is_place = line.starts_with('(') || line.starts_with("\"origin\"");
        let mut axis = shift.len();
        let words = line.split_inclusive([' ', '"']).map(|word| match word.trim().parse::<f64>() {
            Ok(number) if axis < shift.len() => {
                axis += 1;
                format!("{} ", number + shift[axis - 1])
            }
            _ => {
                axis = if is_place && matches!(word, "( " | "\"") { 0 } else { shift.len() };
                word.to_owned()
            }
        });
        words.chain(["\n".into()]).collect::<String>()
    });
    lines.collect()
}

/// Copies of a level side by side, in rows of four. A sun that is an entity shines only once.
fn copies(path: &Path, count: u32) -> Result<String> {
    let text = String::from_utf8_lossy(&read_file(path)?).into_owned();
    let level = LevelFile::load(path)?.to_level(&Palette::vga());
    let [least, most] = level.entities()[0].bounds().ok_or("the level has no brushes")?;
    let [across, along] =
        [most.x - least.x, most.z - least.z].map(|side| f64::from(32 * (side.ceil() + 8)));
    let sunless = text.replace("\"_sun\" \"1\"", "\"classname\" \"info_null\"");
    let copy = |n: u32| {
        moved(
            if n == 0 { &text } else { &sunless },
            [f64::from(n % 4) * across, f64::from(n / 4) * along],
        )
    };
    Ok((0..count).map(copy).collect())
}

/// Runs from one place after another, turning a full circle each second.
fn walk(level: &Level, starts: &[Vec3]) -> Vec<Camera> {
    let (mut rng, mut walker, mut way) = (Rng::new(1), Walker::new(Vec3::ZERO), Angle::ZERO);
    let cameras = (0..FRAMES).map(|frame| {
        if frame % 120 == 0 {
            walker = Walker::new(starts[frame / 120 % starts.len()]);
        }
        way = if walker.wall.is_some() { rng.angle() } else { way };
        (walker.velocity.x, walker.velocity.z) = (way.cos() / 6, way.sin() / 6);
        walker.advance(level);
        let eye = Transform::at(walker.feet + (0, 1.4, 0)).rotated_y(Angle::degrees(6 * frame));
        Camera::new(eye).with_fov(Angle::degrees(74))
    });
    cameras.collect()
}

/// The time of each frame, from the least to the greatest.
fn frame_times(level: &mut Level, cameras: &[Camera], has_torch: bool) -> Vec<Duration> {
    let (renderer, mut screen, mut times) =
        (Renderer::new(), screen(), vec![Duration::MAX; FRAMES]);
    for _ in 0..WALKS {
        for ((frame, camera), least) in (0..).zip(cameras).zip(&mut times) {
            level.set_time(Duration::from_secs(frame) / 60);
            level.set_moving_lights(has_torch.then_some((camera.eye(), Fixed::int(8))));
            let draw = || renderer.begin(black_box(&mut screen.canvas()), camera).level(level);
            *least = timed(draw).1.min(*least);
        }
    }
    times.sort_unstable();
    times
}

/// The most memory that the process has held, where the system tells.
fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().to_owned())
}

fn measure(path: &Path, count: u32) -> Result<()> {
    let original = LevelFile::load(path)?;
    let mut files = vec![(path.to_owned(), copies(path, count)?.into_bytes())];
    let textures = original.files().iter().filter(|file| **file != path.with_extension("light"));
    files.extend(textures.filter_map(|file| Some((file.clone(), read_file(file).ok()?))));
    let files =
        Vec::from_iter(files.iter().filter_map(|(name, bytes)| Some((name.to_str()?, &bytes[..]))));

    let (file, reading) = timed(|| LevelFile::load_from(Source::Embedded(&files), path));
    let mut file = file?;
    let ((), baking) = timed(|| file.bake(|_, _| {}));
    let (mut level, matching) = timed(|| file.to_level(&Palette::vga()));
    println!(
        "{count} x {}: {} brushes, {} faces",
        path.file_name().unwrap_or_default().display(),
        file.brush_count(),
        file.face_count()
    );
    println!(
        "  load {:.1?}, bake {baking:.1?}, peak memory {}",
        reading + matching,
        peak_memory().unwrap_or_default()
    );

    let first = original.to_level(&Palette::vga());
    let is_start = |entity: &&Entity| {
        ["info_player", "monster", "item"].iter().any(|it| entity.class.starts_with(it))
    };
    let starts =
        Vec::from_iter(first.entities().iter().filter(is_start).map(|entity| entity.position));
    starts.first().ok_or("the level has no start")?;
    let (cameras, walking) = timed(|| walk(&level, &starts));
    println!("  a walker's tick {:.1?}", walking / FRAMES as u32);
    for (name, has_torch) in [("frames", false), ("frames with a moving light", true)] {
        let times = frame_times(&mut level, &cameras, has_torch);
        let (median, worst) = (times[FRAMES / 2], times[FRAMES - 1]);
        println!(
            "  {name}: median {median:.2?}, worst {worst:.2?} ({:.2}x)",
            worst.div_duration_f64(median)
        );
    }
    Ok(())
}

fn main() -> Result<()> {
    let mut filters = std::env::args().skip(1).filter(|argument| !argument.starts_with('-'));
    if !filters.all(|filter| "levels".contains(&filter)) {
        return Ok(());
    }
    let path = std::env::var_os("LEVEL").map_or(OWN_LEVEL.into(), PathBuf::from);
    [1, 10].into_iter().try_for_each(|count| measure(&path, count))
}
