//! Asking which bodies are where.

mod cast;
mod filter;
mod vicinity;

pub use cast::{Hit, Ray, cast_ray, cast_shape};
pub use filter::CastFilter;
pub use vicinity::{bodies_within, nearest_body};
