//! `primeval ship`: the archive that a player downloads.

mod archive;
mod licenses;
mod macos;
mod needs;
mod package;
mod windows;

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use primeval::formats::{read_file, write_file};
use primeval::{Error, Result};

use self::package::Package;
use crate::cargo::Program;
use crate::icon::Icon;
use crate::output::{say, tell};
use crate::tree::{self, Tree};
use crate::web::{self, site};

/// Build what a player downloads: one archive, with the assets, an icon and the licenses
///
/// The icon is the project's icon.png, and the version is that of its Cargo.toml.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval ship --target web
  primeval ship my-game --target windows -o downloads")]
pub struct Args {
    /// Where the game will be played
    #[arg(long)]
    target: Target,
    #[command(flatten)]
    program: Program,
    /// The folder for the archive
    #[arg(short, long, value_name = "FOLDER", default_value = "dist")]
    output: PathBuf,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Target {
    /// A zip for itch.io or any web server
    Web,
    /// A zip with one .exe. It builds on Windows, or elsewhere with MinGW
    Windows,
    /// A .tar.gz with one program. It builds on Linux
    Linux,
    /// A zip with an .app. It builds on macOS
    Macos,
}

impl Target {
    fn archive_ending(self) -> &'static str {
        match self {
            Self::Web => "web.zip",
            Self::Windows => "windows.zip",
            Self::Linux => "linux.tar.gz",
            Self::Macos => "macos.zip",
        }
    }

    /// Rust's name for it.
    fn triple(self, program: &Program) -> Result<String> {
        let elsewhere = |system: &str| {
            Err(Error::new(format!(
                "a download for {system} can be built only on {system}; a new project's GitHub workflow does that"
            )))
        };
        match self {
            Self::Web => Ok(web::TRIPLE.into()),
            Self::Windows if !cfg!(windows) => Ok("x86_64-pc-windows-gnu".into()),
            Self::Linux if !cfg!(target_os = "linux") => elsewhere("Linux"),
            Self::Macos if !cfg!(target_os = "macos") => elsewhere("macOS"),
            _ => (program.ask_rustc(&["--print", "host-tuple"]))
                .ok_or_else(|| Error::new("rustc cannot be run; Rust is at https://rustup.rs")),
        }
    }
}

pub fn run(Args { target, program, output }: Args) -> Result<()> {
    tell("[1/4] checking the project and the tools");
    let package = Package::read(&program)?;
    let (icon, triple) = (Icon::of(&package.folder)?, target.triple(&program)?);
    let failure = needs::check(target, &triple, &program)?;
    tree::create_folder(&output)?;

    tell(format_args!("[2/4] building {} {} for {triple}", package.title, package.version));
    let features = if target == Target::Web { None } else { Some(package.bundling_flag()?) };
    let mut cargo = program.cargo("build")?;
    configure(cargo.args(&features), target, &triple, &package, &icon);
    let built = program.build(cargo, &triple, &failure)?;

    tell("[3/4] gathering the licenses");
    let flags = [vec!["--filter-platform", &triple], Vec::from_iter(features.as_deref())].concat();
    let licenses =
        licenses::gather(&program.metadata(&flags)?, &built.manifests, &package, &triple)?;

    tell("[4/4] packing");
    let name = built.executable.file_stem().unwrap_or_default().to_string_lossy();
    let contents = read_file(&built.executable)?;
    let mut files = match target {
        Target::Web => own_page(&package, &built.executable, &output)?,
        _ => assets_beside(&package, &contents)?,
    };
    files.insert("LICENSES.txt".into(), licenses.into());
    let bytes = pack(target, &package, &name, contents, &icon, files)?;
    let path = output.join(format!("{name}-{}-{}", package.version, target.archive_ending()));
    write_file(&path, &bytes)?;
    say(format_args!("wrote {} ({} KB)", path.display(), bytes.len().div_ceil(1000)))
}

fn configure(cargo: &mut Command, target: Target, triple: &str, package: &Package, icon: &Icon) {
    cargo.arg("--profile=ship");
    if !package.has_ship_profile {
        // With debug assertions the assets would be read from the author's disk.
        let common = [
            r#"inherits="release""#,
            "lto=true",
            "strip=true",
            "debug=false",
            "debug-assertions=false",
        ];
        let own: &[&str] = match target {
            Target::Web => &["codegen-units=1", r#"opt-level="s""#, r#"panic="abort""#],
            // A crash is reported after unwinding.
            _ => &[r#"panic="unwind""#],
        };
        cargo.args(
            common.iter().chain(own).map(|setting| format!("--config=profile.ship.{setting}")),
        );
    }
    // The engine's platform layer reads these while it is compiled.
    cargo.env("PRIMEVAL_SHIPPED_VERSION", &package.version);
    match target {
        Target::Web => _ = cargo.arg(web::SIMD),
        Target::Linux => {
            let digits = icon.square(64).into_iter().map(|byte| format!("{byte:02x}"));
            cargo.env("PRIMEVAL_SHIPPED_ICON", String::from_iter(digits));
        }
        Target::Windows if triple.ends_with("msvc") => windows::link_runtime_statically(cargo),
        Target::Windows | Target::Macos => {}
    }
    // CMake 4 refuses SDL2's build files without it.
    if env::var_os("CMAKE_POLICY_VERSION_MINIMUM").is_none() {
        cargo.env("CMAKE_POLICY_VERSION_MINIMUM", "3.5");
    }
}

fn pack(
    target: Target,
    package: &Package,
    name: &str,
    program: Vec<u8>,
    icon: &Icon,
    mut files: Tree,
) -> Result<Vec<u8>> {
    match target {
        Target::Web => {
            let files = site::complete(files, &package.folder, program)?;
            warn_of_itch_limits(&files);
            archive::zip(&files, None)
        }
        Target::Windows => {
            files.insert(format!("{name}.exe"), windows::dress(&program, name, package, icon)?);
            archive::zip(&files, None)
        }
        Target::Linux => {
            files.insert(name.into(), program);
            archive::tar_gz(&files, name)
        }
        Target::Macos => {
            let (app, executable) = macos::app(files, name, program, package, icon)?;
            archive::zip(&macos::signed(&app)?, Some(&executable))
        }
    }
}

/// The project's own page. One that was edited where `primeval web` wrote it is easy to forget.
fn own_page(package: &Package, executable: &Path, output: &Path) -> Result<Tree> {
    let files = site::own_files(&package.folder, output)?;
    let tried = web::default_folder(executable).join(site::PAGE);
    if files.is_empty() && read_file(&tried).is_ok_and(|page| page != site::USUAL_PAGE) {
        tell(format_args!(
            "warning: {} is not shipped; a page of your own belongs in the project's `web` folder",
            tried.display()
        ));
    }
    Ok(files)
}

/// Those of the project's assets that neither `assets!` nor `include_bytes!` has put into the program.
fn assets_beside(package: &Package, program: &[u8]) -> Result<Tree> {
    let mut files = tree::loose_assets(&package.folder, program)?;
    files.retain(|_, bytes| memchr::memmem::find(program, bytes).is_none());
    if let Some(first) = files.keys().next() {
        tell(format_args!(
            "warning: {first} is not embedded (such files: {}), so it goes beside the program, which \
             finds it only if it is started in that folder; `primeval::assets!()` embeds them all",
            files.len()
        ));
    }
    Ok(files)
}

fn warn_of_itch_limits(files: &Tree) {
    let sizes = || files.values().map(Vec::len);
    let limits = [
        (files.len() > 1000, "1000 files"),
        (files.keys().any(|name| name.chars().count() > 240), "240 characters in a name"),
        (sizes().any(|size| size > 200_000_000), "200 MB in a file"),
        (sizes().sum::<usize>() > 500_000_000, "500 MB in all"),
    ];
    for (_, limit) in limits.iter().filter(|(is_over, _)| *is_over) {
        tell(format_args!("warning: itch.io takes at most {limit}"));
    }
}
