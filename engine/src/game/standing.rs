//! How the running tick stands to the outside.

use tidewheel_frp::World;

use crate::event::Input;

/// The world's resource of why the running tick is run.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Standing {
    /// For the first time, and for real.
    #[default]
    Live,
    /// Again, after a restore.
    Rerun,
    /// From a recording.
    Replay,
    /// On what several machines have agreed, or on a guess at that.
    #[cfg(feature = "net")]
    Shared { is_guess: bool },
}

impl Standing {
    pub(crate) fn of(world: &World) -> Self {
        world.get().copied().unwrap_or_default()
    }

    /// Whether what happens in such a tick has really happened, if that is the first time.
    pub(super) fn counts(self) -> bool {
        match self {
            Self::Live => true,
            Self::Rerun | Self::Replay => false,
            #[cfg(feature = "net")]
            Self::Shared { is_guess } => !is_guess,
        }
    }
}

/// What the running tick has found out from outside for itself.
#[derive(Clone, Default)]
pub(super) struct Overheard(pub(super) Vec<Input>);

/// Adds to the running tick's input, as a recording or a rewind will give it again.
pub(crate) fn overhear(world: &mut World, input: Input) {
    world.get_or_default::<Overheard>().0.push(input);
}
