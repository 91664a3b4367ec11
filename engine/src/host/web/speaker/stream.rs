//! Feeding a mix to Web Audio.
//!
//! A worklet could share the mix only on a site that is isolated from all others, which few hosts of
//! games are. So the page's own thread mixes a little ahead, in pieces that play end to end.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{AudioContext, AudioContextState};
use web_time::Instant;

use super::IDLE_RATE;
use crate::audio::Output;
use crate::host::web::listener::Listener;
use crate::host::web::page;

/// The time between two feeds, in milliseconds, when the page is not busy.
const PERIOD: i32 = 15;
/// The least and the most that is mixed ahead, in seconds.
const LEAST_AHEAD: f64 = 0.06;
const MOST_AHEAD: f64 = 0.4;
/// How quickly a long frame is forgotten: the share of it that counts after a second.
const MEMORY: f64 = 0.8;
/// A piece that starts sooner than this, in seconds, may be too late for the browser's thread.
const NOTICE: f64 = 0.015;

pub(in crate::host) struct Stream {
    feeder: Rc<RefCell<Feeder>>,
    timer: i32,
    _feed: Closure<dyn Fn()>,
    _gestures: [Listener; 3],
}

struct Feeder {
    output: Output,
    /// Made at the first gesture, since it could not play before.
    context: Option<AudioContext>,
    /// Where the next piece starts, in samples of the context's time.
    next: u64,
    last_fed: Instant,
    /// The longest recent time between two feeds, in seconds.
    longest_wait: f64,
}

impl Stream {
    pub(super) fn start(output: Output) -> Result<Self, &'static str> {
        let feeder = Rc::new(RefCell::new(Feeder {
            output,
            context: None,
            next: 0,
            last_fed: Instant::now(),
            longest_wait: 0.0,
        }));
        if page::has_been_activated() {
            feeder.borrow_mut().wake();
        }
        let shared = feeder.clone();
        let gestures = Listener::for_gestures(move || shared.borrow_mut().wake());
        let shared = feeder.clone();
        let feed = Closure::<dyn Fn()>::new(move || {
            // A panic may have left the mix in any state.
            if !page::has_failed() {
                shared.borrow_mut().feed();
            }
        });
        let timer = page::window()
            .set_interval_with_callback_and_timeout_and_arguments_0(
                feed.as_ref().unchecked_ref(),
                PERIOD,
            )
            .or(Err("the page has no timer for it"))?;
        Ok(Self {
            feeder,
            timer,
            _feed: feed,
            _gestures: gestures,
        })
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        page::window().clear_interval_with_handle(self.timer);
        if let Some(context) = &self.feeder.borrow().context {
            page::request(context, "close");
        }
    }
}

impl Feeder {
    fn wake(&mut self) {
        match &self.context {
            None => self.context = AudioContext::new().ok(),
            Some(context) if context.state() == AudioContextState::Running => {}
            Some(context) => page::request(context, "resume"),
        }
    }

    fn feed(&mut self) {
        let waited = std::mem::replace(&mut self.last_fed, Instant::now()).elapsed();
        let waited = waited.as_secs_f64().min(MOST_AHEAD);
        // The game is paused, and its sounds go on later from where they are.
        if page::document().hidden() {
            return;
        }
        let faded = self.longest_wait * (1.0 - (1.0 - MEMORY) * waited);
        self.longest_wait = faded.max(waited);
        match self.context.clone() {
            Some(context) if context.state() == AudioContextState::Running => {
                let _ = self.play_ahead(&context);
            }
            // It is starting, and the sound of the gesture that woke it is worth waiting for.
            Some(_) if page::is_activated() => {}
            // What nobody heard must not all play at once later.
            _ => drop(self.mix(IDLE_RATE, (waited * f64::from(IDLE_RATE)) as usize)),
        }
    }

    fn play_ahead(&mut self, context: &AudioContext) -> Result<(), JsValue> {
        let rate = f64::from(context.sample_rate());
        let sample_after = |seconds: f64| ((context.current_time() + seconds) * rate) as u64;
        let ahead = (1.5 * self.longest_wait + 2.0 * NOTICE).clamp(LEAST_AHEAD, MOST_AHEAD);
        if self.next < sample_after(NOTICE) {
            self.next = sample_after(2.0 * NOTICE);
        }
        let count = sample_after(ahead).saturating_sub(self.next);
        if count == 0 {
            return Ok(());
        }
        let samples = self.mix(rate as u32, count as usize);
        let buffer = context.create_buffer(2, count as u32, context.sample_rate())?;
        for channel in 0..2 {
            let side = Vec::from_iter(samples.iter().map(|pair| pair[channel]));
            buffer.copy_to_channel(&side, channel as i32)?;
        }
        let piece = context.create_buffer_source()?;
        piece.set_buffer(Some(&buffer));
        piece.connect_with_audio_node(&context.destination())?;
        piece.start_with_when(self.next as f64 / rate)?;
        self.next += count;
        Ok(())
    }

    fn mix(&self, rate: u32, count: usize) -> Vec<[f32; 2]> {
        let mut samples = vec![[0.0; 2]; count];
        self.output.set_sample_rate(rate);
        self.output.fill(samples.as_flattened_mut(), 2);
        samples
    }
}
