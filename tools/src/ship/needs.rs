//! The tools that a build needs, and how to install those that are missing.

use std::env;
use std::path::Path;
use std::process::Command;

use primeval::{Error, Result};

use super::Target;
use crate::cargo::{Program, output_of, program_of};

/// The package managers that are known, each with its command for installing.
const MANAGERS: [(&str, &str); 5] = [
    ("apt-get", "sudo apt-get install"),
    ("dnf", "sudo dnf install"),
    ("pacman", "sudo pacman -S"),
    ("brew", "brew install"),
    ("winget", "winget install"),
];

struct Tool {
    name: &'static str,
    /// Commands that all succeed if it is there.
    probes: &'static [&'static str],
    /// For each of the `MANAGERS`, or empty where that has none.
    packages: [&'static str; 5],
}

const CMAKE: Tool = Tool {
    name: "CMake",
    probes: &["cmake --version"],
    packages: ["cmake", "cmake", "cmake", "cmake", "Kitware.CMake"],
};
const COMPILER: Tool = Tool {
    name: "a C and C++ compiler, with make",
    probes: &["cc --version", "c++ --version", "make --version"],
    packages: ["build-essential", "gcc gcc-c++ make", "base-devel", "", ""],
};
const MINGW: Tool = Tool {
    name: "MinGW",
    probes: &["x86_64-w64-mingw32-gcc --version", "x86_64-w64-mingw32-g++ --version"],
    packages: [
        "gcc-mingw-w64-x86-64 g++-mingw-w64-x86-64",
        "mingw64-gcc mingw64-gcc-c++",
        "mingw-w64-gcc",
        "mingw-w64",
        "",
    ],
};
/// SDL2 builds without these too, and then the game has no window or no sound.
const HEADERS: Tool = Tool {
    name: "the headers of X11 and ALSA, with pkg-config",
    probes: &["pkg-config --exists x11 xext alsa"],
    packages: [
        "libsdl2-dev pkg-config",
        "pkgconf-pkg-config libX11-devel libXext-devel libXi-devel libXrandr-devel alsa-lib-devel pulseaudio-libs-devel",
        "pkgconf libx11 libxext libxi libxrandr alsa-lib libpulse",
        "",
        "",
    ],
};

fn succeeds(command: &str) -> bool {
    let mut words = command.split(' ');
    let program = match words.next().unwrap_or_default() {
        "cmake" => program_of("CMAKE", "cmake"),
        program => program.into(),
    };
    output_of(Command::new(program).args(words)).is_some()
}

impl Tool {
    fn advice(&self) -> String {
        let is_here = |at: &usize| succeeds(&format!("{} --version", MANAGERS[*at].0));
        let usual = if cfg!(windows) {
            4
        } else if cfg!(target_os = "macos") {
            3
        } else {
            0
        };
        let manager = (0..MANAGERS.len()).find(is_here).unwrap_or(usual);
        let command = match self.packages[manager] {
            "" if cfg!(target_os = "macos") => "xcode-select --install".into(),
            "" => "your system's package manager has it".into(),
            packages => format!("{} {packages}", MANAGERS[manager].1),
        };
        format!("\n  {}: {command}", self.name)
    }
}

/// Fails if a tool is missing for certain. Otherwise it gives the error for a build that fails, with
/// whatever seems to be missing: Cargo can build Rust's library itself, and finds Visual Studio's CMake.
pub fn check(target: Target, triple: &str, program: &Program) -> Result<String> {
    let has_own_linker = env::var_os("CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER").is_some();
    let tools: &[Tool] = match target {
        Target::Web => &[],
        Target::Windows if cfg!(windows) || has_own_linker => &[CMAKE],
        Target::Windows => &[CMAKE, COMPILER, MINGW],
        Target::Linux => &[CMAKE, COMPILER, HEADERS],
        Target::Macos => &[CMAKE, COMPILER],
    };
    let missing = tools.iter().filter(|tool| !tool.probes.iter().copied().all(succeeds));
    let mut advice = String::from_iter(missing.map(Tool::advice));
    let is_certain = !advice.is_empty() && !cfg!(windows);

    let library = program.ask_rustc(&["--print", "target-libdir", "--target", triple]);
    if library.is_some_and(|folder| !Path::new(&folder).is_dir())
        && env::var_os("CARGO_UNSTABLE_BUILD_STD").is_none()
    {
        advice += &format!("\n  Rust's library for this target: rustup target add {triple}");
    }
    match advice.as_str() {
        "" => Ok("the build failed".into()),
        _ if is_certain => Err(Error::new(format!("install what is missing:{advice}"))),
        _ => Ok(format!("the build failed; install what is missing:{advice}")),
    }
}
