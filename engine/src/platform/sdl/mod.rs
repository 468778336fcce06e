//! The window, the input devices and the sound device, through SDL2.

mod events;
mod shipped;
mod sound;
mod video;

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use events::Events;
pub(super) use shipped::report_crashes;
use sound::Sound;
use video::Video;

use super::desktop::HEADLESS_HINT;
use crate::app::crash::Journal;
use crate::app::host::{Host, portable_path};
use crate::app::options::Options;
use crate::app::session::{Player, Session, Start};
use crate::app::shell::{Layout, Shell, Signal, Size, Window};
use crate::app::{Config, Display};
use crate::{Error, ErrorKind, Result};

pub(super) fn play(
    config: Config,
    options: Options,
    host: Host,
    journal: Option<Journal>,
    start: Start<'_>,
) -> Result<()> {
    // Windows would otherwise stretch the window on a high-density display, and blur it.
    sdl2::hint::set("SDL_WINDOWS_DPI_SCALING", "1");
    // Buttons go by position, on Nintendo's pads too.
    sdl2::hint::set("SDL_GAMECONTROLLER_USE_BUTTON_LABELS", "0");
    let sdl = sdl2::init().map_err(platform_error)?;
    let mut canvas = video::open(&sdl, &config.title).map_err(|cause| {
        platform_error(format!("cannot open a window: {cause}; {HEADLESS_HINT}"))
    })?;
    shipped::set_icon(canvas.window_mut());

    let saves = saves_folder(&host, &config);
    if saves.is_none() && options.saves.is_none() {
        host.say("there is no data folder, so nothing will be saved; --saves names one");
    }
    let player = Player { seed: RandomState::new().hash_one(0), saves, journal };
    let textures = canvas.texture_creator();
    let mut window = SdlWindow {
        events: Events::new(&sdl).map_err(platform_error)?,
        video: Video::new(canvas, &textures, sdl.mouse()),
        sound: Sound::new(&sdl, host.clone()),
        epoch: Instant::now(),
    };
    let mut shell = Shell::new(Session::new(config, options, host, player, start)?);
    let outcome = loop {
        match shell.turn(&mut window) {
            Ok(Some(wait)) if !window.events.is_closed => std::thread::sleep(wait),
            end => break end.map(drop),
        }
    };
    outcome.and(shell.finish())
}

fn saves_folder(host: &Host, config: &Config) -> Option<PathBuf> {
    Some(portable_path(host, &dirs::data_dir()?.join("primeval"), &config.slug(), ""))
}

fn platform_error(cause: impl std::fmt::Display) -> Error {
    Error::of_kind(ErrorKind::Platform, cause)
}

struct SdlWindow<'a> {
    events: Events,
    video: Video<'a>,
    sound: Sound,
    epoch: Instant,
}

impl Window for SdlWindow<'_> {
    fn now(&self) -> Duration {
        self.epoch.elapsed()
    }

    fn poll(&mut self, signals: &mut Vec<Signal>) {
        self.events.poll(signals);
        if std::mem::take(&mut self.events.textures_lost) {
            self.video.forget_textures();
        }
    }

    fn sizes(&self) -> (Size, Size) {
        self.video.sizes()
    }

    fn configure(&mut self, display: Display) {
        self.video.configure(display);
    }

    fn set_text_input(&mut self, on: bool) {
        self.video.set_text_input(on);
    }

    fn present(&mut self, pixels: &[[u8; 4]], layout: &Layout, crt: bool) -> Result<()> {
        self.video.present(pixels, layout, crt).map_err(platform_error)
    }

    fn queued_sound(&mut self) -> Option<usize> {
        self.sound.queued()
    }

    fn queue_sound(&mut self, samples: &[i16]) {
        self.sound.queue(samples);
    }
}
