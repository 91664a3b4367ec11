//! What runs a game: in a window, or headless.

mod display;
mod headless;
mod log;
mod painter;
mod screenshot;
mod session;
mod surface;
mod translate;
mod windowed;

pub(crate) use session::Session;

use crate::error::Result;

/// Runs a session to its end. `size` is the window's first, in points, unless `--size` is given.
pub(crate) fn run(session: Session, title: &str, size: [u32; 2]) -> Result<()> {
    match session.options.headless {
        true => headless::run(session),
        false => windowed::run(session, title, size),
    }
}
