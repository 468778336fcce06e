//! One lookup a pixel.

pub fn expand(indices: &[u8], colors: &[u32; 256], pixels: &mut [u32]) {
    for (pixel, &index) in pixels.iter_mut().zip(indices) {
        *pixel = colors[usize::from(index)];
    }
}

pub fn expand_16(indices: &[u8], colors: &[u32; 16], pixels: &mut [u32]) {
    for (pixel, &index) in pixels.iter_mut().zip(indices) {
        *pixel = colors[usize::from(index & 0xf)];
    }
}
