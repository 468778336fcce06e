//! Maps.

use std::path::Path;

use primeval::Result;
use primeval::formats::Source;

use super::Facts;

impl Facts {
    pub(super) fn map(
        &mut self,
        bytes: &[u8],
        source: Source,
        path: &Path,
        level: Option<&str>,
    ) -> Result<()> {
        let file = crate::map::read(source, path, level)?;
        let map = file.to_tile_map(&Default::default())?;
        if file.levels().is_empty() {
            // In UTF-16 too, the first of these characters tells.
            let is_json = bytes.iter().find(|byte| b"<{".contains(byte)) == Some(&b'{');
            self.add("format", if is_json { "Tiled JSON" } else { "TMX" });
        } else {
            self.add("format", "LDtk");
            self.add("levels", file.levels().len());
            file.levels().iter().for_each(|name| self.add("level", name));
        }
        if map.is_isometric() {
            self.add("orientation", "isometric");
        }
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
}
