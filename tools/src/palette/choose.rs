//! Choosing the colors that stand for many.

use std::collections::BTreeMap;

use primeval::Result;
use primeval::prelude::*;

use super::art::{Art, Piece};
use crate::convert::palettes::wu;

/// Colors, each with how much it matters.
pub type Weights = BTreeMap<[u8; 3], f64>;

pub fn rgb([r, g, b]: [u8; 3]) -> Rgb {
    Rgb { r, g, b }
}

pub fn channels(Rgb { r, g, b }: Rgb) -> [u8; 3] {
    [r, g, b]
}

/// Counting pixels alone would spend the palette on the backdrop and leave none for the hero. So a
/// picture weighs by the fourth root of its area, and within it a color by the root of its count.
pub fn weigh(art: &[Art]) -> Weights {
    let mut weights = Weights::new();
    for Piece { picture, counts } in art.iter().flat_map(|file| &file.pieces) {
        let roots = counts.iter().map(|(&color, &count)| (color, (count as f64).sqrt()));
        let area = counts.values().sum::<u64>().min(picture.rgba().len() as u64) as f64;
        let share = area.sqrt().sqrt() / roots.clone().map(|(_, root)| root).sum::<f64>();
        roots.for_each(|(color, root)| *weights.entry(color).or_default() += share * root);
    }
    weights
}

/// The colors on the way from each of these to another, such as black.
pub fn fading(weights: &Weights, toward: &[Rgb]) -> Weights {
    const STEPS: i32 = 16;
    let mut faded = Weights::new();
    for (color, weight) in coarse(weights) {
        for (&end, step) in toward.iter().flat_map(|end| (1..=STEPS).map(move |step| (end, step))) {
            *faded.entry(channels(rgb(color).lerp(end, Fixed::ratio(step, STEPS)))).or_default() +=
                weight;
        }
    }
    faded
}

/// Colors from all over the RGB cube.
pub fn everything() -> Weights {
    (0..1u32 << 12)
        .map(|n| ([n >> 8, n >> 4 & 15, n & 15].map(|level| 17 * level as u8), 1.0))
        .collect()
}

/// Few enough colors to work with: a photograph's are merged with their neighbors.
fn coarse(weights: &Weights) -> Vec<([u8; 3], f64)> {
    const MOST: usize = 1 << 15;
    let mask = if weights.len() > MOST { !7 } else { !0 };
    let mut cells = BTreeMap::<_, Mean>::new();
    for (&color, &weight) in weights {
        cells.entry(color.map(|level| level & mask)).or_default().add(color, weight);
    }
    cells.values().map(|mean| (mean.color(), mean.weight)).collect()
}

/// A weighted mean of colors.
#[derive(Clone, Default)]
struct Mean {
    sums: [f64; 3],
    weight: f64,
}

impl Mean {
    fn add(&mut self, color: [u8; 3], weight: f64) {
        self.sums.iter_mut().zip(color).for_each(|(sum, level)| *sum += weight * f64::from(level));
        self.weight += weight;
    }

    fn color(&self) -> [u8; 3] {
        self.sums.map(|sum| (sum / self.weight).round() as u8)
    }
}

/// As the engine measures when it matches a picture.
fn distance(one: Rgb, other: Rgb) -> f64 {
    let squared = |a: u8, b: u8| f64::from(a.abs_diff(b)).powi(2);
    3.0 * squared(one.r, other.r) + 4.0 * squared(one.g, other.g) + 2.0 * squared(one.b, other.b)
}

/// At most `count` colors to add to the `fixed` ones, of which there is at least one. They are the
/// wanted colors themselves if those fit.
pub fn choose(wanted: &Weights, fixed: &[Rgb], count: usize) -> Result<Vec<Rgb>> {
    const ROUNDS: usize = 12;
    let mut wanted = wanted.clone();
    fixed.iter().for_each(|&color| _ = wanted.remove(&channels(color)));
    if wanted.len() <= count || count == 0 {
        return Ok(wanted.into_keys().map(rgb).take(count).collect());
    }

    // Wu's method knows nothing of the fixed colors. Rounds of k-means then move its choice away
    // from them, and give each color that has become useless to whatever is served worst.
    let samples = coarse(&wanted);
    let copies_per_weight =
        f64::from(1 << 20) / samples.iter().map(|(_, weight)| weight).sum::<f64>();
    let copies = samples.iter().flat_map(|&(color, weight)| {
        std::iter::repeat_n(color, (weight * copies_per_weight).ceil() as usize)
    });
    let mut chosen = Vec::from_iter(wu(copies, count as u16)?.into_iter().map(rgb));
    for _ in 0..ROUNDS {
        chosen = centers(&samples, fixed, &chosen)?;
        add_worst_served(&samples, fixed, &mut chosen, count)?;
    }
    Ok(chosen)
}

/// The mean of the samples that are nearest to each chosen color, for those that have any.
fn centers(samples: &[([u8; 3], f64)], fixed: &[Rgb], chosen: &[Rgb]) -> Result<Vec<Rgb>> {
    let palette = Palette::new(&[fixed, chosen].concat())?;
    let mut means = vec![Mean::default(); palette.colors().len()];
    for &(color, weight) in samples {
        means[usize::from(palette.nearest(rgb(color)))].add(color, weight);
    }
    let used = means[fixed.len()..].iter().filter(|mean| mean.weight > 0.0);
    Ok(used.map(|mean| rgb(mean.color())).collect())
}

fn add_worst_served(
    samples: &[([u8; 3], f64)],
    fixed: &[Rgb],
    chosen: &mut Vec<Rgb>,
    count: usize,
) -> Result<()> {
    let palette = Palette::new(&[fixed, chosen].concat())?;
    let error =
        |&(color, weight): &([u8; 3], f64), shown: Rgb| weight * distance(rgb(color), shown);
    let mut errors = Vec::from_iter(
        samples.iter().map(|sample| error(sample, palette[palette.nearest(rgb(sample.0))])),
    );
    while chosen.len() < count {
        let worst = errors.iter().zip(samples).max_by(|one, other| one.0.total_cmp(other.0));
        let Some((_, &(color, _))) = worst.filter(|&(&error, _)| error > 0.0) else { break };
        chosen.push(rgb(color));
        errors
            .iter_mut()
            .zip(samples)
            .for_each(|(least, sample)| *least = least.min(error(sample, rgb(color))));
    }
    Ok(())
}

/// Grays, and then ramps from dark to light around the color wheel, so that people find their way.
pub fn sort_into_ramps(colors: &mut [Rgb]) {
    colors.sort_by_key(|&Rgb { r, g, b }| {
        let [r, g, b] = [r, g, b].map(i32::from);
        let (most, chroma) = (r.max(g).max(b), r.max(g).max(b) - r.min(g).min(b));
        let hue = Angle::atan2(Fixed::int(g - b) * 1.732, 2 * r - g - b) + Angle::degrees(15);
        ((chroma * 8 > most).then(|| hue.to_bits() / (u32::MAX / 12)), 3 * r + 6 * g + b, r, g)
    });
}
