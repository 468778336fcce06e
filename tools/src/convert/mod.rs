//! `primeval convert`.

pub mod palettes;

use std::path::PathBuf;
use std::time::Duration;

use primeval::formats::{Dither, Flipbook, ImageFormat, Picture};
use primeval::{Error, Result};

use self::palettes::{MadePalette, RawBits};

/// Write an image in another format, or in other colors
///
/// Without options the image keeps its own colors. True color gets a palette made from the picture
/// only if the output needs one (.gif, .raw). A .gif keeps all frames, and other formats the first.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval convert TITLE.LBM -o title.png
  primeval convert hero.aseprite -o hero.gif
  primeval convert photo.png --palette db32.gpl --dither -o photo.pcx
  primeval convert sky.png --colors 16 --dither=ordered -o sky16.png")]
pub struct Args {
    /// A PNG, GIF, PCX, BMP, IFF/LBM, Aseprite or PPM file
    image: PathBuf,
    /// Where to write: .png, .gif, .pcx, .ppm (RGB) or .raw (palette indices)
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Match to this palette file or indexed image, or to `vga`, the default palette
    #[arg(long, value_name = "FILE")]
    palette: Option<PathBuf>,
    /// Match to a palette of at most N colors, made from the picture
    #[arg(long, value_name = "N", conflicts_with = "palette")]
    #[arg(value_parser = clap::value_parser!(u16).range(2..=256))]
    colors: Option<u16>,
    /// Mix palette colors to show those in between
    #[arg(long, value_name = "HOW", num_args = 0..=1, require_equals = true, default_missing_value = "diffusion")]
    dither: Option<DitherName>,
    /// Take only this frame, counted from 0
    #[arg(long, value_name = "N")]
    frame: Option<usize>,
    /// Read the palette as bare triples of this many bits, instead of guessing
    #[arg(long, value_name = "BITS", requires = "palette")]
    raw_bits: Option<RawBits>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum DitherName {
    /// Floyd-Steinberg, for photographs
    Diffusion,
    /// A 4x4 pattern, for tiles and animations
    Ordered,
    /// The nearest color
    None,
}

pub fn run(args: Args) -> Result<()> {
    let format = ImageFormat::for_output(&args.output)?;
    let mut frames = read_frames(&args, format)?;
    let dither = match args.dither {
        Some(DitherName::Diffusion) => Dither::Diffusion,
        Some(DitherName::Ordered) => Dither::Ordered,
        Some(DitherName::None) | None => Dither::None,
    };
    let is_true_color = frames.iter().any(|(picture, _)| picture.image().is_none());
    let needs_indices =
        matches!(format, ImageFormat::Gif | ImageFormat::Raw) || dither != Dither::None;

    if let Some(name) = &args.palette {
        let palette = palettes::load(name, args.raw_bits)?;
        for (picture, _) in &mut frames {
            *picture = Picture::indexed(picture.to_image(&palette, dither), palette.clone());
        }
    } else if let Some(colors) = args.colors {
        let made = MadePalette::new(frames.iter().map(|(picture, _)| picture), colors)?;
        frames.iter_mut().for_each(|(picture, _)| *picture = made.apply(picture, dither));
    } else if is_true_color && needs_indices {
        let made = MadePalette::new(frames.iter().map(|(picture, _)| picture), 256)?;
        let true_color = frames.iter_mut().filter(|(picture, _)| picture.image().is_none());
        true_color.for_each(|(picture, _)| *picture = made.apply(picture, dither));
    }
    Flipbook::new(frames)?.save(&args.output)
}

fn read_frames(args: &Args, format: ImageFormat) -> Result<Vec<(Picture, Duration)>> {
    if args.frame.map_or(format != ImageFormat::Gif, |frame| frame == 0) {
        return Ok(vec![(Picture::load(&args.image)?, Duration::ZERO)]);
    }
    let book = Flipbook::load(&args.image)?;
    let chosen = match args.frame {
        None => book.frames(),
        Some(frame) => book.frames().get(frame..=frame).ok_or_else(|| {
            let count = book.frames().len();
            Error::new(format!("there is no frame {frame}: it has {count}, counted from 0"))
                .in_file(&args.image)
        })?,
    };
    Ok(chosen.iter().map(|frame| (frame.picture.clone(), frame.duration)).collect())
}
