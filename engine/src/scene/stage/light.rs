//! Lights, and their attributes.

use std::f32::consts::FRAC_PI_2;

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_frp::{Make, Refusal, SignalGen, World};
use tidewheel_physics::BodyId;
use tidewheel_render::{Bitmap, Color, Light, LightKind, Shadows};

use super::store::{LightKey, Source, Stage};
use crate::game::attributes::attributes;
use crate::game::check::{Checked, amount, any, finite, require};

/// Lets a [`Light`], which knows nothing of signals, be made.
pub(crate) struct Lamp(pub(crate) Light);

impl Make for Lamp {
    type Object = LightId;

    fn make(self, g: &SignalGen<'_>) -> Result<LightId, Refusal> {
        let light = self.0;
        finite("pose", &light.pose)?;
        finite("color", &light.color)?;
        amount("intensity", &light.intensity)?;
        kind("kind", &light.kind)?;
        let key = g.execute(|world| {
            world
                .get_or_default::<Stage>()
                .lights
                .insert(Source::new(light))
        });
        g.on_end(move |world| _ = world.get_or_default::<Stage>().lights.remove(key));
        Ok(LightId(key))
    }
}

/// A light, from [`g.light()`](crate::Staging::light) or [`g.sun()`](crate::Staging::sun).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LightId(LightKey);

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
        /// The body that carries it, and to which its pose is relative.
        parent: Option<BodyId>, any, |it| it.mount.parent, |it, body| it.mount.attach(body);
        /// Where it is and how it is turned. It shines along its own -z.
        pose: Isometry3<f32>, finite, |it| it.mount.local;
        /// Where it is.
        position: Point3<f32>, finite,
            |it| it.mount.local.translation.vector.into(),
            |it, position| it.mount.local.translation = position.into();
        /// Which way it shines.
        direction: Vector3<f32>, nonzero,
            |it| it.mount.local.rotation * -Vector3::z(),
            |it, direction| it.mount.local.rotation = Light::directional(direction).pose.rotation;
    }

    pub(crate) fn sun(world: &World) -> Self {
        Self(
            world
                .get::<Stage>()
                .map(|stage| stage.sun)
                .unwrap_or_default(),
        )
    }

    fn find(self, world: &World) -> Option<&Source> {
        world.get::<Stage>()?.lights.get(self.0)
    }

    fn find_mut(self, world: &mut World) -> Option<&mut Source> {
        world.get_mut::<Stage>()?.lights.get_mut(self.0)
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
