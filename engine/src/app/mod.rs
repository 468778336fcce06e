//! Games: the [`Game`] trait, its [`Context`] and [`Input`], saved data, replays, and a [`Driver`] that
//! plays one without a window. [`run`](crate::run) starts one.

mod assets;
mod context;
pub(crate) mod crash;
mod display;
mod driver;
mod escape;
mod event;
mod game;
pub(crate) mod host;
mod input;
pub(crate) mod options;
mod recorder;
mod replay;
mod saves;
pub(crate) mod session;
#[cfg(any(feature = "sdl", target_family = "wasm", test))]
pub(crate) mod shell;
mod watch;

pub use assets::{Asset, Assets};
pub use context::{Context, SAMPLE_RATE};
pub use display::Display;
pub use driver::Driver;
#[cfg(feature = "testing")]
pub(crate) use driver::frame_picture;
pub use game::{Config, Game};
pub use input::{
    Button, Control, Input, Key, LineInput, MAX_PADS, MouseButton, PadAxis, PadButton,
};
pub use replay::Replay;
pub use saves::Saves;
pub use watch::Watch;
