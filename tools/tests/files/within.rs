//! `--within`, for files from strangers.

use crate::Folder;

/// `mods` has files of several kinds that name `SECRET`, and beside it lies that picture.
fn folder_naming(secret: impl Fn(&Folder) -> String) -> Folder {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("mods")).unwrap();
    folder.write_image("secret.png", 2, &[1, 2, 3, 4]);
    let secret = secret(&folder);
    let tileset = r#"<tileset firstgid="1" name="t" tilewidth="2" tileheight="2" tilecount="1" columns="1">
        <image source="SECRET" width="2" height="2"/></tileset>"#;
    for (name, text) in [
        ("a.scene", "texture SECRET\n"),
        ("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n"),
        ("a.mtl", "newmtl m\nmap_Kd SECRET\n"),
        ("a.json", r#"{"frames":[{"frame":{"x":0,"y":0,"w":2,"h":2}}],"meta":{"image":"SECRET"}}"#),
        (
            "a.tmx",
            &format!(
                r#"<map version="1.10" orientation="orthogonal" width="1" height="1" tilewidth="2" tileheight="2">{tileset}</map>"#
            ),
        ),
    ] {
        folder.write(&format!("mods/{name}"), text.replace("SECRET", &secret));
    }
    folder
}

fn assert_confined(folder: &Folder) {
    for file in ["a.scene", "a.obj", "a.json", "a.tmx"] {
        let free = folder.run(&format!("info mods/{file}"));
        assert_eq!((free.status, free.err.as_str()), (0, ""), "{file}");
        let wide = folder.run(&format!("info mods/{file} --within ."));
        assert_eq!((wide.out, wide.err), (free.out, free.err), "{file}");
        let confined = folder.run(&format!("info mods/{file} --within mods"));
        let told = confined.out + &confined.err;
        assert!(told.contains("lies outside the folder mods"), "{file}: {told}");
    }
    for line in ["render mods/a.scene", "convert mods/a.json", "convert secret.png"] {
        assert_eq!(folder.run(&format!("{line} -o out.png --within mods")).status, 1, "{line}");
    }
    assert!(!folder.path("out.png").exists());
}

#[test]
fn no_spelling_leads_out_of_the_folder() {
    assert_confined(&folder_naming(|_| "../secret.png".into()));
    assert_confined(&folder_naming(|_| "../mods/../SECRET.PNG".into()));
    assert_confined(&folder_naming(|folder| {
        folder.path("secret.png").to_str().unwrap().replace('\\', "/")
    }));
}

#[cfg(unix)]
#[test]
fn no_link_leads_out_of_the_folder() {
    for (link, target, name) in
        [("link.png", "../secret.png", "link.png"), ("up", "..", "up/secret.png")]
    {
        let folder = folder_naming(|_| name.into());
        std::os::unix::fs::symlink(target, folder.path("mods").join(link)).unwrap();
        assert_confined(&folder);
    }
}

#[test]
fn names_inside_the_folder_are_found_as_always() {
    let folder = folder_naming(|_| r"C:\art\Inside.PNG".into());
    folder.write_image("mods/inside.png", 2, &[1, 2, 3, 4]);
    folder.write("mods/a.scene", "texture INSIDE.png\n");
    for file in ["a.scene", "a.obj"] {
        let confined = folder.run(&format!("info mods/{file} --within ./mods/"));
        assert_eq!((confined.status, confined.err.as_str()), (0, ""), "{file}");
    }
}
