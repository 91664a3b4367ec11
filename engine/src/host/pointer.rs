//! Hiding the pointer and holding it in the window.

use winit::window::{CursorGrabMode, Window};

#[derive(Default)]
pub(super) struct Pointer {
    pub(super) is_captured: bool,
}

impl Pointer {
    /// Captures the pointer or lets it go. A window without the keyboard never holds it.
    pub(super) fn capture(&mut self, window: &Window, wanted: bool) {
        let wanted = wanted && window.has_focus();
        if std::mem::replace(&mut self.is_captured, wanted) == wanted {
            return;
        }
        // macOS can only lock it, and X11 only confine it. If neither works, the mouse's motion
        // still arrives.
        let _ = match wanted {
            true => (window.set_cursor_grab(CursorGrabMode::Locked))
                .or_else(|_| window.set_cursor_grab(CursorGrabMode::Confined)),
            false => window.set_cursor_grab(CursorGrabMode::None),
        };
        window.set_cursor_visible(!wanted);
    }
}
