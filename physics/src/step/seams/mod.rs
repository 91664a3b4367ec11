//! Letting bodies glide from one piece of ground to the next.
//!
//! A body that slides on one tile meets the edge or the side of the next, which in the ground as a
//! whole is no edge at all. Such a *ghost* contact is with a piece that lies wholly behind a surface
//! which is already holding the body off, and so it can be dropped.

mod seam;
mod search;
mod tile;

pub(super) use seam::Seam;
pub(super) use search::find;
