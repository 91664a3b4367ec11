//! The functions of libasound, found at run time, so that a game builds and starts without it.

use std::error::Error;
use std::ffi::{c_char, c_int, c_long, c_uint, c_ulong, c_void};
use std::sync::LazyLock;

/// An `snd_pcm_t *`.
pub(super) type Handle = *mut c_void;

/// An `snd_local_error_handler_t`: file, line, function, error, format and its `va_list`.
pub(super) type ErrorHandler =
    extern "C" fn(*const c_char, c_int, *const c_char, c_int, *const c_char, *mut c_void);

pub(super) const STREAM_PLAYBACK: c_int = 0;
pub(super) const NONBLOCK: c_int = 1;
pub(super) const ACCESS_RW_INTERLEAVED: c_int = 3;
/// Signed 16-bit samples in the machine's own byte order.
pub(super) const FORMAT_S16: c_int = if cfg!(target_endian = "little") { 2 } else { 3 };

macro_rules! functions {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) -> $result:ty;)*) => {
        pub(super) struct Library {
            $(pub(super) $name: unsafe extern "C" fn($($parameter: $type),*) -> $result,)*
            _loaded: libloading::Library,
        }

        fn load() -> Result<Library, libloading::Error> {
            // SAFETY: loading ALSA runs nothing that asks anything of the caller.
            let loaded = unsafe { libloading::Library::new("libasound.so.2") }?;
            Ok(Library {
                // SAFETY: each type is that in ALSA's headers, and `_loaded` keeps the code there.
                $($name: *unsafe { loaded.get(stringify!($name).as_bytes()) }?,)*
                _loaded: loaded,
            })
        }
    };
}

// Each of these has one version. Of those that have two, such as `snd_pcm_hw_params_set_rate_near`,
// a look-up by name alone may find the one with the older parameters.
functions! {
    fn snd_lib_error_set_local(handler: Option<ErrorHandler>) -> Option<ErrorHandler>;
    fn snd_pcm_open(pcm: *mut Handle, name: *const c_char, stream: c_int, mode: c_int) -> c_int;
    fn snd_pcm_set_params(
        pcm: Handle,
        format: c_int,
        access: c_int,
        channels: c_uint,
        rate: c_uint,
        may_resample: c_int,
        latency_in_microseconds: c_uint
    ) -> c_int;
    fn snd_pcm_get_params(pcm: Handle, buffer: *mut c_ulong, period: *mut c_ulong) -> c_int;
    fn snd_pcm_wait(pcm: Handle, milliseconds: c_int) -> c_int;
    fn snd_pcm_avail_update(pcm: Handle) -> c_long;
    fn snd_pcm_writei(pcm: Handle, frames: *const c_void, count: c_ulong) -> c_long;
    fn snd_pcm_drop(pcm: Handle) -> c_int;
    fn snd_pcm_prepare(pcm: Handle) -> c_int;
    fn snd_pcm_close(pcm: Handle) -> c_int;
}

impl Library {
    /// It is never unloaded, since its plugins keep threads of their own.
    pub(super) fn get() -> Result<&'static Self, &'static impl Error> {
        static LIBRARY: LazyLock<Result<Library, libloading::Error>> = LazyLock::new(load);
        LIBRARY.as_ref()
    }

    /// Keeps ALSA from printing what goes wrong on this thread. The errors are still returned.
    pub(super) fn quieten(&self) {
        extern "C" fn ignore(
            _: *const c_char,
            _: c_int,
            _: *const c_char,
            _: c_int,
            _: *const c_char,
            _: *mut c_void,
        ) {
        }
        // SAFETY: it only stores the function, which reads none of its arguments.
        unsafe { (self.snd_lib_error_set_local)(Some(ignore)) };
    }
}
