//! What the GPU is told about each object: how it is packed, and how shaders unpack it.

use nalgebra::Matrix4;

use crate::backend::Layout;
use crate::pipeline::{Attributes, Expr, Mat4, Vec2, Vec3, Vec4, Vertex, bundle};
use crate::scene::{Color, Material, Pattern};
use crate::technique::transform_normal;

/// One object's attributes, in the order of [`Instance::layout`].
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Instance {
    model: [[f32; 4]; 4],
    color: [f32; 4],
    finish: [f32; 2],
    emissive: [f32; 3],
    pattern: [f32; 4],
}

bundle! {
    /// A point of an object, in world space.
    pub(super) struct Point {
        pub(super) position: Vec3,
        pub(super) normal: Vec3,
        /// With the opacity last.
        pub(super) color: Vec4 as Flat,
        /// Metallic, then roughness.
        pub(super) finish: Vec2 as Flat,
        pub(super) emissive: Vec3 as Flat,
        /// The second colour, then repeats in a world unit.
        pub(super) pattern: Vec4 as Flat,
    }
}

impl Instance {
    pub(super) fn layout() -> Layout {
        Layout::new()
            .with::<Mat4>("model")
            .with::<Vec4>("color")
            .with::<Vec2>("finish")
            .with::<Vec3>("emissive")
            .with::<Vec4>("pattern")
    }

    pub(super) fn new(model: &Matrix4<f32>, material: &Material) -> Self {
        let (size, second) = match material.pattern {
            Pattern::Plain => (1.0, Color::BLACK),
            Pattern::Checker { size, color } | Pattern::Grid { size, color } => (size, color),
        };
        let color = material.color;
        Self {
            model: (*model).into(),
            color: color.to_linear().push(color.a.clamp(0.0, 1.0)).into(),
            finish: [material.metallic, material.roughness].map(|x| x.clamp(0.0, 1.0)),
            emissive: material.emissive.to_linear().into(),
            pattern: second.to_linear().push(size.recip()).into(),
        }
    }

    pub(super) fn floats(&self) -> &[f32] {
        bytemuck::cast_slice(std::slice::from_ref(self))
    }
}

impl Point<Vertex> {
    /// The vertex stage that every pass shares. Each pays only for the fields that it reads.
    pub(super) fn new(vertex: Attributes) -> Self {
        let model = vertex.attribute::<Mat4>("model");
        let local: Expr<Vertex, Vec3> = vertex.attribute("position");
        Self {
            position: (model * local.extend(1.0)).xyz(),
            normal: transform_normal(model.to_mat3(), vertex.attribute("normal")),
            color: vertex.attribute("color"),
            finish: vertex.attribute("finish"),
            emissive: vertex.attribute("emissive"),
            pattern: vertex.attribute("pattern"),
        }
    }
}
