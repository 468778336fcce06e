//! What a game's Cargo.toml says about it.

use std::path::{Path, PathBuf};

use primeval::formats::read_file;
use primeval::{Error, Result};
use serde_json::Value;

use crate::cargo::Program;

#[derive(Default)]
pub struct Package {
    pub folder: PathBuf,
    /// `title` under `[package.metadata.primeval]`, or else the package's name.
    pub title: String,
    pub version: String,
    pub authors: String,
    /// Whether the project has settings of its own for `ship`, which then hold as they are.
    pub has_ship_profile: bool,
    /// The feature that links SDL2 in.
    bundling_feature: Option<String>,
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// A package's authors, without their addresses.
pub fn authors(package: &Value) -> String {
    let names =
        list(&package["authors"]).iter().filter_map(|author| text(author).split(" <").next());
    Vec::from_iter(names).join(", ")
}

impl Package {
    /// The package that `cargo build` means in the project's folder.
    pub fn read(program: &Program) -> Result<Self> {
        let metadata = program.metadata(&["--no-deps"])?;
        let chosen = list(&metadata["workspace_default_members"]);
        let package = (list(&metadata["packages"]).iter())
            .find(|package| chosen == std::slice::from_ref(&package["id"]))
            .ok_or_else(|| program.error("it has several packages; name the game's own folder"))?;
        let manifest = Path::new(text(&package["manifest_path"]));
        let title = match &package["metadata"]["primeval"]["title"] {
            Value::Null => text(&package["name"]),
            Value::String(title) if !title.trim().is_empty() => title,
            _ => {
                let cause =
                    "`title` under [package.metadata.primeval] must be a text that is not empty";
                return Err(Error::new(cause).in_file(manifest));
            }
        };
        let root = read_file(Path::new(text(&metadata["workspace_root"])).join("Cargo.toml"))?;
        let engine = (list(&package["dependencies"]).iter())
            .find(|dependency| {
                dependency["name"] == "primeval-engine" && dependency["kind"].is_null()
            })
            .map(|engine| engine["rename"].as_str().unwrap_or("primeval-engine"));
        Ok(Self {
            folder: manifest.with_file_name(""),
            title: title.trim().replace(char::is_control, " "),
            version: text(&package["version"]).into(),
            authors: authors(package),
            has_ship_profile: (String::from_utf8_lossy(&root).lines())
                .any(|line| line.trim_start().starts_with("[profile.ship]")),
            bundling_feature: match package["features"]["bundled-sdl"] {
                Value::Null => engine.map(|engine| format!("{engine}/bundled-sdl")),
                _ => Some("bundled-sdl".into()),
            },
        })
    }

    pub fn bundling_flag(&self) -> Result<String> {
        let feature = self.bundling_feature.as_ref().ok_or_else(|| {
            Error::new("it needs primeval-engine among its dependencies, or a feature `bundled-sdl` that turns on the engine's")
                .in_file(self.folder.join("Cargo.toml"))
        })?;
        Ok(format!("--features={feature}"))
    }

    /// Major, minor and patch, without the likes of `-beta`.
    pub fn version_numbers(&self) -> [u16; 3] {
        let mut parts = self.version.split(['.', '-', '+']);
        [(); 3].map(|()| parts.next().map_or(0, |part| part.parse().unwrap_or(u16::MAX)))
    }
}
