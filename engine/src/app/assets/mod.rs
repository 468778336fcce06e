//! A game's folder of art and sounds.

mod kinds;

use std::borrow::Cow;
use std::fmt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub use kinds::Asset;

use super::Watch;
use crate::draw::Palette;
use crate::formats::{Source, read_file};
use crate::vga::Mode;
use crate::warning::{quoted, warn};
use crate::{Error, ErrorKind, Result};

const MAX_BYTES: u64 = 1 << 30;
const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// The package's `assets` folder, as a `Result` of [`Assets`](crate::app::Assets).
///
/// A debug build reads the folder from disk, whatever the working folder is, and can
/// [reload](crate::app::Assets::reload) it. A release build, and any build for the browser, has the
/// files embedded. Another folder is named as `assets!("$CARGO_MANIFEST_DIR/art")`.
///
/// Cargo notices that an embedded file has changed, but not that one was added. For that, give the
/// package a `build.rs` that prints `cargo::rerun-if-changed=assets`.
#[cfg(feature = "assets")]
#[macro_export]
macro_rules! assets {
    () => {
        $crate::assets!("$CARGO_MANIFEST_DIR/assets")
    };
    ($folder:tt) => {{
        #[cfg(all(debug_assertions, not(target_family = "wasm")))]
        let assets = $crate::app::Assets::from_folder(
            $folder.replace("$CARGO_MANIFEST_DIR", ::std::env!("CARGO_MANIFEST_DIR")),
        );
        #[cfg(not(all(debug_assertions, not(target_family = "wasm"))))]
        let assets = {
            use $crate::include_dir;
            static FOLDER: include_dir::Dir<'static> = include_dir::include_dir!($folder);
            $crate::app::Assets::from_embedded(&FOLDER)
        };
        assets
    }};
}

/// A game's files by name, with the palette that its art is matched to. `assets!()` makes one.
///
/// Files on disk are read into memory, and found by the same rules as embedded ones. So a name that
/// works while developing works in a release.
///
/// ```
/// use primeval::prelude::*;
///
/// let assets = Assets::from_files(&[("game.hex", b"000000\nff8000"), ("story.txt", b"Once...")])?;
/// assert_eq!(assets.palette()[1], Rgb::hex(0xff8000));
///
/// let story: String = assets.load("story.txt")?;
/// let error = assets.load::<String>("storry.txt").unwrap_err();
/// assert_eq!(error.cause(), "no such file; the nearest name is `story.txt`");
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone)]
pub struct Assets {
    /// In the order of their names.
    files: Vec<File>,
    palette: Palette,
    /// What the art is for.
    mode: Mode,
    /// Where they came from and when that was last looked at, unless they are embedded.
    folder: Option<(PathBuf, Watch, Instant)>,
}

type File = (String, Cow<'static, [u8]>);

impl Assets {
    /// It is in each program that has its folder embedded, for `primeval web` to find.
    #[doc(hidden)]
    pub const EMBEDDED_MARK: &[u8] = b"primeval: the assets are embedded";

    /// Reads all files in a folder and in those under it.
    ///
    /// # Errors
    ///
    /// If it or a file cannot be read, they exceed 1 GB, or there is no clear [`palette`](Self::palette).
    pub fn from_folder(folder: impl Into<PathBuf>) -> Result<Self> {
        let folder = folder.into();
        if !folder.is_dir() {
            return Err(Error::of_kind(ErrorKind::NotFound, "no such folder").in_file(folder));
        }
        // A file that is saved while it is being read then counts as changed.
        let watch = Watch::new([&folder]);
        let assets = Self::new(read_folder(&folder, &watch)?)?;
        Ok(Self { folder: Some((folder, watch, Instant::now())), ..assets })
    }

    /// Takes names and contents, as `include_bytes!` gives them.
    ///
    /// # Errors
    ///
    /// If there is no clear [`palette`](Self::palette).
    pub fn from_files(files: &[(&str, &'static [u8])]) -> Result<Self> {
        Self::new(files.iter().map(|&(name, bytes)| (name.into(), bytes.into())).collect())
    }

    /// For the expansion of `assets!`.
    #[cfg(feature = "assets")]
    #[doc(hidden)]
    pub fn from_embedded(root: &'static include_dir::Dir<'static>) -> Result<Self> {
        std::hint::black_box(Self::EMBEDDED_MARK);
        let (mut folders, mut files) = (vec![root], Vec::new());
        while let Some(folder) = folders.pop() {
            folders.extend(folder.dirs());
            files.extend(
                folder
                    .files()
                    .filter_map(|file| Some((name_of(file.path())?, file.contents().into()))),
            );
        }
        Self::new(files)
    }

    fn new(mut files: Vec<File>) -> Result<Self> {
        files.sort_by(|(one, _), (other, _)| one.cmp(other));
        let assets = Self { files, palette: Palette::vga(), mode: Mode::default(), folder: None };
        let palette = assets.palette_name()?.map(|name| assets.load(name)).transpose()?;
        Ok(Self { palette: palette.unwrap_or_else(Palette::vga), ..assets })
    }

    fn palette_name(&self) -> Result<Option<&str>> {
        let is_any =
            |word: &str, words: &[&str]| words.iter().any(|w| w.eq_ignore_ascii_case(word));
        let palettes = self.names().filter_map(|name| {
            let (stem, extension) = name.rsplit_once('.').filter(|_| !name.contains('/'))?;
            is_any(extension, &["gpl", "pal", "act", "hex"])
                .then_some((is_any(stem, &["game", "palette"]), name))
        });
        let has_usual_name = palettes.clone().any(|(is_usual, _)| is_usual);
        let mut names =
            palettes.filter(|&(is_usual, _)| is_usual == has_usual_name).map(|(_, name)| name);
        match (names.next(), names.next()) {
            (Some(one), Some(other)) => Err(Error::new(format!(
                "{} and {} could each be the game's palette: call just one `game`, or move one into a folder",
                quoted(one),
                quoted(other)
            ))),
            (only, _) => Ok(only),
        }
    }

    /// The palette file at the top of the folder, which `primeval palette` makes. Of several, it is
    /// the one called `game` or `palette`. Without one, it is the VGA's default palette.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// The same files, for a game in this mode. If the [`palette`](Self::palette) has more colors than
    /// the mode, the mode's standard colors take its place, so that all art gets the EGA's or the
    /// CGA's look.
    #[must_use]
    pub fn for_mode(self, mode: Mode) -> Self {
        let fits = self.palette.colors().len() <= mode.colors();
        Self { palette: if fits { self.palette } else { mode.palette() }, mode, ..self }
    }

    /// Chooses another palette for the art that is loaded from now on, until the next reload.
    pub fn set_palette(&mut self, palette: Palette) {
        self.palette = palette;
    }

    /// The names of all files, in order, with `/` after a folder.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.files.iter().map(|(name, _)| name.as_str())
    }

    /// Reads a file as an image, a sprite sheet, a font, a map, a sound or another [`Asset`].
    ///
    /// # Errors
    ///
    /// If it or a file that it names is damaged or missing. The error then has the near names.
    pub fn load<T: Asset>(&self, name: &str) -> Result<T> {
        self.with_source(|source| T::read(source, name, &self.palette))
    }

    fn with_source<T>(&self, read: impl FnOnce(Source<'_>) -> T) -> T {
        read(Source::Embedded(&Vec::from_iter(
            self.files.iter().map(|(name, bytes)| (&**name, &**bytes)),
        )))
    }

    /// If a file on disk has been saved, replaces `art` with what `load` makes now, and returns true.
    /// If that fails, it prints the error and keeps the old. Call it in each `update`: it looks ten
    /// times a second, and never at embedded files.
    pub fn reload<T>(&mut self, art: &mut T, load: impl FnOnce(&Self) -> Result<T>) -> bool {
        let Some((folder, watch, last_look)) = &mut self.folder else { return false };
        if last_look.elapsed() < TIME_BETWEEN_LOOKS {
            return false;
        }
        *last_look = Instant::now();
        if !watch.changed() {
            return false;
        }
        let fresh =
            read_folder(folder, watch).and_then(Self::new).map(|fresh| fresh.for_mode(self.mode));
        // An editor that touches a hidden file has changed no asset.
        if fresh.as_ref().is_ok_and(|fresh| fresh.files == self.files) {
            return false;
        }
        match fresh.and_then(|fresh| Ok((load(&fresh)?, fresh))) {
            Ok((loaded, fresh)) => {
                (*art, self.files, self.palette) = (loaded, fresh.files, fresh.palette)
            }
            Err(error) => {
                warn(format_args!("the assets were not reloaded: {error}"));
                return false;
            }
        }
        true
    }
}

impl fmt::Debug for Assets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.names()).finish()
    }
}

/// A file's name among the assets, unless it is hidden, as the files of editors and of git are, or is
/// one of TrenchBroom's backups.
fn name_of(relative: &Path) -> Option<String> {
    let name = relative.to_string_lossy().replace('\\', "/");
    let is_backup = name.ends_with(".map") && name.rsplit('/').nth(1) == Some("autosave");
    (!is_backup && name.split('/').all(|part| !part.starts_with('.'))).then_some(name)
}

fn read_folder(folder: &Path, watch: &Watch) -> Result<Vec<File>> {
    let (mut files, mut total) = (Vec::new(), 0u64);
    // Reading a pipe could wait for ever.
    for (path, length) in watch.files().filter(|(path, _)| path.is_file()) {
        let Some(name) = path.strip_prefix(folder).ok().and_then(name_of) else { continue };
        total = total.saturating_add(length);
        if total > MAX_BYTES {
            let cause = format!("the files exceed the limit of {} MB", MAX_BYTES >> 20);
            return Err(Error::too_large(cause).in_file(folder));
        }
        files.push((name, read_file(path)?.into()));
    }
    Ok(files)
}
