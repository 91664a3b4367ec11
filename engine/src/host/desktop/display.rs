//! Connecting to the display server.

use std::cell::Cell;

use winit::application::ApplicationHandler;
use winit::error::EventLoopError;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::platform::run_on_demand::EventLoopExtRunOnDemand;
use winit::window::WindowId;

use crate::error::{Error, Result};

thread_local! {
    /// winit makes one event loop in a process, so it is kept for the next run. It is leaked, since
    /// the libraries behind it may have gone by the time that the thread's values are dropped.
    static EVENTS: Cell<Option<&'static mut EventLoop<()>>> = const { Cell::new(None) };
}

/// Hands the display's events to `host` until it exits.
pub(in crate::host) fn run(host: &mut impl ApplicationHandler) -> Result<()> {
    let events = match EVENTS.take() {
        Some(events) => events,
        None => Box::leak(Box::new(connect()?)),
    };
    let outcome = events
        .run_app_on_demand(host)
        .and_then(|()| events.run_app_on_demand(&mut Closing { turns: 0 }));
    EVENTS.set(Some(events));
    outcome.map_err(Error::no_display)
}

/// On Wayland and Windows, a window that was dropped as the loop ended closes only in a later turn.
struct Closing {
    turns: u8,
}

impl ApplicationHandler for Closing {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        events.set_control_flow(ControlFlow::Poll);
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}

    // Windows calls this once before it reads any message.
    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        self.turns += 1;
        if self.turns > 1 {
            events.exit();
        }
    }
}

fn connect() -> Result<EventLoop<()>> {
    let builder = &mut EventLoop::builder();
    #[cfg(all(unix, not(target_vendor = "apple"), not(target_os = "android")))]
    {
        check_libraries()?;
        // This holds for Wayland too.
        winit::platform::x11::EventLoopBuilderExtX11::with_any_thread(builder, true);
    }
    #[cfg(windows)]
    winit::platform::windows::EventLoopBuilderExtWindows::with_any_thread(builder, true);
    builder.build().map_err(|error| match error {
        EventLoopError::RecreationAttempt => {
            Error::no_display("this process has tried before, or has it on another thread")
        }
        // winit puts its own source location before the cause.
        _ => Error::no_display(error.to_string().rsplit(": ").next().unwrap_or_default()),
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
