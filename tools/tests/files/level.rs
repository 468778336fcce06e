//! `info`, `bake`, `render` and `view` on a level.

use crate::Folder;

const CELL: &str = include_str!("../../../tests/fixtures/version-1/cell.map");

#[test]
fn a_level_is_counted_baked_and_drawn() {
    let folder = Folder::new();
    folder.write("my cell.map", CELL);
    folder.write("a.map", CELL);
    let facts = folder.succeed("info a.map");
    assert!(
        ["brushes: 9\n", "entities: 4\n", "light: not baked"].iter().all(|it| facts.contains(it)),
        "{facts}"
    );
    folder.succeed("bake a.map");
    assert!(folder.succeed("info a.map").contains("light: baked"));

    let [stored, fresh, unlit] = ["a.map lit", "my cell.map  LIT", "a.map"].map(|level| {
        folder.write("a.scene", format!("camera 1,1.5,-1 3,1,-3 74\nlevel {level}"));
        folder.succeed("render a.scene -o a.png");
        folder.picture("a.png").into_indexed().unwrap().0
    });
    assert!(stored == fresh && stored != unlit);
}

#[cfg(feature = "view")]
#[test]
fn the_viewer_walks_through_a_level() {
    let folder = Folder::new();
    folder.write("a.map", CELL);
    let [still, walked] = ["F", "W"].map(|key| {
        folder.write("keys", format!("primeval replay 2\ndown {key}\nwait 20\n"));
        folder.succeed("view a.map --palette vga -- --headless --replay keys --screenshot a.png");
        Vec::from_iter(folder.picture("a.png").rgba())
    });
    assert!(still.iter().zip(&walked).filter(|(one, other)| one != other).count() > 10_000);
}
