//! Where objects are, roughly, and whether a view can see them.

use nalgebra::{Matrix3, Matrix4, Point3, Vector3};

use super::float3::Float3;

/// A box and a ball about one centre, each of which holds the whole object.
pub(super) struct Bounds {
    pub(super) centre: Point3<f32>,
    /// From the centre to the middles of three faces.
    pub(super) half_axes: [Float3; 3],
    /// How far the object may stick out of the box.
    pub(super) slack: f32,
    pub(super) radius: f32,
}

impl Bounds {
    /// From a mesh's box and the radius about its middle. `model` is the object's pose and `scale`.
    pub(super) fn new(
        [min, max]: [Point3<f32>; 2],
        radius: f32,
        model: &Matrix4<f32>,
        scale: &Vector3<f32>,
    ) -> Self {
        let half = (max - min) / 2.0;
        let half_axes = model.fixed_view::<3, 3>(0, 0) * Matrix3::from_diagonal(&half);
        Self {
            centre: model.transform_point(&(min + half)),
            half_axes: Float3::columns(&half_axes),
            slack: 0.0,
            radius: half.component_mul(scale).norm().min(radius * scale.amax()),
        }
    }

    /// With room for vertices to move by `slack`.
    pub(super) fn widened(mut self, slack: f32) -> Self {
        self.slack += slack;
        self.radius += slack;
        self
    }

    /// How far the object can extend from its centre along the unit vector `axis`.
    pub(super) fn reach(&self, axis: Float3) -> f32 {
        (axis.reach_of(&self.half_axes) + self.slack).min(self.radius)
    }

    /// The object is at least this far from `point`.
    pub(super) fn least_distance(&self, point: Float3) -> f32 {
        let offset = point - self.centre.into();
        let mut to_box = offset;
        for half_axis in self.half_axes {
            let share = half_axis.dot(offset) / half_axis.dot(half_axis).max(f32::MIN_POSITIVE);
            to_box = to_box - half_axis * share.clamp(-1.0, 1.0);
        }
        (to_box.length() - self.slack).max(offset.length() - self.radius)
    }

    /// A number that grows with the angle that the object fills.
    pub(super) fn apparent_size(&self, eye: Point3<f32>) -> f32 {
        self.radius / (self.centre - eye).norm()
    }
}

/// The planes around what a view shows, each as its inward unit normal and the origin's height.
pub(super) struct Frustum([(Float3, f32); 6]);

impl Frustum {
    pub(super) fn new(world_to_clip: &Matrix4<f32>) -> Self {
        let row = |index: usize| world_to_clip.row(index).transpose();
        Self(std::array::from_fn(|side| {
            let sign = if side < 3 { 1.0 } else { -1.0 };
            let plane = row(3) + row(side % 3) * sign;
            let plane = plane / plane.xyz().norm().max(f32::MIN_POSITIVE);
            (plane.xyz().into(), plane.w)
        }))
    }

    /// False only if the object is wholly outside.
    pub(super) fn touches(&self, bounds: &Bounds) -> bool {
        let centre = Float3::from(bounds.centre);
        let outside =
            |&(normal, height): &(Float3, f32)| normal.dot(centre) + height < -bounds.reach(normal);
        !self.0.iter().any(outside)
    }
}
