//! What a plugin is told when it draws.

use tidewheel_frp::World;

/// The frame that is being put together. It lies between the last two ticks.
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    pub(in crate::game) world: &'a World,
    pub(in crate::game) blend: f32,
    /// A size and a scale, unless they are the game's own window's. A replay or a shared game is
    /// shown in another.
    pub(crate) viewport: Option<([u32; 2], f32)>,
    /// Whether the objects that are kept from frame to frame will be added afterwards.
    pub(crate) omits_kept: bool,
}

impl<'a> Frame<'a> {
    /// The world, as the latest tick left it.
    pub fn world(&self) -> &'a World {
        self.world
    }

    /// The share of the way from the tick before to the latest, from 0 to 1. Show what moves that
    /// far along, and it glides at any frame rate.
    pub fn blend(&self) -> f32 {
        self.blend
    }
}
