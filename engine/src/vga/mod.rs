//! A VGA, simulated down to its registers. It has 256-color modes only.
//!
//! A [`Vga`] works at two levels that share one state, so they can be mixed:
//!
//! - **The game level**, one call each: [modes](Vga::set_mode), [pages](Vga::set_pages), a
//!   [virtual screen](Vga::set_virtual_size), a [split screen](Vga::set_split),
//!   [copies](Vga::copy_rect), [palette effects](Vga::fade_palette) and
//!   [raster effects](Vga::scanlines).
//! - **The hardware level**: [ports](Vga::outw) and [memory at A000](Vga::write), with the names in
//!   [`registers`].
//!
//! [Scan-out](Vga::scan_out) reads the registers and is the only road to the screen.

mod bus;
mod card;
mod colors;
mod frame;
mod layout;
mod mode;
mod pages;
pub mod registers;
mod scanline;
mod scanout;

use std::fmt;
use std::time::Duration;

pub use frame::Frame;
pub use mode::Mode;
pub use scanline::Scanline;

use crate::draw::Scratch;
use crate::kernel::Kernel;
use card::Card;
use pages::Pages;
use scanline::Effect;

/// The size of video memory: four planes of 64 KB.
const MEMORY_BYTES: usize = 256 << 10;
/// What chain-4 addressing reaches of it.
const CHAINED_BYTES: usize = 64 << 10;
/// Spare bytes after video memory, so that the fills keep their wide stores on the last row.
const PADDING: usize = 64;

/// The card: 256 KB of video memory, and the registers that turn it into a picture.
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
    /// Plane `p` of address `a` is at index `4 * a + p`, which makes a planar page linear.
    memory: Box<[u8]>,
    card: Card,
    mode: Mode,
    pages: Pages,
    /// What the next scan-out does between rows, in order.
    effects: Vec<(i32, Effect)>,
    kernel: Kernel,
    scratch: Scratch,
    /// The tick that is being drawn, and its time.
    pub(crate) clock: (u64, Duration),
}

impl Vga {
    /// A card as the BIOS leaves it in mode 13h: cleared, with the default palette.
    pub fn new() -> Self {
        Self {
            memory: vec![0; MEMORY_BYTES + PADDING].into(),
            card: Card::mode_13h(),
            mode: Mode::Mode13h,
            pages: Pages::default(),
            effects: Vec::new(),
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
    /// the screen and no split. Unlike the BIOS, it keeps the palette.
    pub fn set_mode(&mut self, mode: Mode) {
        self.card.reset();
        mode.program(&mut self.card);
        self.mode = mode;
        self.pages = Pages::default();
        self.effects.clear();
        self.memory.fill(0);
    }

    /// The width of the picture, as the registers now stand.
    pub fn width(&self) -> i32 {
        self.card.crtc.width()
    }

    /// The height of the picture, as the registers now stand.
    pub fn height(&self) -> i32 {
        self.card.crtc.height()
    }

    /// All of video memory. Plane `p` of address `a` is at index `4 * a + p`; with chain-4 on,
    /// address `a` is at index `a`.
    pub fn memory(&self) -> &[u8] {
        &self.memory[..MEMORY_BYTES]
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
