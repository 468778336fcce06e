//! Kerning pairs, from the `GPOS` table or else from the older `kern`.

use std::collections::BTreeSet;

use skrifa::raw::TableProvider;
use skrifa::raw::tables::gpos::{PairPos, PositionSubtables};
use skrifa::raw::tables::kern::{Subtable0, SubtableKind};
use skrifa::{FontRef, GlyphId, GlyphId16, Tag};

use crate::formats::font::MAX_LENGTH;

/// Bounds the time that a font can ask for. Real ones have a few dozen.
const MAX_SUBTABLES: usize = 256;

/// The pairs that are set at least a pixel from their usual distance. `scale` is pixels a unit.
pub(super) fn pairs(
    font: &FontRef<'_>,
    characters: &[(char, GlyphId)],
    scale: f32,
) -> Vec<((char, char), i32)> {
    // The work grows with the square of their number, so these are Latin, Greek and Cyrillic.
    let is_kerned = |c| matches!(c, ' '..='ɏ' | 'Ά'..='ӿ' | '‐'..='…');
    let characters = BTreeSet::from_iter(characters.iter().copied().filter(|&(c, _)| is_kerned(c)));
    let mut characters = Vec::from_iter(characters);
    characters.dedup_by_key(|&mut (c, _)| c);

    let lookups = lookups(font).unwrap_or_default();
    let old_tables = if lookups.is_empty() { old_tables(font) } else { Vec::new() };
    let mut pairs = Vec::new();
    for &(first, left) in &characters {
        let rows = lookups.iter().map(|lookup| lookup.iter().filter_map(|table| row(table, left)));
        let rows = Vec::from_iter(rows.map(Vec::from_iter).filter(|rows| !rows.is_empty()));
        for &(second, right) in &characters {
            // In each lookup, the first table that knows the pair decides.
            let new = rows.iter().filter_map(|rows| rows.iter().find_map(|row| row(right)));
            let old = old_tables.iter().filter_map(|table| table.kerning(left, right));
            let pixels = (new.chain(old).sum::<i32>() as f32 * scale).round() as i32;
            pairs.extend(
                (pixels != 0).then(|| ((first, second), pixels.clamp(-MAX_LENGTH, MAX_LENGTH))),
            );
        }
    }
    pairs
}

/// The pair tables of each lookup of the feature `kern`.
fn lookups<'a>(font: &FontRef<'a>) -> Option<Vec<Vec<PairPos<'a>>>> {
    let table = font.gpos().ok()?;
    let (features, lookups) = (table.feature_list().ok()?, table.lookup_list().ok()?);
    let records =
        features.feature_records().iter().filter(|f| f.feature_tag() == Tag::new(b"kern"));
    let kerning =
        records.take(MAX_SUBTABLES).filter_map(|f| f.feature(features.offset_data()).ok());
    let indices =
        BTreeSet::from_iter(kerning.flat_map(|f| f.lookup_list_indices()).map(|n| n.get()));
    let mut room = MAX_SUBTABLES;
    let pair_tables = indices.into_iter().filter_map(|index| {
        let subtables = lookups.lookups().get(index.into()).ok()?.subtables().ok()?;
        let PositionSubtables::Pair(tables) = subtables else { return None };
        let tables = Vec::from_iter(tables.iter().take(room).flatten());
        room -= tables.len();
        (!tables.is_empty()).then_some(tables)
    });
    Some(pair_tables.collect())
}

type Row<'a> = Box<dyn Fn(GlyphId) -> Option<i32> + 'a>;

/// What a table says of the glyphs that follow `left`, if it covers that one.
fn row<'a>(table: &PairPos<'a>, left: GlyphId) -> Option<Row<'a>> {
    match table {
        PairPos::Format1(by_glyph) => {
            let set =
                by_glyph.pair_sets().get(by_glyph.coverage().ok()?.get(left)? as usize).ok()?;
            Some(Box::new(move |right| {
                let record = set.find_pair_value_record(GlyphId16::try_from(right).ok()?)?;
                Some(record.value_record1.x_advance().unwrap_or(0).into())
            }))
        }
        PairPos::Format2(by_class) => {
            by_class.coverage().ok()?.get(left)?;
            let class = by_class.class_def1().ok()?.get(left) as u16;
            let (classes, records) = (by_class.class_def2().ok()?, by_class.class_value_records());
            Some(Box::new(move |right| {
                let [record, _] = records.get(class, classes.get(right) as u16)?;
                Some(record.x_advance().unwrap_or(0).into())
            }))
        }
        _ => None,
    }
}

fn old_tables<'a>(font: &FontRef<'a>) -> Vec<Subtable0<'a>> {
    const MOST: usize = 16;
    let tables = font.kern().into_iter().flat_map(|kern| kern.subtables().take(MOST).flatten());
    let plain = tables.filter(|table| table.is_horizontal() && !table.is_cross_stream());
    let lists = plain.filter_map(|table| match table.kind() {
        Ok(SubtableKind::Format0(pairs)) => Some(pairs),
        _ => None,
    });
    lists.collect()
}
