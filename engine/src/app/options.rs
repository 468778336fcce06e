//! The flags that every game takes.

use std::ffi::OsString;
use std::path::PathBuf;

use lexopt::Arg::{Long, Short};

use super::display::Choice;
use crate::{Error, Result};

pub(crate) const HELP: &str = "\
Flags:
  --ticks N          quit after N updates
  --headless         no window or sound device, as fast as it can go
  --screenshot FILE  write the last frame: .png, .gif, .pcx, .ppm or .raw
  --gif FILE         write the whole run as an animation
  --record FILE      save the input
  --replay FILE      play it back, and check that the frames are the same
  --hash             print the number of ticks and the last frame's hash
  --seed N           start the random numbers from N
  --saves FOLDER     keep saved data there
  --fullscreen       fill the monitor
  --square-pixels    show square pixels at a whole multiple, instead of 4:3
  --crt              show scan lines and a phosphor mask
  -h, --help         print this

Keys:
  Alt+Enter          fullscreen
  F9                 frame time and palette
  F10                start or stop a GIF
  F12                screenshot";

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub help: bool,
    pub headless: bool,
    pub hash: bool,
    pub ticks: Option<u64>,
    pub seed: Option<u64>,
    pub screenshot: Option<PathBuf>,
    pub gif: Option<PathBuf>,
    pub record: Option<PathBuf>,
    pub replay: Option<PathBuf>,
    pub saves: Option<PathBuf>,
    pub choices: Vec<Choice>,
}

impl Options {
    pub fn parse(flags: impl IntoIterator<Item = OsString>) -> Result<Self> {
        let options = Self::read(&mut lexopt::Parser::from_args(flags)).map_err(Error::new)?;
        let files = [&options.screenshot, &options.gif, &options.record, &options.replay];
        let files: Vec<_> = (files.into_iter().flatten())
            .map(|file| {
                file.canonicalize()
                    .or_else(|_| std::path::absolute(file))
                    .unwrap_or_else(|_| file.clone())
            })
            .collect();
        if let Some(twice) = (1..files.len()).find(|&n| files[..n].contains(&files[n])) {
            return Err(Error::new("two flags name this one file").in_file(&files[twice]));
        }
        if options.replay.is_some() && options.seed.is_some() {
            return Err(Error::new("--seed cannot go with --replay, which has its own"));
        }
        Ok(options)
    }

    /// The flag that a `key=value` of a page's address stands for, if any. Sites add keys of their
    /// own, such as itch.io's `v` and `utm_source`.
    #[cfg(any(target_family = "wasm", test))]
    pub fn flag_of_query(pair: &str) -> Option<OsString> {
        let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
        let flag = format!("--{key}");
        match Self::read(&mut lexopt::Parser::from_args([&flag])) {
            Ok(_) if !key.is_empty() && matches!(value, "" | "1" | "true") => Some(flag.into()),
            Err(lexopt::Error::MissingValue { .. }) => Some(format!("{flag}={value}").into()),
            _ => None,
        }
    }

    fn read(parser: &mut lexopt::Parser) -> Result<Self, lexopt::Error> {
        let mut options = Self::default();
        while let Some(flag) = parser.next()? {
            match flag {
                Short('h') | Long("help") => options.help = true,
                Long("headless") => options.headless = true,
                Long("hash") => options.hash = true,
                Long("ticks") => options.ticks = Some(number(parser, "--ticks")?),
                Long("seed") => options.seed = Some(number(parser, "--seed")?),
                Long("screenshot") => options.screenshot = Some(parser.value()?.into()),
                Long("gif") => options.gif = Some(parser.value()?.into()),
                Long("record") => options.record = Some(parser.value()?.into()),
                Long("replay") => options.replay = Some(parser.value()?.into()),
                Long("saves") => options.saves = Some(parser.value()?.into()),
                Long(name) => options.choices.push(name.parse().map_err(|_| flag.unexpected())?),
                _ => return Err(flag.unexpected()),
            }
        }
        Ok(options)
    }
}

fn number(parser: &mut lexopt::Parser, flag: &str) -> Result<u64, lexopt::Error> {
    let value = parser.value()?;
    let word = value.to_string_lossy();
    Ok(word.parse().map_err(|_| format!("{flag} takes a whole number from 0 up, not `{word}`"))?)
}

#[cfg(test)]
mod tests {
    use super::Options;

    #[test]
    fn an_address_gives_only_the_flags_that_are_ours() {
        let query = "v=1732313590&utm_source=x&&=&h&fbclid&crt&hash=9f2c&fullscreen=1&headless=0&seed=7&ticks";
        let flags = Vec::from_iter(query.split('&').filter_map(Options::flag_of_query));
        assert_eq!(flags, ["--crt", "--fullscreen", "--seed=7", "--ticks="]);
    }
}
