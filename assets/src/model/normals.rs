//! Working out normals.

use nalgebra::{Point3, Vector3};

/// A triangle's normal, twice as long as its area. Doubles keep that of a speck above zero.
pub(super) fn area_normal(corners: [Point3<f32>; 3]) -> Vector3<f64> {
    let [a, b, c] = corners.map(|corner| corner.cast::<f64>());
    (b - a).cross(&(c - a))
}

/// A normal of length 1, if it has a direction.
pub(super) fn unit(normal: Vector3<f64>) -> Option<Vector3<f32>> {
    let unit = normal.try_normalize(0.0)?.cast::<f32>();
    unit.iter().all(|x| x.is_finite()).then_some(unit)
}
