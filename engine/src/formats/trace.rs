//! VGA port traces.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::{Picture, Source, decode_text, numbered_lines};
use crate::draw::Rgb;
use crate::vga::{Frame, Mode, Vga};
use crate::warning::quoted;
use crate::{Error, Result};

const VERSION: u32 = 1;
const SEGMENT_BYTES: u32 = 0x1_0000;
const FIRST_SEGMENT: u16 = 0xa000;
/// Limits that keep the memory and time that a trace takes in bounds.
const MAX_STEPS: usize = 1 << 23;
const MAX_FILLED: u32 = 1 << 28;

/// Port and memory accesses recorded from a VGA, with what each read gave and the final picture.
///
/// ```
/// use primeval::formats::Trace;
///
/// let trace = Trace::from_bytes(b"mode 13\nwrite 0000 07\nread 0000 08\n")?;
/// let error = trace.play().unwrap_err();
/// assert_eq!(error.to_string(), "line 3: A000:0000 gave 07, not 08");
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// Each with its line.
    steps: Vec<(usize, Step)>,
    filled: u32,
    /// The last that was named.
    segment: u16,
    frame: Option<(usize, PathBuf)>,
    file: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Mode(Mode),
    Out { port: u16, value: u8 },
    OutWord { port: u16, word: u16 },
    In { port: u16, expected: Option<u8> },
    Write { segment: u16, address: u16, value: u8 },
    Fill { segment: u16, first: u16, last: u16, value: u8 },
    Read { segment: u16, address: u16, expected: u8 },
}

impl Trace {
    /// Reads a trace file.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or as [`from_bytes`](Self::from_bytes).
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a trace from a source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Ok(Self { file: Some(path.to_owned()), ..source.parse(path, Self::from_bytes)? })
    }

    /// Parses the contents of a trace file.
    ///
    /// # Errors
    ///
    /// At the first line that is wrong.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let mut trace = Self { segment: FIRST_SEGMENT, ..Self::default() };
        for (line, text) in numbered_lines(&decode_text(bytes)) {
            let text = text.split('#').next().unwrap_or_default().trim();
            if !text.is_empty() {
                trace.parse_line(line, text).map_err(|error| error.at_line(line))?;
            }
        }
        if trace.steps.is_empty() {
            return Err(Error::new(
                "the trace is empty; it must start with `mode 13` or another mode",
            ));
        }
        Ok(trace)
    }

    /// Makes every access on a new card, and gives that card.
    ///
    /// # Errors
    ///
    /// At the first read that differs from the trace.
    pub fn play(&self) -> Result<Vga> {
        let mut vga = Vga::new();
        for &(line, step) in &self.steps {
            step.play(&mut vga).map_err(|error| self.locate(error, line))?;
        }
        Ok(vga)
    }

    /// The file that the `frame` command names, from where the trace is.
    pub fn frame_path(&self) -> Option<PathBuf> {
        let folder = self.file.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        self.frame.as_ref().map(|(_, name)| folder.join(name))
    }

    /// Compares a frame with the picture that the trace names, if it names one.
    ///
    /// # Errors
    ///
    /// If the picture cannot be read from `source`, or differs.
    pub fn check_frame(&self, source: Source<'_>, frame: &Frame) -> Result<()> {
        let (Some(&(line, _)), Some(path)) = (self.frame.as_ref(), self.frame_path()) else {
            return Ok(());
        };
        let compared = Picture::load_from(source, &path)
            .and_then(|picture| compare(frame, &picture).map_err(|error| error.in_file(&path)));
        compared.map_err(|error| self.locate(error, line))
    }

    fn locate(&self, error: Error, line: usize) -> Error {
        match &self.file {
            Some(file) => error.at_line(line).in_file(file),
            None => error.at_line(line),
        }
    }

    fn parse_line(&mut self, line: usize, text: &str) -> Result<()> {
        let (name, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let mut words = Words(rest.split_whitespace());
        let (is_first, segment) = (self.steps.is_empty(), self.segment);
        let mut push = |step| {
            if self.steps.len() == MAX_STEPS {
                return Err(Error::too_large(format!("a trace has at most {MAX_STEPS} accesses")));
            }
            self.steps.push((line, step));
            Ok(())
        };
        match name.to_ascii_lowercase().as_str() {
            _ if self.frame.is_some() => return Err(Error::new("nothing may follow `frame`")),
            "version" if is_first => match words.number("a version", u32::MAX)? {
                VERSION => {}
                other => {
                    let cause = format!("this release reads version {VERSION}, not {other:x}");
                    return Err(Error::unsupported(cause));
                }
            },
            "mode" if is_first => push(Step::Mode(bios_mode(words.word("a mode")?)?))?,
            _ if is_first => {
                let cause =
                    format!("a trace starts with `mode 13` or another mode, not {}", quoted(name));
                return Err(Error::new(cause));
            }
            "version" | "mode" => {
                return Err(Error::new(format!("{} belongs at the start", quoted(name))));
            }
            "segment" => self.segment = words.word("a segment")?,
            "out" => push(Step::Out { port: words.word("a port")?, value: words.byte()? })?,
            "outw" => {
                push(Step::OutWord { port: words.word("a port")?, word: words.word("a word")? })?;
            }
            "in" => {
                let port = words.word("a port")?;
                let expected = (words.count() > 0).then(|| words.byte()).transpose()?;
                push(Step::In { port, expected })?;
            }
            access @ ("write" | "read") => {
                let first = words.word("an address")?;
                for address in addresses(segment, first, words.count().max(1))? {
                    let (address, value) = (address as u16, words.byte()?);
                    push(match access {
                        "write" => Step::Write { segment, address, value },
                        _ => Step::Read { segment, address, expected: value },
                    })?;
                }
            }
            "fill" => {
                let (first, count) =
                    (words.word("an address")?, words.number("a count", SEGMENT_BYTES)?);
                let value = words.byte()?;
                if let Some(last) = addresses(segment, first, count as usize)?.next_back() {
                    push(Step::Fill { segment, first, last: last as u16, value })?;
                }
                self.filled += count;
                if self.filled > MAX_FILLED {
                    return Err(Error::too_large(format!(
                        "a trace fills at most {MAX_FILLED} bytes"
                    )));
                }
            }
            "frame" => {
                let name = rest.trim().trim_matches('"');
                if name.is_empty() {
                    return Err(Error::new("a file name is missing"));
                }
                self.frame = Some((line, name.replace('\\', "/").into()));
                return Ok(());
            }
            _ => {
                return Err(Error::new(format!(
                    "{} is no command; they are mode, segment, out, outw, in, write, fill, read and frame",
                    quoted(name)
                )));
            }
        }
        words.finish()
    }
}

impl Step {
    fn play(self, vga: &mut Vga) -> Result<()> {
        let differs = |place: String, read: u8, expected: u8| {
            Err(Error::new(format!("{place} gave {read:02x}, not {expected:02x}")))
        };
        match self {
            Self::Mode(mode) => vga.set_mode(mode),
            Self::Out { port, value } => vga.outb(port, value),
            Self::OutWord { port, word } => vga.outw(port, word),
            Self::In { port, expected } => {
                let read = vga.inb(port);
                if let Some(expected) = expected.filter(|&expected| expected != read) {
                    return differs(format!("port {port:x}"), read, expected);
                }
            }
            Self::Write { segment, address, value } => vga.poke(segment, address, value),
            Self::Fill { segment: FIRST_SEGMENT, first, last, value } => {
                // A whole segment is one more than a count can say.
                vga.fill(first, last - first, value);
                vga.write(last, value);
            }
            Self::Fill { segment, first, last, value } => {
                (first..=last).for_each(|address| vga.poke(segment, address, value));
            }
            Self::Read { segment, address, expected } => {
                let read = vga.peek(segment, address);
                if read != expected {
                    return differs(format!("{segment:04X}:{address:04x}"), read, expected);
                }
            }
        }
        Ok(())
    }
}

/// What is left of a line.
struct Words<'a>(std::str::SplitWhitespace<'a>);

impl Words<'_> {
    fn count(&self) -> usize {
        self.0.clone().count()
    }

    /// Hexadecimal: bare, or marked as C or assembly marks it.
    fn number(&mut self, what: &str, most: u32) -> Result<u32> {
        let word = self.0.next().ok_or_else(|| Error::new(format!("{what} is missing")))?;
        let digits = (word.strip_prefix("0x").or(word.strip_prefix("0X")))
            .or(word.strip_suffix(['h', 'H']))
            .unwrap_or(word);
        u32::from_str_radix(digits, 16).ok().filter(|&number| number <= most).ok_or_else(|| {
            Error::new(format!("{} is not {what}: 0 to {most:x} in hexadecimal", quoted(word)))
        })
    }

    fn byte(&mut self) -> Result<u8> {
        Ok(self.number("a byte", 0xff)? as u8)
    }

    fn word(&mut self, what: &str) -> Result<u16> {
        Ok(self.number(what, 0xffff)? as u16)
    }

    fn finish(mut self) -> Result<()> {
        match self.0.next() {
            Some(word) => Err(Error::new(format!("{} is one value too many", quoted(word)))),
            None => Ok(()),
        }
    }
}

fn bios_mode(number: u16) -> Result<Mode> {
    // Modes 0, 2 and 5 turn off the color of a composite monitor, which the VGA does not drive.
    let twin = match number {
        0 | 2 => number + 1,
        5 => 4,
        _ => number,
    };
    format!("{twin:x}h").parse().map_err(|_| {
        Error::unsupported(format!(
            "mode {number:x} is not simulated; these are: 0 to 6, d, e, 10 to 13, 100, 101 and 103"
        ))
    })
}

fn addresses(segment: u16, first: u16, count: usize) -> Result<Range<usize>> {
    let run = usize::from(first)..usize::from(first) + count;
    if run.end > SEGMENT_BYTES as usize {
        return Err(Error::new(format!(
            "{count:x} bytes from {first:04x} run past {segment:04X}:ffff"
        )));
    }
    Ok(run)
}

fn compare(frame: &Frame, picture: &Picture) -> Result<()> {
    let (width, height) = (frame.width(), frame.height());
    if (width, height) != (picture.width(), picture.height()) {
        let expected = format!("{}x{}", picture.width(), picture.height());
        return Err(Error::new(format!("the monitor shows {width}x{height}, not {expected}")));
    }
    let shown = frame.pixels().iter().map(|&pixel| Rgb::hex(pixel));
    let pairs = shown.zip(picture.rgba().map(|[r, g, b, _]| Rgb::new(r, g, b)));
    let mut wrong = (0..).zip(pairs).filter(|(_, (shown, expected))| shown != expected);
    let Some((at, (shown, expected))) = wrong.next() else { return Ok(()) };
    Err(Error::new(format!(
        "the monitor shows {shown} at {},{}, not {expected}; {} of {} pixels differ",
        at % width,
        at / width,
        wrong.count() + 1,
        width * height
    )))
}
