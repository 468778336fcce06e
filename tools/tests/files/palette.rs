//! `primeval palette`, and palettes from `convert`.

use primeval::prelude::*;

use crate::Folder;

impl Folder {
    fn colors(&self, name: &str, colors: impl IntoIterator<Item = u32>) {
        let rgba = Vec::from_iter(colors.into_iter().map(|color| (color << 8 | 255).to_be_bytes()));
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        let width = rgba.len().min(256);
        Picture::from_rgba(width as i32, (rgba.len() / width) as i32, rgba)
            .unwrap()
            .save(self.path(name))
            .unwrap();
    }

    fn palette(&self, name: &str) -> Vec<u32> {
        Palette::load(self.path(name))
            .unwrap()
            .colors()
            .iter()
            .map(|color| color.to_hex())
            .collect()
    }
}

fn error(palette: &[u32], color: Rgb) -> u8 {
    let errors = palette.iter().map(|&entry| Rgb::hex(entry)).map(|Rgb { r, g, b }| {
        r.abs_diff(color.r).max(g.abs_diff(color.g)).max(b.abs_diff(color.b))
    });
    errors.min().unwrap()
}

#[test]
fn a_folder_gives_its_exact_colors_after_black_and_the_same_again() {
    let folder = Folder::new();
    folder.colors("art/a.png", [0xff0000, 0x102030]);
    folder.colors("art/deep/b.png", [0xff0000, 0]);
    folder.write("art/ship.obj", "mtllib ship.mtl\nv 0 0 0\nusemtl m\nf 1 1 1");
    folder.write("art/ship.mtl", "newmtl m\nKd 0 1 0");
    folder.write("art/notes.txt", "V toggles the view");
    folder.write("art/story.json", r#"{"frames": [{"frame": 1}]}"#);
    for _ in 0..2 {
        let said = folder.succeed("palette art -o art/game.gpl --sheet art/sheet.png");
        assert!(said.contains("3 files with 5 colors, of which all"), "{said}");
        // The gray is that of faces without a material.
        assert_eq!(folder.palette("art/game.gpl"), [0, 0xcccccc, 0xff0000, 0x00ff00, 0x102030]);
    }
    assert!(folder.picture("art/sheet.png").rgba().any(|pixel| pixel == [0x10, 0x20, 0x30, 255]));
}

#[test]
fn kept_standard_and_reserved_entries_stay_put() {
    let folder = Folder::new();
    folder.colors("a.png", [0x123456, 0xaa0000]);
    folder.succeed("palette a.png --standard --reserve 16-17 -o old.act");
    assert_eq!(folder.palette("old.act")[15..], [0xffffff, 0, 0, 0x123456]);
    folder.colors("b.png", [0x010101, 0x123456]);
    folder.succeed("palette b.png --keep old.act --reserve 16-17 -o old.act");
    assert_eq!(folder.palette("old.act")[15..], [0xffffff, 0, 0, 0x123456, 0x010101]);
    folder.fail("palette b.png --keep old.act --colors 8 -o new.gpl", "entry 19");
    assert_eq!(folder.run("palette b.png --reserve 9-3 -o new.gpl").status, 2);
}

#[test]
fn a_small_sprite_keeps_its_colors_beside_a_large_photograph() {
    let folder = Folder::new();
    folder.colors("sky.png", (0..1 << 16).map(|n| n & 0xffff));
    let hero = [0xff8040, 0xf0c090, 0x802010];
    folder.colors("hero.png", hero);
    folder.succeed("palette sky.png hero.png --colors 64 -o a.hex");
    let palette = folder.palette("a.hex");
    assert_eq!((palette.len(), palette[0]), (64, 0));
    assert!(hero.iter().all(|&color| error(&palette, Rgb::hex(color)) <= 4));
    assert!((0..1 << 16).step_by(97).all(|color| error(&palette, Rgb::hex(color)) <= 32));
}

#[test]
fn shades_and_fog_get_the_room_that_is_left() {
    let (folder, fog) = (Folder::new(), Rgb::hex(0x8090a0));
    folder.colors("a.png", [0xff2000, 0x20c040]);
    folder.succeed("palette a.png --shade --fog 8090a0 -o a.gpl");
    let palette = folder.palette("a.gpl");
    for (color, end, step) in
        (0..44).map(|n| ([0xff2000, 0x20c040][n % 2], [fog, Rgb::BLACK][n / 2 % 2], n / 4))
    {
        assert!(error(&palette, Rgb::hex(color).lerp(end, Fixed::ratio(step as i32, 10))) <= 8);
    }
    folder.succeed("palette a.png --fill -o a.gpl");
    assert!(
        folder.palette("a.gpl").len() == 256
            && error(&folder.palette("a.gpl"), Rgb::hex(0x8040ff)) <= 32
    );
}

#[test]
fn damaged_art_is_named_and_leaves_the_old_palette() {
    let folder = Folder::new();
    folder.colors("art/a.png", [0x123456]);
    folder.write("art/b.png", b"\x89PNG\r\n");
    folder.write("a.hex", "abcdef");
    folder.fail("palette art -o a.hex", "b.png");
    folder.fail("palette gone -o a.hex", "gone");
    folder.fail("palette art -o a.doc", ".gpl");
    assert_eq!(folder.palette("a.hex"), [0xabcdef]);
}

#[test]
fn convert_writes_each_palette_format() {
    let folder = Folder::new();
    folder.write("0.hex", "000000\nff8200");
    for line in [
        "0.hex -o 1.gpl",
        "1.gpl -o 2.act",
        "2.act -o 3.png",
        "3.png -o 4.pal",
        "4.pal --format riff -o 5.dat",
        "5.dat --format raw6 -o 6.pal",
    ] {
        folder.succeed(&format!("convert {line}"));
    }
    assert_eq!(folder.palette("5.dat"), [0, 0xff8200]);
    assert_eq!(std::fs::read(folder.path("6.pal")).unwrap()[..7], [0, 0, 0, 63, 32, 0, 0]);
    folder.succeed("convert 6.pal --raw-bits 8 -o 7.hex");
    assert_eq!(folder.palette("7.hex")[1], 0x3f2000);
}

#[test]
fn every_frame_of_a_long_animation_counts() {
    let folder = Folder::new();
    let colors = Palette::new(&[Rgb::hex(0xff0000), Rgb::hex(0x0000ff)]).unwrap();
    let frame = |number: u32| {
        let image = Image::from_pixels(1, 1, vec![u8::from(number != 299)]).unwrap();
        Picture::indexed(image, colors.clone())
    };
    let frames = (0..600).map(|number| (frame(number), Duration::from_millis(20)));
    primeval::formats::Flipbook::new(frames).unwrap().save(folder.path("a.gif")).unwrap();
    folder.succeed("palette a.gif -o a.hex");
    assert_eq!(folder.palette("a.hex"), [0, 0xff0000, 0x0000ff]);
}

#[test]
fn art_never_matches_a_reserved_entry() {
    let folder = Folder::new();
    folder.write("old.hex", "ffffff\n00ff00\nff0000");
    folder.colors("a.png", [0, 0xff0000]);
    folder.succeed("palette a.png --keep old.hex --reserve 2-3 -o new.hex");
    folder.succeed("convert a.png --palette new.hex -o a.raw");
    assert_eq!(std::fs::read(folder.path("a.raw")).unwrap(), [4, 5]);
}
