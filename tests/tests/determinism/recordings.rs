//! Recordings with bodies, which every later release must play with the physics that made them.

use tidewheel::prelude::*;
use tidewheel::{Error, Recording, RecordingError, Result};

use crate::{IS_PORTABLE, playground, proving_ground};

struct Fixture {
    file: &'static str,
    program: fn(&SignalGen),
    engine: &'static str,
    ticks: u64,
    /// Whether it was made with `enhanced-determinism`. The others were made on x86-64 Linux.
    is_portable: bool,
}

const FIXTURES: [Fixture; 3] = [
    Fixture {
        file: "version-1-physics.jsonl",
        program: playground::program,
        engine: "0.1.0",
        ticks: 420,
        is_portable: false,
    },
    Fixture {
        file: "version-2.jsonl",
        program: playground::program,
        engine: "0.1.1",
        ticks: 420,
        is_portable: false,
    },
    Fixture {
        file: "version-2-portable.jsonl",
        program: proving_ground::program,
        engine: "0.1.1",
        ticks: 600,
        is_portable: true,
    },
];

impl Fixture {
    fn replay(&self) -> Result<Game> {
        let path = format!("{}/fixtures/{}", env!("CARGO_MANIFEST_DIR"), self.file);
        let recording = Recording::load(path)?;
        assert_eq!(recording.engine_version(), self.engine);
        App::new(recording.game()).replay(&recording, self.program)
    }
}

#[test]
fn those_made_with_this_builds_features_replay_with_their_hashes() -> Result<()> {
    let mut ends = Vec::new();
    for fixture in FIXTURES.iter().filter(|it| it.is_portable == IS_PORTABLE) {
        let game = fixture.replay()?;
        assert_eq!(game.ticks(), fixture.ticks);
        let end = game.hash()?;
        assert!(!ends.contains(&end), "{}", fixture.file);
        ends.push(end);
    }
    Ok(())
}

#[test]
fn those_made_with_other_features_diverge_and_say_why() {
    let remedy = match IS_PORTABLE {
        true => "try a build without it",
        false => "turn it on",
    };
    for fixture in FIXTURES.iter().filter(|it| it.is_portable != IS_PORTABLE) {
        let error = fixture.replay().unwrap_err();
        let message = error.to_string();
        let Error::Recording(RecordingError::Diverged { other_features, .. }) = error else {
            panic!("{message}");
        };
        assert!(other_features);
        assert!(message.contains("`enhanced-determinism`"), "{message}");
        assert!(message.contains(remedy), "{message}");
    }
}
