//! Images, films and sprite sheets.

use std::path::Path;
use std::time::Duration;

use primeval::draw::Palette;
use primeval::formats::{Film, Flipbook, ImageFormat, Picture, SheetFile, Source};
use primeval::{Error, Result};

use super::Facts;

impl Facts {
    pub(super) fn image(&mut self, bytes: &[u8], path: &Path) -> Result<()> {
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
        let frames = match ImageFormat::of(bytes) {
            Some(ImageFormat::Flic) => {
                Film::from_bytes(bytes).map(|film| self.frames(film.frame_count(), film.duration()))
            }
            _ => Flipbook::from_bytes(bytes).map(|book| self.animation(&book)),
        };
        let warning =
            |error| Error::new(format!("only the first frame loads: {error}")).in_file(path);
        self.warnings.extend(frames.err().map(warning));
        Ok(())
    }

    fn frames(&mut self, count: usize, duration: Duration) {
        self.add("frames", count);
        if count > 1 {
            self.add("seconds", format_args!("{:.3}", duration.as_secs_f64()));
        }
    }

    fn animation(&mut self, book: &Flipbook) {
        self.frames(book.frames().len(), book.frames().iter().map(|frame| frame.duration).sum());
        if book.frames().len() > 1 && book.passes() > 0 {
            self.add("plays", book.passes());
        }
        book.slice_names().for_each(|name| self.add("slice", name));
        for tag in book.tags() {
            self.add(
                "tag",
                format_args!("{}, frames {}-{}", tag.name, tag.frames.start(), tag.frames.end()),
            );
        }
    }

    pub(super) fn sheet(&mut self, source: Source, path: &Path) -> Result<()> {
        let file = SheetFile::load_from(source, path)?;
        let sheet = file.to_sheet(&Palette::vga())?;
        self.add("format", "sprite sheet");
        self.add("frames", sheet.frame_count());
        self.add("animations", file.animation_names().len());
        for (name, animation) in sheet.animations() {
            self.add("animation", format_args!("{name}, {} frames", animation.frames().len()));
        }
        sheet.slice_names().for_each(|name| self.add("slice", name));
        self.files(file.files(), &[], path);
        Ok(())
    }
}
