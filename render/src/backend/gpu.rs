use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ffi::{CStr, c_char, c_void};
use std::fmt;
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex, PoisonError};

use glow::HasContext;

use super::error::GpuError;
use crate::ir::Feature;

/// Debug messages beyond this many are dropped until the log is taken.
const LOG_CAPACITY: usize = 256;

/// A shared handle to an OpenGL context.
#[derive(Clone)]
pub struct Gpu(pub(super) Rc<Context>);

pub(super) struct Context {
    gl: Arc<glow::Context>,
    /// May own the context, and so is dropped after `gl`.
    make_current: Box<dyn Fn()>,
    name: String,
    log: Arc<Mutex<Vec<String>>>,
    /// What the driver has answered so far. Each question stalls a driver that has its own thread.
    limits: RefCell<HashMap<u32, u32>>,
    pub(super) live_objects: Cell<usize>,
    pub(super) draw_calls: Cell<u64>,
    /// Linked programs by their source, so that pipelines share them.
    pub(super) programs: RefCell<HashMap<String, Weak<dyn Any>>>,
}

impl Gpu {
    /// Wraps the current context, whose functions `loader` finds by name.
    ///
    /// # Safety
    ///
    /// `loader` must return the context's functions, or null. The context must stay current on this
    /// thread until this handle, its clones and everything made with them have been dropped.
    pub unsafe fn new(loader: impl FnMut(&CStr) -> *const c_void) -> Result<Self, GpuError> {
        // SAFETY: a context that stays current needs nothing done to make it so.
        unsafe { Self::with_context(loader, || {}) }
    }

    /// Like [`Gpu::new`], but calls `make_current` before each use of OpenGL.
    ///
    /// The closure is dropped after the last GL object. If it owns the context, values can be
    /// dropped in any order, and one thread can use several contexts.
    ///
    /// # Safety
    ///
    /// `loader` must return the context's functions, or null. `make_current` must leave that
    /// context current on this thread.
    pub unsafe fn with_context(
        mut loader: impl FnMut(&CStr) -> *const c_void,
        make_current: impl Fn() + 'static,
    ) -> Result<Self, GpuError> {
        make_current();
        // SAFETY: the caller vouches for the loader and the context. The version is checked first,
        // since glow panics without one.
        let (mut gl, name) = unsafe {
            check_version(loader(c"glGetString"))?;
            let gl = glow::Context::from_loader_function_cstr(loader);
            let name = gl.get_parameter_string(glow::RENDERER);
            (gl, name)
        };
        let log = collect_debug_messages(&mut gl);
        Ok(Self(Rc::new(Context {
            gl: Arc::new(gl),
            make_current: Box::new(make_current),
            name,
            log,
            limits: RefCell::default(),
            live_objects: Cell::new(0),
            draw_calls: Cell::new(0),
            programs: RefCell::default(),
        })))
    }

    /// The driver's name for the device.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Whether the CPU does the drawing.
    pub fn is_software(&self) -> bool {
        let name = self.name().to_lowercase();
        let signs = [
            "llvmpipe",
            "softpipe",
            "swiftshader",
            "software",
            "basic render",
        ];
        signs.iter().any(|sign| name.contains(sign))
    }

    /// Whether pipelines that need `feature` can be loaded. That depends on the context's version,
    /// and some drivers give no later one than they are asked for.
    pub fn supports(&self, feature: Feature) -> bool {
        self.version() >= feature.version()
    }

    pub(super) fn version(&self) -> [u32; 2] {
        let version = self.0.gl.version();
        [version.major, version.minor]
    }

    /// How many GL objects this crate holds in the context.
    pub fn live_objects(&self) -> usize {
        self.0.live_objects.get()
    }

    /// How many draw calls this crate has made in the context.
    pub fn draw_calls(&self) -> u64 {
        self.0.draw_calls.get()
    }

    /// The most samples that a pixel of a target can have.
    pub fn max_samples(&self) -> u32 {
        let color = self.limit(glow::MAX_COLOR_TEXTURE_SAMPLES);
        color.min(self.limit(glow::MAX_DEPTH_TEXTURE_SAMPLES))
    }

    /// The longest side that a texture, or a face of a cube, can have.
    pub fn max_texture_size(&self) -> u32 {
        let planar = self.limit(glow::MAX_TEXTURE_SIZE);
        planar.min(self.limit(glow::MAX_CUBE_MAP_TEXTURE_SIZE))
    }

    /// Waits until the GPU has carried out every command so far.
    pub(crate) fn finish(&self) {
        // SAFETY: the context is current, and the call takes no arguments.
        unsafe { self.gl().finish() };
    }

    /// Takes the errors and undefined behaviour that the driver has reported since the last call.
    ///
    /// A driver with `KHR_debug` describes them, most fully in a debug context. Others give a code.
    pub fn take_debug_errors(&self) -> Vec<String> {
        // SAFETY: the context is current, and the call takes no arguments.
        let code = unsafe { self.gl().get_error() };
        let mut log = self.0.log.lock().unwrap_or_else(PoisonError::into_inner);
        if code != glow::NO_ERROR && log.is_empty() {
            log.push(format!("OpenGL error {code:#06x}"));
        }
        std::mem::take(&mut log)
    }

    /// The escape hatch: makes the context current, and returns it.
    ///
    /// Pipelines set the state that they rely on, so other GL code can run between executions.
    ///
    /// # Safety
    ///
    /// Any clone of the `Arc` must be dropped on this thread, and before the last clone of this
    /// `Gpu`: the last of them calls OpenGL as it goes.
    pub unsafe fn glow(&self) -> &Arc<glow::Context> {
        (self.0.make_current)();
        &self.0.gl
    }

    /// Makes the context current, and returns it.
    pub(super) fn gl(&self) -> &glow::Context {
        (self.0.make_current)();
        &self.0.gl
    }

    /// A parameter that stays the same for as long as the context lives.
    pub(super) fn limit(&self, parameter: u32) -> u32 {
        // SAFETY: the context is current, and every limit is one integer.
        let ask = || unsafe { self.gl().get_parameter_i32(parameter) }.cast_unsigned();
        *self
            .0
            .limits
            .borrow_mut()
            .entry(parameter)
            .or_insert_with(ask)
    }

    /// Fails if no planar texture can have `size`.
    pub(crate) fn check_image_size(&self, size: [u32; 2]) -> Result<(), GpuError> {
        let side = size[0].max(size[1]).into();
        self.check_limit("the side of an image", side, glow::MAX_TEXTURE_SIZE)
    }

    pub(super) fn check_limit(
        &self,
        what: &'static str,
        asked: u64,
        parameter: u32,
    ) -> Result<(), GpuError> {
        let limit = self.limit(parameter).into();
        if asked > limit {
            return Err(GpuError::OverLimit { what, asked, limit });
        }
        Ok(())
    }

    /// Fails if the driver has just run out of memory. It waits for the driver, so it is only for
    /// after an allocation.
    pub(super) fn check_memory(&self, what: &'static str) -> Result<(), GpuError> {
        // SAFETY: the context is current, and the call takes no arguments.
        match unsafe { self.gl().get_error() } {
            glow::OUT_OF_MEMORY => return Err(GpuError::Allocation(what)),
            glow::NO_ERROR => {}
            code => record(&self.0.log, format!("OpenGL error {code:#06x}")),
        }
        Ok(())
    }

    pub(super) fn check_same(&self, other: &Self, what: &'static str) -> Result<(), GpuError> {
        let same = Rc::ptr_eq(&self.0, &other.0);
        same.then_some(()).ok_or(GpuError::WrongGpu(what))
    }
}

impl fmt::Debug for Gpu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Gpu").field(&self.name()).finish()
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // glow removes its debug callback from whichever context is current as it is dropped.
        (self.make_current)();
    }
}

/// # Safety
///
/// `get_string` must be null or `glGetString`.
unsafe fn check_version(get_string: *const c_void) -> Result<(), GpuError> {
    type GetString = Option<unsafe extern "system" fn(u32) -> *const c_char>;
    // SAFETY: that is the function's signature, and it returns null or a static C string.
    let version = unsafe {
        let get_string = std::mem::transmute::<*const c_void, GetString>(get_string);
        let version = get_string.ok_or(GpuError::NoContext)?(glow::VERSION);
        if version.is_null() {
            return Err(GpuError::NoContext);
        }
        CStr::from_ptr(version).to_string_lossy()
    };
    // A version of OpenGL ES starts with words, which count as 0.
    let numbers = version.split(['.', ' ']).map(|n| n.parse().unwrap_or(0));
    if numbers.take(2).lt([3_u32, 3]) {
        return Err(GpuError::OldVersion(version.into()));
    }
    Ok(())
}

fn collect_debug_messages(gl: &mut glow::Context) -> Arc<Mutex<Vec<String>>> {
    let log = Arc::default();
    if gl.supports_debug() {
        let sink = Arc::clone(&log);
        let callback = move |_, kind, _, _, message: &str| {
            if matches!(
                kind,
                glow::DEBUG_TYPE_ERROR | glow::DEBUG_TYPE_UNDEFINED_BEHAVIOR
            ) {
                record(&sink, message.into());
            }
        };
        // SAFETY: the context is current and has `KHR_debug`. glow keeps the callback alive.
        unsafe {
            gl.debug_message_callback(callback);
            let flags = gl.get_parameter_i32(glow::CONTEXT_FLAGS).cast_unsigned();
            if flags & glow::CONTEXT_FLAG_DEBUG_BIT != 0 {
                gl.enable(glow::DEBUG_OUTPUT_SYNCHRONOUS);
            }
            gl.enable(glow::DEBUG_OUTPUT);
        }
    }
    log
}

fn record(log: &Mutex<Vec<String>>, message: String) {
    let mut log = log.lock().unwrap_or_else(PoisonError::into_inner);
    if log.len() < LOG_CAPACITY {
        log.push(message);
    }
}
