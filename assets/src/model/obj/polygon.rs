//! Splitting faces into triangles.

use nalgebra::{Point3, Vector3};

use crate::error::Loaded;
use crate::limits::{Budget, Limit};
use crate::model::normals::area_normal;

/// A face's normal, twice as long as its area.
pub(super) fn normal(corners: &[Point3<f32>]) -> Vector3<f64> {
    let fan = corners[1..].windows(2);
    fan.map(|pair| area_normal([corners[0], pair[0], pair[1]]))
        .sum()
}

/// Calls `emit` with the places, among three or more `corners`, of each triangle's.
pub(super) fn split(
    corners: &[Point3<f32>],
    normal: &Vector3<f64>,
    budget: &mut Budget,
    mut emit: impl FnMut([usize; 3]),
) -> Loaded {
    let count = corners.len();
    let faces_front =
        |places: [usize; 3]| area_normal(places.map(|i| corners[i])).dot(normal) >= 0.0;
    let mut fan = (2..count).map(|last| [0, last - 1, last]);
    if fan.clone().all(faces_front) {
        fan.by_ref().for_each(emit);
        return Ok(());
    }
    budget.charge(Limit::CornerPairs, count.saturating_mul(count))?;
    let axis = normal.iamax();
    let flat = corners
        .iter()
        .map(|corner| [1, 2].map(|step| f64::from(corner[(axis + step) % 3])));
    let mut places = Vec::<usize>::new();
    earcut::Earcut::new().earcut(flat, &[], &mut places);
    for &[a, b, c] in places.as_chunks().0 {
        emit(if faces_front([a, b, c]) {
            [a, b, c]
        } else {
            [a, c, b]
        });
    }
    Ok(())
}
