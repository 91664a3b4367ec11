use std::fmt;
use std::sync::{Arc, OnceLock};

use nalgebra::{Matrix4, Point3, Vector3};

use super::identity::{Identity, Serial};
use super::oriented_box::OrientedBox;
use super::{MeshData, MeshError};

/// A shared handle to immutable triangles. The default is a cube with sides of 1.
///
/// A renderer uploads a mesh when it first draws it, and frees that copy in the first frame after
/// the last clone is dropped.
#[derive(Clone)]
pub struct Mesh(Arc<Shared>);

struct Shared {
    data: MeshData,
    serial: Serial,
    bounds: Corners,
    joint_bounds: Vec<Option<Corners>>,
    radius: f32,
    /// Only see-through objects need it.
    oriented_box: OnceLock<Option<OrientedBox>>,
    convexity: Convexity,
}

/// What is known of a mesh's shape that makes its shadow cheaper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Convexity {
    /// Convex and closed: it cannot shadow itself, and its back faces are always hidden.
    Solid,
    /// In one plane: it cannot shadow itself.
    Flat,
    Unknown,
}

/// The least and the greatest corner of an axis-aligned box.
type Corners = [Point3<f32>; 2];

fn no_corners() -> Corners {
    [f32::MAX, f32::MIN].map(|limit| Vector3::repeat(limit).into())
}

fn grow([min, max]: Corners, point: &Point3<f32>) -> Corners {
    [min.inf(point), max.sup(point)]
}

/// For each joint up to the last that is used, the box around the vertices that it moves.
fn joint_bounds(data: &MeshData) -> Vec<Option<Corners>> {
    let mut boxes = Vec::new();
    for ((position, joints), weights) in data.positions.iter().zip(&data.joints).zip(&data.weights)
    {
        for (&joint, _) in joints
            .iter()
            .zip(weights)
            .filter(|(_, weight)| **weight > 0.0)
        {
            let joint = usize::from(joint);
            boxes.resize(boxes.len().max(joint + 1), None);
            boxes[joint] = Some(grow(boxes[joint].unwrap_or_else(no_corners), position));
        }
    }
    boxes
}

impl Mesh {
    /// Checks `data`, and gives it smooth normals if it has none.
    pub fn new(mut data: MeshData) -> Result<Self, MeshError> {
        data.validate()?;
        if data.normals.is_empty() {
            data.normals = data.smooth_normals();
        }
        for weights in &mut data.weights {
            let shares = weights.map(|weight| weight.max(0.0));
            let total: f32 = shares.iter().sum();
            *weights = if total.is_normal() {
                shares.map(|share| share / total)
            } else {
                [1.0, 0.0, 0.0, 0.0]
            };
        }
        Ok(Self::from_valid(data, Convexity::Unknown))
    }

    pub(super) fn from_valid(data: MeshData, convexity: Convexity) -> Self {
        let bounds = data.positions.iter().fold(no_corners(), grow);
        let centre = nalgebra::center(&bounds[0], &bounds[1]);
        let distances = data.positions.iter().map(|p| (p - centre).norm());
        let radius = distances.fold(0.0, f32::max);
        Self(Arc::new(Shared {
            serial: Serial::next(),
            joint_bounds: joint_bounds(&data),
            data,
            bounds,
            radius,
            oriented_box: OnceLock::new(),
            convexity,
        }))
    }

    /// The distance from the middle of the bounds to the farthest vertex.
    pub(crate) fn radius(&self) -> f32 {
        self.0.radius
    }

    pub(crate) fn oriented_box(&self) -> &Option<OrientedBox> {
        self.0
            .oriented_box
            .get_or_init(|| OrientedBox::around(self.data()))
    }

    pub(crate) fn convexity(&self) -> Convexity {
        self.0.convexity
    }

    pub(crate) fn identity(&self) -> Identity<'_, impl Sized + 'static> {
        Identity::new(self.0.serial, &self.0)
    }

    /// How many joints it takes to bend the mesh.
    pub(crate) fn joint_count(&self) -> usize {
        self.0.joint_bounds.len()
    }

    /// A box around the mesh as `joints` bend it. A vertex is a mean of the places where its joints
    /// would each put it, so it stays within a box that holds all those.
    pub(crate) fn bent_bounds(&self, joints: &[Matrix4<f32>]) -> Corners {
        let boxes = self.0.joint_bounds.iter().zip(joints);
        let moved = boxes.filter_map(|(corners, joint)| {
            let [min, max] = (*corners)?;
            let half = (max - min) / 2.0;
            let centre = joint.transform_point(&(min + half));
            let half = joint.fixed_view::<3, 3>(0, 0).abs() * half;
            Some([centre - half, centre + half])
        });
        moved.fold(no_corners(), |all, [min, max]| grow(grow(all, &min), &max))
    }

    /// The vertices and triangles. There is always a normal for each vertex.
    pub fn data(&self) -> &MeshData {
        &self.0.data
    }

    /// The least and the greatest corner of the smallest axis-aligned box around the mesh.
    pub fn bounds(&self) -> [Point3<f32>; 2] {
        self.0.bounds
    }
}

impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.data() == other.data()
    }
}

impl fmt::Debug for Mesh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mesh")
            .field("vertices", &self.data().positions.len())
            .field("triangles", &self.data().triangles.len())
            .field("bounds", &self.bounds())
            .finish()
    }
}
