//! Questions about shapes alone, which know nothing of bodies.

mod half_space;
mod piece;
mod shrink;
mod sweep;

pub(crate) use half_space::{HalfSpace, nearest_within};
pub(crate) use piece::{Piece, parts, pieces};
pub(crate) use shrink::{SHRINKAGE, shrunk, thickness};
pub(crate) use sweep::{SweepHit, pierce, sweep, swept_bounds};
