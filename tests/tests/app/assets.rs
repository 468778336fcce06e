//! A game's folder of files.

use std::fs;

use primeval::formats::ImageFormat;
use primeval::prelude::*;

fn dot(color: [u8; 3]) -> Vec<u8> {
    Picture::from_rgb(1, 1, &color).unwrap().to_bytes(ImageFormat::Png).unwrap()
}

#[test]
fn the_macro_finds_the_packages_folder_on_disk_or_embedded() {
    use primeval::include_dir;
    static EMBEDDED: include_dir::Dir =
        include_dir::include_dir!("$CARGO_MANIFEST_DIR/fixtures/version-1");
    let on_disk = primeval::assets!("$CARGO_MANIFEST_DIR/fixtures/version-1").unwrap();
    let embedded = Assets::from_embedded(&EMBEDDED).unwrap();
    assert!(on_disk.names().eq(embedded.names()));
    for assets in [on_disk, embedded] {
        assert!(assets.load::<String>(r"SAVES\visits.sav").unwrap().starts_with("primeval save"));
    }
    assert_eq!(Vec::from_iter(primeval::assets!().unwrap().names()), ["note.txt"]);
}

#[test]
fn a_missing_file_lists_the_near_names() {
    let names = ["art/hero.png", "art/hero.json", "art/tiles.png", "level.tmx"];
    let assets = Assets::from_files(&names.map(|name| (name, &[][..]))).unwrap();
    let error = |name| assets.load::<Image>(name).unwrap_err().to_string();
    assert_eq!(
        error("hero.png"),
        "hero.png: no such file; the nearest names are `art/hero.png`, `art/hero.json`"
    );
    assert_eq!(
        error("art/tiels.png"),
        "art/tiels.png: no such file; the nearest name is `art/tiles.png`"
    );
    assert!(error("../art/hero.png").contains("outside"));
}

#[test]
fn the_palette_is_the_one_at_the_top() {
    let palette = |files: &[(&str, &'static [u8])]| {
        Assets::from_files(files).map(|assets| assets.palette()[0].to_hex())
    };
    assert_eq!(palette(&[("night/a.hex", b"000001")]), Ok(0));
    assert_eq!(palette(&[("a.hex", b"000001")]), Ok(1));
    assert_eq!(palette(&[("a.hex", b"000001"), ("Game.hex", b"000002")]), Ok(2));
    assert!(
        palette(&[("a.hex", b"000001"), ("b.hex", b"000002")])
            .unwrap_err()
            .cause()
            .contains("`b.hex`")
    );
}

#[test]
fn a_save_reloads_and_a_broken_one_keeps_the_old_art_and_palette() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    write("game.hex", b"000000\nff0000");
    write("dot.png", &dot([250, 0, 0]));
    write(".dot.png.swp", b"");
    let load = |assets: &Assets| assets.load::<Image>("dot.png");
    let mut assets = Assets::from_folder(folder.path()).unwrap();
    let mut image = load(&assets).unwrap();
    assert_eq!(assets.names().len(), 2);

    let mut look = || {
        std::thread::sleep(Duration::from_millis(110));
        (assets.reload(&mut image, load), image.pixels()[0], assets.palette().colors().len())
    };
    write(".dot.png.swp", b"typing");
    assert_eq!(look(), (false, 1, 2));
    write("game.hex", b"000000\nff0000\n00ff00");
    write("dot.png", b"half");
    assert_eq!(look(), (false, 1, 2));
    write("dot.png", &dot([0, 250, 0]));
    assert_eq!([look(), look()], [(true, 2, 3), (false, 2, 3)]);
}
