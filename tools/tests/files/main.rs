//! The commands that work on users' files: `info`, `convert`, `diff` and `view`.

mod convert;
mod diff;
mod info;
#[cfg(feature = "view")]
mod view;

use std::path::PathBuf;
use std::process::Command;

use primeval::draw::{Image, Palette};
use primeval::formats::Picture;

/// A folder to run the command in.
struct Folder(tempfile::TempDir);

struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    /// An image in the VGA's palette.
    fn write_image(&self, name: &str, width: i32, indices: &[u8]) {
        let image =
            Image::from_pixels(width, indices.len() as i32 / width, indices.into()).unwrap();
        image.save(self.path(name), &Palette::vga()).unwrap();
    }

    fn picture(&self, name: &str) -> Picture {
        Picture::load(self.path(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_primeval"));
        command.args(line.split(' ')).current_dir(self.0.path());
        command
    }

    fn run(&self, line: &str) -> Outcome {
        let output = self.command(line).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Outcome { status: output.status.code().unwrap(), out, err }
    }

    #[track_caller]
    fn succeed(&self, line: &str) -> String {
        let outcome = self.run(line);
        assert_eq!(outcome.status, 0, "{}", outcome.err);
        outcome.out
    }

    /// Asserts status 1, and a message of one line that holds `part`.
    #[track_caller]
    fn fail(&self, line: &str, part: &str) {
        let Outcome { status, err, .. } = self.run(line);
        assert!(status == 1 && err.lines().count() == 1 && err.contains(part), "{status}: {err}");
    }
}

#[test]
fn each_command_has_examples_in_its_help() {
    let view = cfg!(feature = "view").then_some("view");
    for name in ["info", "convert", "diff"].into_iter().chain(view) {
        let help = Folder::new().succeed(&format!("{name} --help"));
        assert!(help.contains(&format!("Examples:\n  primeval {name} ")), "{help}");
        assert_eq!(Folder::new().run(name).status, 2);
    }
}
