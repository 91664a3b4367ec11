//! The sky's attributes.

use tidewheel_frp::World;
use tidewheel_render::{Color, Sky};

use super::state::Stage;
use crate::plugin::attributes;
use crate::plugin::check::{amount, finite};

/// The game's [`Sky`], from [`g.sky()`](crate::Staging::sky): its background and ambient light.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SkyId;

impl SkyId {
    attributes! {
        /// The colour straight up.
        zenith: Color, finite, |it| it.zenith;
        /// The colour at eye level, into which far things fade.
        horizon: Color, finite, |it| it.horizon;
        /// The colour straight down.
        ground: Color, finite, |it| it.ground;
        /// How strongly it lights surfaces. At 0, shadows are black.
        ambient: f32, amount, |it| it.ambient;
        /// The reciprocal of the distance at which haze hides 63% of a thing.
        haze: f32, amount, |it| it.haze;
    }

    fn find(self, world: &World) -> Option<&Sky> {
        Some(&world.get::<Stage>()?.sky)
    }

    fn find_mut(self, world: &mut World) -> Option<&mut Sky> {
        Some(&mut world.get_mut::<Stage>()?.sky)
    }
}
