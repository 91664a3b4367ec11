//! Cameras that follow a body.

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_frp::{SignalExpr, SignalGen, World, attrs};
use tidewheel_physics::{BodyId, BodyKind, BodyView, CastFilter, Physics, Ray, cast_ray};

use super::look::Look;
use crate::plugin::Plugin;
use crate::scene::{CameraId, Place, Staging};

/// How far a following camera stays in front of a wall.
const CLEARANCE: f32 = 0.3;
/// How many loose things and characters the search for a wall looks past.
const MOST_PASSED: usize = 32;

/// Puts the camera at `offset` from a body: up from its origin, and right and back as one looks.
///
/// A driver writes the pose, so that a later-made one wins as it does anywhere. Signals run before
/// physics, so [`FollowCameras`] then moves the camera on to where the body has gone.
#[track_caller]
pub(super) fn follow(
    g: &SignalGen<'_>,
    body: BodyId,
    look: impl SignalExpr<Value = Look>,
    offset: Vector3<f32>,
) {
    let pose = g.effectful(look, move |world, look| {
        let boom = Boom { body, look, offset };
        let (pose, teleports) = boom.camera(world)?;
        let request = Request {
            boom,
            pose,
            teleports,
        };
        FollowCameras::join(world).0.push(request);
        Some(pose)
    });
    // The camera cuts to the body, instead of flying in from wherever it was.
    let first = g.snapshot(pose).unwrap_or_default();
    g.set(
        g.camera(),
        attrs![attached_to := Place::WORLD, teleport := first, pose :< pose],
    );
}

/// This tick's requests.
#[derive(Clone, Default)]
struct FollowCameras(Vec<Request>);

#[derive(Clone, Copy)]
struct Request {
    boom: Boom,
    /// What its driver wrote, and how often the body had jumped by then.
    pose: Isometry3<f32>,
    teleports: u32,
}

impl Plugin for FollowCameras {
    fn after_physics(&mut self, world: &mut World) {
        let camera = CameraId::first();
        let written = camera.pose().get(world);
        let winner = self.0.drain(..).rfind(|it| Some(it.pose) == written);
        if let Some(request) = winner
            && let Some((pose, teleports)) = request.boom.camera(world)
        {
            let attribute = match teleports == request.teleports {
                true => camera.pose(),
                false => camera.teleport(),
            };
            // The driver has warned of any pose that is refused.
            let _ = attribute.set(world, pose);
        }
    }
}

#[derive(Clone, Copy)]
struct Boom {
    body: BodyId,
    look: Look,
    offset: Vector3<f32>,
}

impl Boom {
    /// The camera's pose for where the body is now, and how often that has jumped.
    fn camera(&self, world: &World) -> Option<(Isometry3<f32>, u32)> {
        let physics = world.get::<Physics>()?;
        let body = physics.body(self.body)?;
        let origin = Point3::from(body.pose().translation.vector);
        let pivot = origin + Vector3::y() * self.offset.y;
        let rotation = self.look.rotation();
        let arm = rotation * Vector3::new(self.offset.x, 0.0, self.offset.z);
        let ray = Ray::new(pivot, arm);
        let eye = match self.distance_to_wall(world, physics, ray, arm.norm() + CLEARANCE) {
            Some(distance) => ray.at((distance - CLEARANCE).max(0.0)),
            None => pivot + arm,
        };
        Some((
            Isometry3::from_parts(eye.into(), rotation),
            body.teleports(),
        ))
    }

    fn distance_to_wall(
        &self,
        world: &World,
        physics: &Physics,
        ray: Ray,
        reach: f32,
    ) -> Option<f32> {
        let is_wall = |it: BodyView<'_>| it.kind() != BodyKind::Dynamic && !it.is_character();
        let mut filter = CastFilter::solid().without(self.body).within(reach);
        for _ in 0..=MOST_PASSED {
            let hit = cast_ray(world, ray, &filter)?;
            if physics.body(hit.body).is_some_and(is_wall) {
                return Some(hit.distance);
            }
            filter = filter.without(hit.body);
        }
        None
    }
}
