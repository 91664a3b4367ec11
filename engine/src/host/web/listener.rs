//! Listening to the page's events.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Event, EventTarget};

use super::page;

/// Calls a function for each event of a kind, before the target's children hear of it, until it is
/// dropped.
pub(super) struct Listener {
    target: EventTarget,
    kind: &'static str,
    function: Closure<dyn Fn(Event)>,
}

impl Listener {
    pub(super) fn new(
        target: &EventTarget,
        kind: &'static str,
        function: impl Fn(Event) + 'static,
    ) -> Self {
        let function = Closure::<dyn Fn(Event)>::new(function);
        let callback = function.as_ref().unchecked_ref();
        let _ = target.add_event_listener_with_callback_and_bool(kind, callback, true);
        Self {
            target: target.clone(),
            kind,
            function,
        }
    }

    /// Listens for the events in which a browser lets a page make sound or fill the screen.
    pub(super) fn for_gestures(function: impl Fn() + Clone + 'static) -> [Self; 3] {
        ["keydown", "pointerdown", "pointerup"].map(|kind| {
            let function = function.clone();
            Self::new(&page::window(), kind, move |_| {
                if page::is_activated() && !page::has_failed() {
                    function();
                }
            })
        })
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        let callback = self.function.as_ref().unchecked_ref();
        let target = &self.target;
        let _ = target.remove_event_listener_with_callback_and_bool(self.kind, callback, true);
    }
}
