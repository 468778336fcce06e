//! The beam, as the status port shows it.
//!
//! No clock drives it: each read of the port moves it on, so a wait loop ends after the same number
//! of reads on every machine.

use super::Crtc;
use crate::vga::registers::InputStatus;

const POLLS_PER_LINE: i32 = 8;
/// About a fifth of a real scan line is border and retrace.
const SHOWN_POLLS: i32 = 6;

/// The reads since the top-left of the picture.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Beam(i32);

impl Beam {
    /// Just past the picture, with the retrace still to come.
    pub fn below_picture(crtc: &Crtc) -> Self {
        Self(crtc.lines().shown * POLLS_PER_LINE)
    }

    /// The scan line whose middle the last poll passed. Code that waits for a line to start, and code
    /// that waits for the one before it to end, have both acted by then.
    pub fn passed_line(self) -> Option<i32> {
        (self.0 % POLLS_PER_LINE == SHOWN_POLLS / 2).then_some(self.0 / POLLS_PER_LINE)
    }

    /// Whether the last poll was the first of the vertical retrace.
    pub fn began_retrace(self, crtc: &Crtc) -> bool {
        self.0 - 1 == crtc.lines().retrace.start * POLLS_PER_LINE
    }

    pub fn poll(&mut self, crtc: &Crtc) -> InputStatus {
        let polls = crtc.lines().total * POLLS_PER_LINE;
        let now = if self.0 < polls { self.0 } else { self.0 % polls };
        self.0 = now + 1;
        let (line, column) = (now / POLLS_PER_LINE, now % POLLS_PER_LINE);
        if crtc.lines().retrace.contains(&line) {
            InputStatus::VERTICAL_RETRACE | InputStatus::DISPLAY_DISABLED
        } else if line >= crtc.lines().shown || column >= SHOWN_POLLS {
            InputStatus::DISPLAY_DISABLED
        } else {
            InputStatus::empty()
        }
    }
}
