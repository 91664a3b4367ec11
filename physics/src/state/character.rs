//! What is remembered of a character besides its body.

use rapier3d::math::Vector;

use crate::id::BodyId;

#[derive(Clone, Copy)]
pub(crate) struct CharacterRecord {
    pub(crate) walk: Vector,
    /// For the coming tick.
    pub(crate) jump: f32,
    pub(crate) max_slope: f32,
    pub(crate) step_height: f32,
    /// The part of its velocity that is not walking, which landing cancels.
    pub(crate) flight: Vector,
    /// What all of that came to in the last tick.
    pub(crate) velocity: Vector,
    pub(crate) footing: Option<Footing>,
}

/// Where a character stands.
#[derive(Clone, Copy)]
pub(crate) struct Footing {
    pub(crate) ground: BodyId,
    /// The character's position, in the world and in the ground's frame.
    pub(crate) position: Vector,
    pub(crate) local: Vector,
    /// Of the character and of the ground. Neither's teleport takes the other along.
    pub(crate) teleports: [u32; 2],
}
