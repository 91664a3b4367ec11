//! What is written for each tick that counts: the log, and the recording.

use std::path::Path;

use crate::error::Result;
use crate::event::Input;
use crate::game::{Game, Readings};
use crate::host::log::{self, Reader};
use crate::host::platform::console::tell;
use crate::replay::Recorder;
use crate::setup::Setup;
use crate::state_hash::StateHash;

pub(super) struct Outputs {
    setup: Setup,
    log: Option<Reader>,
    recorder: Option<Recorder>,
}

impl Outputs {
    pub(super) fn new(setup: Setup, log: bool) -> Self {
        Self {
            setup,
            log: log.then_some(Reader::Present),
            recorder: None,
        }
    }

    pub(super) fn start_recording(&mut self, path: &Path, name: &str, game: &Game) -> Result<()> {
        let setup = self.setup;
        self.recorder = Some(Recorder::create(path, setup)?);
        self.record(|recorder| recorder.begin(name, setup));
        self.record(|recorder| recorder.note_start(game));
        Ok(())
    }

    pub(super) fn is_unread(&self) -> bool {
        self.log == Some(Reader::Gone)
    }

    /// Writes a tick. Its `state` is worked out only if it is needed.
    pub(super) fn tick(
        &mut self,
        tick: u64,
        input: &[Input],
        state: impl Fn() -> Result<(StateHash, Readings)>,
    ) -> Result<()> {
        self.record(|recorder| recorder.note(tick, input, || Some(state().ok()?.0)));
        if self.log.is_some() {
            let (hash, watch) = state()?;
            self.log = Some(log::print(self.setup, tick, hash, &watch)?);
        }
        Ok(())
    }

    /// Ends the recording with a tick that failed, so that it replays the failure.
    pub(super) fn fail(&mut self, tick: u64, input: &[Input]) {
        self.record(|recorder| recorder.note(tick, input, || None));
        self.finish(tick, None);
    }

    pub(super) fn finish(&mut self, tick: u64, hash: Option<StateHash>) {
        if let Some(Err(error)) = self.recorder.take().map(|it| it.end_at(tick, hash)) {
            tell(format_args!("warning: {error}"));
        }
    }

    /// A full disk stops the recording, and not the game.
    fn record(&mut self, write: impl FnOnce(&mut Recorder) -> Result<()>) {
        if let Some(Err(error)) = self.recorder.as_mut().map(write) {
            tell(format_args!("warning: the recording has stopped: {error}"));
            self.recorder = None;
        }
    }
}
