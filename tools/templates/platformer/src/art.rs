//! All that comes from the `assets` folder.

use primeval::prelude::*;

pub struct Art {
    pub map: TileMap,
    pub start: Point,
    pub hero: SpriteSheet,
    pub things: SpriteSheet,
    pub panel: SpriteSheet,
    pub font: Font,
    pub ink: Ink,
    pub theme: Sound,
    pub jump: Sound,
    pub amber: Sound,
    pub stomp: Sound,
    pub hurt: Sound,
    pub cheer: Sound,
}

/// The palette's indices for text. They are looked up, so the palette can be made anew at any time.
pub struct Ink {
    pub light: u8,
    pub gold: u8,
    pub dim: u8,
    pub dark: u8,
}

impl Art {
    pub fn load(assets: &Assets) -> primeval::Result<Self> {
        let map: TileMap = assets.load("level.tmx")?;
        let standing = |name| {
            let mut sheet: SpriteSheet = assets.load(name)?;
            sheet.pivot_on("feet").map(|()| sheet)
        };
        let [light, gold, dim, dark] = [0xfff1c8, 0xffd04a, 0x8f84a0, 0x1c1428]
            .map(|color| assets.palette().nearest(Rgb::hex(color)));
        Ok(Self {
            start: map.object("start").ok_or("level.tmx has no object named `start`")?.position,
            map,
            hero: standing("art/hero.json")?,
            things: standing("art/things.json")?,
            panel: assets.load("art/panel.json")?,
            font: assets.load("art/pebble.bdf")?,
            ink: Ink { light, gold, dim, dark },
            theme: assets.load("sounds/theme.tune")?,
            jump: assets.load("sounds/jump.tune")?,
            amber: assets.load("sounds/amber.tune")?,
            stomp: assets.load("sounds/stomp.tune")?,
            hurt: assets.load("sounds/hurt.tune")?,
            cheer: assets.load("sounds/cheer.tune")?,
        })
    }

    pub fn text<'a>(&'a self, string: &'a str) -> Text<'a> {
        Text::new(string).with_font(&self.font).outlined(self.ink.dark)
    }
}
