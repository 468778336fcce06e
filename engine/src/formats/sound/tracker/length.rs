//! How many rows a song can play.
//!
//! The library writes out every row of the song as it loads. Pattern loops in different channels
//! nest, so a few bytes can ask for millions.

use std::collections::BTreeSet;

use xmrs::tracker::import::raw::PatternSlot;

use super::{SoundFormat, check};
use crate::Result;

/// Over two hours at the usual speed.
const MAX_ROWS: usize = 1 << 16;

/// Rows times channels, in all stored patterns.
pub(super) const MAX_CELLS: usize = 1 << 21;

type Pattern = [Vec<PatternSlot>];

pub(super) fn check_song(orders: &[u8], patterns: &[&Pattern], format: SoundFormat) -> Result<()> {
    let cells = patterns.iter().copied().flatten().map(Vec::len).sum();
    check("cells in a module's patterns", cells, MAX_CELLS)?;
    let mut rows_of = vec![None; patterns.len()];
    let mut rows = 0;
    for index in orders.iter().map(|&order| usize::from(order)) {
        if let Some(pattern) = patterns.get(index) {
            rows += *rows_of[index].get_or_insert_with(|| most_rows(pattern, format));
            check("rows in a song, with its loops", rows, MAX_ROWS)?;
        }
    }
    Ok(())
}

/// One channel's pattern loop.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Loop {
    start: u16,
    /// Counts down to 1 while the loop runs, and is otherwise 0.
    passes_left: u8,
}

/// Counts the states that a pattern can reach, until they pass the limit. It may be entered at any
/// row, and breaks and jumps only leave it early, so the song has no others.
fn most_rows(pattern: &Pattern, format: SoundFormat) -> usize {
    // The special effect, and its first digit for a loop. In both families, digit E repeats the row.
    let is_scream = matches!(format, SoundFormat::S3m | SoundFormat::It);
    let (special, loop_digit) = if is_scream { (19, 0xb) } else { (0xe, 0x6) };
    let argument = |slot: &PatternSlot, digit: u8| {
        (slot.effect_type == special && slot.effect_parameter >> 4 == digit)
            .then_some(slot.effect_parameter & 15)
    };
    let channels = pattern.iter().map(Vec::len).max().unwrap_or(0);

    let (mut walked, mut counted) = (BTreeSet::new(), BTreeSet::new());
    let mut rows = 0;
    for entry in 0..pattern.len() {
        let (mut row, mut loops) = (entry, vec![Loop::default(); channels]);
        while row < pattern.len() && walked.insert((row, loops.clone())) {
            if walked.len() > MAX_ROWS {
                return walked.len();
            }
            // The library ends the song when it meets a row with the same counters again.
            let counters: Vec<u8> = loops.iter().map(|state| state.passes_left).collect();
            if counted.insert((row, counters)) {
                let delays = pattern[row].iter().filter_map(|slot| argument(slot, 0xe));
                rows += 1 + delays.map(usize::from).sum::<usize>();
            }
            let mut next = row + 1;
            for (slot, state) in pattern[row].iter().zip(&mut loops) {
                match (argument(slot, loop_digit), state.passes_left) {
                    (None, _) => {}
                    (Some(0), _) => state.start = row as u16,
                    (Some(count), 0) => (state.passes_left, next) = (count, state.start.into()),
                    (Some(_), 1) if is_scream => {
                        *state = Loop { start: (row + 1) as u16, passes_left: 0 };
                    }
                    (Some(_), 1) => state.passes_left = 0,
                    (Some(_), left) => (state.passes_left, next) = (left - 1, state.start.into()),
                }
            }
            row = next;
        }
    }
    rows
}
