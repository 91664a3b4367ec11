//! A window with an OpenGL context.

use std::cell::Cell;
use std::num::NonZeroU32;
use std::rc::Rc;

use glutin::config::{Api, Config, ConfigTemplateBuilder};
use glutin::context::PossiblyCurrentContext;
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use glutin::surface::{SurfaceAttributesBuilder, SwapInterval, WindowSurface};
use glutin_winit::GlWindow;
use tidewheel_render::{Bitmap, Gpu};
use winit::event_loop::ActiveEventLoop;
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawWindowHandle};
use winit::window::{Fullscreen, Icon, Window, WindowAttributes};

use super::context;
use crate::error::{Error, Result};

pub(in crate::host) struct Surface {
    pub(in crate::host) gpu: Gpu,
    /// The `Gpu` shares it, so it outlives all that draws.
    native: Rc<Native>,
    vsync: Cell<bool>,
}

/// Fields drop in order, the window last.
struct Native {
    surface: glutin::surface::Surface<WindowSurface>,
    context: PossiblyCurrentContext,
    window: Window,
}

impl Native {
    /// A game may have made an [`Offscreen`](crate::Offscreen) context current meanwhile.
    fn make_current(&self) {
        // It has been current before, so only a lost device can fail, and OpenGL ignores calls
        // after that.
        if !self.context.is_current() {
            let _ = self.context.make_current(&self.surface);
        }
    }
}

impl Drop for Native {
    fn drop(&mut self) {
        // A context is not freed while it is current, and one of GLX's would keep the thread from EGL.
        if self.context.is_current() {
            let _ = self.context.make_not_current_in_place();
        }
    }
}

impl Surface {
    pub(in crate::host) fn open(
        events: &ActiveEventLoop,
        attributes: WindowAttributes,
    ) -> Result<Self> {
        let (window, display, config) = window_and_config(events, attributes)?;
        let handle = window.window_handle().map_err(no_gl)?.as_raw();
        let [width, height] = drawable(window.inner_size().into());
        let frame = SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, width, height);

        // SAFETY: `handle` is that of `window`, which is dropped after the context and the surface.
        let (context, surface) = unsafe {
            let context = context::latest(|wanted| {
                display.create_context(&config, &wanted.build(Some(handle)))
            });
            let context = context.map_err(no_gl)?;
            (context, display.create_window_surface(&config, &frame))
        };
        let surface = surface.map_err(no_gl)?;
        let context = context.make_current(&surface).map_err(no_gl)?;
        let native = Rc::new(Native {
            surface,
            context,
            window,
        });
        let shared = native.clone();
        let loader = |name: &_| display.get_proc_address(name);
        // SAFETY: the loader is the context's own display's, and the closure keeps the context.
        let gpu = unsafe { Gpu::with_context(loader, move || shared.make_current()) };
        let gpu = gpu.map_err(no_gl)?;
        let vsync = Cell::default();
        let surface = Self { gpu, native, vsync };
        surface.set_vsync(true);
        Ok(surface)
    }

    pub(in crate::host) fn window(&self) -> &Window {
        &self.native.window
    }

    /// Only a browser takes a context away, and gives it back.
    pub(in crate::host) fn is_lost(&self) -> bool {
        false
    }

    pub(in crate::host) fn recover(&mut self) -> Result<()> {
        Ok(())
    }

    pub(in crate::host) fn resize(&self) {
        let Native {
            surface,
            context,
            window,
        } = &*self.native;
        window.resize_surface(surface, context);
    }

    pub(in crate::host) fn present(&self) -> Result<()> {
        let Native {
            surface,
            context,
            window,
        } = &*self.native;
        // On Wayland this holds the next frame back until the screen is ready.
        if self.vsync.get() {
            window.pre_present_notify();
        }
        surface.swap_buffers(context).map_err(no_gl)
    }

    /// What the window's screen says that its refresh rate is.
    pub(in crate::host) fn refresh_millihertz(&self) -> Option<u32> {
        self.window().current_monitor()?.refresh_rate_millihertz()
    }

    pub(in crate::host) fn set_vsync(&self, vsync: bool) {
        self.vsync.set(vsync);
        let interval = match vsync {
            true => SwapInterval::Wait(NonZeroU32::MIN),
            false => SwapInterval::DontWait,
        };
        let native = &self.native;
        native.make_current();
        // Where the driver cannot wait for the screen, the loop's own pacing does.
        let _ = native.surface.set_swap_interval(&native.context, interval);
    }

    pub(in crate::host) fn set_title(&self, title: &str) {
        // X11 cannot take a zero, nor Wayland a message of over 4,096 bytes.
        let printable = title.chars().filter(|letter| !letter.is_control());
        self.window()
            .set_title(&String::from_iter(printable.take(500)));
    }

    pub(in crate::host) fn set_icon(&self, icon: Option<&Bitmap>) {
        let icon = icon.and_then(|icon| {
            let [width, height] = icon.size();
            Icon::from_rgba(icon.rgba().to_vec(), width, height).ok()
        });
        #[cfg(windows)]
        winit::platform::windows::WindowExtWindows::set_taskbar_icon(self.window(), icon.clone());
        self.window().set_window_icon(icon);
    }

    pub(in crate::host) fn is_fullscreen(&self) -> bool {
        self.window().fullscreen().is_some()
    }

    pub(in crate::host) fn set_fullscreen(&self, wanted: bool) {
        let mode = wanted.then_some(Fullscreen::Borderless(None));
        self.window().set_fullscreen(mode);
    }
}

fn drawable(size: [u32; 2]) -> [NonZeroU32; 2] {
    size.map(|side| NonZeroU32::new(side).unwrap_or(NonZeroU32::MIN))
}

/// WGL needs the window before it can choose a config, and X11 the config before the window.
/// (`glutin_winit::DisplayBuilder` does this too, but can only panic if no config fits.)
fn window_and_config(
    events: &ActiveEventLoop,
    attributes: WindowAttributes,
) -> Result<(Window, Display, Config)> {
    let early = cfg!(windows).then(|| events.create_window(attributes.clone()));
    let early = early.transpose().map_err(no_gl)?;
    let handle = early
        .as_ref()
        .and_then(|window| window.window_handle().ok());
    let handle = handle.map(|handle| handle.as_raw());

    // The renderer keeps its own depth buffer and samples.
    let mut template = ConfigTemplateBuilder::new()
        .with_api(Api::OPENGL)
        .with_alpha_size(0)
        .with_depth_size(0);
    if let Some(handle) = handle {
        template = template.compatible_with_native_window(handle);
    }
    let server = events.display_handle().map_err(no_gl)?.as_raw();
    // SAFETY: the event loop's connection outlives everything made within the loop, and `handle`,
    // if any, is that of a window that is returned with the display.
    let (display, config) = unsafe {
        let display = Display::new(server, preference(handle)).map_err(no_gl)?;
        let configs = display.find_configs(template.with_stencil_size(0).build());
        let config = configs.map_err(no_gl)?.min_by_key(extras);
        (
            display,
            config.ok_or_else(|| no_gl("the driver has no pixel format"))?,
        )
    };
    let window = early.map_or_else(
        || glutin_winit::finalize_window(events, attributes, &config),
        Ok,
    );
    Ok((window.map_err(no_gl)?, display, config))
}

/// Ranks a config by what it has that is not wanted.
fn extras(config: &Config) -> impl Ord + use<> {
    let eight_bits = glutin::config::ColorBufferType::Rgb {
        r_size: 8,
        g_size: 8,
        b_size: 8,
    };
    (
        !config.hardware_accelerated(),
        config.color_buffer_type() != Some(eight_bits),
        config.num_samples(),
        config.supports_transparency() == Some(true),
        config.depth_size(),
    )
}

#[cfg(windows)]
fn preference(window: Option<RawWindowHandle>) -> DisplayApiPreference {
    DisplayApiPreference::WglThenEgl(window)
}

#[cfg(target_os = "macos")]
fn preference(_: Option<RawWindowHandle>) -> DisplayApiPreference {
    DisplayApiPreference::Cgl
}

#[cfg(not(any(windows, target_os = "macos")))]
fn preference(_: Option<RawWindowHandle>) -> DisplayApiPreference {
    DisplayApiPreference::GlxThenEgl(Box::new(winit::platform::x11::register_xlib_error_hook))
}

fn no_gl(cause: impl ToString) -> Error {
    let cause = cause.to_string();
    Error::NoGl { cause }
}
