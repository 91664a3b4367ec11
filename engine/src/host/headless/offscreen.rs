//! An OpenGL context that needs no window and no display server.

use tidewheel_render::Gpu;

use crate::error::OffscreenError;

/// A GPU to draw pictures on, with no window.
///
/// The context lives until this and everything made from its [`Gpu`] are dropped, in any order.
/// A thread may have several, but on X11 none while it has a window open.
///
/// ```no_run
/// use tidewheel_render::{Quality, Renderer, Scene};
///
/// let offscreen = tidewheel::Offscreen::new()?;
/// let mut renderer = Renderer::new(offscreen.gpu(), Quality::default());
/// let picture = renderer.picture(&Scene::default(), [640, 360])?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Offscreen {
    gpu: Gpu,
}

#[derive(Clone, Copy)]
enum Dialect {
    Desktop,
    Es,
}

impl Offscreen {
    /// Opens the first device that offers OpenGL 3.3, or else the first with OpenGL ES 3.0.
    pub fn new() -> Result<Self, OffscreenError> {
        let gpu = platform::open(Dialect::Desktop);
        let gpu = gpu.or_else(|error| platform::open(Dialect::Es).map_err(|_| error))?;
        Ok(Self { gpu })
    }

    /// Opens the first device that offers OpenGL ES 3.0. The renderer treats that as it does WebGL 2,
    /// so use it to test that your own pipelines will run in a browser.
    pub fn es() -> Result<Self, OffscreenError> {
        platform::open(Dialect::Es).map(|gpu| Self { gpu })
    }

    /// The context, for a renderer or a pipeline.
    pub fn gpu(&self) -> &Gpu {
        &self.gpu
    }
}

#[cfg(all(any(windows, unix), not(target_vendor = "apple")))]
mod platform {
    use glutin::api::egl::context::PossiblyCurrentContext;
    use glutin::api::egl::device::Device;
    use glutin::api::egl::display::Display;
    use glutin::config::{Api, ConfigSurfaceTypes, ConfigTemplateBuilder};
    use glutin::context::{ContextApi, ContextAttributesBuilder, Version};
    use glutin::error::{Error, ErrorKind};
    use glutin::prelude::{GlDisplay, PossiblyCurrentGlContext};
    use tidewheel_render::Gpu;

    use super::{Dialect, OffscreenError};
    use crate::host::desktop::context;

    pub(super) fn open(dialect: Dialect) -> Result<Gpu, OffscreenError> {
        let no_device = |error: Error| match error.error_kind() {
            ErrorKind::BadAccess => OffscreenError::ThreadTaken,
            _ => OffscreenError::NoDevice {
                cause: error.to_string(),
            },
        };
        let mut failure = OffscreenError::NoDevice {
            cause: "EGL lists none".into(),
        };
        for device in Device::query_devices().map_err(no_device)? {
            match context_on(&device, dialect)
                .map_err(no_device)
                .and_then(wrap)
            {
                Ok(gpu) => return Ok(gpu),
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }

    fn context_on(device: &Device, dialect: Dialect) -> Result<(Display, Context), Error> {
        let api = match dialect {
            Dialect::Desktop => Api::OPENGL,
            Dialect::Es => Api::GLES3,
        };
        let template = ConfigTemplateBuilder::new()
            .with_api(api)
            .with_surface_type(ConfigSurfaceTypes::empty());
        // SAFETY: none of these calls is given a native display or window that could dangle.
        let (display, context) = unsafe {
            let display = Display::with_device(device, None)?;
            let config = display.find_configs(template.build())?.next();
            let config = config.ok_or(ErrorKind::NotSupported("no config offers OpenGL"))?;
            let create = |wanted: ContextAttributesBuilder| {
                display.create_context(
                    &config,
                    &wanted.with_debug(cfg!(debug_assertions)).build(None),
                )
            };
            let es = ContextApi::Gles(Some(Version::new(3, 0)));
            let context = match dialect {
                Dialect::Desktop => context::latest(create)?,
                Dialect::Es => create(ContextAttributesBuilder::new().with_context_api(es))?,
            };
            (display, context)
        };
        Ok((display, Context(context.make_current_surfaceless()?)))
    }

    fn wrap((display, context): (Display, Context)) -> Result<Gpu, OffscreenError> {
        let loader = |name: &_| display.get_proc_address(name);
        // SAFETY: the loader is the context's own display's, and the closure owns the context.
        Ok(unsafe { Gpu::with_context(loader, move || context.make_current()) }?)
    }

    struct Context(PossiblyCurrentContext);

    impl Context {
        fn make_current(&self) {
            // It has been made current once, so only a lost device can fail, and OpenGL ignores
            // calls after that.
            if !self.0.is_current() {
                let _ = self.0.make_current_surfaceless();
            }
        }
    }

    impl Drop for Context {
        fn drop(&mut self) {
            // EGL does not free a context while it is current.
            let _ = self.0.make_not_current_in_place();
        }
    }
}

#[cfg(not(all(any(windows, unix), not(target_vendor = "apple"))))]
mod platform {
    pub(super) fn open(_: super::Dialect) -> Result<tidewheel_render::Gpu, super::OffscreenError> {
        Err(super::OffscreenError::Unsupported)
    }
}
