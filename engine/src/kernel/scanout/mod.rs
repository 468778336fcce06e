//! Bit planes to palette indices, and those to 32-bit pixels.
//!
//! For 256 colors, SSE2 and AVX2 use the portable loop: they can look up that many only with a
//! gather, which is slower than plain loads.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod planes;
mod portable;

pub(crate) use planes::{ONES, Shift, spread};

#[cfg(target_arch = "x86_64")]
use super::Isa;
use super::Kernel;

/// Sets each pixel to the color of its index.
#[inline]
pub(crate) fn expand(kernel: Kernel, indices: &[u8], colors: &[u32; 256], pixels: &mut [u32]) {
    assert_eq!(indices.len(), pixels.len());
    match kernel.isa() {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: holding the kernel proves that the CPU has its instruction set.
        Isa::Avx512 => unsafe { avx512::expand(indices, colors, pixels) },
        _ => portable::expand(indices, colors, pixels),
    }
}

/// The same for indices of which the low 4 bits count.
#[inline]
pub(crate) fn expand_16(kernel: Kernel, indices: &[u8], colors: &[u32; 16], pixels: &mut [u32]) {
    assert_eq!(indices.len(), pixels.len());
    match kernel.isa() {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: holding the kernel proves that the CPU has its instruction set, and all before it.
        Isa::Avx2 | Isa::Avx512 => unsafe { avx2::expand_16(indices, colors, pixels) },
        _ => portable::expand_16(indices, colors, pixels),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Rng;

    #[test]
    fn every_kernel_looks_up_every_index_at_every_length_and_alignment() {
        let mut rng = Rng::new(1);
        let colors = std::array::from_fn(|_| rng.next_u64() as u32);
        let indices: [u8; 320] = std::array::from_fn(|at| (at * 167) as u8);
        for kernel in Kernel::available() {
            for run in (0..16).flat_map(|start| (start..300).map(move |end| start..end)) {
                let mut pixels = [0; 320];
                expand(kernel, &indices[run.clone()], &colors, &mut pixels[run.clone()]);
                let expected = |mask: u8| {
                    std::array::from_fn(|at| {
                        if run.contains(&at) { colors[usize::from(indices[at] & mask)] } else { 0 }
                    })
                };
                assert_eq!(pixels, expected(0xff), "{kernel}, {run:?}");
                let sixteen = colors.first_chunk().unwrap();
                expand_16(kernel, &indices[run.clone()], sixteen, &mut pixels[run.clone()]);
                assert_eq!(pixels, expected(0xf), "{kernel}, {run:?}");
            }
        }
    }
}
