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
    /// The velocity that its ground gave it in the last tick.
    pub(crate) ride: Vector,
    /// The level velocity that shoves have given it on the ground, which its feet brake.
    pub(crate) stagger: Vector,
    /// The velocity that shoves will give it when the next tick begins.
    pub(crate) shoved: Vector,
    /// The downward speed of its weight, while that bears on a dynamic body.
    pub(crate) sinking: Option<f32>,
    /// What all of that came to in the last tick.
    pub(crate) velocity: Vector,
    pub(crate) footing: Option<Footing>,
}

/// Where a character stands.
#[derive(Clone, Copy)]
pub(crate) struct Footing {
    pub(crate) ground: BodyId,
    /// The character's position.
    pub(crate) position: Vector,
    /// The point that rides with the ground, in the ground's frame.
    pub(crate) local: Vector,
    /// Of the character and of the ground. Neither's teleport takes the other along.
    pub(crate) teleports: [u32; 2],
}
