//! What can keep a picture from being drawn without a window.

use tidewheel_render::GpuError;

/// Why no context could be made without a window.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OffscreenError {
    /// The platform has no EGL.
    #[error(
        "this platform has no EGL, which drawing without a window needs; open a window instead"
    )]
    #[non_exhaustive]
    Unsupported,
    /// EGL is missing, or has no device that offers OpenGL 3.3.
    #[error(
        "no OpenGL 3.3 device was found ({cause}); install a graphics driver with EGL, or Mesa's \
         software renderer (on Debian and Ubuntu: libegl1, libegl-mesa0 and libgl1-mesa-dri)"
    )]
    #[non_exhaustive]
    NoDevice {
        /// What the system said.
        cause: String,
    },
    /// The thread draws to a window through GLX, which excludes EGL.
    #[error(
        "this thread's window holds OpenGL through GLX; make the `Offscreen` on another thread"
    )]
    #[non_exhaustive]
    ThreadTaken,
    /// A context was made, but cannot be used.
    #[error(transparent)]
    Gpu(#[from] GpuError),
}
