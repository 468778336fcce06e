//! The registers as the BIOS sets them for each of its modes.

use crate::draw::Palette;

pub(super) struct Registers {
    pub misc: u8,
    pub sequencer: [u8; 5],
    pub graphics: [u8; 9],
    pub crtc: [u8; 25],
    pub attribute: [u8; 21],
}

/// The CRT controller's first six registers.
const COLUMNS_40: [u8; 6] = [0x2d, 0x27, 0x28, 0x90, 0x2b, 0x80];
const COLUMNS_80: [u8; 6] = [0x5f, 0x4f, 0x50, 0x82, 0x54, 0x80];
/// Its registers 06, 07, 10, 11, 12, 15 and 16.
const LINES_350: [u8; 7] = [0xbf, 0x1f, 0x83, 0x85, 0x5d, 0x63, 0xba];
const LINES_400: [u8; 7] = [0xbf, 0x1f, 0x9c, 0x8e, 0x8f, 0x96, 0xb9];
const LINES_480: [u8; 7] = [0x0b, 0x3e, 0xea, 0x8c, 0xdf, 0xe7, 0x04];

/// The internal palettes that give the 16 colors on an EGA monitor, and on a CGA's.
const EGA_COLORS: [u8; 16] =
    [0, 1, 2, 3, 4, 5, 0x14, 7, 0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d, 0x3e, 0x3f];
const CGA_COLORS: [u8; 16] =
    [0, 1, 2, 3, 4, 5, 6, 7, 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17];

pub(super) const MODE_01: Registers = Registers {
    sequencer: [3, 0x08, 0x03, 0, 0x02],
    crtc: crtc([0x2d, 0x27, 0x28, 0x90, 0x2b, 0xa0], LINES_400, [0x4f, 0x14, 0x1f, 0xa3], [13, 14]),
    ..MODE_03
};
pub(super) const MODE_03: Registers = Registers {
    misc: 0x67,
    sequencer: [3, 0x00, 0x03, 0, 0x02],
    graphics: graphics(0x10, 0x0e, 0x00),
    crtc: crtc([0x5f, 0x4f, 0x50, 0x82, 0x55, 0x81], LINES_400, [0x4f, 0x28, 0x1f, 0xa3], [13, 14]),
    attribute: attribute(EGA_COLORS, 0x0c, 0x0f, 8),
};
pub(super) const MODE_04: Registers = Registers {
    misc: 0x63,
    sequencer: [3, 0x09, 0x03, 0, 0x02],
    graphics: graphics(0x30, 0x0f, 0x00),
    crtc: crtc(COLUMNS_40, LINES_400, [0xc1, 0x14, 0x00, 0xa2], [0, 0]),
    attribute: attribute(
        [0, 0x13, 0x15, 0x17, 2, 4, 6, 7, 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17],
        0x01,
        0x03,
        0,
    ),
};
pub(super) const MODE_06: Registers = Registers {
    misc: 0x63,
    sequencer: [3, 0x01, 0x01, 0, 0x06],
    graphics: graphics(0x00, 0x0d, 0x00),
    crtc: crtc(COLUMNS_80, LINES_400, [0xc1, 0x28, 0x00, 0xc2], [0, 0]),
    attribute: attribute(black_and(0x17), 0x01, 0x01, 0),
};
pub(super) const MODE_0D: Registers = Registers {
    sequencer: [3, 0x09, 0x0f, 0, 0x06],
    crtc: crtc(COLUMNS_40, LINES_400, [0xc0, 0x14, 0x00, 0xe3], [0, 0]),
    ..MODE_0E
};
pub(super) const MODE_0E: Registers = Registers {
    misc: 0x63,
    crtc: crtc(COLUMNS_80, LINES_400, [0xc0, 0x28, 0x00, 0xe3], [0, 0]),
    attribute: attribute(CGA_COLORS, 0x01, 0x0f, 0),
    ..MODE_12
};
pub(super) const MODE_10: Registers = Registers {
    misc: 0xa3,
    crtc: crtc(COLUMNS_80, LINES_350, [0x40, 0x28, 0x0f, 0xe3], [0, 0]),
    ..MODE_12
};
pub(super) const MODE_11: Registers = Registers {
    crtc: crtc(COLUMNS_80, LINES_480, [0x40, 0x28, 0x00, 0xc3], [0, 0]),
    attribute: attribute(black_and(0x3f), 0x01, 0x0f, 0),
    ..MODE_12
};
pub(super) const MODE_12: Registers = Registers {
    misc: 0xe3,
    sequencer: [3, 0x01, 0x0f, 0, 0x06],
    graphics: graphics(0x00, 0x05, 0x0f),
    crtc: crtc(COLUMNS_80, LINES_480, [0x40, 0x28, 0x00, 0xe3], [0, 0]),
    attribute: attribute(EGA_COLORS, 0x01, 0x0f, 0),
};
pub(super) const MODE_13: Registers = Registers {
    misc: 0x63,
    sequencer: [3, 0x01, 0x0f, 0, 0x0e],
    graphics: graphics(0x40, 0x05, 0x0f),
    crtc: crtc(COLUMNS_80, LINES_400, [0x41, 0x28, 0x40, 0xa3], [0, 0]),
    attribute: attribute([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], 0x41, 0x0f, 0),
};

const fn graphics(mode: u8, miscellaneous: u8, color_dont_care: u8) -> [u8; 9] {
    [0, 0, 0, 0, 0, mode, miscellaneous, color_dont_care, 0xff]
}

#[rustfmt::skip]
const fn crtc(
    across: [u8; 6],
    down: [u8; 7],
    [maximum_scan_line, offset, underline, mode]: [u8; 4],
    cursor: [u8; 2],
) -> [u8; 25] {
    [
        across[0], across[1], across[2], across[3], across[4], across[5], down[0], down[1],
        0, maximum_scan_line, cursor[0], cursor[1], 0, 0, 0, 0,
        down[2], down[3], down[4], offset, underline, down[5], down[6], mode, 0xff,
    ]
}

const fn attribute(palette: [u8; 16], mode: u8, planes: u8, panning: u8) -> [u8; 21] {
    let mut registers = [0; 21];
    registers.split_at_mut(16).0.copy_from_slice(&palette);
    (registers[0x10], registers[0x12], registers[0x13]) = (mode, planes, panning);
    registers
}

const fn black_and(white: u8) -> [u8; 16] {
    let mut palette = [white; 16];
    palette[0] = 0;
    palette
}

impl Registers {
    /// The DAC's first 64 colors, by which a mode of 16 colors or fewer imitates its monitor.
    pub fn monitor_colors(&self) -> Palette {
        const DOUBLE_SCANNING: u8 = 0x80;
        if self.crtc[9] & DOUBLE_SCANNING == 0 {
            return Palette::ega_64();
        }
        // The CGA's monitor, of 200 lines, takes bit 4 for intensity and has no use for 3 and 5.
        let colors = Palette::ega();
        Palette::from_fn(|index| colors[index & 7 | index >> 1 & 8])
    }
}
