//! Fonts.

use std::path::Path;

use primeval::Result;
use primeval::draw::Palette;
use primeval::formats::Source;

use super::Facts;

impl Facts {
    pub(super) fn font(&mut self, source: Source, path: &Path, size: Option<i32>) -> Result<()> {
        let file = crate::specimen::read(source, path, size)?;
        let font = file.to_font(&Palette::vga())?;
        self.add("format", file.format());
        self.add("glyphs", file.glyph_count());
        self.add("characters", font.characters().len());
        file.size().into_iter().for_each(|size| self.add("size", size));
        self.add("height", font.height());
        self.files(file.files(), &[], path);
        Ok(())
    }
}
