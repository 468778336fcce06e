//! One lookup a pixel.

pub fn expand(indices: &[u8], colors: &[u32; 256], pixels: &mut [u32]) {
    look_up(indices, pixels, |index| colors[usize::from(index)]);
}

pub fn expand_16(indices: &[u8], colors: &[u32; 16], pixels: &mut [u32]) {
    look_up(indices, pixels, |index| colors[usize::from(index & 0xf)]);
}

/// Loads are what this loop waits for, so it takes four indices in one.
#[inline(always)]
fn look_up(indices: &[u8], pixels: &mut [u32], color: impl Fn(u8) -> u32) {
    let (index_blocks, last_indices) = indices.as_chunks::<16>();
    let (pixel_blocks, last_pixels) = pixels.as_chunks_mut::<16>();
    for (pixels, indices) in pixel_blocks.iter_mut().zip(index_blocks) {
        for (pixels, &indices) in
            pixels.as_chunks_mut::<4>().0.iter_mut().zip(indices.as_chunks().0)
        {
            let word = u32::from_le_bytes(indices);
            *pixels = [
                color(word as u8),
                color((word >> 8) as u8),
                color((word >> 16) as u8),
                color((word >> 24) as u8),
            ];
        }
    }
    last_pixels.iter_mut().zip(last_indices).for_each(|(pixel, &index)| *pixel = color(index));
}
