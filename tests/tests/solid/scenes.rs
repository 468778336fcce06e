//! The 3D commands of scene files.

use primeval::draw::{Image, Palette};
use primeval::formats::Source;
use primeval::formats::scene::Scene;
use primeval::math::{Angle, Transform};
use primeval::solid::{Camera, Fog, Light, Mesh, Renderer, Shading};
use primeval::testing::assert_pixels;

use crate::support::*;

/// A screen of 8 by 6 pixels on which a unit at z = 0 is a pixel.
const SMALL: &str = "size 8 6\ncamera 0,0,3 0,0,0 90\n";
const NEAR_LEFT: &str = "face 1 -4,3,0 0,3,0 0,-3,0 -4,-3,0\n";
const FAR_TOP: &str = "face 2 -8,6,-3 -8,0,-3 8,0,-3 8,6,-3\n";

fn render(lines: &[&str]) -> Image {
    Scene::parse(&lines.concat()).unwrap().render().unwrap()
}

#[test]
fn faces_are_depth_tested_across_other_commands_until_the_next_camera() {
    let tested = "11112222\n11112222\n11112222\n1111....\n1111....\n1111....";
    assert_pixels(&render(&[SMALL, NEAR_LEFT, FAR_TOP]), tested);
    assert_pixels(&render(&[SMALL, NEAR_LEFT, "offset 3,3\nlight 0,1,0\n", FAR_TOP]), tested);
    assert_pixels(
        &render(&[SMALL, NEAR_LEFT, "camera 0,0,3 0,0,0 90\nclip 2 0 4 9\n", FAR_TOP]),
        "112222..\n112222..\n112222..\n1111....\n1111....\n1111....",
    );
    assert_pixels(
        &render(&[SMALL, NEAR_LEFT, "clear 5\n", FAR_TOP]),
        "55552222\n55552222\n55552222\n55555555\n55555555\n55555555",
    );
    assert_eq!(count(&render(&[SMALL, NEAR_LEFT, "size 8 6\n", FAR_TOP]), 2), 24);
}

#[test]
fn a_textured_face_draws_every_index_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let mut texture = pattern(2, 1, |x, _| 3 + x);
    texture.set_key(Some(3));
    texture.save(folder.path().join("two bars.png"), &Palette::vga()).unwrap();
    let lines = "texture two bars.png\ntextured -4,1,0,0,0 4,1,0,2,0 4,0,0,2,1 -4,0,0,0,1";
    std::fs::write(folder.path().join("a.scene"), [SMALL, lines].concat()).unwrap();
    let image = Scene::load(folder.path().join("a.scene")).unwrap().render().unwrap();
    assert_pixels(&image, "........\n........\n33443344\n........\n........\n........");
}

#[test]
fn a_mesh_is_placed_lit_and_fogged_as_through_the_api() {
    let files = Source::Embedded(&[
        ("spike.obj", b"v 0 1 0\nv -1 -1 1\nv 1 -1 1\nv 0 -1 -1\nf 1 2 3\nf 1 3 4\nf 1 4 2\n"),
        (
            "spike.scene",
            b"camera 0,1,6 0,0,0 60\nlight 1,1,1 0.5\nfog 1 2 20\nshading gouraud\n\
              place 1,0,0 10,40,0 2\nmesh spike.obj\nlight\nfog\nplace -2,0,0\nmesh spike.obj",
        ),
    ]);
    let (palette, mut renderer) = (Palette::vga(), Renderer::new());
    let mut spike = Mesh::load_from(files, "spike.obj", &palette).unwrap();
    spike.smooth_normals();
    spike.materials_mut()[0].shading = Shading::Gouraud;
    renderer.set_light(Light::new(&palette, (1, 1, 1)).with_ambient(0.5));
    renderer.set_fog(Fog::new(&palette, palette[1], 2, 20));
    let expected = picture(&renderer, &Camera::look_at((0, 1, 6), (0, 0, 0)), |pass| {
        let turned =
            Transform::at((1, 0, 0)).rotated_y(Angle::degrees(40)).rotated_x(Angle::degrees(10));
        pass.mesh(&spike, turned.scaled(2));
        pass.set_light(None);
        pass.set_fog(None);
        pass.mesh(&spike, (-2, 0, 0));
    });
    let mut scene = Scene::load_from(files, "spike.scene").unwrap();
    assert!(count(&expected, 0) < 60000);
    for _ in 0..2 {
        assert_eq!(differences(&scene.render().unwrap(), &expected), 0);
    }
}

#[test]
fn bad_lines_are_refused_with_their_cause() {
    for (line, cause) in [
        ("camera 1,2,3 1,2,3 60", "the eye is at the point that it looks at"),
        ("camera 0,0,0 0,0,1 0", "between 0 and 180 degrees, not 0"),
        ("camera 0,0,0 0,0,1 180", "between 0 and 180 degrees, not 180"),
        ("face 1 0,0,0 1,0,0", "3 corners or more, not 2"),
        ("face 1 0,0,0 1,0,0 1,1", "expected a corner `x,y,z`"),
        ("face 1 0,0,0 1,0,0 1,1,40000", "beyond the range"),
        ("textured 0,0,0,0,0", "needs a `texture`"),
        ("texture no-such.png", "no-such.png"),
        ("mesh no-such.obj", "no-such.obj"),
        ("light 0,1,0 2", "from 0 to 1, not 2"),
        ("fog 0 9 3", "cannot end at 3"),
    ] {
        let error = Scene::parse(&[SMALL, line].concat()).unwrap_err();
        assert!(error.line() == Some(3) && error.cause().contains(cause), "{line}: {error}");
    }
    assert_eq!(Scene::parse(FAR_TOP).unwrap_err().cause(), "`face` needs a `camera` before it");
}
