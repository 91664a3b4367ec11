//! The typed language in which every technique of the renderer is written.
//!
//! A pipeline is a value. Geometry comes from a named slot ([`triangles`]), passes through closures
//! that build [`Expr`]essions for each stage, and is drawn onto a [`Framebuffer`], whose [`Image`]s
//! later passes can sample. [`compile`] turns the images that are wanted into a [`Plan`].
//!
//! ```
//! use tidewheel_render::pipeline::*;
//!
//! let camera = uniform::<Mat4>("camera");
//! let shaded = triangles("models")
//!     .transform(|vertex| {
//!         let position = vertex.attribute::<Vec3>("position");
//!         (camera * position.extend(1.0), vertex.attribute::<Vec3>("normal"))
//!     })
//!     .shade(|normal| normal.normalize() * 0.5 + 0.5)
//!     .cull(Cull::Back);
//! let target = Target::new(Size::Window).with_color(Format::Rgba8, [0.0; 4]).with_depth();
//! let picture = target.draw(shaded).color(0);
//! let negative = Target::new(Size::Window)
//!     .with_color(Format::Rgba8, [0.0; 4])
//!     .draw(screen(|uv| 1.0 - picture.sample(uv).xyz()));
//!
//! let plan = compile(&[negative.color(0)])?;
//! assert_eq!(plan.programs.len(), 2);
//! # Ok::<(), CompileError>(())
//! ```
//!
//! Expressions, images and framebuffers are `Copy` handles into a table that belongs to the thread
//! and keeps each distinct one for good. So pass what changes from frame to frame as a [`uniform`],
//! not as a constant; [`table_entries`] shows whether the table grows. A `Plan` can go to any thread.

mod bundle;
mod control;
mod draw;
mod expr;
mod framebuffer;
mod functions;
mod geometry;
mod image;
mod operators;
mod primitives;
mod stage;
mod store;
mod vectors;
mod writes;

pub use bundle::{Bundle, Carrier, Flat, NoPerspective};
pub use control::{repeat, repeat_while};
pub use draw::{Draw, Shaded, fragment_position, front_facing};
pub use expr::{Expr, Operand, Uniform, uniform};
pub use framebuffer::{Framebuffer, Target};
pub use functions::{Floats, Numbers, Widens};
pub use geometry::{Emitted, Emitter, Reassembled};
pub use image::{Cube, Image, Kind, Layered, Planar, compile, texture};
pub use operators::{Arithmetic, Integer, Product, Scalar};
pub use primitives::{
    Attributes, Primitives, Slot, lines, points, screen, screen_triangle, triangles,
};
pub use stage::{Fragment, Geometry, PerObject, Stage, Vertex};
pub use store::{Element, Store, Stored, storage_buffer, storage_image};
pub use vectors::{
    HasW, HasZ, IVec2, IVec3, IVec4, Mat2, Mat3, Mat4, Vec2, Vec3, Vec4, Vector, mat3, mat4, vec2,
    vec3, vec4,
};
pub use writes::Writes;

pub use crate::bundle;
pub use crate::compiler::CompileError;
pub use crate::graph::{Atomic, table_entries};
pub use crate::ir::{
    Blend, BlendFactor, BlendOp, Compare, Cull, Data, Feature, Filter, Format, Plan, Size, Stencil,
    StencilOp, Wrap,
};
