//! The room that a see-through object takes up, with the eye at the origin.

use crate::renderer::draw_list::Item;
use crate::renderer::float3::Float3;

/// A box is a sheet if its thickness is less than this share of its diagonal.
const SHEET: f32 = 0.1;
/// An object is round if its ball is hardly wider than the least side of its box.
const ROUND: f32 = 0.9;

/// The stretch of an axis that something covers. The eye is at 0.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub(super) min: f32,
    pub(super) max: f32,
}

/// What a box, which may be sheared, has in common with a ball.
pub(super) struct Hull {
    box_centre: Float3,
    half_axes: [Float3; 3],
    /// How far the object may stick out of the box.
    slack: f32,
    /// The unit normals of the box's faces. One is zero if the box is a line or a point.
    pub(super) normals: [Float3; 3],
    pub(super) centre: Float3,
    pub(super) radius: f32,
    /// From the eye to `centre`.
    pub(super) distance: f32,
    /// From the eye to the ball's horizon, or 0 from within.
    tangent: f32,
    /// From the box's middle to its nearest face.
    half_thickness: f32,
}

impl Hull {
    pub(super) fn new(item: &Item<'_>, skinned: bool, eye: Float3) -> Self {
        let bounds = &item.bounds;
        let mut box_centre = Float3::from(bounds.centre);
        let mut half_axes = bounds.half_axes;
        if !skinned && let Some(local) = item.mesh.oriented_box() {
            let [x, y, z, origin] = item.instance.model.map(|[x, y, z, _]| Float3::new(x, y, z));
            let turn = |it: Float3| x * it.x + y * it.y + z * it.z;
            box_centre = origin + turn(local.centre.into());
            half_axes = Float3::columns(&local.half_axes).map(turn);
        }
        let normals = face_normals(half_axes);
        let depths = [0, 1, 2].map(|index| half_axes[index].dot(normals[index]).abs());
        let centre = Float3::from(bounds.centre) - eye;
        let distance = centre.length();
        Self {
            box_centre: box_centre - eye,
            half_axes,
            slack: bounds.slack,
            normals,
            centre,
            radius: bounds.radius,
            distance,
            tangent: ((distance - bounds.radius) * (distance + bounds.radius))
                .max(0.0)
                .sqrt(),
            half_thickness: depths[0].min(depths[1]).min(depths[2]) + bounds.slack,
        }
    }

    pub(super) fn is_sheet(&self) -> bool {
        self.half_thickness < self.radius * SHEET
    }

    pub(super) fn is_round(&self) -> bool {
        self.half_thickness > self.radius * ROUND
    }

    /// Along the unit vector `axis`.
    #[inline]
    pub(super) fn interval(&self, axis: Float3) -> Interval {
        let in_box = self.box_centre.dot(axis);
        let reach = axis.reach_of(&self.half_axes) + self.slack;
        let in_ball = self.centre.dot(axis);
        Interval {
            min: (in_box - reach).max(in_ball - self.radius),
            max: (in_box + reach).min(in_ball + self.radius),
        }
    }

    pub(super) fn holds_eye(&self) -> bool {
        let spans_eye = |&normal: &Float3| {
            let interval = self.interval(normal);
            interval.min <= 0.0 && interval.max >= 0.0
        };
        self.distance < self.radius && self.normals.iter().all(spans_eye)
    }

    /// False only if no ray from the eye meets both balls.
    #[inline]
    pub(super) fn may_overlap_in_view(&self, other: &Self) -> bool {
        if self.distance <= self.radius || other.distance <= other.radius {
            return true;
        }
        // Each side is a cosine times both distances: of the angle between the centres, and of the
        // sum of the angles that the radii fill.
        self.centre.dot(other.centre) >= self.tangent * other.tangent - self.radius * other.radius
    }

    /// The unit normals of the planes through the eye and the box's silhouette, pointing inwards.
    pub(super) fn silhouette(&self) -> Vec<Float3> {
        let mut planes = Vec::new();
        if self.slack > 0.0 || self.is_round() {
            return planes;
        }
        for index in 0..3 {
            let [along, u, v] = [0, 1, 2].map(|turn| self.half_axes[(index + turn) % 3]);
            for to_edge in [u + v, u - v, v - u, -u - v] {
                let normal = along.cross(self.box_centre + to_edge);
                let Some(normal) = normal.unit() else {
                    continue;
                };
                let height = self.box_centre.dot(normal);
                if height.abs() >= normal.reach_of(&self.half_axes) * 0.9999 {
                    planes.push(normal * height.signum());
                }
            }
        }
        planes
    }

    /// The directions of the box's edges, at any length.
    pub(super) fn edges(&self) -> &[Float3; 3] {
        &self.half_axes
    }
}

fn face_normals(mut axes: [Float3; 3]) -> [Float3; 3] {
    let across = |axes: &[Float3; 3], index: usize| {
        let normal = axes[(index + 1) % 3].cross(axes[(index + 2) % 3]);
        normal.unit().unwrap_or_default()
    };
    // A flat box has rims too.
    if let Some(flat) = axes.iter().position(|axis| *axis == Float3::ZERO) {
        axes[flat] = across(&axes, flat);
    }
    [0, 1, 2].map(|index| across(&axes, index))
}
