//! Turns the graph of a pipeline into a [`Plan`](crate::ir::Plan). It knows GLSL, but no OpenGL.

mod access;
mod barriers;
mod centroid;
mod error;
mod interface;
mod layer_passes;
mod liveness;
mod no_perspective;
mod pool;
mod program;
mod schedule;
mod statements;
mod stores;

pub use error::CompileError;
pub(crate) use schedule::plan;
