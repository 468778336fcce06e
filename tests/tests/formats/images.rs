//! Still images.

use std::time::Duration;

use primeval::draw::{Image, Palette, Rgb};
use primeval::formats::{ImageFormat, Picture};
use primeval::math::Rng;

use crate::assert_refused;
use crate::make::{self, TABLE, bmp, bmp_table, iff, longs, pcx, planar, png, words};

fn read(file: &[u8]) -> Picture {
    Picture::from_bytes(file).unwrap()
}

fn indices(file: &[u8]) -> Vec<u8> {
    read(file).image().expect("it should be indexed").pixels().to_vec()
}

fn colors(file: &[u8]) -> Vec<u32> {
    read(file).rgba().map(u32::from_be_bytes).collect()
}

#[test]
fn png_keeps_indices_at_every_depth() {
    for (depth, row) in [(2, &[0, 0b1101_1000][..]), (4, &[0, 0x31, 0x20]), (8, &[0, 3, 1, 2])] {
        let file = png([3, 1], depth, 3, &[(b"PLTE", &TABLE), (b"tRNS", &[255, 255, 255, 0])], row);
        assert_eq!(read(&file), make::picture(3, &[3, 1, 2], Some(3)));
    }
    assert_eq!(
        indices(&png([3, 1], 1, 3, &[(b"PLTE", &TABLE[..6])], &[0, 0b1010_0000])),
        [1, 0, 1]
    );
}

#[test]
fn png_of_every_other_color_type_becomes_8_bit_rgba() {
    let one = |depth, color, row: &[u8]| {
        colors(&png([1, 1], depth, color, &[], &[&[0], row].concat()))[0]
    };
    assert_eq!(one(2, 0, &[0b0100_0000]), 0x555555ff);
    assert_eq!(one(16, 0, &[0x12, 0x34]), 0x121212ff);
    assert_eq!(one(8, 4, &[9, 7]), 0x09090907);
    assert_eq!(one(16, 4, &[9, 1, 7, 1]), 0x09090907);
    assert_eq!(one(16, 2, &[1, 9, 2, 9, 3, 9]), 0x010203ff);
    assert_eq!(one(16, 6, &[1, 9, 2, 9, 3, 9, 0, 9]), 0x01020300);
    let keyed = png([2, 1], 8, 0, &[(b"tRNS", &[0, 5])], &[0, 5, 6]);
    assert_eq!(colors(&keyed), [0x05050500, 0x060606ff]);
}

#[test]
fn several_transparent_entries_share_the_key() {
    let file = png([4, 1], 8, 3, &[(b"PLTE", &TABLE), (b"tRNS", &[200, 0, 0])], &[0, 0, 1, 2, 3]);
    assert_eq!(indices(&file), [0, 1, 2, 3]);
    let image = Image::from_bytes(&file).unwrap();
    assert_eq!((image.pixels(), image.key()), (&[0, 1, 1, 3][..], Some(1)));
    assert_eq!(read(&read(&file).to_bytes(ImageFormat::Png).unwrap()), read(&file));
}

#[test]
fn pcx_of_every_depth() {
    let trailer = [&[12], &TABLE[..], &[0; 756]].concat();
    let eight = pcx([3, 1], [8, 1, 4], &[], &[&[0xc2, 3, 1, 9], &trailer[..]].concat());
    assert_eq!((indices(&eight), colors(&eight)[2]), (vec![3, 3, 1], 0xff0000ff));
    assert_eq!(indices(&pcx([3, 1], [4, 1, 2], &TABLE, &[0x31, 0x20])), [3, 1, 2]);
    assert_eq!(
        read(&pcx([3, 1], [2, 1, 1], &TABLE, &[0b0111_1000])),
        make::picture(3, &[1, 3, 2], None)
    );
    assert_eq!(indices(&pcx([2, 1], [1, 4, 1], &TABLE, &[0x80, 0x40, 0, 0x80])), [9, 2]);
    assert_eq!(indices(&pcx([2, 1], [1, 2, 2], &TABLE, &[0x80, 0, 0x40, 0])), [1, 2]);
    assert_eq!(colors(&pcx([1, 1], [8, 3, 2], &[], &[1, 0, 2, 0, 3, 0])), [0x010203ff]);
    assert_eq!(colors(&pcx([1, 1], [8, 4, 1], &[], &[1, 2, 3, 4])), [0x01020304]);
    assert_eq!(
        colors(&pcx([1, 2], [8, 3, 1], &[], &[0xc6, 7])),
        [0x070707ff; 2],
        "a run may cross rows"
    );
}

#[test]
fn pcx_palettes_of_the_old_cards() {
    assert_eq!(colors(&pcx([2, 1], [1, 1, 1], &TABLE, &[0x40])), [0x0a141eff, 0xff0000ff]);
    assert_eq!(colors(&pcx([2, 1], [1, 1, 1], &[], &[0x40])), [0x000000ff, 0xffffffff]);
    assert_eq!(colors(&pcx([1, 1], [4, 1, 1], &[], &[0x60])), [0xaa5500ff], "EGA's brown");
    let cga = pcx([4, 1], [2, 1, 1], &[0x10, 0, 0, 0x60], &[0b0001_1011]);
    assert_eq!(colors(&cga), [0x0000aaff, 0x55ffffff, 0xff55ffff, 0xffffffff]);
    assert_eq!(colors(&pcx([1, 1], [8, 1, 1], &[], &[0x42])), [0x424242ff]);
    assert_refused(
        Picture::from_bytes(&pcx([1, 1], [8, 1, 1], &[], &[0x42, 12, 1])),
        &["byte 129", "palette"],
    );
}

#[test]
fn bmp_keeps_indices_however_they_are_stored() {
    let table = |bits| bmp_table(bits, 4);
    let files = [
        bmp(40, [2, 2], 8, 0, &table(8), &[2, 0, 0, 0, 3, 1, 0, 0]),
        bmp(40, [2, -2], 8, 0, &table(8), &[3, 1, 0, 0, 2, 0, 0, 0]),
        bmp(12, [2, 2], 8, 0, &bmp_table(8, 3), &[2, 0, 0, 0, 3, 1, 0, 0]),
        bmp(
            124,
            [2, 2],
            4,
            0,
            &[&[0; 84], &table(4)[..]].concat(),
            &[0x20, 0, 0, 0, 0x31, 0, 0, 0],
        ),
        bmp(40, [2, 2], 2, 0, &table(2), &[0x80, 0, 0, 0, 0xd0, 0, 0, 0]),
        bmp(40, [2, 2], 8, 1, &table(8), &[1, 2, 0, 0, 1, 3, 1, 1, 0, 1]),
        bmp(40, [2, 2], 4, 2, &table(4), &[2, 0x20, 0, 0, 2, 0x31, 0, 1]),
    ];
    for file in files {
        assert_eq!(indices(&file), [3, 1, 2, 0]);
        assert_eq!(read(&file).palette().unwrap().colors()[..4], *make::palette().colors());
    }
    assert_eq!(indices(&bmp(40, [2, 1], 1, 0, &table(1), &[0x40, 0, 0, 0])), [0, 1]);
}

#[test]
fn bmp_true_color_layouts() {
    let one = |header, bits, masks: &[u32], pixel: u32| {
        let compression = if masks.is_empty() { 0 } else { 3 };
        colors(&bmp(header, [1, 1], bits, compression, &longs(masks), &longs(&[pixel])))[0]
    };
    assert_eq!(one(40, 24, &[], 0x123456), 0x123456ff);
    assert_eq!(one(40, 32, &[], 0x00123456), 0x123456ff);
    assert_eq!(one(40, 16, &[], 0x7c1f), 0xff00ffff);
    assert_eq!(one(40, 16, &[0xf800, 0x7e0, 0x1f], 0x07e0), 0x00ff00ff);
    assert_eq!(one(40, 32, &[0xff00_0000, 0xff0, 0xff_0000], 0x1256_0340), 0x123456ff);
    assert_eq!(one(56, 32, &[0xff_0000, 0xff00, 0xff, 0xff00_0000], 0x8012_3456), 0x12345680);
    assert_eq!(one(56, 32, &[0xff_0000, 0xff00, 0xff, 0xff00_0000], 0x0012_3456), 0x123456ff);
}

#[test]
fn iff_in_planes_or_bytes_packed_or_not() {
    let file = |form, header, body: &[u8]| {
        iff(form, [3, 1], header, &[(b"CMAP", &TABLE), (b"ANNO", b"odd"), (b"BODY", body)])
    };
    let expected = make::picture(3, &[3, 3, 2], Some(2));
    assert_eq!(read(&file(b"ILBM", [2, 2, 0, 2], &planar(&[3, 3, 2], 2))), expected);
    assert_eq!(read(&file(b"ILBM", [2, 2, 1, 2], &[1, 0xc0, 0, 128, 1, 0xe0, 0])), expected);
    assert_eq!(read(&file(b"PBM ", [8, 2, 0, 2], &[3, 3, 2, 0])), expected);
    assert_eq!(read(&file(b"PBM ", [8, 2, 1, 2], &[255, 3, 255, 2])), expected);
}

#[test]
fn iff_display_modes_of_the_amiga() {
    let file = |planes, mode: u32, values: &[u32]| {
        let (mode, body) = (mode.to_be_bytes(), planar(values, planes));
        let chunks = [(b"CMAP", &TABLE[..]), (b"CAMG", &mode), (b"BODY", &body)];
        iff(b"ILBM", [values.len() as u16, 1], [planes, 0, 0, 0], &chunks)
    };
    assert_eq!(colors(&file(6, 0x80, &[1, 33])), [0xff0000ff, 0x7f0000ff]);
    assert_eq!(indices(&file(6, 0x80, &[1, 33])), [1, 33]);
    assert_eq!(
        colors(&file(6, 0x800, &[1, 0x15, 0x27, 0x38])),
        [0xff0000ff, 0xff0050ff, 0x7f0050ff, 0x7f8050ff]
    );
    assert_eq!(colors(&file(8, 0x800, &[1, 0x45, 0x87])), [0xff0000ff, 0xff0014ff, 0x1f0014ff]);
    assert_eq!(colors(&file(24, 0, &[0x563412])), [0x123456ff]);
    assert_eq!(colors(&file(32, 0, &[0x78563412])), [0x12345678]);
}

#[test]
fn iff_masks_hide_a_brush_s_background_but_not_a_stencil() {
    const SHOWN: u32 = 4;
    let masked = |values: &[u32]| {
        let chunks = [(b"CMAP", &TABLE[..]), (b"BODY", &planar(values, 3))];
        let image = Image::from_bytes(&iff(b"ILBM", [3, 1], [2, 1, 0, 0], &chunks)).unwrap();
        (image.pixels().to_vec(), image.key())
    };
    assert_eq!(masked(&[1, SHOWN + 2, 1]), (vec![1, 2, 1], Some(1)));
    assert_eq!(masked(&[1, SHOWN + 2, SHOWN + 1]), (vec![4, 2, 1], Some(4)));
    assert_eq!(masked(&[1, SHOWN + 2, 3]), (vec![1, 2, 3], None));
}

#[test]
fn iff_cycling_ranges() {
    let chunks = [
        (b"CRNG", &[0, 0, 0x40, 0, 0, 1, 16, 31][..]),
        (b"CRNG", &[0, 0, 0, 36, 0, 0, 2, 3]),
        (b"CRNG", &[0, 0, 0x10, 0, 0, 3, 4, 7]),
        (b"BODY", &[0, 0]),
    ];
    let picture = read(&iff(b"PBM ", [1, 1], [8, 0, 0, 0], &chunks));
    let cycles: Vec<_> =
        picture.cycles().iter().map(|c| (c.entries(), c.steps(Duration::from_secs(1)))).collect();
    assert_eq!(cycles, [(16..=31, 60 % 16), (4..=7, -(15 % 4))]);
}

#[test]
fn ppm_with_comments_and_any_depth() {
    assert_eq!(colors(b"P6 # one\r\n1\t1#x\n3\n\0\x01\x03"), [0x0055ffff]);
    assert_eq!(colors(b"P6\n1 1\n65535\n\xff\xff\x80\x80\0\0"), [0xff8000ff]);
}

#[test]
fn what_is_written_reads_back() {
    let mut rng = Rng::new(7);
    let palette = Palette::from_fn(|_| Rgb::new(rng.byte(), rng.byte(), rng.byte()));
    for (width, height) in [(1, 1), (7, 3), (130, 2)] {
        let mut noise = |count| -> Vec<u8> {
            (0..count).map(|at| if at > 40 { 200 } else { rng.byte() }).collect()
        };
        let mut image = Image::from_pixels(width, height, noise(width * height)).unwrap();
        let opaque = Picture::indexed(image.clone(), palette.clone());
        image.set_key(Some(200));
        let keyed = Picture::indexed(image, palette.clone());
        let rgb = Picture::from_rgb(width, height, &noise(3 * width * height)).unwrap();
        let rgba =
            Picture::from_rgba(width, height, noise(4 * width * height).as_chunks().0.to_vec())
                .unwrap();

        use ImageFormat::{Gif, Pcx, Png, Ppm};
        let cases = [
            (opaque, &[Png, Gif, Pcx][..]),
            (keyed, &[Png, Gif]),
            (rgb, &[Png, Pcx, Ppm]),
            (rgba, &[Png]),
        ];
        for (picture, formats) in cases {
            for &format in formats {
                assert_eq!(read(&picture.to_bytes(format).unwrap()), picture, "{format}");
            }
        }
    }
}

#[test]
fn indices_past_a_short_palette_are_written_too() {
    for format in [ImageFormat::Png, ImageFormat::Gif, ImageFormat::Pcx] {
        let file = make::picture(2, &[1, 99], None).to_bytes(format).unwrap();
        assert_eq!((indices(&file), colors(&file)), (vec![1, 99], vec![0xff0000ff, 0x000000ff]));
    }
}

#[test]
fn refusals_say_what_to_do() {
    let rgb = Picture::from_rgb(1, 1, &[1, 2, 3]).unwrap();
    assert_refused(rgb.to_bytes(ImageFormat::Gif), &["true color", "palette"]);
    assert_refused(rgb.to_bytes(ImageFormat::Bmp), &["BMP", "PNG"]);
    assert_refused(rgb.into_indexed(), &["true color", "primeval convert"]);
    assert_refused(
        Picture::indexed(Image::default(), Palette::vga()).to_bytes(ImageFormat::Png),
        &["0x0"],
    );
    assert_refused(Picture::from_rgb(-1, i32::MIN, &[]), &["limits"]);
    assert_refused(
        Picture::from_bytes(b"\xff\xd8\xff\xe0\0\x10JFIF"),
        &["JPEG", "export it as PNG"],
    );
    assert_refused(Picture::from_bytes(b""), &["empty"]);
}

#[test]
fn sizes_beyond_the_limits_are_refused_from_the_header() {
    let files = [
        png([30000, 30000], 8, 6, &[], &[]),
        pcx([30000, 30000], [8, 1, 4], &[], &[]),
        bmp(40, [30000, 30000], 24, 0, &[], &[]),
        iff(b"ILBM", [30000, 30000], [8, 0, 1, 0], &[(b"BODY", &[])]),
        make::gif([30000, 30000], &TABLE, &[make::GifFrame::default()]),
        [&words(&[0, 0, 0xa5e0, 1, 30000, 30000, 32])[..], &[0; 114]].concat(),
        b"P6 30000 30000 255 ".to_vec(),
    ];
    for file in files {
        assert_refused(Picture::from_bytes(&file), &["30000x30000", "limits"]);
    }
}
