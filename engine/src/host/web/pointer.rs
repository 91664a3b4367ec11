//! Locking the pointer, which a browser allows only just after a key or a click, and undoes at Escape.

use std::cell::Cell;
use std::rc::Rc;

use winit::window::Window;

use super::listener::Listener;
use super::page;

pub(in crate::host) struct Pointer {
    is_wanted: Rc<Cell<bool>>,
    _clicks: Listener,
}

impl Default for Pointer {
    fn default() -> Self {
        let is_wanted = Rc::new(Cell::new(false));
        let wanted = is_wanted.clone();
        let clicks = Listener::new(&page::canvas(), "pointerdown", move |event| {
            let kind = js_sys::Reflect::get(&event, &"pointerType".into());
            if wanted.get() && kind.is_ok_and(|kind| kind == "mouse") && !page::has_failed() {
                lock();
            }
        });
        Self {
            is_wanted,
            _clicks: clicks,
        }
    }
}

impl Pointer {
    pub(in crate::host) fn is_captured(&self) -> bool {
        page::document().pointer_lock_element().is_some()
    }

    /// Locks the pointer, now or at the next click, or lets it go. The browser puts it back itself.
    pub(in crate::host) fn capture(&mut self, _: &Window, wanted: bool, _last_seen: [f32; 2]) {
        let is_new = self.is_wanted.replace(wanted) != wanted;
        if !wanted && self.is_captured() {
            page::document().exit_pointer_lock();
        } else if wanted && is_new && page::is_activated() {
            lock();
        }
    }

    /// How far the mouse moved while it was captured, given one report of that.
    pub(in crate::host) fn motion(&mut self, reported: [f32; 2]) -> Option<[f32; 2]> {
        // winit multiplies the mouse's own steps by the pixel ratio.
        let ratio = page::window().device_pixel_ratio() as f32;
        self.is_captured()
            .then(|| reported.map(|side| side / ratio))
    }
}

fn lock() {
    if page::document().pointer_lock_element().is_none() {
        page::request(&page::canvas(), "requestPointerLock");
    }
}
