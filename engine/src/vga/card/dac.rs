//! The DAC: 256 colors of 6 bits a channel.

use crate::draw::Rgb;

#[derive(Clone)]
pub struct Dac {
    /// As the monitor shows them, `0xrrggbb`, so that scan-out needs no table of its own.
    colors: [u32; 256],
    pub pel_mask: u8,
    read_index: u8,
    write_index: u8,
    is_reading: bool,
    /// Red, green or blue; reads and writes share the counter.
    channel: usize,
    /// A color is stored only once its blue has come.
    pending: [u8; 3],
}

impl Dac {
    pub fn new(colors: [u32; 256]) -> Self {
        Self {
            colors,
            pel_mask: 0xff,
            read_index: 0,
            write_index: 0,
            is_reading: false,
            channel: 0,
            pending: [0; 3],
        }
    }

    pub fn colors(&self) -> &[u32; 256] {
        &self.colors
    }

    pub fn color(&self, index: u8) -> Rgb {
        Rgb::hex(self.colors[usize::from(index)])
    }

    /// Stores the top 6 bits of each channel.
    pub fn set_color(&mut self, index: u8, Rgb { r, g, b }: Rgb) {
        self.colors[usize::from(index)] = Rgb::from_6_bit(r >> 2, g >> 2, b >> 2).to_hex();
    }

    pub fn start_reading(&mut self, index: u8) {
        // The chip has one address register, which moves on as soon as it has fetched the color.
        self.start_writing(index.wrapping_add(1));
        (self.read_index, self.is_reading) = (index, true);
    }

    pub fn start_writing(&mut self, index: u8) {
        (self.write_index, self.is_reading, self.channel) = (index, false, 0);
    }

    pub fn write_index(&self) -> u8 {
        self.write_index
    }

    pub fn state(&self) -> u8 {
        if self.is_reading { 3 } else { 0 }
    }

    pub fn read(&mut self) -> u8 {
        let Rgb { r, g, b } = self.color(self.read_index);
        let level = [r, g, b][self.channel] >> 2;
        if self.next_channel() {
            self.read_index = self.read_index.wrapping_add(1);
        }
        level
    }

    pub fn write(&mut self, level: u8) {
        self.pending[self.channel] = level << 2;
        if self.next_channel() {
            let [r, g, b] = self.pending;
            self.set_color(self.write_index, Rgb::new(r, g, b));
            self.write_index = self.write_index.wrapping_add(1);
        }
    }

    /// Moves on, and says whether that finished a color.
    fn next_channel(&mut self) -> bool {
        self.channel = (self.channel + 1) % 3;
        self.channel == 0
    }
}
