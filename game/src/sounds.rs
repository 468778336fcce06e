//! The music and the effects, all of them `.tune` files.

use primeval::Result;
use primeval::audio::{Mixer, Playback, Sound};
use primeval::math::Fixed;

use crate::FILES;

/// Declares an enum with a variant for each file of a folder.
macro_rules! catalog {
    ($kind:ident in $folder:literal: $($name:ident $file:literal),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $kind { $($name),* }

        impl $kind {
            const PATHS: &[&str] = &[$(concat!($folder, "/", $file, ".tune")),*];
        }
    };
}

catalog! {
    Music in "tunes":
    Title "title", Claim "claim", Thicket "thicket", Descent "descent", Boss "boss", Ending "ending",
}

catalog! {
    Effect in "effects":
    Move "move", Choose "choose", Count "count", Cut "cut", Claim "claim", BigClaim "big-claim",
    Prize "prize", Life "life", Warning "warning", Shot "shot", Bolt "bolt", Strike "strike",
    Burst "burst", Shatter "shatter", Whoosh "whoosh", Hurt "hurt", Death "death", Clear "clear",
    GameOver "game-over",
}

pub struct Sounds {
    music: Vec<Sound>,
    effects: Vec<Sound>,
    playing: Option<Music>,
}

impl Sounds {
    pub fn load() -> Result<Self> {
        let load = |paths: &[&str]| -> Result<Vec<Sound>> {
            paths.iter().map(|path| Sound::load_from(FILES, path)).collect()
        };
        Ok(Self { music: load(Music::PATHS)?, effects: load(Effect::PATHS)?, playing: None })
    }

    pub fn play(&self, mixer: &mut Mixer, effect: Effect) {
        self.play_pitched(mixer, effect, Fixed::ONE);
    }

    pub fn play_pitched(&self, mixer: &mut Mixer, effect: Effect, pitch: Fixed) {
        mixer.play_with(&self.effects[effect as usize], Playback::new().pitch(pitch));
    }

    /// Changes the music; asking for what is playing lets it play on.
    pub fn set_music(&mut self, mixer: &mut Mixer, music: Option<Music>) {
        if std::mem::replace(&mut self.playing, music) != music {
            mixer.stop_music();
            if let Some(music) = music {
                mixer.play_music(&self.music[music as usize]);
            }
        }
    }
}
