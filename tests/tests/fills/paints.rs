//! Patterns, gradients, textures and paints that let the picture through.

use primeval::draw::{
    BlendTable, Gouraud, Image, Paint, Pattern, ShadeTable, Shadow, Texture, Translucent, Xor,
};
use primeval::math::{Fixed, Point, Rng};
use primeval::raster::Barycentric;

use crate::support::{assert_draws, drawn, extreme_point, picture, point, positions};

fn numbered(width: i32, height: i32) -> Image {
    Image::from_pixels(width, height, (0..width * height).map(|cell| cell as u8).collect()).unwrap()
}

#[test]
fn a_pattern_tiles_in_every_direction_from_its_anchor() {
    for (width, key) in (1..=34).flat_map(|width| [(width, None), (width, Some(3))]) {
        let tile = numbered(width, 5);
        let image = drawn(320, 200, |canvas| {
            canvas.clear(255);
            canvas.clear(Pattern::new(&tile).with_key(key).moved((225, 163)));
        });
        for (x, y) in positions(&image) {
            let cell = tile.pixel((x - 225).rem_euclid(width), (y - 163).rem_euclid(5));
            assert_eq!(image.pixel(x, y), if cell == key { Some(255) } else { cell });
        }
        if width == 4 {
            assert_eq!(image.pixel(235, 168), tile.pixel(2, 0));
        }
    }
}

#[test]
fn the_offset_moves_a_shape_across_its_paint_unless_the_paint_is_moved_too() {
    let tile = picture("123");
    assert_draws(".2312 .1231", |canvas| {
        canvas.set_offset((1, 0));
        canvas.rect((0, 0, 4, 1), Pattern::new(&tile));
        canvas.rect((0, 1, 4, 1), Pattern::new(&tile).moved(canvas.offset()));
    });
}

#[test]
fn a_stipple_is_opaque_or_transparent() {
    assert_draws("1122222211 9199999191", |canvas| {
        canvas.clear(9);
        let rows = [0b1100_0000, 0b0100_0001, 0, 0, 0, 0, 0, 0];
        canvas.rect((0, 0, 10, 1), Pattern::stipple(rows, 1, Some(2)));
        canvas.rect((0, 1, 10, 1), Pattern::stipple(rows, 1, None));
    });
}

#[test]
fn gradients_as_text() {
    let across = Gouraud::linear(((1, 0), 2), ((7, 0), 5));
    assert_draws("2233445555", |canvas| canvas.clear(across));
    assert_draws("2222334455", |canvas| canvas.clear(across.moved((2, 0))));
    assert_draws("aa77999999", |canvas| canvas.clear(across.along(&[0, 0, 10, 7, 9])));
    assert_draws("1234 345. 56.. 7...", |canvas| {
        canvas.convex_shaded(&[((0, 0), 1), ((4, 0), 5), ((0, 4), 9)], Gouraud::new);
    });
    assert_draws("1212 2121 1212 2121", |canvas| {
        canvas.clear(Gouraud::linear(((0, 0), 1.5), ((9, 9), 1.5)).dithered());
    });
}

#[test]
fn a_dither_has_the_mean_of_its_value() {
    for sixteenths in 0..=16 {
        let value = Fixed::ratio(sixteenths, 16);
        let image =
            drawn(4, 4, |canvas| canvas.clear(Gouraud::new([((0, 0), value); 3]).dithered()));
        assert_eq!(image.pixels().iter().sum::<u8>(), sixteenths as u8);
    }
}

#[test]
fn a_gradient_is_the_weighted_mean_of_its_controls() {
    let mut rng = Rng::new(1);
    for _ in 0..500 {
        let controls = [0; 3].map(|_| (point(&mut rng, -10, 70), rng.fixed(0, 255)));
        let Some(triangle) = Barycentric::new(controls.map(|(at, _)| at)) else { continue };
        let image = drawn(60, 60, |canvas| canvas.convex_shaded(&controls, Gouraud::new));
        for (x, y) in positions(&image).filter(|&(x, y)| triangle.contains(x, y)) {
            let weighted = triangle.weights(x, y).into_iter().zip(controls);
            let mean: f64 = weighted.map(|(weight, (_, value))| f64::from(weight * value)).sum();
            assert!((f64::from(image.pixel(x, y).unwrap()) - mean).abs() < 0.51);
        }
    }
}

#[test]
fn a_texture_lands_texel_for_texel_however_it_is_turned_or_enlarged() {
    let tile = picture("123 456");
    let quad = |expected: &str, uv: [(i32, i32); 4]| {
        assert_draws(expected, |canvas| {
            let (width, height) = (canvas.width(), canvas.height());
            canvas.set_offset((-70, 30));
            let corners = [(0, 0), (width, 0), (width, height), (0, height)];
            let ring: Vec<_> = corners.into_iter().map(|(x, y)| (x + 70, y - 30)).zip(uv).collect();
            canvas.convex_shaded(&ring, |corners| Texture::new(&tile, corners));
        });
    };
    quad("123 456", [(0, 0), (3, 0), (3, 2), (0, 2)]);
    quad("654 321", [(3, 2), (0, 2), (0, 0), (3, 0)]);
    quad("41 52 63", [(0, 2), (0, 0), (3, 0), (3, 2)]);
    quad("111222333 444555666", [(0, 0), (3, 0), (3, 2), (0, 2)]);
    quad("333222111 666555444", [(3, 0), (0, 0), (0, 2), (3, 2)]);
    quad("6456456 3123123", [(-1, -1), (6, -1), (6, 1), (-1, 1)]);
}

#[test]
fn a_texture_never_shows_the_next_tile_of_an_atlas() {
    let mut rng = Rng::new(2);
    for side in [24, 32] {
        let atlas = drawn(side, side, |canvas| {
            canvas.clear(9);
            canvas.rect((8, 8, 8, 8), 1);
        });
        for case in 0..1000 {
            let corners = [(8, 8), (16, 8), (16, 16)].map(|uv| {
                let at = point(&mut rng, 0, 40);
                (if case % 2 == 0 { at } else { at.round().into() }, uv)
            });
            let image = drawn(40, 40, |canvas| {
                canvas.convex_shaded(&corners, |it| Texture::new(&atlas, it))
            });
            assert!(!image.pixels().contains(&9), "{corners:?}");
        }
    }
}

#[test]
fn any_paint_can_be_translucent_and_its_holes_stay_holes() {
    let mut tile = picture("2.4");
    tile.set_key(Some(0));
    let unmoved = [(0, 0), (1, 0), (0, 1)].map(|at| (at, at));
    let (sum, mean) = (BlendTable::from_fn(u8::wrapping_add), BlendTable::from_fn(u8::midpoint));
    let darker = ShadeTable::from_fn(3, |level, color| color.saturating_sub(level as u8)).unwrap();
    assert_draws("555 648 344 244 999 222", |canvas| {
        canvas.clear(4);
        canvas.rect((0, 0, 3, 1), Translucent::new(1, &sum));
        canvas.rect((0, 1, 3, 1), Translucent::new(Pattern::new(&tile), &sum));
        canvas.rect((0, 2, 3, 1), Translucent::new(Pattern::new(&tile), &mean));
        canvas.rect((0, 3, 3, 1), Texture::new(&tile, unmoved));
        canvas.rect((0, 4, 3, 1), Translucent::new(Xor(1), &sum));
        canvas.rect((0, 5, 3, 1), Shadow::new(&darker, usize::MAX));
    });
}

#[test]
fn a_pixel_does_not_depend_on_its_run_whatever_the_controls() {
    let mut rng = Rng::new(3);
    let sum = BlendTable::from_fn(u8::wrapping_add);
    for case in 0..1500 {
        let tile = numbered(rng.range(0..9), rng.range(0..9));
        let any =
            |rng: &mut Rng| if case % 2 == 0 { extreme_point(rng) } else { point(rng, -20, 200) };
        let controls: [(Point, Point); 3] = [0; 3].map(|_| (any(&mut rng), any(&mut rng)));
        let (gradient, offset) = (Gouraud::new(controls.map(|(at, uv)| (at, uv.x))), any(&mut rng));
        let paints: [&dyn Paint; 4] = [
            &gradient.dithered().moved(offset),
            &Translucent::new(gradient, &sum),
            &Texture::new(&tile, controls).moved(offset),
            &Pattern::new(&tile).moved(offset),
        ];
        let mut coordinate = || *rng.pick(&[0, 7, 50, i32::MIN, i32::MAX - 150]).unwrap();
        let (x, y) = (coordinate(), coordinate());
        for paint in paints {
            let (mut whole, mut singly) = ([1; 150], [1; 150]);
            paint.shade(x, y, &mut whole);
            paint.shade(x, y, &mut []);
            singly.chunks_mut(1).zip(0..).for_each(|(pixel, step)| paint.shade(x + step, y, pixel));
            assert_eq!(whole, singly, "{controls:?}");
        }
    }
}
