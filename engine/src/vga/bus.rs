//! The hardware level: the card as the CPU sees it.

use super::Vga;
use super::card::{Card, OPEN_BUS};
use super::memory::EXTENDED_BYTES;
use super::registers::{GraphicsMode, MemoryMode, MiscOutput, Planes, port};

/// Where graphics modes have their memory.
const A000: u16 = 0xa000;

impl Vga {
    /// Writes a byte to a port. Ports that are not the VGA's ignore it.
    #[inline]
    pub fn outb(&mut self, port: u16, value: u8) {
        self.card.outb(port, value);
        // The CRT controller's data port is at 3B5 or 3D5.
        if port & 0xf == port::CRTC_DATA & 0xf
            && port != port::SEQUENCER_DATA
            && self.card.crtc.is_extended()
        {
            self.memory.grow(EXTENDED_BYTES);
        }
    }

    /// Writes the low byte to `port` and the high byte to the next: an index, then its data.
    #[inline]
    pub fn outw(&mut self, port: u16, word: u16) {
        let [low, high] = word.to_le_bytes();
        self.outb(port, low);
        self.outb(port.wrapping_add(1), high);
    }

    /// Reads a port. Ports that are not the VGA's give `0xff`.
    ///
    /// Each read of the status port moves the beam on, so the classic wait loop ends. In a
    /// [`race`](Self::race), the beam also draws the picture as it goes.
    ///
    /// ```
    /// let mut vga = primeval::vga::Vga::new();
    /// while vga.inb(0x3da) & 8 != 0 {}
    /// while vga.inb(0x3da) & 8 == 0 {}
    /// ```
    pub fn inb(&mut self, port: u16) -> u8 {
        let beam = self.card.beam;
        let value = self.card.inb(port);
        if self.race.is_running && self.card.beam != beam {
            self.follow_beam();
        }
        value
    }

    /// Reads the byte at A000:`address` in the current read mode, and loads the four latches.
    #[inline]
    pub fn read(&mut self, address: u16) -> u8 {
        self.peek(A000, address)
    }

    /// Writes a byte at A000:`address`, through the current write mode and masks.
    ///
    /// ```
    /// use primeval::vga::{Mode, Vga};
    ///
    /// let mut vga = Vga::new();
    /// vga.set_mode(Mode::X);
    /// vga.write(0, 14); // Four pixels, since the map mask enables every plane.
    /// vga.outw(0x3ce, 0x4105); // Write mode 1 stores the latches.
    /// vga.read(0);
    /// vga.write(1, 0);
    /// assert_eq!(vga.memory()[..9], [14, 14, 14, 14, 14, 14, 14, 14, 0]);
    /// ```
    #[inline]
    pub fn write(&mut self, address: u16, value: u8) {
        self.poke(A000, address, value);
    }

    /// [`read`](Self::read) in any segment, such as the B800 of text and CGA modes.
    #[inline(always)]
    pub fn peek(&mut self, segment: u16, offset: u16) -> u8 {
        let Some((address, planes)) = self.decode(segment, offset) else { return OPEN_BUS };
        let graphics = &mut self.card.graphics;
        let plane = match planes {
            Reach::One(plane) => plane,
            Reach::Pair(odd) if graphics.has(GraphicsMode::ODD_EVEN) => {
                graphics.read_plane() & 2 | odd
            }
            _ => graphics.read_plane(),
        };
        graphics.load(self.memory.planes(address), plane)
    }

    /// [`write`](Self::write) in any segment.
    ///
    /// ```
    /// use primeval::vga::{Mode, Vga};
    ///
    /// let mut vga = Vga::new();
    /// vga.set_mode(Mode::Text80x25);
    /// vga.poke(0xb800, 0, b'A');
    /// vga.poke(0xb800, 1, 0x1e); // Yellow on blue.
    /// assert_eq!(vga.console().cell(0, 0).map(|cell| cell.character()), Some('A'));
    /// ```
    #[inline(always)]
    pub fn poke(&mut self, segment: u16, offset: u16, value: u8) {
        let Some((address, planes)) = self.decode(segment, offset) else { return };
        let planes = Planes::from_bits_retain(match planes {
            Reach::All => 0b1111,
            Reach::Pair(odd) => 0b0101 << odd,
            Reach::One(plane) => 1 << plane,
        });
        let write = self.card.graphics.writer(value, planes & self.card.sequencer.map_mask());
        self.memory.change(address, write);
    }

    /// `count` [writes](Self::write) of one byte from A000:`address` upward, as `rep stosb` makes
    /// them. The address wraps around at the end of the segment.
    pub fn fill(&mut self, address: u16, count: u16, value: u8) {
        match self.decode(A000, address) {
            None => {}
            Some((first, Reach::All)) if address.checked_add(count).is_some() => {
                // Writes leave the latches alone, so the whole run gets the same data.
                let write = self.card.graphics.writer(value, self.card.sequencer.map_mask());
                self.memory.change_run(first, count.into(), write);
            }
            Some(_) => (0..count).for_each(|step| self.write(address.wrapping_add(step), value)),
        }
    }

    /// The address in the planes that the CPU means, unless the card does not answer there.
    #[inline(always)]
    fn decode(&self, segment: u16, offset: u16) -> Option<(usize, Reach)> {
        let Card { misc, graphics, sequencer, crtc, .. } = &self.card;
        let offset = graphics.window_offset(usize::from(segment) * 16 + usize::from(offset))?;
        let mode = sequencer.memory_mode();
        misc.contains(MiscOutput::ENABLE_RAM).then(|| {
            if mode.contains(MemoryMode::CHAIN_4) {
                ((crtc.bank_start() + offset) / 4, Reach::One(offset % 4))
            } else if mode.contains(MemoryMode::ODD_EVEN_DISABLE) {
                (offset, Reach::All)
            } else {
                (offset & !usize::from(graphics.chains_odd_to_even()), Reach::Pair(offset % 2))
            }
        })
    }
}

/// The planes that the low bits of an address leave to an access.
enum Reach {
    All,
    /// The even ones for 0, and the odd ones for 1.
    Pair(usize),
    One(usize),
}
