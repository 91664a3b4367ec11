//! What runs a game, in a window, in a page or headless: the only code that knows a platform, a
//! clock or a disk.
//!
//! `desktop` and `web` have modules of the same names and shapes, and the rest is written against
//! whichever is the `platform`.

mod clock;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod encode;
mod files;
mod headless;
mod log;
mod options;
mod session;
mod storage;
#[cfg(target_family = "wasm")]
mod web;
mod window;

pub use clock::Clock;
pub use files::LoadBitmap;
pub use headless::Offscreen;
pub use options::Options;

pub(crate) use clock::uptime;
pub(crate) use platform::console;
pub(crate) use platform::vault::open as open_vault;
pub(crate) use session::{InputSource, Session};

use std::process::ExitCode;

use crate::error::{Error, Result};
#[cfg(not(target_family = "wasm"))]
use desktop as platform;
#[cfg(target_family = "wasm")]
use web as platform;

/// Runs a session to its end, or in a browser starts it.
pub(crate) fn run(session: Session, title: String) -> Result<()> {
    match session.options.headless {
        true => headless::run(session),
        false => window::run(session, title),
    }
}

impl Error {
    /// Shows it where the player will see it, and returns the code to exit with: 2 for a wrong
    /// command line, and otherwise 1.
    ///
    /// That is on standard error, in a box for a Windows program with no console, or on the page.
    /// Use it in a `main` that has errors of its own to end with. Those of loading and running
    /// reach the box and the page without it.
    pub fn report(&self) -> ExitCode {
        console::tell(format_args!("error: {self}"));
        console::show_failure(self);
        ExitCode::from(1 + u8::from(matches!(self, Self::Usage { .. })))
    }
}
