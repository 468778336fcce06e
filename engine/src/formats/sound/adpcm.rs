//! Samples of a few bits, each a step from the last whose size adapts.

use crate::audio::recording::Recording;
use crate::{Error, Result};

/// The two 4-bit codings of WAV files, which start afresh in every block.
#[derive(Clone, Copy)]
pub(super) enum Blocks {
    Microsoft,
    Ima,
}

impl Blocks {
    pub fn of_tag(tag: u16) -> Option<Self> {
        match tag {
            0x02 => Some(Self::Microsoft),
            0x11 => Some(Self::Ima),
            _ => None,
        }
    }

    pub fn decode(self, rate: u32, channels: usize, size: usize, data: &[u8]) -> Result<Recording> {
        if channels > 2 || self.frames(size, channels) == 0 {
            let cause = format!("ADPCM cannot have {channels} channels in blocks of {size} bytes");
            return Err(Error::new(cause));
        }
        let frames = data.chunks(size).map(|block| self.frames(block.len(), channels)).sum();
        let blocks = data.chunks(size).filter(|block| self.frames(block.len(), channels) > 0);
        let samples = blocks.flat_map(|block| {
            let mut samples = vec![0; self.frames(block.len(), channels) * channels];
            for channel in 0..channels {
                let out = samples[channel..].iter_mut().step_by(channels);
                match self {
                    Self::Microsoft => microsoft(block, channel, channels, out),
                    Self::Ima => ima(block, channel, channels, out),
                }
            }
            samples
        });
        Recording::new(rate, channels, frames, samples)
    }

    /// The frames in a block of this size: those of its header, and two for each further byte.
    fn frames(self, size: usize, channels: usize) -> usize {
        match self {
            Self::Microsoft => {
                size.checked_sub(7 * channels).map_or(0, |rest| 2 + 2 * rest / channels)
            }
            Self::Ima => (size / (4 * channels)).checked_sub(1).map_or(0, |words| 1 + 8 * words),
        }
    }
}

fn microsoft<'a>(
    block: &[u8],
    channel: usize,
    channels: usize,
    out: impl Iterator<Item = &'a mut i16>,
) {
    const WEIGHTS: [(i32, i32); 7] =
        [(256, 0), (512, -256), (0, 0), (192, 64), (240, 0), (460, -208), (392, -232)];
    const GROWTH: [i32; 9] = [230, 230, 230, 230, 307, 409, 512, 614, 768];

    let weights = WEIGHTS.get(usize::from(block[channel])).unwrap_or(&WEIGHTS[0]);
    let [mut step, mut last, mut before] =
        [0, 1, 2].map(|field| word(block, channels + 2 * (field * channels + channel)));
    let first = [before, last];
    let nibbles =
        block[7 * channels..].iter().flat_map(|&byte| [byte as i8 >> 4, (byte << 4) as i8 >> 4]);
    let rest = nibbles.skip(channel).step_by(channels).map(|code| {
        let predicted = (last * weights.0 + before * weights.1) >> 8;
        (before, last) = (last, clip(predicted + i32::from(code) * step));
        step = ((step * GROWTH[usize::from(code.unsigned_abs())]) >> 8).clamp(16, 1 << 20);
        last
    });
    out.zip(first.into_iter().chain(rest)).for_each(|(out, sample)| *out = sample as i16);
}

fn ima<'a>(block: &[u8], channel: usize, channels: usize, out: impl Iterator<Item = &'a mut i16>) {
    const STEPS: [i32; 89] = [
        7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60,
        66, 73, 80, 88, 97, 107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371,
        408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878,
        2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132, 7845,
        8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086,
        29794, 32767,
    ];
    const GROWTH: [isize; 8] = [-1, -1, -1, -1, 2, 4, 6, 8];

    let first = word(block, 4 * channel);
    let (mut last, mut index) = (first, usize::from(block[4 * channel + 2]).min(88));
    // The channels take turns, four bytes at a time.
    let bytes = block.chunks_exact(4).skip(channels + channel).step_by(channels).flatten();
    let rest = bytes.flat_map(|&byte| [byte & 15, byte >> 4]).map(|code| {
        let step = STEPS[index];
        let part = |bit: u8| i32::from(code >> bit & 1) * (step >> (2 - bit));
        let change = (step >> 3) + part(0) + part(1) + part(2);
        last = clip(if code & 8 == 0 { last + change } else { last - change });
        index = index.saturating_add_signed(GROWTH[usize::from(code & 7)]).min(88);
        last
    });
    out.zip([first].into_iter().chain(rest)).for_each(|(out, sample)| *out = sample as i16);
}

fn word(block: &[u8], offset: usize) -> i32 {
    i16::from_le_bytes([block[offset], block[offset + 1]]).into()
}

fn clip(sample: i32) -> i32 {
    sample.clamp(i16::MIN.into(), i16::MAX.into())
}
