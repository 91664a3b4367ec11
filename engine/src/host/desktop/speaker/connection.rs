//! Keeping a mix on the default device, as devices come and go.

use std::time::Duration;

use crate::audio::Output;

/// The time between two checks.
pub(super) const PERIOD: Duration = Duration::from_secs(1);
/// The sample rate of the mix while it has no device.
pub(super) const IDLE_RATE: u32 = 8_000;

/// A device that draws on a mix until it is dropped.
pub(super) trait Stream: Send {
    /// False once it has been unplugged, or another device has become the default.
    fn is_current(&self) -> bool;
}

/// Why no device plays, and the remedy.
#[derive(Debug, thiserror::Error)]
pub(super) enum Silence {
    #[cfg_attr(not(feature = "audio"), allow(dead_code))]
    #[error("{0}")]
    ForNow(String),
    /// Looking again would not help.
    #[cfg_attr(not(target_os = "linux"), allow(dead_code))]
    #[error("{0}")]
    ForGood(String),
}

enum State {
    Untried,
    Playing(Box<dyn Stream>),
    Unheard,
}

pub(super) struct Connection<Open> {
    output: Output,
    open: Open,
    state: State,
}

impl<Open: FnMut(&Output) -> Result<Box<dyn Stream>, Silence>> Connection<Open> {
    pub(super) fn new(output: Output, open: Open) -> Self {
        Self {
            output,
            open,
            state: State::Untried,
        }
    }

    /// Opens the default device if it has to. Call this once in each [`PERIOD`].
    pub(super) fn check(&mut self) -> Result<(), Silence> {
        match &self.state {
            State::Playing(stream) if stream.is_current() => return Ok(()),
            State::Playing(_) | State::Untried => {}
            State::Unheard => self.skip_period(),
        }
        // A device may allow one stream at a time, so the old one is closed first.
        self.state = State::Unheard;
        self.state = State::Playing((self.open)(&self.output)?);
        Ok(())
    }

    /// What nobody heard must not all play at once when a device is back.
    fn skip_period(&self) {
        let mut unheard = vec![0.0; (PERIOD * IDLE_RATE).as_secs() as usize];
        self.output.set_sample_rate(IDLE_RATE);
        self.output.fill(&mut unheard, 1);
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use super::*;
    use crate::Mixer;
    use crate::prelude::*;

    struct Headphones(Arc<AtomicBool>);

    impl Stream for Headphones {
        fn is_current(&self) -> bool {
            self.0.load(Relaxed)
        }
    }

    #[test]
    fn a_device_that_comes_back_is_opened_again_and_plays_nothing_that_it_missed() {
        let plugged_in = Arc::new(AtomicBool::new(true));
        let opened = Cell::new(0);
        let open = |_: &Output| match plugged_in.load(Relaxed) {
            true => {
                opened.update(|count| count + 1);
                Ok(Box::new(Headphones(plugged_in.clone())) as _)
            }
            false => Err(Silence::ForNow("unplugged".to_owned())),
        };
        let beep = |g: &SignalGen<'_>| g.play(Sound::beep(440.0, 0.5), Key::B.pressed());
        let mut game = Game::new(beep).unwrap();
        let mut mixer = Mixer::new(IDLE_RATE);
        let mut connection = Connection::new(mixer.output(), open);
        connection.check().unwrap();
        connection.check().unwrap();
        assert_eq!(opened.get(), 1);

        plugged_in.store(false, Relaxed);
        connection.check().unwrap_err();
        game.tick([Input::press(Key::B)]).unwrap();
        mixer.hear(&game);
        connection.check().unwrap_err();
        plugged_in.store(true, Relaxed);
        connection.check().unwrap();
        connection.check().unwrap();
        assert_eq!(opened.get(), 2);
        assert_eq!(mixer.render(800), [[0.0; 2]; 800]);
    }
}
