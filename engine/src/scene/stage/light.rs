//! Lights, and their attributes.

use std::f32::consts::FRAC_PI_2;

use nalgebra::Vector3;
use tidewheel_frp::{Attr, Make, Refusal, SignalGen, World};
use tidewheel_render::{Bitmap, Color, Light, LightKind, Shadows};

use super::state::{LightState, Stage};
use crate::placed_handle;
use crate::plugin::check::{Checked, amount, any, finite, require};
use crate::plugin::{Plugin, attributes};
use crate::scene::hierarchy::{Pivot, parent_attribute};

/// Lets a [`Light`], which knows nothing of signals, be made.
pub(crate) struct NewLight(pub(crate) Light);

impl Make for NewLight {
    type Object = LightId;

    fn make(self, g: &SignalGen<'_>) -> Result<LightId, Refusal> {
        let light = self.0;
        finite("pose", &light.pose)?;
        finite("color", &light.color)?;
        amount("intensity", &light.intensity)?;
        kind("kind", &light.kind)?;
        let pivot = Pivot::new().pose(light.pose).make(g)?;
        Ok(LightId::add(g, pivot, LightState { light, pivot }))
    }
}

placed_handle! {
    /// A light, from [`g.light()`](crate::Staging::light) or [`g.sun()`](crate::Staging::sun). It
    /// shines along its own -z.
    pub struct LightId(LightState) in Stage.lights;
}

impl LightId {
    attributes! {
        /// How it spreads.
        kind: LightKind, kind, |it| it.light.kind;
        /// Its tint.
        color: Color, finite, |it| it.light.color;
        /// Its brightness, as for [`Light::intensity`]. At 0 it is off, and costs nothing.
        intensity: f32, amount, |it| it.light.intensity;
        /// The technique for its shadows.
        shadows: Shadows, any, |it| it.light.shadows;
        /// The picture that it projects, if it is a spot.
        picture: Option<Bitmap>, any, |it| it.light.picture;
    }

    parent_attribute!();

    /// Which way it shines.
    #[track_caller]
    pub fn direction(self) -> Attr<Self, Vector3<f32>> {
        Attr::new(
            self,
            "direction",
            |world, id| Some(id.rotation().get(world)? * -Vector3::z()),
            |world, id, direction| {
                nonzero("direction", &direction)?;
                let rotation = Light::directional(direction).pose.rotation;
                id.rotation().set(world, rotation)
            },
        )
    }

    pub(crate) fn sun(world: &mut World) -> Self {
        let stage = Stage::join(world);
        Self {
            id: stage.sun,
            pivot: stage.lights[stage.sun].pivot,
        }
    }
}

fn kind(_: &'static str, kind: &LightKind) -> Checked {
    let LightKind::Spot { half_angle, .. } = *kind else {
        return Ok(());
    };
    let holds = half_angle > 0.0 && half_angle < FRAC_PI_2;
    require(
        holds,
        "half_angle",
        half_angle,
        "between 0 and π/2, in radians",
    )
}

fn nonzero(name: &'static str, direction: &Vector3<f32>) -> Checked {
    finite(name, direction)?;
    require(direction.norm() > 0.0, name, direction, "longer than zero")
}
