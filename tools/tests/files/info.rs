//! `primeval info`.

use crate::Folder;

#[test]
fn describes_each_kind_whatever_it_is_called() {
    let folder = Folder::new();
    folder.write_image("a.pcx", 3, &[1; 6]);
    let map = r#"<map orientation="orthogonal" width="2" height="1" tilewidth="8" tileheight="4">
        <group><layer name="a&#10;width: 9" width="2" height="1"><data encoding="csv">0,0</data></layer></group></map>"#;
    let cases = [
        (
            std::fs::read(folder.path("a.pcx")).unwrap(),
            "format: PCX\nwidth: 3\nheight: 2\nindexed: yes\n",
        ),
        ("GIMP Palette\n1 2 3\n4 5 255".into(), "colors: 2\nfirst: 010203\nlast: 0405ff\n"),
        ("v 0 0 0\nv 1 0 0\nf 1 2 1 2".into(), "vertices: 2\nfaces: 1\ntriangles: 2\n"),
        (map.into(), "width: 2\nheight: 1\ntile_width: 8\ntile_height: 4\ntile_layers: 1\n"),
        (map.into(), "layer: a width: 9, 0 tiles\n"),
        ("tune 1\nvoice bell\nplay C".into(), "format: tune\n"),
        ("size 5 7\nclear 1".into(), "format: scene\nwidth: 5\nheight: 7\n"),
        ("mode 13\nout 3c4 02".into(), "format: VGA trace\nwidth: 320\n"),
        ("primeval replay 1\nseed 7\nwait 30\nend".into(), "ticks: 30\n"),
    ];
    for (contents, expected) in cases {
        folder.write("FILE.DAT", contents);
        let said = folder.succeed("info FILE.DAT");
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn says_how_it_read_a_raw_palette_and_can_be_overruled() {
    let folder = Folder::new();
    folder.write("a.pal", [32; 768]);
    let guessed = folder.succeed("info a.pal");
    assert!(
        guessed.contains("raw 6-bit")
            && guessed.contains("first: 828282")
            && guessed.contains("--raw-bits 8")
    );
    assert!(folder.succeed("info a.pal --raw-bits 8").contains("first: 202020"));
}

#[test]
fn warnings_pass_and_errors_do_not() {
    let folder = Folder::new();
    folder.write("a.obj", "mtllib gone.mtl\nv 0 0 0");
    let outcome = folder.run("info a.obj");
    assert!(outcome.status == 0 && outcome.err.starts_with("primeval: warning: a.obj:1: gone.mtl"));
    folder.write("a.obj", "v 0 0 0\nf 1 1 2");
    folder.fail("info a.obj", "a.obj:2: there is no vertex 2");
    folder.write("a.scene", "polygno 1 0,0 1,1 0,1");
    folder.fail("info a.scene", "`polygon`");
    folder.write("a.png", b"\xff\xd8\xff\xe0");
    folder.fail("info a.png", "a.png: this is a JPEG");
    folder.fail("info gone.png", "gone.png");
}
