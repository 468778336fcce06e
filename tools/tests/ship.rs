//! `primeval ship`, on a project so small that it builds at once. `.ci/release` ships real games.

#![cfg(target_os = "linux")]

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

/// A game that links one package and runs another while it builds, each with a license.
fn project() -> tempfile::TempDir {
    let manifest = |name: &str, rest: &str| {
        format!("[package]\nname = \"{name}\"\nversion = \"1.2.3\"\nedition = \"2024\"\n{rest}")
    };
    let game = "[package.metadata.primeval]\ntitle = \"Tiny & Co\"\n[features]\nbundled-sdl = []\n\
        [dependencies]\nlinked.path = \"linked\"\n[build-dependencies]\nhelper.path = \"helper\"\n\
        [profile.release]\ndebug-assertions = true\n[workspace]";
    let main = r#"fn main() {
        let version = env!("PRIMEVAL_SHIPPED_VERSION");
        let flags = [cfg!(feature = "bundled-sdl"), cfg!(debug_assertions)];
        print!("{version} {flags:?} {}", include_str!("../assets/embedded.txt"));
    }"#;
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("Cargo.toml", manifest("tiny", game).as_str()),
        ("build.rs", "fn main() {}"),
        ("src/main.rs", main),
        ("assets/embedded.txt", "in the program"),
        ("assets/maps/loose.txt", "beside the program"),
        ("assets/.hidden", "not for players"),
        (
            "linked/Cargo.toml",
            &manifest("linked", "license = \"MIT\"\nauthors = [\"A. <a@example.com>\"]"),
        ),
        ("linked/src/lib.rs", ""),
        ("linked/licenses/MIT.txt", "The terms of linked."),
        ("helper/Cargo.toml", &manifest("helper", "")),
        ("helper/src/lib.rs", ""),
        ("helper/LICENSE", "The terms of helper."),
    ] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn ship(project: &Path, target: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_primeval"));
    command.args(["ship", "--target", target, "-o", "out"]).current_dir(project);
    // This project builds no SDL2, so any program can stand in for CMake.
    command.env("CMAKE", "true").env("CARGO_TARGET_DIR", project.join("target"));
    command
}

fn refusal(output: Output) -> String {
    assert_eq!(output.status.code(), Some(1));
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn a_download_has_the_program_its_licenses_and_the_assets_that_it_lacks() {
    let project = project();
    let (root, archive) = (project.path(), project.path().join("out/tiny-1.2.3-linux.tar.gz"));
    let output = ship(root, "linux").output().unwrap();
    let told = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{told}");
    assert!(told.contains("[4/4]") && told.contains("warning: assets/maps/loose.txt"), "{told}");

    let tar = Command::new("tar").arg("-xvf").arg(&archive).current_dir(root).output().unwrap();
    let names = "tiny/LICENSES.txt\ntiny/assets/maps/loose.txt\ntiny/tiny\n";
    assert_eq!(String::from_utf8(tar.stdout).unwrap(), names);
    let played = Command::new(root.join("tiny/tiny")).output().unwrap();
    assert_eq!(String::from_utf8(played.stdout).unwrap(), "1.2.3 [true, false] in the program");
    let licenses = fs::read_to_string(root.join("tiny/LICENSES.txt")).unwrap();
    for part in ["Tiny & Co 1.2.3", "\nlinked 1.2.3; MIT; A.\n", "The terms of linked."] {
        assert!(licenses.contains(part), "{licenses}");
    }
    assert!(!licenses.contains("helper"), "{licenses}");

    let shipped = fs::read(&archive).unwrap();
    fs::write(root.join("src/main.rs"), "broken").unwrap();
    assert!(refusal(ship(root, "linux").output().unwrap()).contains("the build failed"));
    assert_eq!(fs::read(&archive).unwrap(), shipped);
    assert_eq!(root.join("out").read_dir().unwrap().count(), 1);
}

#[test]
fn what_is_wrong_is_said_before_anything_is_built() {
    let project = project();
    let root = project.path();
    let told = refusal(ship(root, "windows").env("CMAKE", "no-such-program").output().unwrap());
    let advice = told.lines().find(|line| line.starts_with("  CMake: ")).expect(&told);
    assert!(advice.ends_with(" cmake"), "{told}");
    assert!(refusal(ship(root, "macos").output().unwrap()).contains("only on macOS"));
    assert!(refusal(ship(&root.join("src"), "web").output().unwrap()).contains("no Cargo.toml"));
    assert_eq!(ship(root, "amiga").output().unwrap().status.code(), Some(2));

    fs::write(root.join("icon.png"), "no picture").unwrap();
    assert!(refusal(ship(root, "web").output().unwrap()).contains("icon.png"));
    let manifest = fs::read_to_string(root.join("Cargo.toml")).unwrap();
    fs::write(root.join("Cargo.toml"), manifest.replace("\"Tiny & Co\"", "7")).unwrap();
    assert!(refusal(ship(root, "web").output().unwrap()).contains("Cargo.toml: `title`"));
    assert!(!root.join("target").exists() && !root.join("out").exists());
}
