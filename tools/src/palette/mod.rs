//! `primeval palette`.

mod art;
mod choose;
mod sheet;

use std::ops::RangeInclusive;
use std::path::PathBuf;

use primeval::formats::ImageFormat;
use primeval::prelude::*;
use primeval::{Error, Result};

use self::choose::{Weights, choose, fading, rgb, sort_into_ramps, weigh};
use crate::convert::palettes::{self, PaletteOutput};
use crate::output::{say, tell};

/// Make one palette for all of a game's pictures, sheets, fonts, maps and models
///
/// The art keeps its exact colors if they fit. Index 0 is black.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval palette assets -o assets/game.gpl
  primeval palette assets -o assets/game.gpl --keep assets/game.gpl
  primeval palette art models --standard --reserve 240-255 --shade --fog 8090a0 -o game.gpl
  primeval palette art --colors 32 --sheet before-after.png -o game.hex")]
pub struct Args {
    /// The art. In a folder, and those under it, all that is not art is passed over
    #[arg(required = true, value_name = "FILES_OR_FOLDERS")]
    art: Vec<PathBuf>,
    /// Where to write: .gpl, .pal, .act, .hex or .png
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Use no more entries than this
    #[arg(long, value_name = "N", default_value_t = 256)]
    #[arg(value_parser = clap::value_parser!(u16).range(2..=256))]
    colors: u16,
    /// Start with the VGA's 16 standard colors
    #[arg(long)]
    standard: bool,
    /// Keep these entries free of the art's colors, for cycling or for the game to set
    #[arg(long, value_name = "FIRST-LAST", value_parser = entries)]
    reserve: Vec<RangeInclusive<u8>>,
    /// Leave each color of this palette at its index, and add only what is new
    #[arg(long, value_name = "PALETTE")]
    keep: Option<PathBuf>,
    /// Add darker shades of the art's colors, for light and shadow
    #[arg(long)]
    shade: bool,
    /// Add the steps from the art's colors to this one, for fog or a tint
    #[arg(long, value_name = "RRGGBB", value_parser = color)]
    fog: Vec<Rgb>,
    /// Fill the entries that are left with colors of all kinds, for blending and for art to come
    #[arg(long)]
    fill: bool,
    /// Also draw the palette, and the art before and after, to this .png
    #[arg(long, value_name = "FILE")]
    sheet: Option<PathBuf>,
    #[command(flatten)]
    format: PaletteOutput,
}

fn entries(text: &str) -> Result<RangeInclusive<u8>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first @ 1..), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected entries from 1 to 255, such as 240-255"),
    }
}

fn color(text: &str) -> Result<Rgb, &'static str> {
    let digits = Some(text.trim_start_matches('#')).filter(|digits| digits.len() == 6);
    let color = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    color.map(Rgb::hex).ok_or("expected a color such as 8090a0")
}

pub fn run(args: Args) -> Result<()> {
    args.format.format(&args.output)?;
    args.sheet.iter().try_for_each(|sheet| ImageFormat::for_output(sheet).map(drop))?;
    let mut slots = Slots::new(&args)?;
    let outputs =
        Vec::from_iter([&args.output].into_iter().chain(&args.sheet).map(PathBuf::as_path));
    let art = art::gather(&args.art, &outputs)?;
    let weights = weigh(&art);
    if weights.is_empty() {
        return Err(Error::new("there is no art with any color here").in_file(&args.art[0]));
    }

    let ends = Vec::from_iter(args.fog.iter().copied().chain(args.shade.then_some(Rgb::BLACK)));
    slots
        .fill(&args.fog.iter().map(|&fog| (choose::channels(fog), 1.0)).collect(), slots.free())?;
    // Shades get what the art leaves, and at least a quarter.
    slots.fill(&weights, slots.free() - if ends.is_empty() { 0 } else { slots.free() / 4 })?;
    slots.fill(&fading(&weights, &ends), slots.free())?;
    if args.fill {
        slots.fill(&choose::everything(), slots.free())?;
    }

    let palette = slots.palette()?;
    if let Some(path) = &args.sheet {
        sheet::draw(&art, &palette)?.save(path)?;
    }
    args.format.write(&palette, &args.output)?;
    report(&args, art.len(), &weights, &palette)
}

fn report(args: &Args, files: usize, weights: &Weights, palette: &Palette) -> Result<()> {
    let own = std::collections::HashSet::<&Rgb>::from_iter(palette.colors());
    let exact = weights.keys().filter(|&&color| own.contains(&rgb(color))).count();
    let kept = if exact == weights.len() { "all".into() } else { exact.to_string() };
    if args.keep.is_some() && exact < weights.len() {
        tell(
            "note: the kept palette leaves too little room for the new colors; try without --keep",
        );
    }
    if palette[0] != Rgb::BLACK {
        tell("note: index 0 is not black, since the kept palette has another color there");
    }
    say(format_args!(
        "{} has {} entries. The art is {files} file{} with {} colors, of which {kept} are exact.",
        args.output.display(),
        palette.colors().len(),
        if files == 1 { "" } else { "s" },
        weights.len(),
    ))
}

/// The entries of the palette that is being made.
struct Slots(Vec<Slot>);

#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Free,
    Taken(Rgb),
    Reserved,
}

impl Slots {
    fn new(args: &Args) -> Result<Self> {
        let mut slots = vec![Slot::Free; 256];
        slots[0] = Slot::Taken(Rgb::BLACK);
        if let Some(name) = &args.keep {
            let kept = palettes::load(name, None)?;
            // Black after the first is how files fill their unused entries.
            let first_black = kept.colors().iter().position(|&color| color == Rgb::BLACK);
            for (index, &color) in kept.colors().iter().enumerate() {
                if color != Rgb::BLACK || Some(index) == first_black {
                    slots[index] = Slot::Taken(color);
                }
            }
        }
        for (index, &color) in
            Palette::vga().colors().iter().enumerate().take(16).filter(|_| args.standard)
        {
            if ![Slot::Free, Slot::Taken(color)].contains(&slots[index]) {
                return Err(
                    format!("entry {index} of the kept palette is not the standard color").into()
                );
            }
            slots[index] = Slot::Taken(color);
        }
        for index in args.reserve.iter().cloned().flatten() {
            slots[usize::from(index)] = Slot::Reserved;
        }
        let limit = usize::from(args.colors);
        if let Some(last) =
            slots.iter().rposition(|&slot| slot != Slot::Free).filter(|&last| last >= limit)
        {
            return Err(format!(
                "entry {last} is to be kept, but there are to be only {limit} colors"
            )
            .into());
        }
        slots.truncate(limit);
        Ok(Self(slots))
    }

    fn free(&self) -> usize {
        self.0.iter().filter(|&&slot| slot == Slot::Free).count()
    }

    /// Spends no more than `count` of the free entries on these colors.
    fn fill(&mut self, wanted: &Weights, count: usize) -> Result<()> {
        let taken = Vec::from_iter(self.0.iter().filter_map(|slot| slot.color()));
        let mut colors = choose(wanted, &taken, count)?;
        sort_into_ramps(&mut colors);
        let free = self.0.iter_mut().filter(|slot| **slot == Slot::Free);
        free.zip(colors).for_each(|(slot, color)| *slot = Slot::Taken(color));
        Ok(())
    }

    fn palette(&self) -> Result<Palette> {
        let count = self.0.iter().rposition(|&slot| slot != Slot::Free).unwrap_or(0) + 1;
        // Art is matched to the first of equal entries, so copies of entry 0 stay unused.
        let unused = self.0[0].color().unwrap_or_default();
        Palette::new(&Vec::from_iter(
            self.0[..count].iter().map(|slot| slot.color().unwrap_or(unused)),
        ))
    }
}

impl Slot {
    fn color(self) -> Option<Rgb> {
        if let Self::Taken(color) = self { Some(color) } else { None }
    }
}
