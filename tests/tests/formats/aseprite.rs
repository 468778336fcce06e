//! Aseprite's files.

use std::time::Duration;

use primeval::draw::Repeat;
use primeval::formats::{Dither, Flipbook, Picture};

use crate::assert_refused;
use crate::make::{self, TABLE, longs, words, zlib};

const VISIBLE: u16 = 1;
const BACKGROUND: u16 = 8;
const REFERENCE: u16 = 64;

fn chunk(kind: u16, parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    [longs(&[body.len() as u32 + 6]), words(&[kind]), body].concat()
}

/// One row of pixels, in which index 0 is transparent.
fn file(width: u16, depth: u16, frames: &[&[Vec<u8>]]) -> Vec<u8> {
    let mut file = words(&[0, 0, 0xa5e0, frames.len() as u16, width, 1, depth, 1, 0, 100]);
    file.resize(128, 0);
    for (number, chunks) in (1..).zip(frames) {
        file.extend(longs(&[chunks.concat().len() as u32 + 16]));
        file.extend(words(&[0xf1fa, chunks.len() as u16, 10 * number, 0, 0, 0]));
        file.extend(chunks.concat());
    }
    file
}

fn palette(count: u32) -> Vec<u8> {
    let colors = TABLE.chunks(3).cycle().take(count as usize);
    let entries: Vec<_> = colors.flat_map(|c| [0, 0, c[0], c[1], c[2], 255]).collect();
    chunk(0x2019, &[&longs(&[count, 0, count - 1, 0, 0]), &entries])
}

/// `kind` is 0 for pixels, 1 for a group and 2 for tiles.
fn layer(flags: u16, kind: u16, depth: u16, mode: u16, opacity: u16) -> Vec<u8> {
    chunk(0x2004, &[&words(&[flags, kind, depth, 0, 0, mode, opacity, 0, 0, 0, 0])])
}

fn plain_layer() -> Vec<u8> {
    layer(VISIBLE, 0, 0, 0, 255)
}

fn any_cel(layer: u16, x: i16, kind: u16, z: i16, content: &[&[u8]]) -> Vec<u8> {
    let place = words(&[layer, x as u16, 0]);
    chunk(0x2005, &[&place, &[255], &words(&[kind, z as u16]), &[0; 5], &content.concat()])
}

fn cel(layer: u16, x: i16, width: u16, pixels: &[u8]) -> Vec<u8> {
    any_cel(layer, x, 2, 0, &[&words(&[width, 1]), &zlib(pixels)])
}

pub fn animated() -> Vec<u8> {
    let tag = [&words(&[1, 2])[..], &[3], &words(&[4]), &[0; 10], &words(&[4]), b"walk"].concat();
    let tags = chunk(0x2018, &[&words(&[1, 0, 0, 0, 0]), &tag]);
    let first = [
        palette(4),
        plain_layer(),
        plain_layer(),
        tags,
        cel(0, -1, 3, &[2, 1, 3]),
        cel(1, 1, 3, &[0, 2, 2]),
    ];
    let linked = any_cel(0, 0, 1, 0, &[&words(&[0])]);
    let raised = any_cel(0, 0, 0, 1, &[&words(&[2, 1]), &[3, 0]]);
    file(3, 8, &[&first, &[linked], &[raised, cel(1, 0, 2, &[1, 1])]])
}

pub fn tiled() -> Vec<u8> {
    let tiles = zlib(&[0, 0, 1, 2]);
    let header = [longs(&[0, 2, 2]), words(&[2, 1, 1]), vec![0; 16], longs(&[tiles.len() as u32])];
    let masks = longs(&[0x1fff_ffff, 1 << 31, 1 << 30, 1 << 29]);
    let cells = zlib(&longs(&[1, 0, 1 << 31 | 1]));
    let map = any_cel(0, 0, 3, 0, &[&words(&[3, 1, 32]), &masks, &[0; 10], &cells]);
    file(
        6,
        8,
        &[&[
            palette(4),
            chunk(0x2023, &[&header.concat(), &tiles]),
            layer(VISIBLE, 2, 0, 0, 255),
            map,
        ]],
    )
}

fn first_color(file: &[u8]) -> [u8; 4] {
    Picture::from_bytes(file).unwrap().rgba().next().unwrap()
}

#[test]
fn indexed_layers_frames_links_and_tags() {
    let book = Flipbook::from_bytes(&animated()).unwrap();
    let frames = [([1, 3, 2], 10), ([1, 3, 0], 20), ([3, 1, 0], 30)];
    assert_eq!(book.frames().len(), 3);
    for (frame, (indices, milliseconds)) in book.frames().iter().zip(frames) {
        assert_eq!(frame.picture, make::picture(3, &indices, Some(0)));
        assert_eq!(frame.duration, Duration::from_millis(milliseconds));
    }
    let sheet = book.to_sheet(&make::palette(), Dither::None).unwrap();
    let walk = sheet.animation("walk").unwrap();
    assert_eq!(
        (Vec::from_iter(walk.frames()), walk.repeat()),
        (vec![2, 1], Repeat::PING_PONG.passes(4))
    );
    assert_eq!(book.tag("walk").unwrap().frames, 1..=2);
}

#[test]
fn hidden_groups_and_reference_layers_are_left_out() {
    let layers = [
        plain_layer(),
        layer(0, 1, 0, 0, 0),
        layer(VISIBLE, 0, 1, 0, 255),
        layer(VISIBLE | REFERENCE, 0, 0, 0, 255),
        plain_layer(),
    ];
    let cels = [cel(0, 0, 2, &[1, 1]), cel(2, 0, 1, &[2]), cel(3, 0, 1, &[2]), cel(4, 1, 1, &[3])];
    let file = file(2, 8, &[&[&[palette(4)][..], &layers, &cels].concat()]);
    assert_eq!(Picture::from_bytes(&file).unwrap(), make::picture(2, &[1, 3], Some(0)));
}

#[test]
fn a_background_has_no_transparent_index() {
    let old_palette = chunk(0x0004, &[&[1, 0, 0, 4], &TABLE]);
    let file = file(
        2,
        8,
        &[&[old_palette, layer(VISIBLE | BACKGROUND, 0, 0, 0, 255), cel(0, 0, 2, &[0, 1])]],
    );
    assert_eq!(Picture::from_bytes(&file).unwrap(), make::picture(2, &[0, 1], None));
}

#[test]
fn tile_maps_with_flips() {
    assert_eq!(
        Picture::from_bytes(&tiled()).unwrap(),
        make::picture(6, &[1, 2, 0, 0, 2, 1], Some(0))
    );
}

#[test]
fn true_color_layers_blend() {
    let blended = |mode, opacity| {
        let layers = [palette(300), plain_layer(), layer(VISIBLE, 0, 0, mode, opacity)];
        let cels = [cel(0, 0, 1, &[200, 100, 0, 255]), cel(1, 0, 1, &[51, 204, 255, 255])];
        first_color(&file(1, 32, &[&[&layers[..], &cels].concat()]))
    };
    assert_eq!(blended(0, 51), [171, 120, 51, 255]);
    // By the W3C's formulas in floating point, for Aseprite's modes in its order.
    let expected: [[u8; 3]; 19] = [
        [51, 204, 255],
        [40, 80, 0],
        [211, 224, 255],
        [167, 160, 0],
        [51, 100, 0],
        [200, 204, 255],
        [250, 255, 0],
        [0, 61, 0],
        [80, 193, 255],
        [174, 136, 0],
        [149, 104, 255],
        [171, 144, 255],
        [8, 158, 208],
        [200, 100, 0],
        [6, 159, 210],
        [245, 145, 45],
        [251, 255, 255],
        [149, 0, 0],
        [255, 125, 0],
    ];
    for (mode, expected) in (0..).zip(expected) {
        let found = blended(mode, 255);
        assert!(
            found.iter().zip(expected).all(|(a, b)| a.abs_diff(b) <= 1),
            "mode {mode}: {found:?}"
        );
    }
}

#[test]
fn grayscale_keeps_its_alpha() {
    assert_eq!(
        first_color(&file(1, 16, &[&[plain_layer(), cel(0, 0, 1, &[90, 40])]])),
        [90, 90, 90, 40]
    );
}

#[test]
fn what_points_nowhere_or_is_too_large_is_refused() {
    assert_refused(
        Picture::from_bytes(&file(1, 8, &[&[cel(0, 0, 1, &[1])]])),
        &["byte 128", "layer"],
    );
    let to_itself = any_cel(0, 0, 1, 0, &[&words(&[0])]);
    assert_refused(Picture::from_bytes(&file(1, 8, &[&[plain_layer(), to_itself]])), &["linked"]);
    let huge = any_cel(0, 0, 2, 0, &[&words(&[65535, 65535])]);
    assert_refused(Picture::from_bytes(&file(1, 32, &[&[plain_layer(), huge]])), &["limit"]);
    let mut long = file(8000, 32, &[]);
    long[6..12].copy_from_slice(&words(&[60000, 8000, 8000]));
    assert_refused(Flipbook::from_bytes(&long), &["limit of 512 MB"]);
}
