//! An open ALSA device, behind safe methods.

use std::ffi::{CStr, c_int, c_long, c_ulong};
use std::time::Duration;
use std::{io, ptr};

use super::library::{
    ACCESS_RW_INTERLEAVED, FORMAT_S16, Handle, Library, NONBLOCK, STREAM_PLAYBACK,
};
use super::playback::{Device, Format, Frame};

/// The sample rates that are tried, in order.
const RATES: [u32; 2] = [48_000, 44_100];

pub(super) struct Pcm {
    library: &'static Library,
    /// Open until this is dropped.
    handle: Handle,
}

impl Pcm {
    pub(super) fn open(library: &'static Library, name: &CStr) -> io::Result<Self> {
        let mut handle = ptr::null_mut();
        let open = library.snd_pcm_open;
        // SAFETY: the name ends in a zero, and `handle` can be written.
        checked(unsafe { open(&mut handle, name.as_ptr(), STREAM_PLAYBACK, NONBLOCK) })?;
        Ok(Self { library, handle })
    }

    fn configure_at(&mut self, rate: u32, latency: Duration) -> io::Result<Format> {
        // SAFETY: the handle is open.
        checked(unsafe {
            (self.library.snd_pcm_set_params)(
                self.handle,
                FORMAT_S16,
                ACCESS_RW_INTERLEAVED,
                2,
                rate,
                true.into(),
                latency.as_micros() as u32,
            )
        })?;
        let mut buffer = 0;
        let mut period = 0;
        let get_params = self.library.snd_pcm_get_params;
        // SAFETY: the handle is open, and both sizes can be written.
        checked(unsafe { get_params(self.handle, &mut buffer, &mut period) })?;
        Ok(Format {
            rate,
            buffer: buffer as usize,
            period: period as usize,
        })
    }
}

impl Device for Pcm {
    fn configure(&mut self, latency: Duration) -> io::Result<Format> {
        let [usual, other] = RATES;
        self.configure_at(usual, latency)
            .or_else(|_| self.configure_at(other, latency))
    }

    fn wait(&mut self, longest: Duration) -> io::Result<bool> {
        let milliseconds = longest.as_millis() as c_int;
        // SAFETY: the handle is open.
        let ready = checked(unsafe { (self.library.snd_pcm_wait)(self.handle, milliseconds) })?;
        Ok(ready > 0)
    }

    fn room(&mut self) -> io::Result<usize> {
        // SAFETY: the handle is open.
        checked(unsafe { (self.library.snd_pcm_avail_update)(self.handle) })
    }

    fn write(&mut self, frames: &[Frame]) -> io::Result<usize> {
        let count = frames.len() as c_ulong;
        let write = self.library.snd_pcm_writei;
        // SAFETY: the handle is open, and has been given no format but that of a `Frame`.
        checked(unsafe { write(self.handle, frames.as_ptr().cast(), count) })
    }

    fn restart(&mut self) -> io::Result<()> {
        // SAFETY: the handle is open.
        checked(unsafe { (self.library.snd_pcm_drop)(self.handle) })?;
        // SAFETY: the handle is open.
        checked(unsafe { (self.library.snd_pcm_prepare)(self.handle) })?;
        Ok(())
    }
}

impl Drop for Pcm {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and is not used again.
        unsafe { (self.library.snd_pcm_close)(self.handle) };
    }
}

/// ALSA returns a count, or else an `errno` with its sign turned.
fn checked(result: impl Into<c_long>) -> io::Result<usize> {
    let result = result.into();
    usize::try_from(result).map_err(|_| io::Error::from_raw_os_error(-result as i32))
}
