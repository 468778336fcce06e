//! The hardware level: the card as the CPU sees it.

use super::Vga;
use super::card::OPEN_BUS;
use super::registers::{MiscOutput, Planes};

impl Vga {
    /// Writes a byte to a port. Ports that are not the VGA's ignore it.
    #[inline]
    pub fn outb(&mut self, port: u16, value: u8) {
        self.card.outb(port, value);
    }

    /// Writes the low byte to `port` and the high byte to the next: an index, then its data.
    #[inline]
    pub fn outw(&mut self, port: u16, word: u16) {
        self.card.outw(port, word);
    }

    /// Reads a port. Ports that are not the VGA's give `0xff`.
    ///
    /// Each read of the status port moves the beam on, so the classic wait loop ends:
    ///
    /// ```
    /// let mut vga = primeval::vga::Vga::new();
    /// while vga.inb(0x3da) & 8 != 0 {}
    /// while vga.inb(0x3da) & 8 == 0 {}
    /// ```
    pub fn inb(&mut self, port: u16) -> u8 {
        self.card.inb(port)
    }

    /// Reads the byte at A000:`address` in the current read mode, and loads the four latches.
    #[inline]
    pub fn read(&mut self, address: u16) -> u8 {
        if !self.is_mapped() {
            return OPEN_BUS;
        }
        let address = usize::from(address);
        let (address, plane) = if self.card.sequencer.is_chained() {
            (address / 4, address % 4)
        } else {
            (address, self.card.graphics.read_plane())
        };
        self.card.graphics.load(self.memory.as_chunks().0[address], plane)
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
        if !self.is_mapped() {
            return;
        }
        let (mut address, mut planes) = (usize::from(address), self.card.sequencer.map_mask());
        if self.card.sequencer.is_chained() {
            planes &= Planes::from_bits_retain(1 << (address % 4));
            address /= 4;
        }
        self.card.graphics.writer(value, planes)(&mut self.memory.as_chunks_mut().0[address]);
    }

    /// `count` [writes](Self::write) of one byte from A000:`address` upward, as `rep stosb` makes
    /// them. The address wraps around at the end of the segment.
    pub fn fill(&mut self, address: u16, count: u16, value: u8) {
        if self.card.sequencer.is_chained() || address.checked_add(count).is_none() {
            (0..count).for_each(|step| self.write(address.wrapping_add(step), value));
        } else if self.is_mapped() {
            // Writes leave the latches alone, so the whole run gets the same data.
            let write = self.card.graphics.writer(value, self.card.sequencer.map_mask());
            let run = &mut self.memory.as_chunks_mut().0[address.into()..][..count.into()];
            run.iter_mut().for_each(write);
        }
    }

    #[inline]
    fn is_mapped(&self) -> bool {
        self.card.misc.contains(MiscOutput::ENABLE_RAM) && self.card.graphics.is_mapped_at_a000()
    }
}
