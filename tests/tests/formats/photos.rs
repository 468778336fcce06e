//! TGA and JPEG.

use primeval::formats::Picture;
use primeval_tests::fixture;

use crate::assert_refused;
use crate::make::words;

/// Two by two pixels after an ID of three bytes. `map` is the first entry, the count and their bits.
fn tga(kind: u8, map: [u16; 3], depth: u8, descriptor: u8, data: &[u8]) -> Vec<u8> {
    let start = [3, u8::from(map[1] > 0), kind];
    let rest = [depth, descriptor, b'a', b'b', b'c'];
    [&start[..], &words(&map[..2]), &[map[2] as u8], &words(&[0, 0, 2, 2]), &rest, data].concat()
}

pub fn mapped() -> Vec<u8> {
    tga(9, [5, 2, 32], 8, 8, &[3, 2, 1, 255, 9, 9, 9, 0, 0x82, 5, 0, 6])
}

pub fn true_color() -> Vec<u8> {
    tga(2, [0; 3], 24, 0x38, &[3, 2, 1, 6, 5, 4, 9, 8, 7, 0, 0, 0])
}

#[test]
fn a_mapped_tga_keeps_its_indices_and_its_clear_entry() {
    let (image, palette) = Picture::from_bytes(&mapped()).unwrap().into_indexed().unwrap();
    assert_eq!((image.pixels(), image.key()), (&[5, 6, 5, 5][..], Some(6)));
    assert_eq!(palette[5].to_hex(), 0x010203);
}

#[test]
fn tga_is_read_from_any_corner_and_with_careless_alpha() {
    let reds = |file: Vec<u8>| {
        Vec::from_iter(Picture::from_bytes(&file).unwrap().rgba().map(|p| (p[0], p[3])))
    };
    assert_eq!(reds(true_color()), [(4, 255), (1, 255), (0, 255), (7, 255)]);
    assert_eq!(reds(tga(10, [0; 3], 32, 0, &[0x83, 0, 0, 7, 0])), [(7, 255); 4]);
    assert_eq!(reds(tga(10, [0; 3], 16, 1, &[0x83, 0, 0x7c])), [(255, 255); 4]);
    assert_eq!(reds(tga(11, [0; 3], 16, 0, &[0x83, 9, 99])), [(9, 99); 4]);
    assert_refused(Picture::from_bytes(&true_color()[..25]), &["cut short"]);
}

#[test]
fn a_jpeg_stands_as_the_camera_was_held() {
    for (name, size, blue_at) in [("halves", (16, 8), 15), ("turned", (8, 16), 120)] {
        let picture = Picture::load(fixture(&format!("jpeg/{name}.jpg"))).unwrap();
        assert_eq!((picture.width(), picture.height()), size);
        for (at, color) in [(0, [200u8, 40, 40]), (blue_at, [30, 60, 220])] {
            let pixel = picture.rgba().nth(at).unwrap();
            assert!(
                pixel.iter().zip(color).all(|(got, wanted)| got.abs_diff(wanted) < 4),
                "{pixel:?}"
            );
        }
    }
}

#[test]
fn a_jpeg_that_is_cut_short_or_huge_is_refused() {
    let mut jpeg = std::fs::read(fixture("jpeg/halves.jpg")).unwrap();
    assert_refused(Picture::from_bytes(&jpeg[..jpeg.len() - 12]), &["JPEG"]);
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    jpeg[frame + 5..frame + 9].fill(0x7f);
    assert_refused(Picture::from_bytes(&jpeg), &["limits"]);
}

#[test]
fn padding_between_a_jpegs_segments_is_passed_over() {
    let mut jpeg = std::fs::read(fixture("jpeg/halves.jpg")).unwrap();
    let plain = Picture::from_bytes(&jpeg).unwrap();
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    jpeg.splice(frame..frame, [0; 9]);
    assert_eq!(Picture::from_bytes(&jpeg), Ok(plain));
}
