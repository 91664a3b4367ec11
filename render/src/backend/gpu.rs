use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::fmt;
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex, PoisonError};

use glow::HasContext;

use super::device_class::DeviceClass;
use super::error::GpuError;
use super::platform::Platform;
use crate::ir::Feature;

/// Debug messages beyond this many are dropped until the log is taken.
const LOG_CAPACITY: usize = 256;

/// What the driver has complained of.
pub(super) type Log = Arc<Mutex<Vec<String>>>;

/// A shared handle to a context of OpenGL, OpenGL ES or WebGL 2.
#[derive(Clone)]
pub struct Gpu(pub(super) Rc<Context>);

pub(super) struct Context {
    gl: Arc<glow::Context>,
    /// May own the context, and so is dropped after `gl`.
    platform: Platform,
    name: String,
    log: Log,
    /// What the driver has answered so far. Each question stalls a driver that has its own thread.
    limits: RefCell<HashMap<u32, u32>>,
    /// Likewise, the most samples that each internal format can have on OpenGL ES.
    sample_limits: RefCell<HashMap<u32, u32>>,
    pub(super) live_objects: Cell<usize>,
    pub(super) draw_calls: Cell<u64>,
    /// Linked programs by their source, so that pipelines share them.
    pub(super) programs: RefCell<HashMap<String, Weak<dyn Any>>>,
}

impl Gpu {
    /// `gl` must be the context that `platform` stands for.
    pub(super) fn wrap(gl: glow::Context, platform: Platform, name: String, log: Log) -> Self {
        #[allow(
            clippy::arc_with_non_send_sync,
            reason = "egui takes an `Arc` on the web too"
        )]
        let gl = Arc::new(gl);
        Self(Rc::new(Context {
            gl,
            platform,
            name,
            log,
            limits: RefCell::default(),
            sample_limits: RefCell::default(),
            live_objects: Cell::new(0),
            draw_calls: Cell::new(0),
            programs: RefCell::default(),
        }))
    }

    /// The driver's name for the device.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Whether the CPU does the drawing.
    pub fn is_software(&self) -> bool {
        self.class() == DeviceClass::Software
    }

    pub(crate) fn class(&self) -> DeviceClass {
        DeviceClass::of(self.name())
    }

    /// Whether the context is OpenGL ES or WebGL 2. Every version of those is used as ES 3.0.
    pub fn is_es(&self) -> bool {
        is_es(&self.0.gl)
    }

    /// Whether the browser has taken the context away. That lasts even if it restores the canvas:
    /// drawing is an error from then on, so make a new `Gpu` and a new renderer.
    pub fn is_lost(&self) -> bool {
        self.0.platform.is_lost()
    }

    pub(crate) fn check_not_lost(&self) -> Result<(), GpuError> {
        if self.is_lost() {
            return Err(GpuError::ContextLost);
        }
        Ok(())
    }

    /// Whether pipelines that need `feature` can be loaded. That depends on the context's version
    /// and extensions, and some drivers give no later version than they are asked for.
    pub fn supports(&self, feature: Feature) -> bool {
        if !self.is_es() {
            return feature != Feature::Stores || self.version() >= [4, 3];
        }
        let mut extensions = feature.es_extensions().iter();
        extensions.any(|name| Platform::has_extension(&self.0.gl, name))
    }

    /// Fails with the first of `features` that this GPU lacks.
    pub(super) fn require(
        &self,
        features: impl IntoIterator<Item = Feature>,
    ) -> Result<(), GpuError> {
        let missing = features.into_iter().find(|&it| !self.supports(it));
        missing.map_or(Ok(()), |it| Err(GpuError::MissingFeature(it)))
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
        if self.is_es() {
            return self.limit(glow::MAX_SAMPLES);
        }
        let color = self.limit(glow::MAX_COLOR_TEXTURE_SAMPLES);
        color.min(self.limit(glow::MAX_DEPTH_TEXTURE_SAMPLES))
    }

    /// The most samples that a renderbuffer of an internal format can have on OpenGL ES.
    pub(super) fn max_samples_of(&self, format: u32) -> u32 {
        let ask = || self.0.platform.max_samples_of(self.gl(), format);
        let mut known = self.0.sample_limits.borrow_mut();
        *known.entry(format).or_insert_with(ask)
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
        if code != glow::NO_ERROR && log.is_empty() && !self.is_lost() {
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
        self.0.platform.make_current();
        &self.0.gl
    }

    /// Makes the context current, and returns it.
    pub(super) fn gl(&self) -> &glow::Context {
        self.0.platform.make_current();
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
            self.check_not_lost()?;
            return Err(GpuError::OverLimit { what, asked, limit });
        }
        Ok(())
    }

    /// Fails if the driver has just run out of memory. It waits for the driver, so it is only for
    /// after an allocation.
    pub(super) fn check_memory(&self, what: &'static str) -> Result<(), GpuError> {
        // SAFETY: the context is current, and the call takes no arguments.
        let code = unsafe { self.gl().get_error() };
        self.check_not_lost()?;
        match code {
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
        self.platform.make_current();
    }
}

pub(super) fn is_es(gl: &glow::Context) -> bool {
    cfg!(target_arch = "wasm32") || gl.version().is_embedded
}

pub(super) fn record(log: &Mutex<Vec<String>>, message: String) {
    let mut log = log.lock().unwrap_or_else(PoisonError::into_inner);
    if log.len() < LOG_CAPACITY {
        log.push(message);
    }
}
