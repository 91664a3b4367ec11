//! A canvas with a WebGL 2 context.

use std::cell::Cell;
use std::rc::Rc;

use tidewheel_render::{Bitmap, Gpu};
use wasm_bindgen::JsCast;
use web_sys::{
    HtmlCanvasElement, KeyboardEvent, Url, WebGl2RenderingContext, WebGlContextAttributes,
};
use winit::dpi::Size;
use winit::event_loop::ActiveEventLoop;
use winit::platform::web::WindowAttributesExtWebSys;
use winit::window::{Window, WindowAttributes};

use super::fullscreen::Fullscreen;
use super::listener::Listener;
use super::output::address_of;
use super::page::{self, Status};
use crate::error::{Error, Result};
use crate::host::encode::png;

pub(in crate::host) struct Surface {
    pub(in crate::host) gpu: Gpu,
    context: WebGl2RenderingContext,
    canvas: HtmlCanvasElement,
    window: Window,
    fullscreen: Fullscreen,
    /// Whether the context has been lost since `gpu` was made.
    is_stale: Rc<Cell<bool>>,
    _listeners: [Listener; 2],
}

impl Surface {
    pub(in crate::host) fn open(
        events: &ActiveEventLoop,
        mut attributes: WindowAttributes,
    ) -> Result<Self> {
        let canvas = page::canvas();
        let context = context_of(&canvas)?;
        let gpu = Gpu::from_webgl2(context.clone()).map_err(no_webgl)?;
        // The page gives the canvas its size, unless that was asked for in pixels.
        attributes
            .inner_size
            .take_if(|size| matches!(size, Size::Logical(_)));
        let window = events.create_window(attributes.with_canvas(Some(canvas.clone())));
        let window = window.map_err(Error::no_display)?;
        let _ = canvas.style().set_property("touch-action", "none");

        let is_stale = Rc::new(Cell::new(false));
        let stale = is_stale.clone();
        let losses = Listener::new(&canvas, "webglcontextlost", move |event| {
            // Otherwise the browser would never restore it.
            event.prevent_default();
            stale.set(true);
            let message = "The browser has taken the graphics away. The game goes on when they are \
                           back; if they are not soon, load the page again.";
            page::say(Status::Waiting, message);
        });
        page::set_status(Status::Running);
        Ok(Self {
            gpu,
            context,
            fullscreen: Fullscreen::new(&canvas),
            canvas,
            window,
            is_stale,
            _listeners: [losses, spare_browser_keys()],
        })
    }

    pub(in crate::host) fn window(&self) -> &Window {
        &self.window
    }

    /// Whether all that was made with `gpu` is gone.
    pub(in crate::host) fn is_lost(&self) -> bool {
        self.is_stale.get() || self.context.is_context_lost()
    }

    /// Makes a new `gpu`, if the browser has restored the context.
    pub(in crate::host) fn recover(&mut self) -> Result<()> {
        if self.is_stale.get() && !self.context.is_context_lost() {
            self.gpu = Gpu::from_webgl2(self.context.clone()).map_err(no_webgl)?;
            self.is_stale.set(false);
            page::set_status(Status::Running);
            let _ = self.canvas.focus();
        }
        Ok(())
    }

    /// Gives the canvas a pixel for each of the screen's that it covers.
    pub(in crate::host) fn resize(&self) {
        let size = self.window.inner_size();
        // Setting either clears the canvas, even to what it was.
        if (self.canvas.width(), self.canvas.height()) != size.into() {
            self.canvas.set_width(size.width);
            self.canvas.set_height(size.height);
        }
    }

    /// The browser shows the canvas by itself.
    pub(in crate::host) fn present(&self) -> Result<()> {
        Ok(())
    }

    /// A browser does not say.
    pub(in crate::host) fn refresh_millihertz(&self) -> Option<u32> {
        None
    }

    /// A browser always waits for the screen.
    pub(in crate::host) fn set_vsync(&self, _: bool) {}

    pub(in crate::host) fn set_title(&self, title: &str) {
        page::document().set_title(title);
    }

    pub(in crate::host) fn set_icon(&self, icon: Option<&Bitmap>) {
        let document = page::document();
        if let Some(old) = document.get_element_by_id("tidewheel-icon") {
            let _ = Url::revoke_object_url(&old.get_attribute("href").unwrap_or_default());
            old.remove();
        }
        let file = icon.and_then(|icon| png(icon.size(), icon.rgba()).ok());
        let address = file.and_then(|file| address_of(&file, "image/png"));
        if let (Some(address), Some(head)) = (address, document.head()) {
            let link = page::make("link");
            link.set_id("tidewheel-icon");
            let _ = link.set_attribute("rel", "icon");
            let _ = link.set_attribute("href", &address);
            let _ = head.append_child(&link);
        }
    }

    pub(in crate::host) fn is_fullscreen(&self) -> bool {
        self.fullscreen.is_on()
    }

    pub(in crate::host) fn set_fullscreen(&self, wanted: bool) {
        self.fullscreen.set(wanted);
    }
}

/// A context that no page shows.
pub(in crate::host) fn offscreen() -> Result<Gpu> {
    let context = context_of(page::make("canvas").unchecked_ref())?;
    Gpu::from_webgl2(context).map_err(no_webgl)
}

fn context_of(canvas: &HtmlCanvasElement) -> Result<WebGl2RenderingContext> {
    // The renderer keeps its own depth buffer and samples.
    let wanted = WebGlContextAttributes::new();
    wanted.set_alpha(false);
    wanted.set_antialias(false);
    wanted.set_depth(false);
    wanted.set_stencil(false);
    let _ = js_sys::Reflect::set(
        &wanted,
        &"powerPreference".into(),
        &"high-performance".into(),
    );
    let context = canvas.get_context_with_context_options("webgl2", &wanted);
    let context = context.ok().flatten().and_then(|it| it.dyn_into().ok());
    context.ok_or_else(|| no_webgl("the browser offers none"))
}

/// winit keeps every key from the browser. These are the ways out of a game, and into its console.
fn spare_browser_keys() -> Listener {
    Listener::new(&page::window(), "keydown", |event| {
        let is_spared =
            |key: &KeyboardEvent| key.meta_key() || ["F11", "F12"].contains(&&*key.code());
        if event.dyn_ref().is_some_and(is_spared) {
            event.stop_propagation();
        }
    })
}

fn no_webgl(cause: impl ToString) -> Error {
    let cause = cause.to_string();
    Error::NoWebGl { cause }
}
