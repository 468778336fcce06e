//! The registers that count scan lines, whose bits are scattered over several others.

use std::ops::Range;

use super::{CURSOR_LINE, Crtc};
use crate::console::cursor_lines;
use crate::vga::registers::crtc::*;
use crate::vga::registers::{
    CrtcMode, ExtendedMode, MaximumScanLine, Overflow, VerticalRetraceEnd, extension,
};

/// A frame, in scan lines.
#[derive(Clone, Default)]
pub struct Lines {
    /// Shown or not.
    pub total: i32,
    /// Displayed and not blanked.
    pub shown: i32,
    /// Whatever the registers hold, a frame has some lines of retrace and some others, so that no
    /// wait loop hangs.
    pub retrace: Range<i32>,
    pub compare: i32,
}

/// A register that counts scan lines: its index, and where its bits 8 and 9 are.
#[derive(Clone, Copy)]
struct Vertical(u8, Overflow, (u8, u8));

impl Vertical {
    const TOTAL: Self = Self(
        VERTICAL_TOTAL,
        Overflow::VERTICAL_TOTAL_8,
        (OVERFLOW, Overflow::VERTICAL_TOTAL_9.bits()),
    );
    const DISPLAY_END: Self = Self(
        VERTICAL_DISPLAY_END,
        Overflow::VERTICAL_DISPLAY_END_8,
        (OVERFLOW, Overflow::VERTICAL_DISPLAY_END_9.bits()),
    );
    const BLANKING_START: Self = Self(
        START_VERTICAL_BLANKING,
        Overflow::START_VERTICAL_BLANKING_8,
        (MAXIMUM_SCAN_LINE, MaximumScanLine::START_VERTICAL_BLANKING_9.bits()),
    );
    const RETRACE_START: Self = Self(
        VERTICAL_RETRACE_START,
        Overflow::VERTICAL_RETRACE_START_8,
        (OVERFLOW, Overflow::VERTICAL_RETRACE_START_9.bits()),
    );
    const LINE_COMPARE: Self = Self(
        LINE_COMPARE,
        Overflow::LINE_COMPARE_8,
        (MAXIMUM_SCAN_LINE, MaximumScanLine::LINE_COMPARE_9.bits()),
    );
}

impl Crtc {
    /// A vertical register, joined with its high bits.
    fn line(&self, Vertical(index, bit_8, bit_9): Vertical) -> i32 {
        self.get(index)
            | self.field(OVERFLOW, bit_8.bits()) << 8
            | self.field(bit_9.0, bit_9.1) << 9
            | self.field(extension::OVERFLOW, bit_8.bits()) << 10
    }

    fn set_line(&mut self, Vertical(index, bit_8, bit_9): Vertical, line: i32) {
        self.set_field(index, 0xff, line);
        self.set_field(OVERFLOW, bit_8.bits(), line >> 8);
        self.set_field(bit_9.0, bit_9.1, line >> 9);
        self.set_field(
            extension::OVERFLOW,
            bit_8.bits(),
            if self.is_extended() { line >> 10 } else { 0 },
        );
        self.derive();
    }

    pub(super) fn count_lines(&self) -> Lines {
        let total = self.line(Vertical::TOTAL) + 2;
        let (displayed, lit) =
            (self.line(Vertical::DISPLAY_END), self.line(Vertical::BLANKING_START));
        // Blanking that ends inside the picture does not shorten it.
        let last_blanked = lit + ((self.get(END_VERTICAL_BLANKING) - lit) & 0xff);
        let last_shown = if last_blanked >= displayed { displayed.min(lit) } else { displayed };

        let start = self.line(Vertical::RETRACE_START);
        let end = self.field(VERTICAL_RETRACE_END, VerticalRetraceEnd::VERTICAL_RETRACE_END.bits());
        let length = ((end - start - 1) & 15) + 1;
        let start = start.clamp(1, total - 1);
        Lines {
            total,
            shown: (last_shown + 1).min(total),
            retrace: start..start + length,
            compare: self.line(Vertical::LINE_COMPARE),
        }
    }

    pub fn set_line_compare(&mut self, line: i32) {
        self.set_line(Vertical::LINE_COMPARE, line);
    }

    /// Programs a Super VGA mode of this size, with the margins of 640x480.
    pub fn extend(&mut self, (width, height): (i32, i32), has_square_pixels: bool) {
        let characters = (width + 7) / 8;
        for (index, mask, value) in [
            (extension::LOCK, 0xff, extension::KEY.into()),
            (extension::MODE, ExtendedMode::ENABLE.bits(), 1),
            (extension::MODE, ExtendedMode::SQUARE_PIXELS.bits(), has_square_pixels.into()),
            (extension::MODE, ExtendedMode::TRIM.bits(), 8 * characters - width),
            (HORIZONTAL_TOTAL, 0xff, characters + 15),
            (HORIZONTAL_DISPLAY_END, 0xff, characters - 1),
            (START_HORIZONTAL_BLANKING, 0xff, characters),
            (START_HORIZONTAL_RETRACE, 0xff, characters + 4),
            (OFFSET, 0xff, characters),
            (MAXIMUM_SCAN_LINE, MaximumScanLine::MAXIMUM_SCAN_LINE.bits(), 0),
            (VERTICAL_RETRACE_END, VerticalRetraceEnd::VERTICAL_RETRACE_END.bits(), height + 12),
            (END_VERTICAL_BLANKING, 0xff, height + 36),
            (UNDERLINE_LOCATION, 0xff, 0),
            (MODE_CONTROL, CrtcMode::BYTE_MODE.bits(), 1),
        ] {
            self.set_field(index, mask, value);
        }
        self.set_line(Vertical::TOTAL, height + 43);
        self.set_line(Vertical::DISPLAY_END, height - 1);
        self.set_line(Vertical::BLANKING_START, height + 7);
        self.set_line(Vertical::RETRACE_START, height + 10);
        self.set_line_compare(Self::NO_SPLIT);
    }

    /// Makes cells this high, and shows as many whole rows of them as fit in `lines`.
    pub fn set_cell_height(&mut self, height: i32, lines: i32) {
        let (cursor_start, cursor_end) = cursor_lines(height).into_inner();
        self.set_field(MAXIMUM_SCAN_LINE, MaximumScanLine::MAXIMUM_SCAN_LINE.bits(), height - 1);
        self.set_field(CURSOR_START, CURSOR_LINE, cursor_start);
        self.set_field(CURSOR_END, CURSOR_LINE, cursor_end);
        let row = height << i32::from(self.is_double_scanned());
        self.set_line(Vertical::DISPLAY_END, (lines / row).max(1) * row - 1);
    }
}
