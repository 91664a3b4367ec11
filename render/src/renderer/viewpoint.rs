//! Where a view is taken from, and how far ahead of it things lie.

use nalgebra::{Point3, Vector3};

use super::bounds::Bounds;
use super::float3::Float3;
use crate::scene::Camera;
use crate::technique::DepthPartition;

/// A mirror sees all that is this near, in world units, whatever the camera's far.
const FARTHEST_REFLECTED: f32 = 1e12;
/// The share by which an extent is widened, for rounding.
const MARGIN: f32 = 0.01;

pub(super) struct Viewpoint {
    pub(super) eye: Point3<f32>,
    /// The direction along which depth is measured. A cube map has one for each face.
    forward: Option<Float3>,
    /// The least ratio of depth to distance in the view, which is in its corners.
    corner_cosine: f32,
    near: f32,
    far: f32,
}

/// The least and the greatest depth at which something can show.
#[derive(Clone, Copy)]
pub(super) struct DepthExtent {
    pub(super) near: f32,
    pub(super) far: f32,
}

impl Viewpoint {
    pub(super) fn of_camera(camera: &Camera, size: [u32; 2]) -> Self {
        let aspect = size[0] as f32 / size[1] as f32;
        let corner_slope = (camera.fov_y / 2.0).tan() * aspect.hypot(1.0);
        Self {
            eye: camera.position(),
            forward: Some((camera.pose.rotation * -Vector3::z()).into()),
            corner_cosine: corner_slope.hypot(1.0).recip(),
            near: camera.near,
            far: camera.far,
        }
    }

    pub(super) fn of_cube(eye: Point3<f32>, near: f32) -> Self {
        Self {
            eye,
            forward: None,
            corner_cosine: 3.0_f32.sqrt().recip(),
            near,
            far: FARTHEST_REFLECTED.max(near * 2.0),
        }
    }

    pub(super) fn extent(&self, bounds: &Bounds) -> DepthExtent {
        let eye = Float3::from(self.eye);
        let offset = Float3::from(bounds.centre) - eye;
        let (mut near, far) = match self.forward {
            Some(forward) => {
                let middle = offset.dot(forward);
                let reach = bounds.reach(forward);
                (middle - reach, middle + reach)
            }
            None => {
                let distance = offset.length();
                (
                    (distance - bounds.radius) * self.corner_cosine,
                    distance + bounds.radius,
                )
            }
        };
        // A floor runs on behind the eye, but what shows of it is no nearer than its nearest point.
        if near < far / 4.0 {
            near = near.max(bounds.least_distance(eye) * self.corner_cosine);
        }
        DepthExtent {
            near: near * (1.0 - MARGIN),
            far: far * (1.0 + MARGIN),
        }
    }

    /// Spends the depth image on no more than `extents` need.
    pub(super) fn partition(&self, extents: impl Iterator<Item = DepthExtent>) -> DepthPartition {
        let mut near = self.far / 2.0;
        let mut far = self.near;
        for extent in extents {
            near = near.min(extent.near);
            far = far.max(extent.far);
        }
        // In powers of two, so that rounding seldom changes as things move.
        let near = near.max(0.0).log2().floor().exp2().max(self.near);
        let far = far.log2().ceil().exp2().max(near * 2.0).min(self.far);
        DepthPartition::new(near, far)
    }
}
