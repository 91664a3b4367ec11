//! Where objects are, roughly, and whether a view can see them.

use nalgebra::{Matrix3, Matrix4, Point3, Vector3, Vector4};

/// A box and a ball about one centre, each of which holds the whole object.
pub(super) struct Bounds {
    pub(super) centre: Point3<f32>,
    /// From the centre to the middles of three faces, as columns.
    half_axes: Matrix3<f32>,
    /// How far the object may stick out of the box.
    slack: f32,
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
        Self {
            centre: model.transform_point(&(min + half)),
            half_axes: model.fixed_view::<3, 3>(0, 0) * Matrix3::from_diagonal(&half),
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
    pub(super) fn reach(&self, axis: &Vector3<f32>) -> f32 {
        (self.half_axes.tr_mul(axis).abs().sum() + self.slack).min(self.radius)
    }

    /// A number that grows with the angle that the object fills.
    pub(super) fn apparent_size(&self, eye: Point3<f32>) -> f32 {
        self.radius / (self.centre - eye).norm()
    }
}

/// The planes around what a view shows, with unit normals that point inwards.
pub(super) struct Frustum([Vector4<f32>; 6]);

impl Frustum {
    pub(super) fn new(world_to_clip: &Matrix4<f32>) -> Self {
        let row = |index: usize| world_to_clip.row(index).transpose();
        Self(std::array::from_fn(|side| {
            let sign = if side < 3 { 1.0 } else { -1.0 };
            let plane = row(3) + row(side % 3) * sign;
            plane / plane.xyz().norm().max(f32::MIN_POSITIVE)
        }))
    }

    /// False only if the object is wholly outside.
    pub(super) fn touches(&self, bounds: &Bounds) -> bool {
        let centre = bounds.centre.to_homogeneous();
        let outside = |plane: &Vector4<f32>| plane.dot(&centre) < -bounds.reach(&plane.xyz());
        !self.0.iter().any(outside)
    }
}
