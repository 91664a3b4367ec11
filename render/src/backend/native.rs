//! A context whose functions come from the system's driver.

use std::ffi::{CStr, c_char, c_void};
use std::sync::Arc;

use glow::HasContext;

use super::error::GpuError;
use super::gpu::{Gpu, Log, record};

pub(super) struct Platform {
    make_current: Box<dyn Fn()>,
}

impl Gpu {
    /// Wraps the current context, whose functions `loader` finds by name. It must be OpenGL 3.3 or
    /// OpenGL ES 3.0, or later.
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
        let make_current = Box::new(make_current);
        Ok(Self::wrap(gl, Platform { make_current }, name, log))
    }
}

impl Platform {
    pub(super) fn make_current(&self) {
        (self.make_current)();
    }

    /// Only a browser takes a context away.
    pub(super) fn is_lost(&self) -> bool {
        false
    }

    /// `name` has no `GL_` before it.
    pub(super) fn has_extension(gl: &glow::Context, name: &str) -> bool {
        gl.supported_extensions().contains(&format!("GL_{name}"))
    }

    pub(super) fn max_samples_of(&self, gl: &glow::Context, format: u32) -> u32 {
        let mut most = [0];
        let target = glow::RENDERBUFFER;
        // SAFETY: the context is current, and is told the slice's length. The most comes first.
        unsafe { gl.get_internal_format_i32_slice(target, format, glow::SAMPLES, &mut most) };
        most[0].cast_unsigned()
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
    let (numbers, oldest) = match version.strip_prefix("OpenGL ES ") {
        Some(numbers) => (numbers, [3_u32, 0]),
        None => (&*version, [3, 3]),
    };
    let numbers = numbers.split(['.', ' ']).map(|n| n.parse().unwrap_or(0));
    if numbers.take(2).lt(oldest) {
        return Err(GpuError::OldVersion(version.into()));
    }
    Ok(())
}

fn collect_debug_messages(gl: &mut glow::Context) -> Log {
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
            // OpenGL ES 3.0 cannot be asked for its flags.
            let flags = || gl.get_parameter_i32(glow::CONTEXT_FLAGS).cast_unsigned();
            if !gl.version().is_embedded && flags() & glow::CONTEXT_FLAG_DEBUG_BIT != 0 {
                gl.enable(glow::DEBUG_OUTPUT_SYNCHRONOUS);
            }
            gl.enable(glow::DEBUG_OUTPUT);
        }
    }
    log
}
