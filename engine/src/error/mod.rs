//! What can stop a game, and how it is told.

mod offscreen;
mod recording;

pub use offscreen::OffscreenError;
pub use recording::RecordingError;

use std::fmt::{self, Display};
use std::io;
use std::path::PathBuf;

/// The result of running a game, or a part of one.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a game stopped, or could not start. Each message gives the cause and the remedy.
///
/// Its `Debug` form is that message too, since that is what a failing `main` prints.
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The command line makes no sense.
    #[error("{complaint}\nrun with --help to see the options")]
    #[non_exhaustive]
    Usage {
        /// What is wrong with it.
        complaint: String,
    },

    /// The game's signals failed, or it made something that was refused.
    #[error(transparent)]
    Signals(#[from] tidewheel_frp::Error),

    /// A model or an image cannot be loaded.
    #[error(transparent)]
    Load(#[from] tidewheel_assets::LoadError),

    /// There is no display server on which to open a window.
    #[error("there is no display to open a window on ({cause}); start one, or run with --headless")]
    #[non_exhaustive]
    NoDisplay {
        /// What the system said.
        cause: String,
    },

    /// There is a display, but no window with OpenGL can be had on it.
    #[error(
        "cannot open a window with OpenGL 3.3 ({cause}); install your graphics driver (on Debian \
         and Ubuntu: libgl1, libegl1 and libgl1-mesa-dri), or run with --headless"
    )]
    #[non_exhaustive]
    NoGl {
        /// What the system said.
        cause: String,
    },

    /// The browser cannot draw the game.
    #[error(
        "this game needs WebGL 2 ({cause}); turn on graphics acceleration in the browser's \
         settings, or use a recent Chrome, Edge, Firefox or Safari"
    )]
    #[non_exhaustive]
    NoWebGl {
        /// What the browser said.
        cause: String,
    },

    /// A picture was asked for, but there is no OpenGL to draw it with.
    #[error(transparent)]
    Offscreen(#[from] OffscreenError),

    /// A font could not be loaded.
    #[error(transparent)]
    Font(#[from] tidewheel_render::FontError),

    /// The renderer failed.
    #[error(transparent)]
    Render(#[from] tidewheel_render::RenderError),

    /// A screenshot cannot be saved.
    #[error(
        "cannot save a screenshot as {}: {cause}; name a .png file in a folder that exists and \
         that you may write to",
        .path.display()
    )]
    #[non_exhaustive]
    Screenshot {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },

    /// A recording cannot be read, played or written.
    #[error(transparent)]
    Recording(#[from] RecordingError),

    /// A sound cannot be loaded.
    #[error(transparent)]
    Sound(#[from] tidewheel_assets::SoundError),

    /// A game cannot be shared over the network.
    #[error("cannot play over the network: {cause}")]
    #[non_exhaustive]
    Net {
        /// Why not, and what to do.
        cause: String,
    },

    /// The signal graph cannot be saved.
    #[error("cannot save the signal graph as {}: {cause}; choose a folder that you may write to", .path.display())]
    #[non_exhaustive]
    Graph {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },

    /// The log cannot be written.
    #[error("cannot write the log: {cause}; send standard output somewhere with room")]
    #[non_exhaustive]
    Log {
        /// What the system said.
        cause: io::Error,
    },

    /// Nothing is watched under a name.
    #[error("nothing is watched as `{name}`; the game watches {watched:?}")]
    #[non_exhaustive]
    NotWatched {
        /// The name that was asked for.
        name: String,
        /// The names that exist.
        watched: Vec<String>,
    },

    /// A watched value or a message does not fit JSON, or the type that it is read as.
    #[error("cannot convert `{name}` to or from JSON: {cause}; give it a type that fits")]
    #[non_exhaustive]
    Json {
        /// The value's name.
        name: String,
        /// What does not fit.
        cause: String,
    },
}

impl Error {
    /// A complaint about the command line, for a game that takes arguments of its own.
    pub fn usage(complaint: impl Into<String>) -> Self {
        let complaint = complaint.into();
        Self::Usage { complaint }
    }

    pub(crate) fn json(name: &str, cause: impl Display) -> Self {
        let name = name.to_owned();
        let cause = cause.to_string();
        Self::Json { name, cause }
    }

    pub(crate) fn no_display(cause: impl Display) -> Self {
        let cause = cause.to_string();
        Self::NoDisplay { cause }
    }

    pub(crate) fn net(cause: impl Display) -> Self {
        let cause = cause.to_string();
        Self::Net { cause }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
