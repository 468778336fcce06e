//! Building a game with Cargo, for `web` and `ship`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use primeval::{Error, Result};
use serde_json::Value;

/// Which game to build.
#[derive(clap::Args)]
pub struct Program {
    /// The folder with the game's Cargo.toml
    #[arg(default_value = ".")]
    pub project: PathBuf,
    /// The program to build, if the project has several
    #[arg(long, value_name = "NAME")]
    bin: Option<String>,
    /// Build an example instead
    #[arg(long, value_name = "NAME", conflicts_with = "bin")]
    example: Option<String>,
}

pub struct Built {
    pub executable: PathBuf,
    /// The manifests of the packages that are in it. Those that only ran while building are left out.
    pub manifests: Vec<PathBuf>,
}

/// The program that a variable names, as Cargo's own tools do with `CARGO` and `RUSTC`.
pub fn program_of(variable: &str, usual: &str) -> OsString {
    std::env::var_os(variable).unwrap_or_else(|| usual.into())
}

/// What a command prints, if it runs and succeeds.
pub fn output_of(command: &mut Command) -> Option<String> {
    let output = command.stdin(Stdio::null()).output().ok().filter(|run| run.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

impl Program {
    /// A command of Cargo, or of whichever `CARGO` names, in the project's folder.
    pub fn cargo(&self, command: &str) -> Result<Command> {
        if !self.project.join("Cargo.toml").is_file() {
            return Err(self.error("not a game project: it has no Cargo.toml"));
        }
        let mut cargo = Command::new(program_of("CARGO", "cargo"));
        cargo.current_dir(&self.project).arg(command).stderr(Stdio::inherit());
        Ok(cargo)
    }

    /// What the compiler prints for these flags. The folder matters: it can choose a toolchain.
    pub fn ask_rustc(&self, flags: &[&str]) -> Option<String> {
        output_of(Command::new(program_of("RUSTC", "rustc")).current_dir(&self.project).args(flags))
    }

    /// The output of `cargo metadata` with these flags.
    pub fn metadata(&self, flags: &[&str]) -> Result<Value> {
        let mut cargo = self.cargo("metadata")?;
        let json = self.run(cargo.arg("--format-version=1").args(flags), "Cargo cannot read it")?;
        serde_json::from_str(&json).map_err(|error| self.error(error))
    }

    /// Runs a `cargo build` that has its other flags already. `failure` is the error if it fails.
    pub fn build(&self, mut cargo: Command, triple: &str, failure: &str) -> Result<Built> {
        cargo.args(["--target", triple, "--message-format=json-render-diagnostics"]);
        cargo.args(self.bin.iter().map(|name| format!("--bin={name}")));
        cargo.args(self.example.iter().map(|name| format!("--example={name}")));
        let messages = self.run(&mut cargo, failure)?;
        read_messages(&messages, triple).map_err(|error| error.in_file(&self.project))
    }

    fn run(&self, cargo: &mut Command, failure: &str) -> Result<String> {
        let output = cargo.output().map_err(|error| {
            Error::new(format!("cannot be run: {error}; Rust is at https://rustup.rs"))
                .in_file(cargo.get_program())
        })?;
        if !output.status.success() {
            return Err(self.error(failure));
        }
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(cause).in_file(&self.project)
    }
}

fn read_messages(messages: &str, triple: &str) -> Result<Built> {
    let (mut programs, mut manifests) = (Vec::<PathBuf>::new(), Vec::new());
    for message in messages.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok()) {
        programs.extend(message["executable"].as_str().map(PathBuf::from));
        // Macros and build scripts are compiled for the host, outside the target's folder.
        let file = Path::new(message["filenames"][0].as_str().unwrap_or_default());
        if file.ancestors().any(|folder| folder.ends_with(triple)) {
            manifests.extend(message["manifest_path"].as_str().map(PathBuf::from));
        }
    }
    match programs.len() {
        1 => Ok(Built { executable: programs.remove(0), manifests }),
        0 => Err(Error::new("it has no program; --example builds an example")),
        _ => {
            let names = programs.iter().filter_map(|program| program.file_stem()?.to_str());
            let names = names.collect::<Vec<_>>().join(", ");
            Err(Error::new(format!("it has several programs; choose with --bin among {names}")))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_one_program_is_taken() {
        let [library, a, b] = ["null", r#""t/a.wasm""#, r#""t/b.wasm""#]
            .map(|executable| format!("{{\"executable\":{executable}}}\n"));
        let only_program = |messages: &str| read_messages(messages, "t").map(|it| it.executable);
        assert_eq!(only_program(&format!("{library}noise\n{a}")), Ok("t/a.wasm".into()));
        assert!(only_program(&library).unwrap_err().cause().contains("no program"));
        assert!(only_program(&(a + &b)).unwrap_err().cause().ends_with("--bin among a, b"));
    }
}
