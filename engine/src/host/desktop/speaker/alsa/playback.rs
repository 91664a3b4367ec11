//! Keeping a device's buffer full, and as short as the machine allows.

use std::io::{self, ErrorKind};
use std::thread;
use std::time::{Duration, Instant};

use crate::audio::Output;

/// The length of the buffer at first, and the most that underruns make of it.
const SHORTEST: Duration = Duration::from_millis(40);
const LONGEST: Duration = Duration::from_millis(160);
/// The buffer doubles at an underrun that comes within this much sound of the one before.
const RELAPSE: Duration = Duration::from_secs(10);
/// The longest that one step waits for room.
const WAIT: Duration = Duration::from_millis(100);
/// Sounds wait this many steps for a device that takes nothing, and then play unheard.
const PATIENT_STEPS: u32 = 5;
/// A device that takes nothing in this many steps is lost. Wireless ones take seconds to wake.
const MOST_IDLE_STEPS: u32 = 50;
/// The error after the machine has slept, `ESTRPIPE`.
const SUSPENDED: i32 = 86;

/// A left and a right sample.
pub(super) type Frame = [i16; 2];

/// What a device has agreed to. Its sizes are in frames.
#[derive(Clone, Copy)]
pub(super) struct Format {
    pub(super) rate: u32,
    pub(super) buffer: usize,
    pub(super) period: usize,
}

impl Format {
    fn length_of(self, frames: usize) -> Duration {
        Duration::from_secs(frames as u64) / self.rate
    }
}

/// What playback asks of ALSA. An underrun is an error of the kind `BrokenPipe`.
pub(super) trait Device {
    fn configure(&mut self, latency: Duration) -> io::Result<Format>;
    /// Waits for room for a period, and returns whether there is.
    fn wait(&mut self, longest: Duration) -> io::Result<bool>;
    /// How many frames it would take now.
    fn room(&mut self) -> io::Result<usize>;
    /// Returns how many frames it took.
    fn write(&mut self, frames: &[Frame]) -> io::Result<usize>;
    /// Empties the buffer. It plays again once that is full.
    fn restart(&mut self) -> io::Result<()>;
}

pub(super) struct Playback<D> {
    device: D,
    output: Output,
    format: Format,
    latency: Duration,
    mixed: Vec<[f32; 2]>,
    /// What has been mixed, and the device has not taken.
    unwritten: Vec<Frame>,
    /// How much it has taken since its last underrun, if it has had one.
    since_underrun: Option<Duration>,
    idle_steps: u32,
    /// When a device with no clock would have played all that it has taken.
    played_by: Instant,
}

impl<D: Device> Playback<D> {
    pub(super) fn new(mut device: D, output: Output) -> io::Result<Self> {
        let format = device.configure(SHORTEST)?;
        output.set_sample_rate(format.rate);
        Ok(Self {
            device,
            output,
            format,
            latency: SHORTEST,
            mixed: Vec::new(),
            unwritten: Vec::new(),
            since_underrun: None,
            idle_steps: 0,
            played_by: Instant::now(),
        })
    }

    /// Writes a period at most. An error means that the device is lost.
    pub(super) fn step(&mut self) -> io::Result<()> {
        self.idle_steps += 1;
        if self.idle_steps > MOST_IDLE_STEPS {
            return Err(ErrorKind::TimedOut.into());
        }
        let Err(error) = self.write_period() else {
            return Ok(());
        };
        match error.kind() {
            ErrorKind::BrokenPipe => self.recover_from_underrun(),
            ErrorKind::Interrupted => Ok(()),
            ErrorKind::WouldBlock => {
                // It claimed room that it lacks, so waiting on it again might spin.
                thread::sleep(self.format.length_of(self.format.period) / 2);
                Ok(())
            }
            _ if error.raw_os_error() == Some(SUSPENDED) => self.device.restart(),
            _ => Err(error),
        }
    }

    fn write_period(&mut self) -> io::Result<()> {
        // Mixing after the wait lets in the sounds that began during it.
        if !self.device.wait(WAIT)? {
            if self.idle_steps > PATIENT_STEPS {
                self.skip(WAIT);
            }
            return Ok(());
        }
        if self.unwritten.is_empty() {
            self.mix_period();
        }
        let taken = self.device.write(&self.unwritten)?;
        if taken == 0 {
            return Err(ErrorKind::WouldBlock.into());
        }
        self.unwritten.drain(..taken);
        self.idle_steps = 0;
        let length = self.format.length_of(taken);
        self.since_underrun = self.since_underrun.map(|it| it + length);
        self.keep_time(length)
    }

    fn mix_period(&mut self) {
        self.mixed.resize(self.format.period, [0.0; 2]);
        self.output.fill(self.mixed.as_flattened_mut(), 2);
        let quantised = |sample: f32| (sample * f32::from(i16::MAX)).round() as i16;
        let frames = self.mixed.iter().map(|frame| frame.map(quantised));
        self.unwritten.extend(frames);
    }

    fn skip(&mut self, length: Duration) {
        let frames = (length * self.format.rate).as_secs() as usize;
        self.mixed.resize(frames, [0.0; 2]);
        self.output.fill(self.mixed.as_flattened_mut(), 2);
    }

    /// ALSA's `null` device swallows all that it gets at once, which would use up a core.
    fn keep_time(&mut self, taken: Duration) -> io::Result<()> {
        let now = Instant::now();
        let has_own_clock = self.device.room()? < self.format.buffer;
        self.played_by = match has_own_clock {
            true => now,
            false => self.played_by.max(now) + taken,
        };
        thread::sleep((self.played_by - now).saturating_sub(self.latency));
        Ok(())
    }

    fn recover_from_underrun(&mut self) -> io::Result<()> {
        self.device.restart()?;
        let since_last = self.since_underrun.replace(Duration::ZERO);
        if since_last.is_some_and(|it| it < RELAPSE) && self.latency < LONGEST {
            self.latency *= 2;
            self.format = self.device.configure(self.latency)?;
            self.output.set_sample_rate(self.format.rate);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::*;
    use crate::Mixer;
    use crate::prelude::*;

    const RATE: u32 = 1_000;
    const UNDERRUN: i32 = 32;
    const FULL: i32 = 11;
    const UNPLUGGED: i32 = 19;

    /// A sound card whose writes go as its script says: so many frames taken, or an `errno`.
    #[derive(Default)]
    struct Card {
        script: VecDeque<Result<usize, i32>>,
        is_stuck: bool,
        needs_restart: bool,
        latencies: Vec<u128>,
        heard: Vec<Frame>,
    }

    impl Device for Card {
        fn configure(&mut self, latency: Duration) -> io::Result<Format> {
            self.latencies.push(latency.as_millis());
            let buffer = latency.as_millis() as usize;
            Ok(Format {
                rate: RATE,
                buffer,
                period: buffer / 4,
            })
        }

        fn wait(&mut self, _: Duration) -> io::Result<bool> {
            Ok(!self.is_stuck)
        }

        fn room(&mut self) -> io::Result<usize> {
            Ok(0)
        }

        fn write(&mut self, frames: &[Frame]) -> io::Result<usize> {
            assert!(!self.needs_restart);
            let outcome = self.script.pop_front().unwrap_or(Ok(frames.len()));
            self.needs_restart = matches!(outcome, Err(UNDERRUN | SUSPENDED));
            let taken = outcome.map_err(io::Error::from_raw_os_error)?;
            self.heard.extend(&frames[..taken]);
            Ok(taken)
        }

        fn restart(&mut self) -> io::Result<()> {
            self.needs_restart = false;
            Ok(())
        }
    }

    fn beep() -> Playback<Card> {
        let game = Game::new(|g| g.play_now(Sound::beep(70.0, 1.0))).unwrap();
        let mut mixer = Mixer::new(8_000);
        mixer.hear(&game);
        Playback::new(Card::default(), mixer.output()).unwrap()
    }

    fn run(playback: &mut Playback<Card>, steps: u32) -> io::Result<()> {
        (0..steps).try_for_each(|_| playback.step())
    }

    #[test]
    fn short_writes_underruns_and_sleep_lose_no_sample_and_repeat_none() -> io::Result<()> {
        let mut smooth = beep();
        run(&mut smooth, 20)?;
        assert!(smooth.device.heard.iter().any(|[left, _]| *left > 5_000));

        let mut rough = beep();
        let troubles = [
            Ok(3),
            Err(FULL),
            Ok(0),
            Err(UNDERRUN),
            Ok(2),
            Err(SUSPENDED),
        ];
        rough.device.script.extend(troubles);
        run(&mut rough, 26)?;
        assert_eq!(rough.device.heard, smooth.device.heard);
        Ok(())
    }

    #[test]
    fn only_underruns_that_come_close_together_lengthen_the_buffer() -> io::Result<()> {
        let mut playback = beep();
        for _ in 0..3 {
            playback.device.script.push_back(Err(UNDERRUN));
            run(&mut playback, 1_100)?;
        }
        assert_eq!(playback.device.latencies, [40]);

        playback.device.script.extend([Err(UNDERRUN); 6]);
        run(&mut playback, 10)?;
        assert_eq!(playback.device.latencies, [40, 80, 160]);
        Ok(())
    }

    #[test]
    fn sounds_do_not_pile_up_behind_a_device_that_is_stuck() -> io::Result<()> {
        let mut playback = beep();
        playback.device.is_stuck = true;
        run(&mut playback, 20)?;
        playback.device.is_stuck = false;
        run(&mut playback, 10)?;
        assert_eq!(playback.device.heard, [[0; 2]; 100]);
        Ok(())
    }

    #[test]
    fn a_device_that_is_unplugged_or_takes_nothing_for_long_is_lost() {
        let mut unplugged = beep();
        unplugged.device.script.push_back(Err(UNPLUGGED));
        assert!(unplugged.step().is_err());

        let mut stuck = beep();
        stuck.device.is_stuck = true;
        assert!(run(&mut stuck, MOST_IDLE_STEPS).is_ok());
        assert!(stuck.step().is_err());
    }
}
