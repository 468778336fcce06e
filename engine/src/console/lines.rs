//! Boxes, whose lines join those that they meet.

use super::{Attribute, Console, places};
use crate::draw::boxes::{self, Arms};
use crate::math::Rect;

/// The lines of a box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Border {
    /// `┌─┐`
    #[default]
    Single,
    /// `╔═╗`
    Double,
}

impl Console<'_> {
    /// Draws the rim of a rectangle, joined with the lines that are there. A rectangle of one row or
    /// one column is a line, which can divide a box.
    pub fn frame(&mut self, rect: impl Into<Rect>, border: Border, colors: impl Into<Attribute>) {
        let (rect, colors) = (rect.into(), colors.into());
        let lines = if border == Border::Double { 2 } else { 1 };
        for (x, y) in places(self.visible(rect)) {
            let [above, below, left, right] =
                [y > rect.y, y + 1 < rect.bottom(), x > rect.x, x + 1 < rect.right()];
            let (is_on_side, is_on_end) = (!(left && right), !(above && below));
            let arms =
                [above && is_on_side, below && is_on_side, left && is_on_end, right && is_on_end];
            let old =
                self.cell(x, y).and_then(|cell| boxes::arms(cell.character())).unwrap_or_default();
            if (is_on_side || is_on_end)
                && let Some(joined) = join(old, arms.map(|arm| u8::from(arm) * lines))
            {
                self.put(joined, (x, y), colors);
            }
        }
    }

    /// Blanks a rectangle and [frames](Self::frame) it, so that it covers what is behind.
    pub fn window(&mut self, rect: impl Into<Rect>, border: Border, colors: impl Into<Attribute>) {
        let (rect, colors) = (rect.into(), colors.into());
        self.fill(rect, ' ', colors);
        self.frame(rect, border, colors);
    }
}

/// The character with the arms of both.
fn join(old: Arms, new: Arms) -> Option<char> {
    // No character is single on one side and double on the opposite one, so the double line wins.
    let lines = |arm: usize| old[arm].max(new[arm]);
    let weight = |arm: usize| lines(arm).max(lines(arm ^ 1));
    let arms = [0, 1, 2, 3].map(|arm| if lines(arm) > 0 { weight(arm) } else { 0 });
    // Nor does any have just one arm: the end of a line goes through its cell.
    boxes::with_arms(arms).or_else(|| boxes::with_arms([0, 1, 2, 3].map(weight)))
}
