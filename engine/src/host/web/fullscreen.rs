//! Filling the screen, which a browser allows only just after a key or a click.

use std::cell::Cell;
use std::rc::Rc;

use web_sys::HtmlCanvasElement;

use super::listener::Listener;
use super::page;

pub(super) struct Fullscreen {
    canvas: HtmlCanvasElement,
    /// Whether it is to be asked for at the next gesture.
    is_pending: Rc<Cell<bool>>,
    _listeners: [Listener; 3],
}

impl Fullscreen {
    pub(super) fn new(canvas: &HtmlCanvasElement) -> Self {
        let is_pending = Rc::new(Cell::new(false));
        let pending = is_pending.clone();
        let target = canvas.clone();
        Self {
            canvas: canvas.clone(),
            is_pending,
            _listeners: Listener::for_gestures(move || {
                if pending.take() {
                    page::request(&target, "requestFullscreen");
                }
            }),
        }
    }

    pub(super) fn is_on(&self) -> bool {
        page::document().fullscreen_element().as_ref() == Some(&self.canvas)
    }

    pub(super) fn set(&self, wanted: bool) {
        self.is_pending.set(false);
        match (self.is_on(), wanted) {
            (false, true) if page::is_activated() => {
                page::request(&self.canvas, "requestFullscreen")
            }
            (false, true) => self.is_pending.set(true),
            (true, false) => page::request(&page::document(), "exitFullscreen"),
            _ => {}
        }
    }
}
