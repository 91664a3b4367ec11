use nalgebra::{Isometry3, Matrix4, Vector3};

use super::Ink;
use crate::text::Paragraph;

/// Flat text in the world. Things in front hide it, and it may lie right on a surface.
///
/// It is centred on its pose's origin, runs along its x axis, and is seen only from its +z side.
/// Lights do not change its colours, and it casts no shadow.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Inscription {
    /// What it says.
    pub paragraph: Paragraph,
    /// Where it is and how it is turned.
    pub pose: Isometry3<f32>,
    /// The size of the type: one em, in world units.
    pub size: f32,
    /// Its colours.
    pub ink: Ink,
}

impl Inscription {
    /// A paragraph at `pose`, with `size` world units to the em.
    pub fn new(paragraph: Paragraph, pose: Isometry3<f32>, size: f32, ink: Ink) -> Self {
        Self {
            paragraph,
            pose,
            size,
            ink,
        }
    }

    /// From the paragraph's ems.
    pub(crate) fn to_world(&self) -> Matrix4<f32> {
        self.pose
            .to_homogeneous()
            .prepend_nonuniform_scaling(&Vector3::new(self.size, -self.size, 1.0))
            .prepend_translation(&(self.paragraph.size() / -2.0).push(0.0))
    }
}
