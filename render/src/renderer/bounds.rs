//! Where objects are, roughly, and whether a view can see them.

use nalgebra::{Matrix3, Matrix4, Point3, Vector3, Vector4};

use crate::scene::Object;

/// A box and a ball about one centre, each of which holds the whole object.
pub(super) struct Bounds {
    pub(super) centre: Point3<f32>,
    /// From the centre to the middles of three faces, as columns.
    half_axes: Matrix3<f32>,
    pub(super) radius: f32,
}

impl Bounds {
    /// `model` is the object's pose and scale.
    pub(super) fn new(object: &Object, model: &Matrix4<f32>) -> Self {
        let [min, max] = object.mesh.bounds();
        let half = (max - min) / 2.0;
        let corner = half.component_mul(&object.scale).norm();
        Self {
            centre: model.transform_point(&(min + half)),
            half_axes: model.fixed_view::<3, 3>(0, 0) * Matrix3::from_diagonal(&half),
            radius: corner.min(object.mesh.radius() * object.scale.amax()),
        }
    }

    /// How far the object can extend from its centre along the unit vector `axis`.
    pub(super) fn reach(&self, axis: &Vector3<f32>) -> f32 {
        self.half_axes.tr_mul(axis).abs().sum().min(self.radius)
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
