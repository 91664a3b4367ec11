//! Runs compiled pipelines on OpenGL 3.3, OpenGL ES 3.0 or WebGL 2.
//!
//! Load a [`Plan`](crate::ir::Plan) into a [`Pipeline`] once. Then, each frame, set its uniforms
//! and textures, add or remove [`Batch`]es of geometry, and execute it. Every GL object is freed
//! with the value that owns it.
//!
//! ```no_run
//! # use tidewheel_render::{Gpu, backend::*, pipeline::*};
//! # fn example(gpu: &Gpu) -> Result<(), Box<dyn std::error::Error>> {
//! let shapes = triangles("shapes");
//! let tint = uniform::<Vec3>("tint");
//! let draw = shapes
//!     .transform(|v| (v.attribute::<Vec2>("position").extend(0.0).extend(1.0), ()))
//!     .shade(|()| tint.lift());
//! let target = Target::new(Size::Window).with_color(Format::Rgba8, [0.0, 0.0, 0.0, 1.0]);
//! let mut pipeline = Pipeline::new(gpu, compile(&[target.draw(draw).color(0)])?)?;
//!
//! let layout = Layout::new().with::<Vec2>("position");
//! let triangle = Vertices::new(gpu, &layout, &[-1.0, -1.0, 1.0, -1.0, 0.0, 1.0])?;
//! pipeline.add(shapes, Batch::new(&triangle))?;
//! pipeline.set(tint, Vec3::new(1.0, 0.5, 0.0))?;
//! pipeline.execute([640, 360])?;
//! pipeline.outputs()[0].present()?;
//! # Ok(()) }
//! ```

mod batch;
mod bindings;
mod device_class;
mod error;
mod execute;
mod gpu;
mod load;
#[cfg(not(target_arch = "wasm32"))]
mod native;
mod object;
mod over;
mod picture;
mod pipeline;
mod present;
mod program;
mod state;
mod storage;
mod store;
mod texture;
mod transfer;
mod vertices;
#[cfg(target_arch = "wasm32")]
mod webgl;

#[cfg(not(target_arch = "wasm32"))]
use native as platform;
#[cfg(target_arch = "wasm32")]
use webgl as platform;

pub use batch::{Batch, BatchId};
pub(crate) use device_class::DeviceClass;
pub use error::GpuError;
pub use gpu::Gpu;
pub use picture::Picture;
pub use pipeline::Pipeline;
pub use texture::Texture;
pub use vertices::{Layout, Vertices};
