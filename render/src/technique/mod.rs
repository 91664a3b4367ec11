//! The parts of the standard look, as functions that any pipeline can call.
//!
//! They use nothing but the public [`pipeline`](crate::pipeline) language. Colours are linear.

mod bloom;
mod convolution;
mod cube;
mod depth_partition;
mod irregular;
mod noise;
mod normal_map;
mod pattern;
mod percentage_closer;
mod reflectance;
mod skinning;
mod sky;
mod tone;
mod translucency;
mod variance;

pub use bloom::bloom;
pub use convolution::{Kernel, Tap, blur, convolve};
pub use cube::{cube_background, onto_cube};
pub use irregular::{IrregularLight, IrregularShadows, irregular_shadows, unmasked};
pub use noise::noise;
pub use normal_map::bend_normal;
pub use pattern::{checker, grid, planar_coordinates};
pub use percentage_closer::percentage_closer;
pub use reflectance::{Reflected, Surface, transform_normal};
pub use skinning::skin_matrix;
pub use sky::Gradient;
pub use tone::tone_map;
pub use translucency::{Dipole, EntryMap, transmittance};
pub use variance::{depth_moments, lit_share};

pub(crate) use cube::onto_cube_with_depth;
pub(crate) use depth_partition::{DepthPartition, DepthSlice, Join, cross_fade};
pub(crate) use tone::BRIGHTEST;
