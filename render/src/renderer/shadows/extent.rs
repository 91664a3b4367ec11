//! Where things lie, and where shadows can fall, as a sun sees them.

use nalgebra::{Point3, Vector3};

use crate::renderer::bounds::Bounds;
use crate::renderer::draw_list::Group;
use crate::scene::{Convexity, Light};

/// Coordinates along a light's right, up and forward, from the world's origin.
pub(super) struct LightSpace([Vector3<f32>; 3]);

impl LightSpace {
    pub(super) fn new(light: &Light) -> Self {
        Self([Vector3::x(), Vector3::y(), -Vector3::z()].map(|axis| light.pose.rotation * axis))
    }

    pub(super) fn place(&self, point: Point3<f32>) -> Vector3<f32> {
        self.0.map(|axis| axis.dot(&point.coords)).into()
    }

    pub(super) fn span(&self, bounds: &Bounds) -> Aabb {
        let reach = self.0.map(|axis| bounds.reach(axis.into()));
        Aabb::around(self.place(bounds.centre), reach.into())
    }
}

/// Everywhere that a shadow can fall, as the light sees it.
///
/// A convex thing cannot shadow itself, so the largest caster, which is often a vast floor, needs
/// the map only where it overlaps something else.
pub(super) fn shaded_span(spans: &[(&Group, Aabb)]) -> Option<Aabb> {
    let casters = spans
        .iter()
        .enumerate()
        .filter(|(_, (group, _))| group.casts_shadow);
    let (index, &(largest, whole)) =
        casters.max_by(|(_, a), (_, b)| a.1.area().total_cmp(&b.1.area()))?;
    let others = spans[..index].iter().chain(&spans[index + 1..]);
    let shaded = others.filter_map(|&(group, span)| {
        if group.casts_shadow {
            Some(span)
        } else {
            whole.overlap(span)
        }
    });
    let on_itself = (largest.convexity == Convexity::Unknown).then_some(whole);
    shaded.chain(on_itself).reduce(Aabb::union)
}

/// An axis-aligned box in a [`LightSpace`].
#[derive(Clone, Copy, Default)]
pub(super) struct Aabb {
    pub(super) min: Vector3<f32>,
    pub(super) max: Vector3<f32>,
}

impl Aabb {
    pub(super) fn around(centre: Vector3<f32>, reach: Vector3<f32>) -> Self {
        let min = centre - reach;
        let max = centre + reach;
        Self { min, max }
    }

    pub(super) fn centre(self) -> Vector3<f32> {
        (self.min + self.max) / 2.0
    }

    /// The side of a square that covers it.
    pub(super) fn side(self) -> f32 {
        (self.max - self.min).xy().max()
    }

    fn area(self) -> f32 {
        (self.max - self.min).xy().product()
    }

    pub(super) fn union(self, other: Self) -> Self {
        let min = self.min.inf(&other.min);
        let max = self.max.sup(&other.max);
        Self { min, max }
    }

    /// Where one lies in front of the other, at the depth of the smaller.
    pub(super) fn overlap(self, other: Self) -> Option<Self> {
        let smaller = if self.area() < other.area() {
            self
        } else {
            other
        };
        let min = self.min.sup(&other.min).xy().push(smaller.min.z);
        let max = self.max.inf(&other.max).xy().push(smaller.max.z);
        (min.x <= max.x && min.y <= max.y).then_some(Self { min, max })
    }
}
