//! The camera's attributes.

use std::f32::consts::PI;

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_frp::{Attr, ReadOnly, World};
use tidewheel_render::Camera;

use super::state::{CameraState, Stage};
use crate::plugin::attributes;
use crate::plugin::check::{Checked, amount, finite, positive, require};
use crate::scene::hierarchy::{Hierarchy, PivotId, Place};

/// The game's camera, from [`g.camera()`](crate::Staging::camera).
///
/// It keeps looking at its `target` as its `position` moves, so the two can be set in any order.
/// Frames blend its motion between ticks, but for a write to `teleport`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CameraId {
    pivot: PivotId,
}

impl From<CameraId> for Place {
    fn from(camera: CameraId) -> Self {
        camera.pivot.into()
    }
}

impl CameraId {
    /// Where it is.
    #[track_caller]
    pub fn position(self) -> Attr<Self, Point3<f32>> {
        Attr::new(
            self,
            "position",
            |world, id| id.pivot.position().get(world),
            |world, id, eye| {
                finite("position", &eye)?;
                id.aim(world, eye, id.target().get(world).unwrap_or_default())
            },
        )
    }

    /// The point in the middle of its frame.
    #[track_caller]
    pub fn target(self) -> Attr<Self, Point3<f32>> {
        Attr::new(
            self,
            "target",
            |world, id| Some(id.find(world)?.target),
            |world, id, target| {
                finite("target", &target)?;
                id.aim(world, id.position().get(world).unwrap_or_default(), target)
            },
        )
    }

    /// Where it is and how it is turned. It looks along its own -z, with +y up.
    #[track_caller]
    pub fn pose(self) -> Attr<Self, Isometry3<f32>> {
        Attr::new(
            self,
            "pose",
            |world, id| id.pivot.pose().get(world),
            |world, id, pose| id.place(world, id.pivot.pose(), pose),
        )
    }

    /// Its pose, for a cut: no frame shows the way there.
    #[track_caller]
    pub fn teleport(self) -> Attr<Self, Isometry3<f32>> {
        Attr::new(
            self,
            "teleport",
            |world, id| id.pivot.pose().get(world),
            |world, id, pose| id.place(world, id.pivot.teleport(), pose),
        )
    }

    crate::__place_attributes! {
        /// What carries it, and to which its position, its target and its pose are relative. When that
        /// ends, it stays where it was.
        attached_to: Place;
        /// Whether it turns as its carrier does. If not, it keeps to the world's axes.
        turns_with_parent: bool;
    }

    /// Where it is in the world, as the last tick left it.
    #[track_caller]
    pub fn world_pose(self) -> ReadOnly<Self, Isometry3<f32>> {
        ReadOnly::new(self, "world_pose", |world, id| {
            id.pivot.world_pose().get(world)
        })
    }

    attributes! {
        /// The angle from the bottom of the frame to the top, in radians.
        fov_y: f32, field_of_view, |it| it.lens.fov_y;
        /// Nothing closer than this is drawn.
        near: f32, positive, |it| it.lens.near;
        /// Nothing farther than this is drawn.
        far: f32, positive, |it| it.lens.far;
        /// The share of the light beyond white that spreads into a glow. At 0 it costs nothing.
        bloom: f32, amount, |it| it.lens.bloom;
    }

    pub(crate) fn first() -> Self {
        let pivot = Hierarchy::camera();
        Self { pivot }
    }

    fn aim(self, world: &mut World, eye: Point3<f32>, target: Point3<f32>) -> Checked {
        let pose = Camera::looking_at(eye, target).pose;
        self.pivot.pose().set(world, pose)?;
        self.remember(world, target);
        Ok(())
    }

    /// Writes a pose to one of the pivot's attributes, and keeps the target as far ahead as it was.
    fn place(
        self,
        world: &mut World,
        attribute: Attr<PivotId, Isometry3<f32>>,
        pose: Isometry3<f32>,
    ) -> Checked {
        let sight = self.target().get(world).zip(self.position().get(world));
        let distance = sight.map_or(0.0, |(target, eye)| (target - eye).norm());
        attribute.set(world, pose)?;
        self.remember(
            world,
            pose * Point3::from(Vector3::z() * -distance.max(1.0)),
        );
        Ok(())
    }

    fn remember(self, world: &mut World, target: Point3<f32>) {
        if let Some(camera) = self.find_mut(world) {
            camera.target = target;
        }
    }

    fn find(self, world: &World) -> Option<&CameraState> {
        Some(&world.get::<Stage>()?.camera)
    }

    fn find_mut(self, world: &mut World) -> Option<&mut CameraState> {
        Some(&mut world.get_mut::<Stage>()?.camera)
    }
}

fn field_of_view(name: &'static str, angle: &f32) -> Checked {
    let holds = *angle > 0.0 && *angle < PI;
    require(holds, name, angle, "between 0 and π, in radians")
}
