//! A picture of a map, for `view` and `convert`.

use std::path::Path;

use primeval::Result;
use primeval::formats::MapFile;
use primeval::prelude::*;

use crate::convert::palettes;

pub fn read(source: Source, path: &Path, level: Option<&str>) -> Result<MapFile> {
    match level {
        Some(level) => MapFile::load_level(source, path, level),
        None => MapFile::load_from(source, path),
    }
}

/// What `convert` writes: the whole map, on black if it has no background color.
pub fn picture(file: &MapFile) -> Result<Picture> {
    let palette = palettes::for_showing(file.pictures())?;
    let map = file.to_tile_map(&palette)?;
    let mut image = Image::new(map.bounds().width, map.bounds().height)?;
    let mut canvas = image.canvas();
    canvas.clear(palette.nearest(Rgb::BLACK));
    canvas.whole_map(&map);
    Ok(Picture::indexed(image, palette))
}
