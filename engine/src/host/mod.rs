//! What runs a game: in a window, or headless.

mod disk;
mod display;
#[cfg(feature = "gamepad")]
mod gamepads;
mod headless;
#[cfg(feature = "inspector")]
mod inspecting;
mod log;
#[cfg(feature = "net")]
mod netplay;
mod outputs;
mod painter;
mod pointer;
mod screenshot;
mod session;
mod source;
mod speaker;
mod surface;
mod translate;
mod view;
mod windowed;

pub use disk::LoadBitmap;

pub(crate) use session::Session;
pub(crate) use source::Source;

use crate::error::Result;

/// Runs a session to its end.
pub(crate) fn run(session: Session, title: &str) -> Result<()> {
    match session.options.headless {
        true => headless::run(session),
        false => windowed::run(session, title),
    }
}
