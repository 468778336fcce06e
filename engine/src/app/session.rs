//! One run of a game under its flags, in a window or not.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::crash::Journal;
use super::driver::frame_picture;
use super::host::Host;
use super::options::Options;
use super::recorder::Recorder;
use super::{Config, Context, Driver, Game, Replay, Saves};
use crate::formats::{GifRecorder, ImageFormat, Picture};
use crate::{Error, ErrorKind, Result};

/// A game's constructor. From here on games are boxed, so that the loop is compiled once.
pub(crate) type Start<'a> = Box<dyn FnOnce(&mut Context) -> Result<Box<dyn Game>> + 'a>;

pub(crate) struct Session {
    pub driver: Driver<Box<dyn Game>>,
    pub host: Host,
    pub replay: Option<Replay>,
    pub options: Options,
    recorders: Vec<Recorder>,
    gif: Option<GifRecorder>,
}

/// What a platform brings to a run that someone plays. A headless run has none of it.
#[derive(Default)]
pub(crate) struct Player {
    pub seed: u64,
    pub saves: Option<PathBuf>,
    pub journal: Option<Journal>,
}

impl Session {
    /// Everything that can be refused is, before the game starts.
    pub fn new(
        config: Config,
        options: Options,
        host: Host,
        player: Player,
        start: Start<'_>,
    ) -> Result<Self> {
        config.check()?;
        if let Some(path) = &options.screenshot {
            ImageFormat::for_output(path)?;
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            if let Some(folder) = folder.filter(|folder| !host.exists(folder)) {
                return Err(Error::of_kind(
                    ErrorKind::NotFound,
                    format!("there is no folder {}", folder.display()),
                )
                .in_file(path));
            }
        }
        let replay = options.replay.as_ref().map(|path| load(path, &config, &host)).transpose()?;
        let gif = options.gif.as_ref().map(GifRecorder::create).transpose()?;

        let seed = replay.as_ref().map(|replay| replay.seed).or(options.seed).or(config.seed);
        let seed = seed.unwrap_or(player.seed);
        let mut saves = match (&replay, options.saves.clone().or(player.saves)) {
            (Some(replay), _) => Saves::of_replay(replay),
            (None, Some(folder)) => Saves::in_folder(host.clone(), folder),
            (None, None) => Saves::default(),
        };
        let file = options.record.clone().map(|path| Recorder::File(host.clone(), path));
        let recorders =
            Vec::from_iter(file.into_iter().chain(player.journal.map(Recorder::Memory)));
        for recorder in &recorders {
            recorder.start(&config, seed)?;
            saves.record(recorder.clone());
        }

        let driver = Driver::with_saves(config.with_seed(seed), saves, start)?;
        Ok(Self { driver, host, replay, options, recorders, gif })
    }

    pub fn is_over(&self) -> bool {
        let limits = [self.options.ticks, self.replay.as_ref().map(Replay::ticks)];
        self.driver.has_quit() || limits.into_iter().flatten().any(|end| self.driver.tick() >= end)
    }

    pub fn step(&mut self) -> Result<()> {
        let Self { driver, replay, recorders, .. } = self;
        let tick = driver.tick();
        driver.events.extend(replay.iter().flat_map(|replay| replay.events(tick)));
        recorders.iter().try_for_each(|recorder| recorder.events(&driver.events))?;
        driver.step();
        recorders.iter().try_for_each(|recorder| recorder.frame(tick, || driver.frame_hash()))?;
        self.gif.iter_mut().try_for_each(|gif| film(driver, gif))?;
        let check =
            |replay: &Replay| replay.check_tick(tick, || driver.frame_hash(), driver.has_quit());
        replay.iter().try_for_each(check)
    }

    /// Runs to the end as fast as it can.
    pub fn run_headless(mut self) -> Result<()> {
        if self.options.ticks.is_none() && self.replay.is_none() {
            self.host.say("without --ticks N, this runs until the game quits by itself");
        }
        let mut outcome = Ok(());
        while outcome.is_ok() && !self.is_over() {
            outcome = self.step();
        }
        outcome.and(self.finish())
    }

    /// Writes what the flags ask for, even after an error: the frame where a replay strayed is the one
    /// to look at. One file's failure does not cost the others.
    pub fn finish(mut self) -> Result<()> {
        self.driver.context_mut().saves.retry();
        let mut outcome = self.recorders.iter().try_for_each(Recorder::end);
        if let Some(path) = &self.options.screenshot {
            outcome = outcome.and(self.screenshot(path));
        }
        if let Some(mut gif) = self.gif.take() {
            let first = if self.driver.tick() == 0 { film(&self.driver, &mut gif) } else { Ok(()) };
            outcome = outcome.and(first.and_then(|()| gif.finish()));
        }
        if self.options.hash {
            self.host.print(&format!("{} {:08x}", self.driver.tick(), self.driver.frame_hash()));
        }
        outcome
    }

    pub fn screenshot(&self, path: &Path) -> Result<()> {
        let (frame, format) = (self.driver.frame(), ImageFormat::for_output(path)?);
        // A format that cannot hold every color gets the best 256.
        let bytes = frame_picture(frame)?.to_bytes(format).or_else(|_| {
            let (image, palette) = frame.to_indexed();
            Picture::indexed(image, palette).to_bytes(format)
        });
        self.host.write(path, &bytes.map_err(|error| error.in_file(path))?)
    }
}

/// Adds the last tick to a GIF.
pub(super) fn film(driver: &Driver<impl Game>, gif: &mut GifRecorder) -> Result<()> {
    gif.add_screen(driver.frame(), Duration::from_secs(1) / driver.context().rate())
}

fn load(path: &Path, config: &Config, host: &Host) -> Result<Replay> {
    let bytes = host
        .read(path)?
        .ok_or_else(|| Error::of_kind(ErrorKind::NotFound, "no such file").in_file(path))?;
    let replay = Replay::parse_file(&bytes, path)?;
    replay.check_game(config)?;
    if !replay.ended {
        let file = path.display();
        host.say(&format!("{file} has no `end`: the run crashed, or the file was cut short"));
    }
    Ok(replay)
}
