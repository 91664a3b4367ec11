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

pub(super) struct Connection<Open> {
    output: Output,
    open: Open,
    stream: Option<Box<dyn Stream>>,
}

impl<Open: FnMut(&Output) -> Result<Box<dyn Stream>, String>> Connection<Open> {
    pub(super) fn open(output: Output, mut open: Open) -> Result<Self, String> {
        let stream = Some(open(&output)?);
        Ok(Self {
            output,
            open,
            stream,
        })
    }

    /// Opens the default device again if it has to. Call this once in each [`PERIOD`].
    pub(super) fn check(&mut self) {
        if self.stream.as_ref().is_some_and(|it| it.is_current()) {
            return;
        }
        if self.stream.take().is_none() {
            // What nobody heard must not all play at once when a device is back.
            let mut unheard = vec![0.0; (PERIOD * IDLE_RATE).as_secs() as usize];
            self.output.set_sample_rate(IDLE_RATE);
            self.output.fill(&mut unheard, 1);
        }
        self.stream = (self.open)(&self.output).ok();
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
            false => Err("unplugged".to_owned()),
        };
        let beep = |g: &SignalGen<'_>| g.play(Sound::beep(440.0, 0.5), Key::B.pressed());
        let mut game = Game::new(beep).unwrap();
        let mut mixer = Mixer::new(IDLE_RATE);
        let mut connection = Connection::open(mixer.output(), open).unwrap();
        connection.check();
        assert_eq!(opened.get(), 1);

        plugged_in.store(false, Relaxed);
        connection.check();
        game.tick([Input::press(Key::B)]).unwrap();
        mixer.hear(&game);
        connection.check();
        plugged_in.store(true, Relaxed);
        connection.check();
        connection.check();
        assert_eq!(opened.get(), 2);
        assert_eq!(mixer.render(800), [[0.0; 2]; 800]);
    }
}
