//! Frames of levels, against a ray caster and against each other.

use primeval::kernel::Kernel;
use primeval::prelude::*;

use crate::make::*;

/// A camera anywhere in the quarry that is clear of its brushes.
fn somewhere(rng: &mut Rng, all: &[Planes]) -> Camera {
    loop {
        let eye = Vec3::new(rng.fixed(-8, 8), rng.fixed(0, 6), rng.fixed(-8, 8));
        if !all.iter().any(|planes| is_inside(planes, floats(eye), 0.45)) {
            let pose = Transform::at(eye)
                .rotated_y(rng.angle())
                .rotated_x(Angle::degrees(rng.fixed(-80, 80)));
            return Camera::new(pose.rotated_z(Angle::degrees(rng.fixed(-30, 30))));
        }
    }
}

/// The texel that a ray meets, by half-spaces and the standard form's axes.
fn cast(all: &[Planes], origin: Vector, direction: Vector) -> Option<u8> {
    let hits = all.iter().filter_map(|planes| {
        let (mut entry, mut exit) = ((0.0, [0.0; 3]), f64::MAX);
        for &(normal, distance) in planes {
            let (height, fall) = (dot(normal, origin) - distance, -dot(normal, direction));
            if fall > 0.0 && height / fall > entry.0 {
                entry = (height / fall, normal);
            } else if fall <= 0.0 {
                exit = exit.min(-height / fall.abs());
            }
        }
        (entry.0 > 0.0 && entry.0 < exit).then_some(entry)
    });
    let (distance, normal) = hits.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let [x, y, z] = [0, 1, 2].map(|n| 32.0 * (origin[n] + distance * direction[n]));
    let [across, up, along] = normal.map(f64::abs);
    let (s, t) =
        if up >= across.max(along) { (x, z) } else { (if across >= along { -z } else { x }, -y) };
    Some(tile(s.floor() as i64, t.floor() as i64))
}

#[test]
fn frames_agree_with_a_ray_caster() {
    let (all, mut rng) = (quarry(), Rng::new(1));
    let level = unlit(&world("", &brushes(&all, "tiles")));
    for _ in 0..12 {
        let camera = somewhere(&mut rng, &all);
        let image = frame(&level, &camera);
        let strays = (0..64_000).step_by(7).filter(|at| {
            let (x, y) = (at % 320, at / 320);
            let shifts = [0.0, -0.2, 0.2, -0.4, 0.4, -0.6, 0.6];
            shifts.into_iter().flat_map(|dy| shifts.map(|dx| (dx, dy))).all(|(dx, dy)| {
                let ray = camera.ray((f64::from(x) + dx, f64::from(y) + dy), (320, 200));
                cast(&all, floats(ray.origin()), floats(ray.direction())) != image.pixel(x, y)
            })
        });
        let strays = Vec::from_iter(strays.map(|at| (at % 320, at / 320)));
        assert!(strays.len() <= 4, "{strays:?} from {camera:?}");
    }
}

#[test]
fn a_sealed_level_has_no_cracks() {
    let (all, mut rng) = (quarry(), Rng::new(2));
    let level = unlit(&world("", &brushes(&all, "gray")));
    for fov in [10, 40, 74].into_iter().cycle().take(600) {
        let camera = somewhere(&mut rng, &all).with_fov(Angle::degrees(fov));
        assert_eq!(colors(&frame(&level, &camera)), [100], "{camera:?}");
    }
}

/// The quarry with something of every kind.
pub fn busy_map() -> String {
    let all = quarry();
    let extras = brush(&all[5], "sky1")
        + &brush(&block((-8, 0, 0), (0, 0.3, 8)), "*water")
        + &brush(&block((0, 0, -8), (0.1, 4, 0)), "{bars");
    let rest = brushes(&all[..5], "tiles") + &brushes(&all[6..], "checks");
    world("_sunlight=150;_sunlight_mangle=30 -60 0;_sunlight2=40;_bounce=1", &(extras + &rest))
        + &entity("func_door", "", &brush(&block((2, 0, 0), (4, 4, 0.5)), "+0sign"))
        + &light((-4, 4, 4), "style=1")
        + &light((5, 4, 2), "light=500;mangle=0 -80 0;angle=70;_softangle=30;delay=5")
}

#[test]
fn every_kernel_draws_the_same_frames_and_a_clip_moves_no_pixel() {
    let (mut level, mut rng, mut hash) = (lit(&busy_map()), Rng::new(3), crc32fast::Hasher::new());
    let (fog, mut renderer) = (Fog::new(&palette(), Rgb::hex(0x808080), 2, 14), Renderer::new());
    for turn in 0..16 {
        let camera = somewhere(&mut rng, &quarry());
        level.set_time(Duration::from_millis(rng.range(0..100_000) as u64));
        level.set_moving_lights((turn % 3 == 0).then_some((camera.eye(), Fixed::int(7))));
        level.set_lit(turn % 4 != 1);
        renderer.set_fog((turn % 2 == 1 || turn == 8).then(|| fog.clone()));
        let draw = |kernel: Kernel, clip: Rect| {
            let mut image = blank(320, 200);
            let mut canvas = image.canvas();
            canvas.set_kernel(kernel);
            canvas.set_clip(clip);
            renderer.begin(&mut canvas, &camera).level(&level);
            image
        };
        let (all, clip) =
            (Rect::new(0, 0, 320, 200), Rect::new(rng.range(1..99), rng.range(1..99), 150, 80));
        let whole = draw(Kernel::PORTABLE, all);
        for kernel in Kernel::available() {
            assert!(draw(kernel, all) == whole, "{kernel}, turn {turn}");
            for (at, &pixel) in (0..).zip(draw(kernel, clip).pixels()) {
                assert_eq!(
                    pixel,
                    if clip.contains(at % 320, at / 320) {
                        whole.pixels()[at as usize]
                    } else {
                        BLANK
                    }
                );
            }
        }
        hash.update(whole.pixels());
    }
    // Replays hold hashes of frames, so these pixels must never change.
    assert_eq!(hash.finalize(), 3_979_777_787);
}

#[test]
fn no_camera_or_offset_panics() {
    let (mut level, mut rng, mut renderer) = (lit(&busy_map()), Rng::new(4), Renderer::new());
    let mut drawn = 0;
    for turn in 0..600 {
        let mut place = || {
            let reach = *rng.pick(&[0, 1, 8, 100, 32767]).unwrap();
            Vec3::new(rng.fixed(-reach, reach), rng.fixed(-reach, reach), rng.fixed(-reach, reach))
        };
        let (eye, target, offset, lamp) = (place(), place(), place(), place());
        let fov = Angle::degrees(*rng.pick(&[0.0, 1.0, 74.0, 170.0, 180.0]).unwrap());
        let side = *rng.pick(&[1, 40, 32767]).unwrap();
        let camera = Camera::look_at(eye, target).with_fov(fov).with_viewport((
            20 - side / 2,
            -3,
            side,
            *rng.pick(&[1, 30, 32767]).unwrap(),
        ));
        let camera = if turn % 5 == 0 { camera.with_pixel_aspect(lamp.x) } else { camera };
        level.entities_mut()[turn % 2].offset = offset;
        level.set_moving_lights([(lamp, target.x.abs()); 9]);
        level.set_time(if turn % 7 == 0 { Duration::MAX } else { Duration::ZERO });
        renderer.set_fog((turn % 3 == 0).then(|| {
            Fog::from_table(ShadeTable::from_fn(256, |_, color| color).unwrap(), lamp.y, lamp.z)
        }));
        let mut image = blank(40, 25);
        renderer.begin(&mut image.canvas(), &camera).level(&level);
        drawn += usize::from(colors(&image) != [BLANK]);
        assert!(level.light_at(eye) <= 2);
        level.sweep(eye, lamp, target);
        level.is_clear(eye, target);
        let mut walker = Walker::new(eye);
        (walker.velocity, walker.size) = (target, lamp);
        walker.advance(&level);
    }
    assert!(drawn > 50, "{drawn}");
}

fn room_with(texture: &str, class: &str) -> Level {
    let panel = brush(&block((-2, 0, -3), (2, 4, -2)), texture);
    unlit(&(world("", &brushes(&shell(), "gray")) + &entity(class, "", &panel)))
}

const EYE: Vec3 = Vec3::int(0, 2, 4);
const PANEL: Vec3 = Vec3::int(0, 2, -2);

#[test]
fn brush_entities_move_with_their_textures_and_hide() {
    let mut level = room_with("tiles", "func_door");
    let before = frame(&level, &Camera::look_at(EYE, PANEL));
    let offset = Vec3::new(1.25, 0.75, -2);
    level.entities_mut()[1].offset = offset;
    let after = frame(&level, &Camera::look_at(EYE + offset, PANEL + offset));
    let middle = |image: &Image| Texture::from_part(image, (130, 70, 60, 60));
    assert!(middle(&before) == middle(&after) && colors(&before).len() > 9);

    level.entities_mut()[1].offset = Vec3::Z * -20;
    assert_eq!(colors(&frame(&level, &Camera::look_at(EYE, PANEL))), [100], "behind the wall");
    (level.entities_mut()[1].offset, level.entities_mut()[1].is_hidden) = (Vec3::ZERO, true);
    assert_eq!(seen(&level, EYE, PANEL), 100);
    assert_eq!(seen(&room_with("tiles", "trigger_once"), EYE, PANEL), 100);
    assert_eq!(seen(&room_with("CLIP", "func_group"), EYE, PANEL), 100);
}

#[test]
fn textures_animate_switch_ripple_and_have_holes() {
    let mut sign = room_with("+1sign", "func_button");
    let at = |level: &mut Level, millis: u64| {
        level.set_time(Duration::from_millis(millis));
        frame(level, &Camera::look_at(EYE, PANEL))
    };
    assert_eq!(
        [0, 199, 200, 400].map(|millis| at(&mut sign, millis).pixel(160, 100).unwrap()),
        [1, 1, 2, 1]
    );
    sign.entities_mut()[1].is_switched = true;
    assert_eq!(seen(&sign, EYE, PANEL), 3);

    let mut water = room_with("*water", "func_group");
    assert!(at(&mut water, 0) != at(&mut water, 500) && at(&mut water, 0) == at(&mut water, 4000));
    assert_ne!(seen(&water, (0.1, 2.1, -2.9), (0.1, 2.1, 5)), 100, "the surface shows from within");

    let bars = room_with("{bars", "func_group");
    assert_eq!([0.1, 0.4].map(|x| seen(&bars, (x, 2, 4), (x, 2, 0))), [60, 100]);
}

#[test]
fn the_sky_drifts_in_two_layers_and_is_infinitely_far() {
    let mut level = unlit(&world("", &brushes(&shell(), "sky1")));
    let from = |level: &Level, x: i32| {
        frame(level, &Camera::look_at((x, 1, 0), (x, 9, -1)).with_fov(Angle::degrees(30)))
    };
    let first = from(&level, 0);
    assert_eq!(colors(&first), [11, 12]);
    let moved = from(&level, 1).pixels().iter().zip(first.pixels()).filter(|(a, b)| a != b).count();
    assert!(moved < 200, "{moved}");
    level.set_time(Duration::from_secs(1));
    assert!(from(&level, 0) != first);
}

#[test]
fn meshes_sort_and_fog_with_the_walls() {
    let (level, mut renderer) = (room_with("gray", "func_group"), Renderer::new());
    let middle = |renderer: &Renderer, z: f64, is_level_first: bool| {
        let (mut image, card) = (blank(320, 200), Mesh::cuboid((1, 1, 0.001), 101));
        let mut canvas = image.canvas();
        let mut pass = renderer.begin(&mut canvas, &Camera::look_at(EYE + (3, 1, 0), PANEL));
        for is_level in [is_level_first, !is_level_first] {
            if is_level { pass.level(&level) } else { pass.mesh(&card, (0, 2, z)) }
        }
        drop(pass);
        image.pixel(160, 100).unwrap()
    };
    for is_level_first in [true, false] {
        assert_eq!([-1.99, -2.01].map(|z| middle(&renderer, z, is_level_first)), [101, 100]);
    }
    // The panel is 6.78 away, which is 48% of the way into the fog.
    renderer.set_fog(Fog::new(&palette(), Rgb::BLACK, 2, 12));
    assert_eq!([-1.99, -2.01].map(|z| middle(&renderer, z, true)), [52, 52]);
}

#[test]
fn far_walls_of_a_lit_level_are_smooth() {
    let wall = brush(&block((-99, -99, -1), (99, 99, 0)), "checks");
    let mut level = lit(&world("_minlight=256", &wall));
    let from =
        |level: &Level, z: i32| colors(&frame(level, &Camera::look_at((0, 0, z), (0, 0, 0))));
    assert_eq!((from(&level, 3).len(), from(&level, 12).len()), (2, 1));
    level.set_lit(false);
    assert_eq!(from(&level, 12), [40, 160]);
}
