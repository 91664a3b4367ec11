use std::sync::Arc;

use nalgebra::{Isometry3, Matrix4, Vector3};

use super::{Material, Mesh};

/// A mesh with a material, placed in the world. Cloning one copies no vertices.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Object {
    /// The shape. Objects that share a mesh share a draw call.
    pub mesh: Mesh,
    /// The look of the surface.
    pub material: Material,
    /// Where the mesh's origin is, and how it is turned.
    pub pose: Isometry3<f32>,
    /// A stretch along the mesh's own axes. A negative factor mirrors it.
    pub scale: Vector3<f32>,
    /// Whether the object blocks light. See-through objects never do.
    pub casts_shadow: bool,
    /// For each joint of a skinned mesh, the matrix that moves its vertices from where the mesh has
    /// them, before `scale` and `pose` apply. Without these the mesh is drawn as it is.
    pub joints: Option<Arc<[Matrix4<f32>]>>,
}

impl Default for Object {
    fn default() -> Self {
        Self::new(Mesh::default(), Material::default())
    }
}

impl Object {
    /// An unscaled object at the origin that casts a shadow.
    #[inline]
    pub fn new(mesh: Mesh, material: impl Into<Material>) -> Self {
        Self {
            mesh,
            material: material.into(),
            pose: Isometry3::identity(),
            scale: Vector3::repeat(1.0),
            casts_shadow: true,
            joints: None,
        }
    }

    /// Moves and turns the object.
    #[must_use]
    pub fn with_pose(self, pose: Isometry3<f32>) -> Self {
        Self { pose, ..self }
    }

    /// Stretches the object along its own axes.
    #[must_use]
    pub fn with_scale(self, scale: Vector3<f32>) -> Self {
        Self { scale, ..self }
    }

    /// Bends a skinned mesh.
    #[must_use]
    pub fn with_joints(mut self, joints: impl Into<Arc<[Matrix4<f32>]>>) -> Self {
        self.joints = Some(joints.into());
        self
    }

    /// Chooses whether the object blocks light.
    #[must_use]
    pub fn with_casts_shadow(mut self, casts_shadow: bool) -> Self {
        self.casts_shadow = casts_shadow;
        self
    }
}
