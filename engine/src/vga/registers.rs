//! The documented names of the ports, the registers behind them and their bits.
//!
//! A unit's registers sit behind a pair of ports: the first takes an index, the second the data.
//! [`word`] joins the two for [`Vga::outw`](super::Vga::outw).
//!
//! ```
//! use primeval::vga::registers::{Planes, port, sequencer, word};
//! use primeval::vga::{Mode, Vga};
//!
//! let mut vga = Vga::new();
//! vga.set_mode(Mode::X);
//! vga.outw(port::SEQUENCER_INDEX, word(sequencer::MAP_MASK, (Planes::P0 | Planes::P2).bits()));
//! vga.write(0, 15);
//! assert_eq!(vga.memory()[..4], [15, 0, 15, 0]);
//! ```

/// The word that writes `value` to register `index` in one [`Vga::outw`](super::Vga::outw).
pub const fn word(index: u8, value: u8) -> u16 {
    u16::from_le_bytes([index, value])
}

macro_rules! numbers {
    ($type:ty: $($name:ident = $value:literal, $doc:literal;)*) => {
        $(#[doc = $doc] pub const $name: $type = $value;)*
    };
}

macro_rules! bits {
    ($(#[$meta:meta])* $type:ident: $($name:ident = $value:literal, $doc:literal;)*) => {
        bitflags::bitflags! {
            $(#[$meta])*
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct $type: u8 {
                $(#[doc = $doc] const $name = $value;)*
            }
        }
    };
}

/// The I/O ports, at their color addresses.
pub mod port {
    numbers! { u16:
        ATTRIBUTE = 0x3c0, "Takes an attribute index and its data by turns; reads the index.";
        ATTRIBUTE_READ = 0x3c1, "Reads the attribute register.";
        MISC_OUTPUT = 0x3c2, "Writes [`MiscOutput`](super::MiscOutput).";
        INPUT_STATUS_0 = 0x3c2, "Reads 0x10: switch sense, for a monitor that is plugged in.";
        SEQUENCER_INDEX = 0x3c4, "Chooses a [`sequencer`](super::sequencer) register.";
        SEQUENCER_DATA = 0x3c5, "That register.";
        PEL_MASK = 0x3c6, "ANDed with every pixel on its way to the DAC.";
        DAC_READ_INDEX = 0x3c7, "Chooses the color to read; reads 3 after that, and else 0.";
        DAC_WRITE_INDEX = 0x3c8, "Chooses the color to write.";
        DAC_DATA = 0x3c9, "Red, green and blue of 6 bits each, then on to the next color.";
        FEATURE_CONTROL_READ = 0x3ca, "Reads the feature control register.";
        MISC_OUTPUT_READ = 0x3cc, "Reads [`MiscOutput`](super::MiscOutput).";
        GRAPHICS_INDEX = 0x3ce, "Chooses a [`graphics`](super::graphics) register.";
        GRAPHICS_DATA = 0x3cf, "That register.";
        CRTC_INDEX = 0x3d4, "Chooses a [`crtc`](super::crtc) register.";
        CRTC_DATA = 0x3d5, "That register.";
        INPUT_STATUS = 0x3da, "Reads [`InputStatus`](super::InputStatus); resets the flip-flop.";
        FEATURE_CONTROL = 0x3da, "Writes the feature control register, which does nothing.";
    }
}

/// The sequencer's registers.
pub mod sequencer {
    numbers! { u8:
        RESET = 0, "Stops the sequencer while the clock is changed.";
        CLOCKING_MODE = 1, "See [`ClockingMode`](super::ClockingMode).";
        MAP_MASK = 2, "The [`Planes`](super::Planes) that a write reaches.";
        CHARACTER_MAP_SELECT = 3, "The font for attributes with bit 3 in bits 5, 3 and 2; for others in 4, 1 and 0.";
        MEMORY_MODE = 4, "See [`MemoryMode`](super::MemoryMode).";
    }
}

/// The graphics controller's registers.
pub mod graphics {
    numbers! { u8:
        SET_RESET = 0, "A bit for each plane, written in place of the CPU's byte.";
        ENABLE_SET_RESET = 1, "The [`Planes`](super::Planes) that take it in write mode 0.";
        COLOR_COMPARE = 2, "The bit that read mode 1 looks for in each plane.";
        DATA_ROTATE = 3, "See [`DataRotate`](super::DataRotate).";
        READ_MAP_SELECT = 4, "The number of the plane that read mode 0 returns.";
        MODE = 5, "See [`GraphicsMode`](super::GraphicsMode).";
        MISCELLANEOUS = 6, "See [`GraphicsMisc`](super::GraphicsMisc).";
        COLOR_DONT_CARE = 7, "The [`Planes`](super::Planes) that read mode 1 does compare.";
        BIT_MASK = 8, "Where a bit is clear, a write stores the latch's bit.";
    }
}

/// The CRT controller's registers. Horizontal ones count characters, which are 4 pixels in the VGA's
/// 256-color modes and else 8 or 9. Vertical ones count scan lines.
pub mod crtc {
    numbers! { u8:
        HORIZONTAL_TOTAL = 0x00, "The length of a scan line, less 5.";
        HORIZONTAL_DISPLAY_END = 0x01, "The last character shown.";
        START_HORIZONTAL_BLANKING = 0x02, "The first character blanked.";
        END_HORIZONTAL_BLANKING = 0x03, "The low bits of where blanking ends.";
        START_HORIZONTAL_RETRACE = 0x04, "Where the beam turns back.";
        END_HORIZONTAL_RETRACE = 0x05, "The low bits of where that ends.";
        VERTICAL_TOTAL = 0x06, "The scan lines of a frame, less 2.";
        OVERFLOW = 0x07, "See [`Overflow`](super::Overflow).";
        PRESET_ROW_SCAN = 0x08, "See [`PresetRowScan`](super::PresetRowScan).";
        MAXIMUM_SCAN_LINE = 0x09, "See [`MaximumScanLine`](super::MaximumScanLine).";
        CURSOR_START = 0x0a, "The text cursor's top line. Bit 5 hides the cursor.";
        CURSOR_END = 0x0b, "Its bottom line. Bits 5 and 6 move it right by 0 to 3 cells.";
        START_ADDRESS_HIGH = 0x0c, "The high byte of the address of the top-left pixel.";
        START_ADDRESS_LOW = 0x0d, "Its low byte.";
        CURSOR_LOCATION_HIGH = 0x0e, "The high byte of the text cursor's address.";
        CURSOR_LOCATION_LOW = 0x0f, "Its low byte.";
        VERTICAL_RETRACE_START = 0x10, "Where the beam turns back to the top.";
        VERTICAL_RETRACE_END = 0x11, "See [`VerticalRetraceEnd`](super::VerticalRetraceEnd).";
        VERTICAL_DISPLAY_END = 0x12, "The last scan line shown.";
        OFFSET = 0x13, "The distance between rows, in pairs of cells: 8 pixels of 256 colors, or 16 of fewer.";
        UNDERLINE_LOCATION = 0x14, "See [`UnderlineLocation`](super::UnderlineLocation).";
        START_VERTICAL_BLANKING = 0x15, "The last scan line before blanking.";
        END_VERTICAL_BLANKING = 0x16, "The low bits of where blanking ends.";
        MODE_CONTROL = 0x17, "See [`CrtcMode`](super::CrtcMode).";
        LINE_COMPARE = 0x18, "The scan line after which the picture restarts at address 0.";
    }
}

/// The Super VGA's registers, at further indices of the CRT controller. Every maker had a set of its
/// own, and so has this card.
pub mod extension {
    numbers! { u8:
        LOCK = 0x30, "The others take writes only while this holds [`KEY`].";
        MODE = 0x31, "See [`ExtendedMode`](super::ExtendedMode).";
        OVERFLOW = 0x32, "Bit 10 of the five registers that have bit 8 in [`Overflow`](super::Overflow), in the same places.";
        START_ADDRESS_TOP = 0x33, "Bits 16 to 19 of the start address.";
        BANK = 0x34, "The 64 KB of video memory that the CPU reaches with chain-4 on, from 0 to 63.";
        KEY = 0xa5, "The value that opens the [`LOCK`].";
    }
}

/// The attribute controller's registers. Those from 0 to 15 are its internal palette.
pub mod attribute {
    numbers! { u8:
        MODE_CONTROL = 0x10, "See [`AttributeMode`](super::AttributeMode).";
        OVERSCAN_COLOR = 0x11, "The color of the border.";
        COLOR_PLANE_ENABLE = 0x12, "ANDed with a pixel of 4 bits, or with each half of one of 8.";
        HORIZONTAL_PEL_PANNING = 0x13, "Moves the picture left: by half of it in 256 colors, and in 9-dot text by one more, with 8 for none.";
        COLOR_SELECT = 0x14, "The high bits of colors in 16-color modes.";
    }
}

bits! {
    /// A set of planes. Plane `p` holds bit `p` of 16-color pixels, or the 256-color pixels whose x is
    /// `p` modulo 4. Text has characters in plane 0, attributes in 1 and fonts in 2.
    Planes:
    P0 = 0x01, "Plane 0.";
    P1 = 0x02, "Plane 1.";
    P2 = 0x04, "Plane 2.";
    P3 = 0x08, "Plane 3.";
}

bits! {
    /// The Miscellaneous Output register.
    MiscOutput:
    IO_ADDRESS_SELECT = 0x01, "The CRT controller and status are at 3Dx, not 3Bx.";
    ENABLE_RAM = 0x02, "The CPU can reach video memory.";
    CLOCK_SELECT = 0x0c, "A field: 0 is 25 MHz and 1 is 28 MHz.";
    ODD_EVEN_PAGE = 0x20, "The high page in odd/even modes.";
    HORIZONTAL_SYNC_POLARITY = 0x40, "Negative horizontal sync.";
    VERTICAL_SYNC_POLARITY = 0x80, "Negative vertical sync.";
}

bits! {
    /// Input Status register 1.
    InputStatus:
    DISPLAY_DISABLED = 0x01, "The beam is outside the picture, horizontally or vertically.";
    VERTICAL_RETRACE = 0x08, "The beam is returning to the top.";
}

bits! {
    /// [`sequencer::CLOCKING_MODE`].
    ClockingMode:
    EIGHT_DOT_CLOCKS = 0x01, "A character is 8 dots wide, not 9.";
    SHIFT_LOAD = 0x04, "The serializers load at every second character.";
    DOT_CLOCK = 0x08, "The dot clock is halved.";
    SHIFT_FOUR = 0x10, "The serializers load at every fourth character.";
    SCREEN_OFF = 0x20, "The picture is black.";
}

bits! {
    /// [`sequencer::MEMORY_MODE`].
    MemoryMode:
    EXTENDED_MEMORY = 0x02, "There are 256 KB, not 64.";
    ODD_EVEN_DISABLE = 0x04, "Addresses run in sequence within a plane.";
    CHAIN_4 = 0x08, "The low two bits of an address choose the plane.";
}

bits! {
    /// [`graphics::DATA_ROTATE`].
    DataRotate:
    ROTATE_COUNT = 0x07, "A field: how far the CPU's byte is rotated right.";
    FUNCTION_SELECT = 0x18, "A field: how data meets the latches. 0 replaces them.";
    AND = 0x08, "That field's value for AND.";
    OR = 0x10, "That field's value for OR.";
    XOR = 0x18, "That field's value for XOR.";
}

bits! {
    /// [`graphics::MODE`].
    GraphicsMode:
    WRITE_MODE = 0x03, "A field: the write mode, 0 to 3.";
    READ_MODE = 0x08, "Read mode 1, which compares colors.";
    ODD_EVEN = 0x10, "Odd/even addressing, for text modes.";
    SHIFT_REGISTER_MODE = 0x20, "The CGA's pixel order.";
    COLOR_256 = 0x40, "The pixel order of 256-color modes.";
}

bits! {
    /// [`graphics::MISCELLANEOUS`].
    GraphicsMisc:
    GRAPHICS_MODE = 0x01, "Graphics, not text.";
    CHAIN_ODD_EVEN = 0x02, "Odd planes follow even ones.";
    MEMORY_MAP = 0x0c, "A field: memory is at A000 for 0 and 1, B000 for 2 and B800 for 3.";
}

bits! {
    /// [`crtc::OVERFLOW`]: the high bits of the vertical registers.
    Overflow:
    VERTICAL_TOTAL_8 = 0x01, "Bit 8 of the vertical total.";
    VERTICAL_DISPLAY_END_8 = 0x02, "Bit 8 of the vertical display end.";
    VERTICAL_RETRACE_START_8 = 0x04, "Bit 8 of the vertical retrace start.";
    START_VERTICAL_BLANKING_8 = 0x08, "Bit 8 of the start of vertical blanking.";
    LINE_COMPARE_8 = 0x10, "Bit 8 of the line compare, which is never write-protected.";
    VERTICAL_TOTAL_9 = 0x20, "Bit 9 of the vertical total.";
    VERTICAL_DISPLAY_END_9 = 0x40, "Bit 9 of the vertical display end.";
    VERTICAL_RETRACE_START_9 = 0x80, "Bit 9 of the vertical retrace start.";
}

bits! {
    /// [`crtc::PRESET_ROW_SCAN`].
    PresetRowScan:
    STARTING_ROW_SCAN = 0x1f, "A field: the scan lines of the top row that are skipped.";
    BYTE_PANNING = 0x60, "A field: moves the picture left by 0 to 3 characters.";
}

bits! {
    /// [`crtc::MAXIMUM_SCAN_LINE`].
    MaximumScanLine:
    MAXIMUM_SCAN_LINE = 0x1f, "A field: the scan lines of a row, less 1.";
    START_VERTICAL_BLANKING_9 = 0x20, "Bit 9 of the start of vertical blanking.";
    LINE_COMPARE_9 = 0x40, "Bit 9 of the line compare.";
    DOUBLE_SCANNING = 0x80, "Every scan line is shown twice.";
}

bits! {
    /// [`crtc::VERTICAL_RETRACE_END`].
    VerticalRetraceEnd:
    VERTICAL_RETRACE_END = 0x0f, "A field: the low bits of the scan line where retrace ends.";
    CLEAR_VERTICAL_INTERRUPT = 0x10, "Clearing it acknowledges the interrupt.";
    DISABLE_VERTICAL_INTERRUPT = 0x20, "No interrupt at retrace.";
    SELECT_5_REFRESH_CYCLES = 0x40, "Five memory refreshes a line, not three.";
    PROTECT = 0x80, "Registers 0 to 7 ignore writes.";
}

bits! {
    /// [`crtc::UNDERLINE_LOCATION`].
    UnderlineLocation:
    START_UNDERLINE = 0x1f, "A field: the scan line of underlines in text modes.";
    COUNT_BY_4 = 0x20, "The address moves on at every fourth character.";
    DOUBLEWORD_MODE = 0x40, "Scan-out reads memory as chain-4 writes it.";
}

bits! {
    /// [`crtc::MODE_CONTROL`].
    CrtcMode:
    COMPATIBILITY_MODE_SUPPORT = 0x01, "Clear for the CGA's two banks of rows.";
    SELECT_ROW_SCAN_COUNTER = 0x02, "Clear for the Hercules card's four.";
    HORIZONTAL_RETRACE_SELECT = 0x04, "Vertical registers count pairs of scan lines.";
    COUNT_BY_2 = 0x08, "The address moves on at every second character.";
    ADDRESS_WRAP = 0x20, "In word mode, bit 15 of the counter becomes bit 0, not bit 13.";
    BYTE_MODE = 0x40, "Scan-out reads every address, not every second one.";
    HARDWARE_RESET = 0x80, "Clear to stop the sync signals.";
}

bits! {
    /// [`extension::MODE`].
    ExtendedMode:
    ENABLE = 0x01, "Characters are 8 pixels of 256 colors, in 4 MB.";
    SQUARE_PIXELS = 0x02, "The monitor shows square pixels, instead of filling 4:3.";
    TRIM = 0x70, "A field: the pixels that are cut from a line's last character.";
}

bits! {
    /// What [`port::ATTRIBUTE`] takes as an index.
    AttributeAddress:
    INDEX = 0x1f, "A field: the register.";
    PALETTE_ADDRESS_SOURCE = 0x20, "Set to show the picture; clear to write the internal palette.";
}

bits! {
    /// [`attribute::MODE_CONTROL`].
    AttributeMode:
    GRAPHICS = 0x01, "Graphics, not text.";
    MONO_EMULATION = 0x02, "Monochrome text attributes.";
    ENABLE_LINE_GRAPHICS = 0x04, "Box characters fill their ninth dot.";
    ENABLE_BLINK = 0x08, "The top attribute bit blinks.";
    PEL_PANNING_COMPATIBILITY = 0x20, "Nothing is panned below the split.";
    PEL_WIDTH = 0x40, "A pixel has 8 bits.";
    P5_P4_SELECT = 0x80, "Color Select gives bits 4 and 5 in 16-color modes.";
}
