//! Fonts, sheets and maps in `info`, `convert` and `view`, with the platformer template's files.

use primeval::prelude::*;

use crate::Folder;

fn platformer() -> Folder {
    let folder = Folder::new();
    folder.succeed("new p --template platformer");
    folder
}

#[test]
fn info_has_the_keys_of_each_kind() {
    let folder = platformer();
    let has = |file: &str, lines: &str| {
        let said = folder.succeed(&format!("info p/assets/{file}"));
        assert!(lines.lines().all(|line| said.lines().any(|other| other == line)), "{said}");
    };
    has("art/pebble.bdf", "format: BDF\nglyphs: 95\nheight: 10");
    has("art/hero.json", "frames: 13\nanimations: 5\nslice: feet\nuses: hero.png");
    folder.fail("info p/assets/art/pebble.bdf --size 9", "only its own size");
    folder.fail("info p/assets/level.tmx --level One", "only an LDtk project");
}

#[test]
fn a_font_becomes_boxed_glyphs_that_set_the_same_text() {
    let folder = platformer();
    folder.succeed("convert p/assets/art/pebble.bdf -o boxed.png");
    let [own, boxed] = ["p/assets/art/pebble.bdf", "boxed.png"].map(|name| {
        let (font, mut image) =
            (Font::load(folder.path(name), &Palette::vga()).unwrap(), Image::new(99, 12).unwrap());
        image.canvas().text(Text::new("Jolly {quip}~").with_font(&font), (0, 0), 1);
        image
    });
    assert!(own == boxed && own.pixels().contains(&1));
    assert!(folder.succeed("info boxed.png --font").contains("glyphs: 95"));
}

#[test]
fn a_sheet_becomes_its_frames_and_a_map_its_picture() {
    let folder = platformer();
    folder.succeed("convert p/assets/art/hero.json -o hero.gif");
    assert!(folder.succeed("info hero.gif").contains("frames: 13"));
    folder.succeed("convert p/assets/level.tmx -o level.png");
    assert_eq!(folder.picture("level.png").height(), 320);
}

#[test]
fn the_templates_palette_holds_its_art() {
    let folder = platformer();
    let said = folder.succeed("palette p/assets --keep p/assets/game.gpl -o kept.gpl");
    assert!(said.contains("all are exact"), "{said}");
    assert_eq!(
        Palette::load(folder.path("kept.gpl")),
        Palette::load(folder.path("p/assets/game.gpl"))
    );
}

#[cfg(feature = "view")]
#[test]
fn view_shows_them() {
    let folder = platformer();
    for file in ["art/pebble.bdf", "art/hero.json"] {
        folder.succeed(&format!(
            "view p/assets/{file} -- --headless --ticks 2 --screenshot shot.png"
        ));
        assert!(folder.picture("shot.png").rgba().filter(|&pixel| pixel == [255; 4]).count() > 200);
    }
}

#[test]
fn a_text_screen_is_described_and_converted() {
    let folder = Folder::new();
    folder.write("ART.ANS", b"\x1b[2;2H\x1b[5;31m\xdb");
    let info = folder.run("info ART.ANS").out;
    assert!(info.starts_with("format: ANSI\ncolumns: 80\nrows: 2\n"), "{info}");
    for line in ["ART.ANS -o a.bin", "a.bin -o a.xb", "a.xb -o a.txt", "a.xb -o a.gif"] {
        assert_eq!(folder.run(&format!("convert {line}")).status, 0, "{line}");
    }
    assert_eq!(std::fs::read(folder.path("a.bin")).unwrap()[160..164], [b' ', 7, 0xdb, 0x84]);
    assert_eq!(std::fs::read_to_string(folder.path("a.txt")).unwrap(), "\n █\n");
    assert!(folder.run("info a.gif").out.contains("frames: 2"));
}

#[test]
fn music_is_described_rendered_and_played() {
    let folder = Folder::new();
    folder.write(
        "a.mid",
        b"MThd\0\0\0\x06\0\0\0\x01\0\x10MTrk\0\0\0\x08\0\x90\x3c\x64\x20\xff\x2f\0",
    );
    assert_eq!(
        folder.run("info a.mid").out,
        "format: MIDI\nchannels: 1\nnotes: 1\nseconds: 1.000\n"
    );
    assert_eq!(folder.run("convert a.mid -o a.wav").status, 0);
    assert!(folder.run("info a.wav").out.starts_with("format: WAV\nrate: 48000\nchannels: 2\n"));
    for (line, cause) in [
        ("a.mid -o a.png", "as .wav"),
        ("a.mid --bank a.wav -o b.wav", "not an OP2"),
        ("a.wav --bank a.wav -o b.wav", "goes with MIDI"),
    ] {
        assert!(folder.run(&format!("convert {line}")).err.contains(cause), "{line}");
    }
    if cfg!(feature = "view") {
        let hashes = [9, 30].map(|ticks| {
            folder
                .run(&format!("view a.mid -- --headless --hash --ticks {ticks}"))
                .out
                .split(' ')
                .nth(1)
                .unwrap()
                .to_owned()
        });
        assert_ne!(hashes[0], hashes[1]);
    }
}
