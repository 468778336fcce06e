//! Every kernel at every length and alignment.

use primeval::draw::{Image, Paint, Xor};
use primeval::kernel::Kernel;

#[test]
fn every_length_and_alignment_changes_only_its_pixels() {
    const WIDTH: usize = 270;
    let background: Vec<u8> = (0..2 * WIDTH).map(|index| (index * 7) as u8).collect();
    let mut image = Image::from_pixels(WIDTH as i32, 2, background.clone()).unwrap();
    for kernel in Kernel::available() {
        for paint in [&0xa5 as &dyn Paint, &Xor(0xa5)] {
            // The second row ends the buffer, where no block fits.
            for (y, start, length) in
                (0..2 * 66 * 200).map(|case| (case % 2, case / 2 % 66, case / 132))
            {
                let x = if y == 0 { start } else { WIDTH - start - length };
                let mut expected = background.clone();
                paint.shade(0, 0, &mut expected[y * WIDTH + x..][..length]);
                image.pixels_mut().copy_from_slice(&background);
                let mut canvas = image.canvas();
                canvas.set_kernel(kernel);
                canvas.rect((x as i32, y as i32, length as i32, 1), paint);
                assert!(image.pixels() == expected, "{length} pixels at {x},{y} on {kernel}");
            }
        }
    }
}

#[test]
fn kernels_are_found_by_name() {
    assert_eq!(Kernel::available().last(), Some(Kernel::PORTABLE));
    for kernel in Kernel::available() {
        assert_eq!(kernel.name().to_uppercase().parse(), Ok(kernel));
    }
    let error = "mmx".parse::<Kernel>().unwrap_err().to_string();
    assert!(error.contains("`mmx`") && error.contains("portable"), "{error}");
}
