//! Which bodies touch.
//!
//! A *solved* pair is two solid bodies, one of them dynamic. It touches once the solver has dealt
//! with it, so that its first contact comes with its impulse, and a ball has bounced before the
//! brick that it hit can end. Two fixed, solid bodies never touch. Any other pair touches when its
//! shapes do.

mod geometry;
mod reading;
mod recording;

pub(crate) use geometry::{
    REACH, impulse_over, is_solved, may_touch, meeting_at, other_side, solved_points,
};
pub use reading::Contact;
pub(crate) use recording::Events;
