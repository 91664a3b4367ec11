//! The camera's attributes.

use std::f32::consts::PI;

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_frp::World;
use tidewheel_render::Camera;

use super::store::{Stage, Viewpoint};
use crate::game::attributes::attributes;
use crate::game::check::{Checked, amount, finite, positive, require};

/// The game's camera, from [`g.camera()`](crate::Staging::camera).
///
/// It keeps looking at its `target` as its `position` moves, so the two can be set in any order.
/// Frames blend its motion between ticks, but for a write to `teleport`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CameraId;

impl CameraId {
    attributes! {
        /// Where it is.
        position: Point3<f32>, finite, |it| it.position(), |it, eye| it.aim(eye, it.target);
        /// The point in the middle of its frame.
        target: Point3<f32>, finite, |it| it.target, |it, target| it.aim(it.position(), target);
        /// Where it is and how it is turned. It looks along its own -z, with +y up.
        pose: Isometry3<f32>, finite, |it| it.placement.now, |it, pose| it.place(pose);
        /// Its pose, for a cut: no frame shows the way there.
        teleport: Isometry3<f32>, finite, |it| it.placement.now, |it, pose| {
            it.place(pose);
            it.placement.cut();
        };
        /// The angle from the bottom of the frame to the top, in radians.
        fov_y: f32, field_of_view, |it| it.lens.fov_y;
        /// Nothing closer than this is drawn.
        near: f32, positive, |it| it.lens.near;
        /// Nothing farther than this is drawn.
        far: f32, positive, |it| it.lens.far;
        /// The share of the light beyond white that spreads into a glow. At 0 it costs nothing.
        bloom: f32, amount, |it| it.lens.bloom;
    }

    fn find(self, world: &World) -> Option<&Viewpoint> {
        Some(&world.get::<Stage>()?.camera)
    }

    fn find_mut(self, world: &mut World) -> Option<&mut Viewpoint> {
        Some(&mut world.get_mut::<Stage>()?.camera)
    }
}

fn field_of_view(name: &'static str, angle: &f32) -> Checked {
    let holds = *angle > 0.0 && *angle < PI;
    require(holds, name, angle, "between 0 and π, in radians")
}

impl Viewpoint {
    fn position(&self) -> Point3<f32> {
        self.placement.now.translation.vector.into()
    }

    fn aim(&mut self, eye: Point3<f32>, target: Point3<f32>) {
        self.placement.now = Camera::looking_at(eye, target).pose;
        self.target = target;
    }

    fn place(&mut self, pose: Isometry3<f32>) {
        let distance = (self.target - self.position()).norm().max(1.0);
        self.placement.now = pose;
        self.target = pose * Point3::from(Vector3::z() * -distance);
    }
}
