//! The page around the game. `docs/platforms.md` says what the two expect of each other.

use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{Document, Element, HtmlCanvasElement, Window};

/// What the game is doing, for the page's style to go by.
#[derive(Clone, Copy)]
pub(in crate::host) enum Status {
    Running,
    /// For the browser to give the graphics back.
    Waiting,
    /// It has run as many ticks as it was asked to.
    Stopped,
    /// It has quit.
    Ended,
    Failed,
}

impl Status {
    fn name(self) -> &'static str {
        match self {
            Self::Running => "running",
            Self::Waiting => "waiting",
            Self::Stopped => "stopped",
            Self::Ended => "ended",
            Self::Failed => "failed",
        }
    }
}

pub(in crate::host) fn window() -> Window {
    web_sys::window().expect_throw("a game runs in a page, and not in a worker")
}

pub(super) fn document() -> Document {
    window().document().unwrap_throw()
}

pub(super) fn root() -> Element {
    document().document_element().unwrap_throw()
}

pub(super) fn make(tag: &str) -> Element {
    document().create_element(tag).unwrap_throw()
}

/// The page's element of that id. If it has none, it is given one in this style.
fn part(tag: &str, id: &str, style: &str) -> Element {
    document().get_element_by_id(id).unwrap_or_else(|| {
        let element = make(tag);
        element.set_id(id);
        let _ = element.set_attribute("style", style);
        let body = document().body().map_or_else(root, Element::from);
        let _ = body.append_child(&element);
        element
    })
}

pub(super) fn canvas() -> HtmlCanvasElement {
    let style = "position: fixed; inset: 0; width: 100%; height: 100%; outline: none";
    part("canvas", "tidewheel-canvas", style).unchecked_into()
}

pub(super) fn downloads() -> Element {
    let style = "position: fixed; z-index: 1; right: 0; bottom: 0; background: white";
    part("nav", "tidewheel-downloads", style)
}

pub(super) fn has_failed() -> bool {
    root().get_attribute("data-tidewheel").as_deref() == Some(Status::Failed.name())
}

pub(in crate::host) fn set_status(status: Status) {
    say(status, "");
}

/// A failure stays on the page, since it is the cause of any that follow.
pub(super) fn say(status: Status, message: &str) {
    if has_failed() {
        return;
    }
    let _ = root().set_attribute("data-tidewheel", status.name());
    let style =
        "position: fixed; z-index: 1; color: black; background: white; white-space: pre-wrap";
    part("p", "tidewheel-message", style).set_text_content(Some(message));
    if !matches!(status, Status::Running) {
        // These would hide the message.
        if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
        if document().pointer_lock_element().is_some() {
            document().exit_pointer_lock();
        }
    }
}

/// Calls a method that the browser may lack or refuse. A promise that it breaks is then no error.
pub(super) fn request(target: &JsValue, method: &str) {
    let call = || {
        let method: js_sys::Function = js_sys::Reflect::get(target, &method.into())?.dyn_into()?;
        let promise = method.call0(target)?;
        Ok::<_, JsValue>(js_sys::Promise::all_settled(&js_sys::Array::of1(&promise)))
    };
    let _ = call();
}

/// Whether the player has just pressed a key or clicked. Browsers too old to say count as yes.
pub(super) fn is_activated() -> bool {
    let activation = window().navigator().user_activation();
    activation.is_undefined() || activation.is_active()
}

/// Whether they have done so at all.
#[cfg(feature = "audio")]
pub(super) fn has_been_activated() -> bool {
    let activation = window().navigator().user_activation();
    activation.is_undefined() || activation.has_been_active()
}
