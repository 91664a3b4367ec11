//! Holding the pointer in the window.

use winit::dpi::PhysicalPosition;
use winit::window::{CursorGrabMode, Window};

#[derive(Default)]
pub(in crate::host) struct Pointer {
    is_captured: bool,
    grab: Option<CursorGrabMode>,
    /// macOS adds a jump of the pointer to the next motion that it reports.
    has_warp_to_report: bool,
}

impl Pointer {
    pub(in crate::host) fn is_captured(&self) -> bool {
        self.is_captured
    }

    /// Captures the pointer, or lets it go at `last_seen`, where the game believes it to be. A window
    /// without the keyboard never holds it.
    pub(in crate::host) fn capture(&mut self, window: &Window, wanted: bool, last_seen: [f32; 2]) {
        let wanted = wanted && window.has_focus();
        if std::mem::replace(&mut self.is_captured, wanted) != wanted {
            self.grab = None;
            let _ = window.set_cursor_grab(CursorGrabMode::None);
            // Windows and macOS lock it where it lies, which may be over another window.
            let centre = <[f32; 2]>::from(window.inner_size()).map(|side| side / 2.0);
            if window.has_focus() {
                let place = if wanted { centre } else { last_seen };
                let _ = window.set_cursor_position(PhysicalPosition::<f32>::from(place));
                self.has_warp_to_report = cfg!(target_os = "macos");
            }
        }
        // macOS can only lock it, and X11 only confine it. X11 also refuses while the window manager
        // has it, so this is tried again. Meanwhile the mouse's motion arrives all the same.
        if wanted && self.grab.is_none() {
            let mut modes = [CursorGrabMode::Locked, CursorGrabMode::Confined].into_iter();
            self.grab = modes.find(|&mode| window.set_cursor_grab(mode).is_ok());
        }
    }

    /// How far the mouse moved while it was captured, given one report of that. While X11 confines
    /// the pointer it reports each move twice: to the grab, and to the root window.
    pub(in crate::host) fn motion(&mut self, reported: [f32; 2]) -> Option<[f32; 2]> {
        if std::mem::take(&mut self.has_warp_to_report) || !self.is_captured {
            return None;
        }
        Some(match self.grab {
            Some(CursorGrabMode::Confined) => reported.map(|side| side / 2.0),
            _ => reported,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_motion_that_holds_a_warp_is_dropped_and_no_other() {
        let mut pointer = Pointer {
            is_captured: true,
            grab: Some(CursorGrabMode::Locked),
            has_warp_to_report: true,
        };
        let reports = [[640.0, 360.0], [3.0, 1.0]];
        assert_eq!(
            reports.map(|it| pointer.motion(it)),
            [None, Some([3.0, 1.0])]
        );
    }
}
