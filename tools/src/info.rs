//! `primeval info`.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use primeval::app::Replay;
use primeval::audio::Sound;
use primeval::draw::Rgb;
use primeval::formats::Scene;
use primeval::formats::{
    FileKind, Flipbook, ImageFormat, MapFile, Model, PaletteFormat, Picture, SoundFormat, Source,
    Trace, read_file,
};
use primeval::{Error, Result};

use crate::convert::palettes::{self, RawBits};
use crate::output::say;

/// Describe any file that the engine reads
///
/// Prints `key: value` lines about an image, palette, model, map, sound, scene, trace or replay. The
/// whole file is read, so this also checks it.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval info hero.aseprite
  primeval info levels/cave.tmx
  primeval info NIGHT.PAL --raw-bits 8")]
pub struct Args {
    /// The file; its kind is told from its contents
    file: PathBuf,
    /// Read it as a palette of bare triples of this many bits, instead of guessing
    #[arg(long, value_name = "BITS")]
    raw_bits: Option<RawBits>,
}

#[derive(Default)]
struct Facts {
    lines: Vec<String>,
    warnings: Vec<Error>,
}

pub fn run(args: Args) -> Result<()> {
    let (path, mut facts) = (&args.file, Facts::default());
    let bytes = read_file(path)?;
    let kind =
        if args.raw_bits.is_some() { FileKind::Palette } else { FileKind::of(&bytes, path)? };
    // A pipe can be read only once.
    let piped = [(&*path.to_string_lossy(), &bytes[..])];
    let source = if path.is_file() { Source::Disk } else { Source::Embedded(&piped) };
    match kind {
        FileKind::Image => facts.image(&bytes, path),
        FileKind::Palette => facts.palette(source, path, args.raw_bits),
        FileKind::Model => facts.model(source, path),
        FileKind::Map => facts.map(source, path),
        FileKind::Sound => facts.sound(&bytes),
        FileKind::Scene => facts.scene(source, path),
        FileKind::Trace => facts.trace(source, path),
        FileKind::Replay => facts.replay(&bytes),
        _ => Err(Error::new("there is nothing to say about this kind of file")),
    }
    .map_err(|error| error.in_file(path))?;
    for warning in &facts.warnings {
        eprintln!("primeval: warning: {warning}");
    }
    say(facts.lines.join("\n"))
}

impl Facts {
    /// A name in a file must not be able to start a line of its own.
    fn add(&mut self, key: &str, value: impl Display) {
        self.lines.push(
            format!("{key}: {value}")
                .replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " "),
        );
    }

    fn size(&mut self, (width, height): (i32, i32)) {
        self.add("width", width);
        self.add("height", height);
    }

    fn colors(&mut self, colors: &[Rgb]) {
        self.add("colors", colors.len());
        self.add("first", colors[0]);
        self.add("last", colors[colors.len() - 1]);
    }

    fn image(&mut self, bytes: &[u8], path: &Path) -> Result<()> {
        let picture = Picture::from_bytes(bytes)?;
        if let Some(format) = ImageFormat::of(bytes) {
            self.add("format", format);
        }
        self.size((picture.width(), picture.height()));
        self.add("indexed", if picture.image().is_some() { "yes" } else { "no" });
        if let Some(palette) = picture.palette() {
            self.colors(palette.colors());
        }
        match picture.image().and_then(|image| image.key()) {
            Some(key) => self.add("transparent", key),
            None if picture.rgba().any(|[.., alpha]| alpha < 255) => {
                self.add("transparent", "alpha")
            }
            None => {}
        }
        for cycle in picture.cycles() {
            let (first, last) = cycle.entries().into_inner();
            let way = if cycle.steps(cycle.step()) < 0 { "down" } else { "up" };
            self.add(
                "cycle",
                format_args!("{first}-{last}, {way} every {} ms", cycle.step().as_millis()),
            );
        }
        // The first frame can be used even if a later one is damaged or beyond the limits.
        match Flipbook::from_bytes(bytes) {
            Ok(book) => self.animation(&book),
            Err(error) => self
                .warnings
                .push(Error::new(format!("only the first frame loads: {error}")).in_file(path)),
        }
        Ok(())
    }

    fn animation(&mut self, book: &Flipbook) {
        self.add("frames", book.frames().len());
        if book.frames().len() > 1 {
            let seconds: f64 = book.frames().iter().map(|frame| frame.duration.as_secs_f64()).sum();
            self.add("seconds", format_args!("{seconds:.3}"));
        }
        for tag in book.tags() {
            self.add(
                "tag",
                format_args!("{}, frames {}-{}", tag.name, tag.frames.start(), tag.frames.end()),
            );
        }
    }

    fn palette(&mut self, source: Source, path: &Path, raw_bits: Option<RawBits>) -> Result<()> {
        let file = palettes::read(source, path, raw_bits)?;
        self.add("format", file.format());
        self.colors(file.colors());
        if file.format() == PaletteFormat::Raw6 && raw_bits.is_none() {
            self.add(
                "note",
                "read as 6-bit since no value is above 63; --raw-bits 8 overrules that",
            );
        }
        Ok(())
    }

    fn model(&mut self, source: Source, path: &Path) -> Result<()> {
        let model = Model::load_from(source, path)?;
        self.add("format", "OBJ");
        self.add("vertices", model.vertex_count());
        self.add("faces", model.face_count());
        self.add("triangles", model.triangle_count());
        let [least, most] =
            model.bounds().map(|corner| corner.map(|at| format!("{at:?}")).join(","));
        self.add("bounds", format_args!("{least} to {most}"));
        self.files(model.files(), model.warnings(), path);
        Ok(())
    }

    fn map(&mut self, source: Source, path: &Path) -> Result<()> {
        let file = MapFile::load_from(source, path)?;
        let map = file.to_tile_map(&Default::default())?;
        self.add("format", "TMX");
        self.size(file.size());
        if (map.width(), map.height()) != file.size() {
            let (x, y) = file.origin();
            self.add("extent", format_args!("{}x{} from {},{}", map.width(), map.height(), -x, -y));
        }
        self.add("tile_width", map.tile_width());
        self.add("tile_height", map.tile_height());
        self.add("tile_layers", map.layers().len());
        self.add("object_layers", map.object_layers.len());
        self.add("objects", map.objects().count());
        for layer in map.layers() {
            self.add("layer", format_args!("{}, {} tiles", layer.name, layer.tiles().count()));
        }
        for tileset in map.tilesets() {
            self.add(
                "tileset",
                format_args!("{}, {} tiles", tileset.name, tileset.sheet().frame_count()),
            );
        }
        self.files(file.files(), file.warnings(), path);
        Ok(())
    }

    fn files(&mut self, files: &[PathBuf], warnings: &[Error], owner: &Path) {
        let folder = owner.parent().unwrap_or(owner);
        files
            .iter()
            .for_each(|file| self.add("uses", file.strip_prefix(folder).unwrap_or(file).display()));
        self.warnings.extend_from_slice(warnings);
    }

    fn sound(&mut self, bytes: &[u8]) -> Result<()> {
        let sound = Sound::from_bytes(bytes)?;
        if let Some(format) = SoundFormat::of(bytes) {
            self.add("format", format.name());
        }
        if let Some(title) = sound.title() {
            self.add("title", title);
        }
        if let Some(rate) = sound.rate() {
            self.add("rate", rate);
        }
        self.add("channels", sound.channels());
        if let Some(frames) = sound.frames() {
            self.add("frames", frames);
        }
        self.add("seconds", format_args!("{:.3}", sound.duration().as_secs_f64()));
        Ok(())
    }

    fn trace(&mut self, source: Source, path: &Path) -> Result<()> {
        let trace = Trace::load_from(source, path)?;
        self.add("format", "VGA trace");
        let frame = trace.play()?.frame();
        self.size((frame.width(), frame.height()));
        self.files(trace.frame_path().as_slice(), &[], path);
        Ok(())
    }

    fn replay(&mut self, bytes: &[u8]) -> Result<()> {
        let replay = Replay::from_bytes(bytes)?;
        self.add("format", "replay");
        self.add("ticks", replay.ticks());
        Ok(())
    }

    fn scene(&mut self, source: Source, path: &Path) -> Result<()> {
        let scene = Scene::load_from(source, path)?;
        self.add("format", "scene");
        self.size(scene.size());
        self.warnings.extend_from_slice(scene.warnings());
        Ok(())
    }
}
