//! Posing a mesh.

use primeval::prelude::*;
use primeval_tests::fixture;

use crate::allocator::allocations_during;

#[test]
fn updating_a_mesh_allocates_nothing_once_warm() {
    let rig = Rig::load(fixture("gltf/robot.glb"), &Palette::vga()).unwrap();
    let poses = ["walk", "wave"].map(|name| rig.pose(name, Duration::from_millis(100)));
    let mut mesh = rig.mesh(&rig.rest());
    let allocations = allocations_during(|| {
        for pose in &poses {
            rig.clone().update_mesh(pose, &mut mesh);
            assert!(rig.joint(pose, "hand.R").is_some());
        }
    });
    assert_eq!(allocations, 0);
}
