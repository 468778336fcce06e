//! A VGA, simulated down to its registers. It has the text, CGA, 16-color and 256-color
//! [modes](Mode), and those of a Super VGA.
//!
//! A [`Vga`] works at two levels that share one state, so they can be mixed:
//!
//! - **The game level**, one call each: [modes](Vga::set_mode), [pages](Vga::set_pages), a
//!   [virtual screen](Vga::set_virtual_size), a [split screen](Vga::set_split),
//!   [copies](Vga::copy_rect), [palette effects](Vga::fade_palette),
//!   [raster effects](Vga::scanlines) and a [console](Vga::console).
//! - **The hardware level**: [ports](Vga::outw), [memory](Vga::write) and the [beam](Vga::race),
//!   with the names in [`registers`].
//!
//! [Scan-out](Vga::scan_out) reads the registers and is the only road to the screen.

mod bios;
mod bus;
mod card;
mod colors;
mod frame;
mod layout;
mod memory;
mod mode;
mod pages;
mod race;
pub mod registers;
mod scanline;
mod scanout;
mod text;

use std::fmt;
use std::time::Duration;

pub use frame::Frame;
pub use mode::Mode;
pub use scanline::Scanline;

use crate::Result;
use crate::console::Glyphs;
use crate::draw::{Palette, Scratch};
use crate::kernel::Kernel;
use card::Card;
use memory::{Memory, STANDARD_BYTES};
use pages::Pages;
use race::Race;
use scanline::Effect;

/// The card: video memory, and the registers that turn it into a picture.
///
/// ```
/// use primeval::draw::Rgb;
/// use primeval::vga::{Mode, Vga};
///
/// let mut vga = Vga::new();
/// vga.set_mode(Mode::X);
/// vga.set_pages(2)?;
/// vga.canvas().polygon(&[(160, 20), (300, 220), (20, 220)], 15);
/// assert_eq!(vga.frame().pixel(160, 120), Some(Rgb::BLACK));
/// vga.flip();
/// assert_eq!(vga.frame().pixel(160, 120), Some(Rgb::WHITE));
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone)]
pub struct Vga {
    memory: Memory,
    card: Card,
    mode: Mode,
    pages: Pages,
    /// What the next scan-out does between rows, in order.
    effects: Vec<(i32, Effect)>,
    race: Race,
    /// The colors of the last 256-color mode, while another has the DAC.
    kept_colors: Option<Box<[u32; 256]>>,
    kernel: Kernel,
    scratch: Scratch,
    /// The tick that is being drawn, and its time.
    pub(crate) clock: (u64, Duration),
}

impl Vga {
    /// A card as the BIOS leaves it in mode 13h: cleared, with the default palette.
    pub fn new() -> Self {
        let (mut memory, palette) = (Memory::default(), Palette::vga());
        memory.reset(STANDARD_BYTES);
        Self {
            memory,
            card: Mode::Mode13h.card(std::array::from_fn(|index| palette[index as u8].to_hex())),
            mode: Mode::Mode13h,
            pages: Pages::default(),
            effects: Vec::new(),
            race: Race::default(),
            kept_colors: None,
            kernel: Kernel::default(),
            scratch: Scratch::default(),
            clock: (0, Duration::ZERO),
        }
    }

    /// The tick that a game is drawing, which is the [`Context::tick`](crate::app::Context::tick)
    /// of its last update. Outside a game it is 0.
    pub fn tick(&self) -> u64 {
        self.clock.0
    }

    /// The same as a time, for [animations](crate::draw::SpriteSheet::animate).
    pub fn time(&self) -> Duration {
        self.clock.1
    }

    /// The mode that was last set.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Programs the registers for a mode and clears video memory. That leaves one page the size of
    /// the screen and no split.
    ///
    /// Unlike the BIOS, it keeps the palette of the 256-color modes, even through a mode of fewer
    /// colors. Such a mode starts with its [standard colors](Mode::palette).
    pub fn set_mode(&mut self, mode: Mode) {
        let colors = self.kept_colors.take().map_or(*self.card.dac.colors(), |kept| *kept);
        self.kept_colors = (mode.colors() < 256).then(|| colors.into());
        (self.card, self.mode, self.pages) = (mode.card(colors), mode, Pages::default());
        self.memory.reset(self.card.geometry().memory_bytes());
        if mode.is_text() {
            self.clear_text();
            self.load_glyphs(&Glyphs::built_in(mode.cell_height()));
        }
        self.restart_race();
    }

    /// Sets [`Mode::Custom`] at any size: 256 colors, square pixels, and room for three pages or more.
    ///
    /// ```
    /// let mut vga = primeval::vga::Vga::new();
    /// vga.set_custom_mode(426, 240)?;
    /// assert_eq!(vga.canvas().width(), 426);
    /// # Ok::<(), primeval::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the size is beyond 1280x1024. Nothing has changed then.
    pub fn set_custom_mode(&mut self, width: i32, height: i32) -> Result<()> {
        Mode::check_custom_size(width, height)?;
        self.set_mode(Mode::Custom);
        self.card.crtc.extend((width, height), true);
        self.restart_race();
        Ok(())
    }

    /// The width of the picture in pixels, as the registers now stand.
    pub fn width(&self) -> i32 {
        self.card.geometry().width
    }

    /// The height of the picture in pixels, as the registers now stand.
    pub fn height(&self) -> i32 {
        self.card.geometry().height
    }

    /// All of video memory: 256 KB, or 4 MB in a Super VGA mode. Plane `p` of address `a` is at index
    /// `4 * a + p`; with chain-4 on, address `a` is at index `a`.
    pub fn memory(&self) -> &[u8] {
        &self.memory.bytes()[..self.card.geometry().memory_bytes()]
    }

    /// Chooses the inner loops of scan-out and of later canvases. The pixels are the same with all.
    pub fn set_kernel(&mut self, kernel: Kernel) {
        self.kernel = kernel;
    }
}

impl Default for Vga {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Vga {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Vga")
            .field("mode", &self.mode)
            .field("pages", &self.pages)
            .finish_non_exhaustive()
    }
}
