//! The pipeline against the frames that Mesa's OpenGL drew.

use primeval::draw::Image;
use primeval::formats::Scene;
use primeval::kernel::Kernel;
use primeval_tests::fixtures;

#[test]
fn nearly_every_pixel_is_mesas_on_every_kernel() {
    let paths = fixtures("mesa", "scene");
    assert_eq!(paths.len(), 7);
    for path in paths {
        let mesa = std::fs::read(path.with_extension("mesa.raw")).unwrap();
        let mut scene = Scene::load(&path).unwrap();
        // Mesa rounds vertices and texture coordinates otherwise, which moves a few pixels on edges.
        let percent = if scene.files().is_empty() { 99 } else { 98 };
        for kernel in Kernel::available() {
            let mut image = Image::new(320, 200).unwrap();
            let mut canvas = image.canvas();
            canvas.set_kernel(kernel);
            scene.draw(&mut canvas);
            let same = image.pixels().iter().zip(&mesa).filter(|(own, mesa)| own == mesa).count();
            assert!(same * 100 >= 64_000 * percent, "{path:?} on {kernel}: {same} pixels agree");
        }
    }
}
