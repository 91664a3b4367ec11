//! A context that belongs to a browser's canvas.

use std::cell::Cell;
use std::rc::Rc;

use glow::HasContext;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::js_sys::Int32Array;
use web_sys::{EventTarget, WebGl2RenderingContext};

use super::error::GpuError;
use super::gpu::{Gpu, Log};
use crate::ir::Feature;

/// The parameter of `WEBGL_debug_renderer_info` that gives the device's real name.
const UNMASKED_RENDERER: u32 = 0x9246;
const LOSS_EVENT: &str = "webglcontextlost";

pub(super) struct Platform {
    context: WebGl2RenderingContext,
    /// A restored context says that it is not lost, but no longer knows the old objects.
    was_lost: Rc<Cell<bool>>,
    on_loss: Closure<dyn Fn()>,
}

impl Gpu {
    /// Wraps a canvas's context, and turns on the extensions that pipelines can use.
    ///
    /// Ask for the context with `antialias: false`; frames need no `alpha`, `depth` or `stencil` of
    /// it either. Once it [`is_lost`](Self::is_lost) and has been restored, wrap it again.
    pub fn from_webgl2(context: WebGl2RenderingContext) -> Result<Self, GpuError> {
        // glow panics on a lost context.
        if context.is_context_lost() {
            return Err(GpuError::ContextLost);
        }
        let enable = |name| matches!(context.get_extension(name), Ok(Some(_)));
        for name in Feature::ALL.iter().flat_map(|it| it.es_extensions()) {
            enable(name);
        }
        let parameter = if enable("WEBGL_debug_renderer_info") {
            UNMASKED_RENDERER
        } else {
            glow::RENDERER
        };
        let name = context.get_parameter(parameter).ok();
        let name = name.and_then(|it| it.as_string()).unwrap_or_default();
        let gl = glow::Context::from_webgl2_context(context.clone());
        Ok(Self::wrap(gl, Platform::new(context), name, Log::default()))
    }
}

impl Platform {
    fn new(context: WebGl2RenderingContext) -> Self {
        let was_lost = Rc::new(Cell::new(false));
        let flag = Rc::clone(&was_lost);
        let platform = Self {
            context,
            was_lost,
            on_loss: Closure::new(move || flag.set(true)),
        };
        if let Some(canvas) = platform.canvas() {
            let listener = platform.on_loss.as_ref().unchecked_ref();
            // Without the listener, a loss is still seen for as long as it lasts.
            let _ = canvas.add_event_listener_with_callback(LOSS_EVENT, listener);
        }
        platform
    }

    fn canvas(&self) -> Option<EventTarget> {
        self.context.canvas()?.dyn_into().ok()
    }

    /// Every call names its context, so none is current.
    pub(super) fn make_current(&self) {}

    pub(super) fn is_lost(&self) -> bool {
        self.was_lost.get() || self.context.is_context_lost()
    }

    pub(super) fn has_extension(gl: &glow::Context, name: &str) -> bool {
        gl.supported_extensions().contains(name)
    }

    /// glow's own query panics unless it is told how many counts there are, which WebGL cannot say.
    pub(super) fn max_samples_of(&self, _: &glow::Context, format: u32) -> u32 {
        let context = &self.context;
        let counts =
            context.get_internalformat_parameter(glow::RENDERBUFFER, format, glow::SAMPLES);
        let counts = counts.ok().and_then(|it| it.dyn_into::<Int32Array>().ok());
        let most = counts.and_then(|it| it.to_vec().into_iter().max());
        most.unwrap_or(0).cast_unsigned()
    }
}

impl Drop for Platform {
    fn drop(&mut self) {
        if let Some(canvas) = self.canvas() {
            let listener = self.on_loss.as_ref().unchecked_ref();
            let _ = canvas.remove_event_listener_with_callback(LOSS_EVENT, listener);
        }
    }
}
