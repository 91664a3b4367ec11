//! A shipped Windows program has no console. It borrows that of whoever started it, or else shows
//! its failure in a box.

use std::ffi::c_int;
use std::fmt::Display;
use std::sync::{LazyLock, Mutex, Once, PoisonError};

use windows_sys::Win32::Foundation::INVALID_HANDLE_VALUE;
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, GetStdHandle, STD_ERROR_HANDLE, STD_OUTPUT_HANDLE,
    SetStdHandle,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MB_SETFOREGROUND, MessageBoxW};

/// The latest failure since a game last started.
static NOTED: Mutex<Option<String>> = Mutex::new(None);

static HAS_STANDARD_ERROR: LazyLock<bool> = LazyLock::new(|| {
    let is_open = |handle| handle != 0 && handle != INVALID_HANDLE_VALUE;
    // SAFETY: these take and return plain handles, and accept any.
    unsafe {
        let streams = [STD_OUTPUT_HANDLE, STD_ERROR_HANDLE].map(|it| (it, GetStdHandle(it)));
        if !streams.iter().all(|&(_, handle)| is_open(handle)) {
            AttachConsole(ATTACH_PARENT_PROCESS);
        }
        // What was sent to a file or a pipe must stay there.
        for (stream, handle) in streams.into_iter().filter(|&(_, it)| is_open(it)) {
            SetStdHandle(stream, handle);
        }
        is_open(GetStdHandle(STD_ERROR_HANDLE))
    }
});

unsafe extern "C" {
    // SAFETY: this is the C library's own signature, and it only stores the function.
    safe fn atexit(function: extern "C" fn()) -> c_int;
}

/// Sees to it that a panic will be shown, and forgets a failure that the program has got over.
pub(crate) fn prepare() {
    static HOOKS: Once = Once::new();
    take_noted();
    if *HAS_STANDARD_ERROR {
        return;
    }
    HOOKS.call_once(|| {
        atexit(show_noted);
        let earlier = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            earlier(panic);
            // The box comes at the exit, since its own loop would call back into the game's window.
            *NOTED.lock().unwrap_or_else(PoisonError::into_inner) =
                Some(format!("The game {panic}"));
        }));
    });
}

/// Keeps an error, to show if the program ends without running a game.
pub(crate) fn note_failure(error: &impl Display) {
    prepare();
    *NOTED.lock().unwrap_or_else(PoisonError::into_inner) = Some(error.to_string());
}

/// Shows an error to a player who has no standard error, as the program ends.
pub(crate) fn show_failure(error: &impl Display) {
    note_failure(error);
}

fn take_noted() -> Option<String> {
    NOTED.lock().unwrap_or_else(PoisonError::into_inner).take()
}

extern "C" fn show_noted() {
    let Some(cause) = take_noted() else {
        return;
    };
    let wide = |text: &str| Vec::from_iter(text.encode_utf16().chain([0]));
    let text = wide(&cause);
    let caption = wide("The game has stopped");
    let style = MB_ICONERROR | MB_SETFOREGROUND;
    // SAFETY: both strings end in a zero, and outlive the call.
    unsafe { MessageBoxW(0, text.as_ptr(), caption.as_ptr(), style) };
}
