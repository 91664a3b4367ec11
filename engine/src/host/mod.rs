//! What runs a game, in a window or headless: the only code that knows a platform, a clock or a disk.

mod clock;
mod desktop;
mod disk;
mod headless;
mod log;
mod options;
mod session;

pub use clock::Clock;
pub use disk::LoadBitmap;
pub use headless::Offscreen;
pub use options::Options;

pub(crate) use clock::uptime;
pub(crate) use session::{InputSource, Session};

use crate::error::Result;

/// Runs a session to its end.
pub(crate) fn run(session: Session, title: &str) -> Result<()> {
    match session.options.headless {
        true => headless::run(session),
        false => desktop::run(session, title),
    }
}
