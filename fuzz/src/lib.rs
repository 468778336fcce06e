//! What the fuzz targets share.

use primeval::formats::{Flipbook, ImageFormat, Picture};

/// A 2x2 indexed image without a palette.
const PCX: [u8; 132] = {
    let mut file = [0; 132];
    (file[0], file[1], file[3], file[8], file[10], file[65], file[66]) = (10, 5, 8, 1, 1, 1, 2);
    (file[129], file[130]) = (1, 2);
    file
};

/// The input, cut at form feeds into files named `0`, `1` and `2`, and two pictures for them to name.
pub fn files(bytes: &[u8]) -> Vec<(&str, &[u8])> {
    let parts = ["0", "1", "2"].into_iter().zip(bytes.splitn(3, |&byte| byte == b'\x0c'));
    parts.chain([("picture.ppm", &b"P6 2 2 255 abcdefghijkl"[..]), ("picture.pcx", &PCX)]).collect()
}

/// Whether a picture is worth the time to go on with.
pub fn is_small((width, height): (i32, i32)) -> bool {
    width * height <= 320 * 240
}

/// Reads an image. What loads must survive being written.
pub fn read_image(bytes: &[u8]) {
    let Ok(picture) = Picture::from_bytes(bytes) else { return };
    if is_small((picture.width(), picture.height())) {
        Flipbook::from_bytes(bytes).ok();
        let png = picture.to_bytes(ImageFormat::Png).expect("every picture fits in a PNG");
        assert!(Picture::from_bytes(&png).expect("it was just written").rgba().eq(picture.rgba()));
    }
}
