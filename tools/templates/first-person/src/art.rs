//! All that comes from the `assets` folder.

use primeval::prelude::*;

pub struct Art {
    /// As it was built. Each game plays in a clone.
    pub level: Level,
    pub start: Entity,
    pub raptor: Rig,
    pub shotgun: Rig,
    pub key: Mesh,
    pub health: Mesh,
    pub shells: Mesh,
    pub flames: Vec<Texture>,
    pub fern: [Texture; 1],
    pub flash: Texture,
    pub status_bar: Image,
    pub key_icon: Image,
    pub letters: Font,
    pub dusk: ShadeTable,
    pub ink: Ink,
    pub sounds: Sounds,
}

/// The palette's indices for text and specks.
pub struct Ink {
    pub light: u8,
    pub dark: u8,
    pub blood: u8,
    pub dust: u8,
}

pub struct Sounds {
    pub theme: Sound,
    pub shot: Sound,
    pub empty: Sound,
    pub step: Sound,
    pub hurt: Sound,
    pub screech: Sound,
    pub bite: Sound,
    pub yelp: Sound,
    pub pickup: Sound,
    pub fanfare: Sound,
    pub locked: Sound,
    pub grind: Sound,
    /// Those that the level places, and where.
    pub ambient: Vec<(Sound, Vec3)>,
}

impl Art {
    pub fn load(assets: &Assets) -> primeval::Result<Self> {
        let level: Level = assets.load("level.map")?;
        let start =
            level.entity("info_player_start").ok_or("level.map has no info_player_start")?;
        let flames: Image = assets.load("art/flame.png")?;
        let flame = |frame| Texture::from_part(&flames, (frame * 24, 0, 24, 48));
        let letters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-? ";
        let [light, dark, blood, dust] = [0xfce8b4, 0x000000, 0xa01c12, 0xb0a488]
            .map(|color| assets.palette().nearest(Rgb::hex(color)));
        Ok(Self {
            start: start.clone(),
            raptor: assets.load("models/raptor.glb")?,
            shotgun: assets.load("models/shotgun.glb")?,
            key: assets.load("models/key.glb")?,
            health: assets.load("models/health.glb")?,
            shells: assets.load("models/shells.glb")?,
            flames: (0..8).map(flame).collect(),
            fern: [Texture::new(&assets.load("art/fern.png")?)],
            flash: Texture::new(&assets.load("art/flash.png")?),
            status_bar: assets.load("art/status_bar.png")?,
            key_icon: assets.load("art/key.png")?,
            letters: Font::from_image(assets.load("art/letters.png")?, 15, 18, letters)?,
            dusk: ShadeTable::new(assets.palette(), Rgb::hex(0x000000), 4)?,
            ink: Ink { light, dark, blood, dust },
            sounds: Sounds::load(assets, &level)?,
            level,
        })
    }
}

impl Sounds {
    fn load(assets: &Assets, level: &Level) -> primeval::Result<Self> {
        let sound = |name: &str| assets.load::<Sound>(&format!("sounds/{name}.tune"));
        let mut ambient = Vec::new();
        for entity in level.entities() {
            let name = match entity.class.as_str() {
                "ambient_sound" => entity.text("sound").unwrap_or("water"),
                "light_flame" => "fire",
                _ => continue,
            };
            ambient.push((sound(name)?, entity.position));
        }
        Ok(Self {
            theme: sound("theme")?,
            shot: sound("shot")?,
            empty: sound("empty")?,
            step: sound("step")?,
            hurt: sound("hurt")?,
            screech: sound("screech")?,
            bite: sound("bite")?,
            yelp: sound("yelp")?,
            pickup: sound("pickup")?,
            fanfare: sound("fanfare")?,
            locked: sound("locked")?,
            grind: sound("grind")?,
            ambient,
        })
    }
}
