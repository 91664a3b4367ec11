//! Turns the graph of a pipeline into a [`Plan`](crate::ir::Plan). It knows GLSL, but no OpenGL.

mod error;
mod interface;
mod liveness;
mod program;
mod schedule;
mod statements;

pub use error::CompileError;
pub(crate) use schedule::plan;
