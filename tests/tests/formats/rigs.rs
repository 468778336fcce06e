//! The animations of glTF files.

use std::time::Duration;

use primeval::app::Asset;
use primeval::formats::Source;
use primeval::math::{Angle, Fixed, Vec3};
use primeval::solid::{Mesh, Pose, Rig};
use serde_json::json;

use crate::make;
use crate::make_gltf::{Gltf, TRIANGLE, everything, roll, shift};

fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

#[track_caller]
fn assert_near(found: Vec3, expected: impl Into<Vec3>) {
    let expected = expected.into();
    assert!(found.is_within(expected, Fixed::from_bits(4)), "{found:?} is not {expected:?}");
}

/// Where the end of a unit arm along X is after a turn about Z.
fn arm(degrees: f64) -> Vec3 {
    Vec3::new(degrees.to_radians().cos(), degrees.to_radians().sin(), 0)
}

fn vertex(rig: &Rig, pose: &Pose, index: usize) -> Vec3 {
    rig.mesh(pose).vertices()[index]
}

fn along_x(values: &[f32]) -> Vec<f32> {
    values.iter().flat_map(|&x| [x, 0.0, 0.0]).collect()
}

#[test]
fn an_animation_loops_or_holds_its_end() {
    let mut file = Gltf::triangle();
    file.animate(
        "slide",
        (0, "translation"),
        "LINEAR",
        &[0.5, 1.0, 2.0],
        &along_x(&[1.0, 3.0, 7.0]),
    );
    let rig = file.rig();
    assert_eq!(rig.duration("slide"), ms(2000));
    for (time, looped, once) in [(0, 1, 1), (750, 2, 2), (1250, 4, 4), (2000, 1, 7), (5500, 5, 7)] {
        assert_eq!(vertex(&rig, &rig.pose("slide", ms(time)), 0).x, looped);
        assert_eq!(vertex(&rig, &rig.pose_once("slide", ms(time)), 0).x, once);
    }
    assert_eq!(vertex(&rig, &rig.pose_once("slide", Duration::MAX), 0).x, 7);
}

#[test]
fn a_step_comes_at_its_time_though_that_is_no_exact_float() {
    let mut file = Gltf::triangle();
    file.animate(
        "grow",
        (0, "scale"),
        "STEP",
        &[0.0, 0.1, 1.0],
        &[[1.0; 3], [5.0; 3], [0.0; 3]].concat(),
    );
    file.animate("still", (0, "scale"), "LINEAR", &[0.0], &[2.0; 3]);
    let rig = file.rig();
    assert_eq!(
        [99, 100, 999].map(|time| vertex(&rig, &rig.pose("grow", ms(time)), 1).x),
        [1, 5, 5]
    );
    assert_eq!(rig.mesh(&rig.pose_once("grow", ms(1000))).bounds(), [Vec3::ZERO; 2]);
    assert_eq!(vertex(&rig, &rig.pose("still", ms(77)), 1).x, 2);
}

#[test]
fn a_cubic_spline_follows_its_tangents() {
    let mut file = Gltf::triangle();
    // x = t^3 from 1 to 3, whose slopes there are 3 and 27.
    let keys = along_x(&[99.0, 1.0, 3.0, 27.0, 27.0, 99.0]);
    file.animate("cube", (0, "translation"), "CUBICSPLINE", &[1.0, 3.0], &keys);
    let keys = [[0.0; 4], roll(0.0), [0.0; 4], [0.0; 4], roll(120.0), [0.0; 4]].concat();
    file.animate("ease", (0, "rotation"), "CUBICSPLINE", &[0.0, 1.0], &keys);
    let rig = file.rig();
    for (time, x) in [(0, 1.0), (1500, 3.375), (2000, 8.0), (2900, 24.389), (4000, 27.0)] {
        assert_near(vertex(&rig, &rig.pose_once("cube", ms(time)), 0), (x, 0, 0));
    }
    assert_near(vertex(&rig, &rig.pose("ease", ms(500)), 1), arm(60.0));
}

#[test]
fn rotations_go_the_shorter_way_at_an_even_speed() {
    for (end, shorter) in [(3.0, 3.0), (90.0, 90.0), (179.0, 179.0), (200.0, -160.0), (360.0, 0.0)]
    {
        let mut file = Gltf::triangle();
        file.animate(
            "turn",
            (0, "rotation"),
            "LINEAR",
            &[0.0, 1.0],
            &[roll(0.0), roll(end)].concat(),
        );
        let rig = file.rig();
        for time in (0..=1000).step_by(37) {
            let pose = rig.pose_once("turn", ms(time));
            assert_near(vertex(&rig, &pose, 1), arm(shorter * time as f64 / 1000.0));
        }
    }
}

#[test]
fn poses_blend_joint_by_joint() {
    let mut file = Gltf::triangle();
    file.animate("left", (0, "rotation"), "STEP", &[0.0], &roll(160.0));
    file.animate("away", (0, "translation"), "STEP", &[0.0], &[0.0, 0.0, 8.0]);
    let rig = file.rig();
    let [left, away] = ["left", "away"].map(|name| rig.pose(name, ms(0)));
    assert_near(vertex(&rig, &left.blend(&away, 0.25), 1), arm(120.0) + (0, 0, 2));
    assert_eq!([left.blend(&away, -1), left.blend(&away, 7)], [left, away]);
}

#[test]
fn skins_blend_their_joints_and_ignore_their_own_node() {
    let mut file = Gltf::of(&[0.0, 0.0, 0.0, 3.0, 0.0, 0.0, 3.0, 0.0, 1.0]);
    file.json["scenes"][0]["nodes"] = json!([0, 1, 3]);
    file.json["nodes"] = json!([
        {"mesh": 0, "skin": 0, "translation": [50, 50, 50]},
        {"children": [2]},
        {"name": "elbow", "translation": [2, 0, 0]},
        {"mesh": 0, "skin": 1},
    ]);
    file.attribute("NORMAL", "VEC3", &[0.0, 1.0, 0.0].repeat(3));
    // The last vertex has its second joint in the second set, and weights that add up to 4.
    let weights = |firsts: [f32; 3]| firsts.map(|first| [first, 0.0, 0.0, 0.0]).concat();
    file.bind(0, &[0, 9, 9, 9, 1, 0, 0, 0, 0, 0, 0, 0], &weights([1.0, 1.0, 1.0]));
    file.bind(1, &[1; 12], &weights([0.0, 0.0, 3.0]));
    let matrices = file.floats("MAT4", &[shift(0.0, 0.0, 0.0), shift(-2.0, 0.0, 0.0)].concat());
    file.json["skins"] =
        json!([{"joints": [1, 2], "inverseBindMatrices": matrices}, {"joints": [2, 1]}]);
    file.animate("bend", (2, "rotation"), "STEP", &[0.0], &roll(90.0));

    assert_eq!(file.mesh().vertices()[..3], [(0, 0, 0), (3, 0, 0), (3, 0, 1)].map(Vec3::from));
    let rig = file.rig();
    let mesh = rig.mesh(&rig.pose("bend", ms(0)));
    let first = [[0.0, 0.0, 0.0], [2.0, 1.0, 0.0], [2.25, 0.75, 1.0]];
    let second = [[2.0, 0.0, 0.0], [3.0, 0.0, 0.0], [2.75, 0.75, 1.0]];
    for (&found, [x, y, z]) in mesh.vertices().iter().zip([first, second].concat()) {
        assert_near(found, (x, y, z));
    }
    let face = mesh.faces().next().unwrap();
    assert_near(face.corners[1].normal.unwrap(), -Vec3::X);
    assert_near(face.corners[2].normal.unwrap(), Vec3::new(-3, 1, 0).normalized());
    assert_near(face.normal, Vec3::normal((0, 0, 0), (2, 1, 0), (2.25, 0.75, 1)));
}

#[test]
fn morph_targets_add_up() {
    let mut file = Gltf::triangle();
    file.attribute("NORMAL", "VEC3", &[0.0, 0.0, 1.0].repeat(3));
    let [wide, far] = [TRIANGLE, [0.0, 0.0, 8.0, 0.0, 0.0, 8.0, 0.0, 0.0, 0.0]]
        .map(|xyz| file.floats("VEC3", &xyz));
    file.primitive()["targets"] = json!([{"POSITION": wide, "NORMAL": wide}, {"POSITION": far}]);
    file.json["meshes"][0]["weights"] = json!([0.5, 0]);
    file.animate("swell", (0, "weights"), "LINEAR", &[0.0, 1.0], &[0.0, 0.0, 2.0, -1.0]);
    assert_eq!(file.mesh().vertices()[1], Vec3::new(1.5, 0, 0));
    let rig = file.rig();
    let pose = rig.pose("swell", ms(500));
    assert_eq!(vertex(&rig, &pose, 1), Vec3::new(2, 0, -4));
    assert_near(
        rig.mesh(&pose).faces().next().unwrap().corners[1].normal.unwrap(),
        Vec3::new(1, 0, 1).normalized(),
    );
    assert_eq!(vertex(&rig, &rig.rest().blend(pose, 0.5), 1), Vec3::new(1.75, 0, -2));

    file.json["nodes"][0]["weights"] = json!([0, 1]);
    assert_eq!(file.mesh().vertices()[1], Vec3::new(1, 0, 8));
}

#[test]
fn a_joint_is_where_its_vertices_go() {
    let mut file = Gltf::triangle();
    file.json["nodes"] = json!([
        {"children": [1], "translation": [0, 5, 0]},
        {"name": "hand", "mesh": 0, "translation": [2, 0, 0]},
    ]);
    file.animate("lift", (0, "rotation"), "STEP", &[0.0], &roll(90.0));
    let rig = file.rig();
    let pose = rig.pose("lift", ms(0));
    let hand = rig.joint(&pose, "hand").unwrap();
    assert_near(hand.position, (0, 7, 0));
    assert_near(hand * Vec3::X, vertex(&rig, &pose, 1));
    assert_near(hand.rotated_z(Angle::degrees(-90)) * Vec3::X, (1, 7, 0));
    assert_eq!(rig.joint(&pose, "foot"), None);
}

#[test]
fn a_model_of_any_size_can_be_fitted_with_its_animations() {
    for size in [1e-9, 0.01, 1.0, 1e12] {
        let mut file = Gltf::of(&TRIANGLE.map(|at| at * size));
        file.json["nodes"][0]["name"] = "body".into();
        file.animate("hop", (0, "translation"), "STEP", &[0.0], &[0.0, 3.0 * size, 0.0]);
        let rig = file.model().unwrap().fitted(7).fitted(2).to_rig(&make::palette()).unwrap();
        let pose = rig.pose("hop", ms(0));
        assert_near(vertex(&rig, &rig.rest(), 1), (1, -1, 0));
        assert_near(vertex(&rig, &pose, 1), (1, 5, 0));
        assert_near(rig.joint(&pose, "body").unwrap() * Vec3::X, (0, 5, 0));
    }
}

#[test]
fn the_rest_pose_is_the_still_mesh() {
    let (still, rig) = (everything().mesh(), everything().rig());
    let posed = rig.mesh(&rig.rest());
    assert_eq!((posed.materials(), posed.vertices().len()), (still.materials(), 6));
    posed.vertices().iter().zip(still.vertices()).for_each(|(&a, &b)| assert_near(a, b));
    for (one, other) in posed.faces().zip(still.faces()) {
        assert_near(one.normal, other.normal);
        for (one, other) in one.corners.iter().zip(other.corners) {
            assert_eq!((one.vertex, one.uv), (other.vertex, other.uv));
            assert_near(one.normal.unwrap(), other.normal.unwrap());
        }
    }
}

#[test]
fn updating_any_mesh_gives_the_pose_and_the_rigs_materials() {
    let original = everything().rig();
    let mut rig = original.clone();
    let (pose, mut mesh) = (rig.pose("turn", ms(300)), Mesh::cuboid((9, 9, 9), 1));
    rig.materials_mut()[0].color = 77;
    rig.update_mesh(&pose, &mut mesh);
    assert_eq!(mesh, rig.mesh(&pose));
    assert_eq!(mesh.materials()[0].color, 77);
    assert_ne!(original.materials()[0].color, 77);
}

#[test]
fn every_animation_has_a_name_of_its_own() {
    let mut file = Gltf::triangle();
    for name in ["run", "", "run"] {
        file.animate(name, (0, "scale"), "STEP", &[0.25], &[2.0; 3]);
    }
    assert!(file.rig().animations().eq(["run", "1", "run.2"]));
    assert_eq!(file.model().unwrap().animations().last(), Some(("run.2", ms(250))));
}

#[test]
fn an_unknown_name_or_a_foreign_pose_gives_the_rest_pose() {
    let (rig, foreign) = (everything().rig(), Gltf::triangle().rig().rest());
    assert_eq!((rig.pose("tunr", ms(5)), rig.duration("tunr")), (rig.rest(), Duration::ZERO));
    assert_eq!(rig.mesh(&foreign), rig.mesh(&rig.rest()));
    assert_eq!(rig.rest().blend(foreign, 1), rig.rest());
}

#[test]
fn an_obj_model_is_a_rig_that_stands_still() {
    let files = Source::Embedded(&[("a.obj", b"v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4")]);
    let rig = Rig::read(files, "a.obj", &make::palette()).unwrap();
    assert_eq!(rig.animations().len(), 0);
    assert_eq!(Ok(rig.mesh(&rig.rest())), Mesh::load_from(files, "a.obj", &make::palette()));
}
