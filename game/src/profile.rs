//! What is saved. The engine stores anything that prints and parses, and sets aside what does not.

use std::fmt;
use std::str::FromStr;

use primeval::app::Context;
use primeval::math::Fixed;

use crate::rules::ROUNDS;

/// The choices of the options menu, and how far the player has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    /// Volumes, from 0 to 10.
    pub music: i32,
    pub effects: i32,
    pub fullscreen: bool,
    pub square_pixels: bool,
    pub crt: bool,
    pub shake: bool,
    /// The last round that a new game may start at.
    pub reached: usize,
}

impl Settings {
    const HEADER: &str = "settings 1";

    pub fn load(ctx: &mut Context) -> Self {
        let settings: Self = ctx.saves.read("settings").unwrap_or_default();
        // What the command line has switched on stays on.
        ctx.display.fullscreen |= settings.fullscreen;
        ctx.display.square_pixels |= settings.square_pixels;
        ctx.display.crt |= settings.crt;
        ctx.display.hide_pointer = true;
        settings.set_volumes(ctx);
        settings
    }

    pub fn save(&self, ctx: &mut Context) {
        ctx.saves.write("settings", self);
        self.set_volumes(ctx);
    }

    fn set_volumes(&self, ctx: &mut Context) {
        // Squared, the steps sound even.
        ctx.mixer.set_music_volume(Fixed::ratio(self.music.pow(2), 64));
        ctx.mixer.set_effects_volume(Fixed::ratio(self.effects.pow(2), 64));
    }
}

impl Default for Settings {
    fn default() -> Self {
        let (fullscreen, square_pixels, crt) = (false, false, false);
        Self { music: 7, effects: 8, fullscreen, square_pixels, crt, shake: true, reached: 0 }
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { music, effects, fullscreen, square_pixels, crt, shake, reached } = self;
        writeln!(f, "{}\nmusic {music}\neffects {effects}\nfullscreen {fullscreen}", Self::HEADER)?;
        writeln!(f, "square-pixels {square_pixels}\ncrt {crt}\nshake {shake}\nreached {reached}")
    }
}

impl FromStr for Settings {
    type Err = Box<dyn std::error::Error>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut settings = Self::default();
        for line in lines_after(Self::HEADER, text)? {
            match line.split_once(' ').unwrap_or_default() {
                ("music", value) => settings.music = value.parse::<i32>()?.clamp(0, 10),
                ("effects", value) => settings.effects = value.parse::<i32>()?.clamp(0, 10),
                ("fullscreen", value) => settings.fullscreen = value.parse()?,
                ("square-pixels", value) => settings.square_pixels = value.parse()?,
                ("crt", value) => settings.crt = value.parse()?,
                ("shake", value) => settings.shake = value.parse()?,
                ("reached", value) => {
                    settings.reached = value.parse::<usize>()?.min(ROUNDS.len() - 1)
                }
                _ => return Err(format!("`{line}` is no setting").into()),
            }
        }
        Ok(settings)
    }
}

/// One line of the high scores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub initials: [char; 3],
    pub score: i32,
    /// The round that it ended in; one past the last for a finished game.
    pub round: usize,
}

/// The best scores, highest first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scores(pub Vec<Entry>);

impl Scores {
    const HEADER: &str = "scores 1";
    const COUNT: usize = 8;

    /// Adds a score that is good enough, and returns its place.
    pub fn insert(&mut self, score: i32, round: usize) -> Option<usize> {
        let place = self.0.partition_point(|entry| entry.score >= score);
        self.0.insert(place, Entry { initials: ['A'; 3], score, round });
        self.0.truncate(Self::COUNT);
        (place < Self::COUNT).then_some(place)
    }
}

/// Marks to aim for, set by the hardware.
impl Default for Scores {
    fn default() -> Self {
        #[rustfmt::skip]
        let marks = [
            (['V', 'G', 'A'], 400, 6), (['D', 'A', 'C'], 250, 5), (['O', 'P', 'L'], 180, 4),
            (['C', 'R', 'T'], 120, 3), (['X', 'O', 'R'], 80, 2), (['E', 'G', 'A'], 50, 1),
            (['C', 'G', 'A'], 25, 0), (['M', 'D', 'A'], 5, 0),
        ];
        Self(
            marks
                .map(|(initials, score, round)| Entry { initials, score: score * 1000, round })
                .into(),
        )
    }
}

impl fmt::Display for Scores {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", Self::HEADER)?;
        self.0.iter().try_for_each(|Entry { initials: [a, b, c], score, round }| {
            writeln!(f, "{a}{b}{c} {score} {round}")
        })
    }
}

impl FromStr for Scores {
    type Err = Box<dyn std::error::Error>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut entries = Vec::new();
        for line in lines_after(Self::HEADER, text)?.take(Self::COUNT) {
            let [initials, score, round] = line.split(' ').collect::<Vec<_>>()[..] else {
                return Err(format!("`{line}` is no score").into());
            };
            let initials = initials.chars().collect::<Vec<_>>()[..].try_into()?;
            entries.push(Entry { initials, score: score.parse()?, round: round.parse()? });
        }
        entries.sort_by_key(|entry| std::cmp::Reverse(entry.score));
        Ok(Self(entries))
    }
}

fn lines_after<'a>(header: &str, text: &'a str) -> Result<std::str::Lines<'a>, String> {
    let mut lines = text.lines();
    if lines.next() == Some(header) {
        Ok(lines)
    } else {
        Err(format!("it must start with `{header}`"))
    }
}
