//! `primeval web`: a game as a static folder for the browser.

mod serve;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use primeval::formats::{read_file, write_file};
use primeval::{Error, Result};
use serde_json::Value;

use crate::output::say;

const TARGET: &str = "wasm32-unknown-unknown";

/// Builds a game for the browser, as a folder that any web server can serve.
///
/// The game needs no change. Install the target once: rustup target add wasm32-unknown-unknown
#[derive(clap::Args)]
#[command(after_help = "Examples:
  primeval web --serve
  primeval web my-game -o site
  primeval web engine --example hello --serve")]
pub struct Args {
    /// The folder with the game's Cargo.toml
    #[arg(default_value = ".")]
    project: PathBuf,
    /// The program to build, if the project has several
    #[arg(long, value_name = "NAME")]
    bin: Option<String>,
    /// Build an example instead
    #[arg(long, value_name = "NAME", conflicts_with = "bin")]
    example: Option<String>,
    /// The folder to write [default: web/NAME in Cargo's target folder]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
    /// Then serve it to this machine alone, until interrupted
    #[arg(long)]
    serve: bool,
    /// The port to serve on; 0 takes any that is free
    #[arg(long, default_value_t = 8320, requires = "serve")]
    port: u16,
}

pub fn run(args: Args) -> Result<()> {
    let program = build(&args)?;
    let folder = args.output.unwrap_or_else(|| default_folder(&program));
    std::fs::create_dir_all(&folder).map_err(|error| Error::new(error).in_file(&folder))?;
    write_page(&folder, &read_file(&program)?)?;
    say(format_args!("wrote {}", folder.display()))?;
    if args.serve { serve::serve(&folder, args.port) } else { Ok(()) }
}

/// Runs Cargo, or whichever `CARGO` names, and returns the program that it made.
fn build(args: &Args) -> Result<PathBuf> {
    if !args.project.join("Cargo.toml").is_file() {
        return Err(Error::new("not a game project: it has no Cargo.toml").in_file(&args.project));
    }
    let cargo = std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into());
    let output = Command::new(&cargo)
        .current_dir(&args.project)
        .args([
            "build",
            "--release",
            "--target",
            TARGET,
            "--message-format=json-render-diagnostics",
        ])
        .args(args.bin.iter().map(|name| format!("--bin={name}")))
        .args(args.example.iter().map(|name| format!("--example={name}")))
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| Error::new(format!("cannot be run: {error}")).in_file(&cargo))?;
    if !output.status.success() {
        let cause =
            format!("the build failed; if the target is missing: rustup target add {TARGET}");
        return Err(Error::new(cause).in_file(&args.project));
    }
    only_program(&String::from_utf8_lossy(&output.stdout))
        .map_err(|error| error.in_file(&args.project))
}

/// The one program among Cargo's messages.
fn only_program(messages: &str) -> Result<PathBuf> {
    let executable =
        |line| Some(serde_json::from_str::<Value>(line).ok()?["executable"].as_str()?.into());
    let mut programs: Vec<PathBuf> = messages.lines().filter_map(executable).collect();
    match programs.len() {
        1 => Ok(programs.remove(0)),
        0 => Err(Error::new("it has no program; --example builds an example")),
        _ => {
            let names = programs.iter().filter_map(|program| program.file_stem()?.to_str());
            let names = names.collect::<Vec<_>>().join(", ");
            Err(Error::new(format!("it has several programs; choose with --bin among {names}")))
        }
    }
}

fn default_folder(program: &Path) -> PathBuf {
    let target = program.ancestors().find(|folder| folder.ends_with(TARGET)).and_then(Path::parent);
    target.unwrap_or(Path::new("target")).join("web").join(program.file_stem().unwrap_or_default())
}

/// A page that is there already stays: it may be the user's own.
fn write_page(folder: &Path, program: &[u8]) -> Result<()> {
    write_file(folder.join("game.wasm"), program)?;
    write_file(folder.join("primeval.js"), include_bytes!("primeval.js"))?;
    let page = folder.join("index.html");
    if page.exists() {
        return say(format_args!("kept {}", page.display()));
    }
    write_file(page, include_bytes!("index.html"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_one_program_is_taken() {
        let [library, a, b] = ["null", r#""t/a.wasm""#, r#""t/b.wasm""#]
            .map(|executable| format!("{{\"executable\":{executable}}}\n"));
        assert_eq!(only_program(&format!("{library}noise\n{a}")), Ok("t/a.wasm".into()));
        assert!(only_program(&library).unwrap_err().cause().contains("no program"));
        assert!(only_program(&(a + &b)).unwrap_err().cause().ends_with("--bin among a, b"));
    }

    #[test]
    fn the_folder_is_beside_cargos_own() {
        let program = Path::new("/game/out").join(TARGET).join("release/examples/hello.wasm");
        assert_eq!(default_folder(&program), Path::new("/game/out/web/hello"));
    }

    #[test]
    fn a_page_of_the_users_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        write_file(folder.path().join("index.html"), b"mine").unwrap();
        write_page(folder.path(), b"program").unwrap();
        assert_eq!(read_file(folder.path().join("index.html")).unwrap(), b"mine");
        assert_eq!(read_file(folder.path().join("game.wasm")).unwrap(), b"program");
    }
}
