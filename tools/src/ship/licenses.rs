//! The licenses of all that is linked into a game, as one text.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use primeval::Result;
use primeval::formats::read_file;
use serde_json::Value;

use super::package::{Package, authors, list, text};

/// The notices of the C library that `sdl2-sys` carries. HIDAPI offers a choice, of which this is one.
const SDL_NOTICES: [(&str, &str); 3] = [
    ("SDL2", "SDL/LICENSE.txt"),
    ("HIDAPI, a part of SDL2", "SDL/src/hidapi/LICENSE-orig.txt"),
    ("yuv2rgb, a part of SDL2", "SDL/src/video/yuv2rgb/LICENSE"),
];
/// Where Debian, Fedora and Arch keep the notices of MinGW's runtime.
const MINGW_NOTICES: [&str; 3] = [
    "/usr/share/doc/mingw-w64-common/copyright",
    "/usr/share/licenses/mingw64-crt/COPYING",
    "/usr/share/licenses/mingw-w64-crt/COPYING.MinGW-w64-runtime.txt",
];

/// Each text once, with the names of all that it is for.
#[derive(Default)]
struct Texts(Vec<(Vec<String>, String)>);

impl Texts {
    fn add(&mut self, owner: &str, file: &Path) -> Result<()> {
        let new = String::from_utf8_lossy(&read_file(file)?).trim_end().replace("\r\n", "\n");
        match self.0.iter_mut().find(|(_, old)| old.split_whitespace().eq(new.split_whitespace())) {
            Some((owners, _)) => owners.push(owner.into()),
            None => self.0.push((vec![owner.into()], new)),
        }
        Ok(())
    }
}

/// `metadata` is Cargo's, and `linked` has the manifests of the packages that are in the program.
pub fn gather(
    metadata: &Value,
    linked: &[PathBuf],
    game: &Package,
    triple: &str,
) -> Result<String> {
    let mut summary = format!("{} {} contains this software.\n\n", game.title, game.version);
    let mut texts = Texts::default();
    for package in list(&metadata["packages"]) {
        let manifest = Path::new(text(&package["manifest_path"]));
        if !linked.iter().any(|linked| linked == manifest) {
            continue;
        }
        let (name, folder) = (text(&package["name"]), manifest.with_file_name(""));
        let facts = [text(&package["license"]), &authors(package), text(&package["repository"])];
        let facts = String::from_iter(
            facts.iter().filter(|fact| !fact.is_empty()).map(|fact| format!("; {fact}")),
        );
        _ = writeln!(summary, "{name} {}{facts}", text(&package["version"]));

        let mut files = license_files(&folder);
        files.extend(package["license_file"].as_str().map(|file| folder.join(file)));
        files.sort();
        files.dedup();
        files.iter().try_for_each(|file| texts.add(name, file))?;
        if name == "sdl2-sys" {
            summary += "SDL2; Zlib; https://libsdl.org\n";
            SDL_NOTICES.iter().try_for_each(|(part, file)| texts.add(part, &folder.join(file)))?;
        }
    }
    summary += "The Rust standard library; MIT OR Apache-2.0; The Rust Project Contributors; https://github.com/rust-lang/rust\n";
    if triple.ends_with("windows-gnu") {
        summary += "The MinGW-w64 runtime; ZPL-2.1 and others; https://www.mingw-w64.org\n";
        let notices = MINGW_NOTICES.iter().map(Path::new).filter(|file| file.is_file());
        notices.take(1).try_for_each(|file| texts.add("The MinGW-w64 runtime", file))?;
    }
    let rule = "=".repeat(79);
    for (owners, text) in texts.0 {
        _ = write!(summary, "\n{rule}\n{}\n{rule}\n\n{text}\n", owners.join(", "));
    }
    Ok(summary)
}

/// The likes of `LICENSE-MIT`, `COPYING` and `NOTICE`, and all in a folder of such a name.
fn license_files(folder: &Path) -> Vec<PathBuf> {
    let entries =
        |folder: &Path| folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let is_license = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        ["licen", "unlicen", "copying", "copyright", "notice"]
            .iter()
            .any(|start| name.starts_with(start))
    };
    let named = entries(folder).filter(is_license);
    named.flat_map(|path| entries(&path).chain([path])).filter(|path| path.is_file()).collect()
}
