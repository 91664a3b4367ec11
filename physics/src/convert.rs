//! Between nalgebra's types and rapier's. Components are only copied, so a round trip is exact.

use nalgebra::{Isometry3, Point3, Quaternion, UnitQuaternion, Vector3};
use rapier3d::math::{Pose, Rotation, Vector};

#[inline]
pub(crate) fn vector(v: Vector) -> Vector3<f32> {
    Vector3::new(v.x, v.y, v.z)
}

#[inline]
pub(crate) fn point(p: Vector) -> Point3<f32> {
    vector(p).into()
}

#[inline]
pub(crate) fn isometry(pose: &Pose) -> Isometry3<f32> {
    let q = pose.rotation;
    let rotation = UnitQuaternion::new_unchecked(Quaternion::new(q.w, q.x, q.y, q.z));
    Isometry3::from_parts(vector(pose.translation).into(), rotation)
}

#[inline]
pub(crate) fn raw_vector(v: Vector3<f32>) -> Vector {
    Vector::new(v.x, v.y, v.z)
}

#[inline]
pub(crate) fn raw_point(p: Point3<f32>) -> Vector {
    raw_vector(p.coords)
}

#[inline]
pub(crate) fn raw_pose(pose: Isometry3<f32>) -> Pose {
    let q = pose.rotation;
    let rotation = Rotation::from_xyzw(q.i, q.j, q.k, q.w);
    Pose::from_parts(raw_vector(pose.translation.vector), rotation)
}
