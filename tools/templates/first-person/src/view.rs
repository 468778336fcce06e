//! The picture in 3D.

use primeval::prelude::*;

use crate::art::Art;
use crate::status::BAR_TOP;
use crate::world::{FLASH_TICKS, World, duration};

/// What the player sees, above the status bar.
pub fn draw_play(
    canvas: &mut Canvas,
    renderer: &Renderer,
    world: &World,
    art: &Art,
    time: Duration,
) {
    let (player, eye) = (&world.player, world.player.eye());
    let tilt = Angle::degrees(if player.health == 0 { 25 } else { 0 });
    let lens =
        |camera: Camera| camera.with_fov(Angle::degrees(66)).with_viewport((0, 0, 320, BAR_TOP));
    draw_world(canvas, renderer, &lens(Camera::new(eye.rotated_z(tilt))), world, art, time);
    if player.health == 0 {
        return;
    }

    // The gun has a pass of its own, so that it never pokes into a wall.
    let mut pass = renderer.begin(canvas, &lens(Camera::new(Transform::IDENTITY)));
    let hands = Transform::at(player.bob() / 5 + Vec3::Y / 32);
    if player.ticks_since_shot < FLASH_TICKS {
        let size = Fixed::ratio(7 - player.ticks_since_shot as i32, 10);
        let muzzle = hands * (Vec3::int(0, -2, -14) / 10);
        pass.billboard(muzzle, (size, size), Material::texture(art.flash.clone()));
    }
    let pose = art.shotgun.pose_once("fire", duration(player.ticks_since_shot));
    pass.set_light_from(&world.level, player.body.center());
    pass.mesh(&art.shotgun.mesh(&pose), hands);
}

/// The view behind the title and the score, which sways a little.
pub fn draw_scenery(
    canvas: &mut Canvas,
    renderer: &Renderer,
    world: &World,
    art: &Art,
    time: Duration,
) {
    let spot = world.level.entity("info_intermission").unwrap_or(&art.start);
    let sway = Angle::degrees(time.as_millis() as u64 / 50).sin();
    let eye = Vec3::X * sway * 2 + spot.position;
    let camera = Camera::look_at(eye, spot.position + spot.direction() * 12);
    draw_world(canvas, renderer, &camera.with_fov(Angle::degrees(70)), world, art, time);
}

fn draw_world(
    canvas: &mut Canvas,
    renderer: &Renderer,
    camera: &Camera,
    world: &World,
    art: &Art,
    time: Duration,
) {
    let (level, mut pass) = (&world.level, renderer.begin(canvas, camera));
    pass.level(level);
    for raptor in &world.raptors {
        // A model's front is +Z, and an entity's is -Z.
        let place = Transform::at(raptor.body.feet).rotated_y(raptor.yaw + Angle::degrees(180));
        pass.set_light_from(level, raptor.body.center());
        pass.mesh(&raptor.mesh(&art.raptor), place);
    }
    let spin = Angle::degrees(time.as_millis() as u64 / 8);
    for item in &world.items {
        let position = item.position + Vec3::Y * (spin.sin() + 3) / 12;
        pass.set_light_from(level, position);
        pass.mesh(item.mesh(art), Transform::at(position).rotated_y(spin));
    }
    for speck in &world.specks {
        let size = Fixed::ratio(1, 32);
        pass.billboard(speck.position, (size, size), Material::color(speck.color));
    }
    for (index, entity) in level.entities().iter().enumerate() {
        let (foot, size, views) = match entity.class.as_str() {
            "misc_fern" => (entity.position, Point::int(4, 3) / 2, &art.fern[..]),
            "light_flame" => {
                let height = entity.number("size").unwrap_or(Fixed::int(24)) / Entity::MAP_UNITS;
                let frame = (time.as_millis() as usize / 70 + index * 3) % art.flames.len();
                let foot = entity.position - Vec3::Y * height / 2;
                (foot, Point::new(height * 2 / 3, height), &art.flames[frame..=frame])
            }
            _ => continue,
        };
        pass.set_light_from(level, foot);
        pass.upright_billboard(foot, size, entity.angle, views);
    }
}
