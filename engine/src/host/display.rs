//! Connecting to the display server.

use winit::event_loop::EventLoop;

use crate::error::{Error, Result};

pub(super) fn connect() -> Result<EventLoop<()>> {
    #[cfg(all(unix, not(target_vendor = "apple"), not(target_os = "android")))]
    check_libraries()?;
    EventLoop::new().map_err(|error| {
        // winit puts its own source location before the cause.
        let text = error.to_string();
        Error::no_display(text.rsplit(": ").next().unwrap_or(&text))
    })
}

/// winit loads the keyboard's libraries as it connects, and panics if they are missing.
#[cfg(all(unix, not(target_vendor = "apple"), not(target_os = "android")))]
fn check_libraries() -> Result<()> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let wayland = is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
    if !wayland && !is_set("DISPLAY") {
        return Err(Error::no_display(
            "neither DISPLAY nor WAYLAND_DISPLAY is set",
        ));
    }
    let missing = if xkbcommon_dl::xkbcommon_option().is_none() {
        "libxkbcommon0"
    } else if !wayland && xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
        "libxkbcommon-x11-0"
    } else {
        return Ok(());
    };
    Err(Error::no_display(format_args!(
        "the keyboard's library is missing: on Debian and Ubuntu, install {missing}"
    )))
}
