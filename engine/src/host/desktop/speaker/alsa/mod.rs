//! Linux's default sound device, through ALSA, which passes sound on to PipeWire or PulseAudio.

mod library;
mod pcm;
mod playback;

use std::ffi::CStr;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

use crossbeam_channel::bounded;

use super::connection::{Silence, Stream};
use crate::audio::Output;
use library::Library;
use pcm::Pcm;
use playback::Playback;

/// Where a sound server holds the card and is not the default, it is still there by its own name.
const SERVERS: [&CStr; 2] = [c"pipewire", c"pulse"];

/// The thread that feeds a device. It ends if that is lost.
struct Feeder {
    thread: Option<JoinHandle<()>>,
    should_stop: Arc<AtomicBool>,
}

pub(super) fn open(output: &Output) -> Result<Box<dyn Stream>, Silence> {
    let library = Library::get().map_err(|cause| {
        Silence::ForGood(format!(
            "ALSA cannot be loaded ({cause}): on Debian and Ubuntu, install libasound2 or \
             libasound2t64"
        ))
    })?;
    let feeder = Feeder::start(library, output.clone()).map_err(|cause| {
        Silence::ForNow(format!(
            "ALSA's default device cannot be opened ({cause}): connect one, or start the sound \
             server and install its plugin, which is pipewire-alsa or, for PulseAudio, \
             libasound2-plugins"
        ))
    })?;
    Ok(Box::new(feeder))
}

impl Feeder {
    fn start(library: &'static Library, output: Output) -> io::Result<Self> {
        let should_stop = Arc::new(AtomicBool::new(false));
        let stop = should_stop.clone();
        let (opened, outcome) = bounded(1);
        let feed = move || match first_that_opens(library, &output) {
            Ok(mut playback) => {
                let _ = opened.send(Ok(()));
                while !stop.load(Ordering::Relaxed) && playback.step().is_ok() {}
            }
            Err(cause) => _ = opened.send(Err(cause)),
        };
        let thread = Some(thread::Builder::new().name("alsa".into()).spawn(feed)?);
        let feeder = Self {
            thread,
            should_stop,
        };
        outcome.recv().map_err(io::Error::other)??;
        Ok(feeder)
    }
}

impl Stream for Feeder {
    // A sound server moves the stream to a new default by itself.
    fn is_current(&self) -> bool {
        self.thread.as_ref().is_some_and(|it| !it.is_finished())
    }
}

impl Drop for Feeder {
    fn drop(&mut self) {
        self.should_stop.store(true, Ordering::Relaxed);
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}

/// If none does, the error is that of the default device.
fn first_that_opens(library: &'static Library, output: &Output) -> io::Result<Playback<Pcm>> {
    library.quieten();
    let open = |name| Playback::new(Pcm::open(library, name)?, output.clone());
    open(c"default").or_else(|cause| {
        let server = SERVERS.into_iter().find_map(|name| open(name).ok());
        server.ok_or(cause)
    })
}
