//! The CPU probe and the choice of kernel.

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

use crate::warning::warn_once;
use crate::{Error, Result};

/// A set of inner loops that this CPU can run.
///
/// A canvas starts with [`Kernel::default`]: the one that the `PRIMEVAL_KERNEL` environment variable
/// names, or else the fastest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kernel(Isa);

/// An instruction set. Holding a [`Kernel`] proves that the CPU has its set and all before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Isa {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Sse2,
    /// With BMI1, BMI2, LZCNT and POPCNT.
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// F, BW, DQ and VL.
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Isa {
    const FASTEST_FIRST: &[Self] = &[
        #[cfg(target_arch = "x86_64")]
        Self::Avx512,
        #[cfg(target_arch = "x86_64")]
        Self::Avx2,
        #[cfg(target_arch = "x86_64")]
        Self::Sse2,
        Self::Portable,
    ];

    fn is_supported(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        macro_rules! has {
            ($($feature:tt),*) => { $(std::arch::is_x86_feature_detected!($feature))&&* };
        }
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Sse2 => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => has!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                Self::Avx2.is_supported() && has!("avx512f", "avx512bw", "avx512dq", "avx512vl")
            }
        }
    }
}

impl Kernel {
    /// Safe Rust, for every CPU.
    pub const PORTABLE: Self = Self(Isa::Portable);

    /// The kernels that this CPU can run, fastest first.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        Isa::FASTEST_FIRST.iter().copied().filter(|isa| isa.is_supported()).map(Self)
    }

    /// The kernel that `PRIMEVAL_KERNEL` names, or else the fastest.
    ///
    /// # Errors
    ///
    /// If the variable names a kernel that is unknown or that this CPU cannot run.
    pub fn selected() -> Result<Self> {
        static SELECTED: OnceLock<Result<Kernel>> = OnceLock::new();
        let select = || match std::env::var_os("PRIMEVAL_KERNEL").filter(|name| !name.is_empty()) {
            Some(name) => (name.to_string_lossy().parse())
                .map_err(|error: Error| error.after("PRIMEVAL_KERNEL: ")),
            None => Ok(Self::fastest()),
        };
        SELECTED.get_or_init(select).clone()
    }

    fn fastest() -> Self {
        Self::available().next().unwrap_or(Self::PORTABLE)
    }

    /// The name that `PRIMEVAL_KERNEL` takes.
    pub const fn name(self) -> &'static str {
        match self.0 {
            Isa::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Isa::Sse2 => "sse2",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512 => "avx512",
        }
    }

    #[inline(always)]
    pub(crate) const fn isa(self) -> Isa {
        self.0
    }
}

impl Default for Kernel {
    /// [`Kernel::selected`], or after a warning the fastest. [`run`](crate::run) and a
    /// [`Driver`](crate::app::Driver) refuse a bad `PRIMEVAL_KERNEL` instead, and so should a
    /// benchmark of your own.
    fn default() -> Self {
        Self::selected().unwrap_or_else(|error| {
            let fastest = Self::fastest();
            warn_once("kernel", || format!("{error}; drawing with {fastest}"));
            fastest
        })
    }
}

impl FromStr for Kernel {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::available().find(|kernel| kernel.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names = Self::available().map(Self::name).collect::<Vec<_>>().join(", ");
            Error::unsupported(format!("this CPU runs no kernel called `{name}`; it runs {names}"))
        })
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
