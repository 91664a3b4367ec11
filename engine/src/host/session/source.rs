//! Where a run's input comes from.

use crate::error::Result;
use crate::event::{InboxReceiver, Input};
use crate::game::Game;
use crate::host::options::Options;
use crate::host::platform::console::tell;
use crate::replay::{Monkey, Recording};

pub(crate) struct InputSource {
    pub(in crate::host) receiver: InboxReceiver,
    /// If there is one, nothing else counts.
    pub(in crate::host) recording: Option<Recording>,
    /// Whether the recording's hashes count.
    is_checked: bool,
    monkey: Option<Monkey>,
}

impl InputSource {
    pub(crate) fn new(
        receiver: InboxReceiver,
        recording: Option<Recording>,
        options: &Options,
    ) -> Self {
        Self {
            receiver,
            recording,
            is_checked: !options.unchecked,
            monkey: options.monkey.map(Monkey::new),
        }
    }

    pub(in crate::host) fn begin(&self) {
        if let Some(recording) = &self.recording
            && let Some(line) = recording.cut_off_at()
        {
            let last = recording.ticks();
            tell(format_args!(
                "warning: the recording is cut off in line {line}, so it ends at tick {last}"
            ));
        }
    }

    /// The input of a game's next tick.
    pub(in crate::host) fn next(&mut self, game: &Game) -> Vec<Input> {
        let mut live: Vec<_> = self.receiver.take().collect();
        live.extend(
            self.monkey
                .iter_mut()
                .flat_map(|monkey| monkey.input(game.world())),
        );
        self.recording
            .as_ref()
            .map_or(live, |recording| recording.input(game.ticks() + 1).to_vec())
    }

    pub(in crate::host) fn verify(&self, game: &Game) -> Result<()> {
        self.recording
            .as_ref()
            .filter(|_| self.is_checked)
            .map_or(Ok(()), |recording| recording.verify(game))
    }

    pub(in crate::host) fn last_tick(&self) -> Option<u64> {
        self.recording.as_ref().map(Recording::ticks)
    }
}
