//! The card against what DOSBox recorded.

use primeval::draw::{Palette, Rgb};
use primeval::formats::{Source, Trace};
use primeval_tests::{fixture, fixtures};

#[test]
fn every_read_and_frame_is_as_recorded() -> primeval::Result<()> {
    for (folder, counts) in
        [("dosbox", (20, 15)), ("dosbox-modes", (24, 23)), ("vga-documented", (5, 4))]
    {
        let (traces, mut frames) = (fixtures(folder, "trace"), 0);
        for path in &traces {
            let trace = Trace::load(path)?;
            let mut vga = trace.play()?;
            if trace.frame_path().is_some() {
                trace.check_frame(Source::Disk, &vga.frame())?;
                // Neither unpacking memory for a canvas, nor a beam that draws as it goes, changes it.
                if vga.cell_size() == (1, 1) {
                    vga.canvas();
                }
                trace.check_frame(Source::Disk, &vga.frame())?;
                vga.race(crate::race::wait_for_picture);
                trace.check_frame(Source::Disk, &vga.frame())?;
                frames += 1;
            }
        }
        assert_eq!((traces.len(), frames), counts);
    }
    Ok(())
}

#[test]
fn the_default_palette_is_as_recorded() {
    let text = std::fs::read_to_string(fixture("dosbox/default-palette.txt")).unwrap();
    let levels: Vec<_> =
        text.split_whitespace().map(|level| level.parse::<u8>().unwrap()).collect();
    let colors = levels.as_chunks().0.iter().map(|&[r, g, b]| Rgb::from_6_bit(r, g, b));
    assert_eq!(Palette::vga().colors(), Vec::from_iter(colors));
}
