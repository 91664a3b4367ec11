//! What the GPU is told about each object: how it is packed, and how shaders unpack it.

use nalgebra::Matrix4;

use super::part::Part;
use crate::backend::Layout;
use crate::pipeline::{Attributes, Expr, Mat4, Vec2, Vec3, Vec4, Vertex, bundle};
use crate::scene::{AlphaMode, Color, Material, Pattern};

/// One object's attributes, in the order of [`Instance::layout`].
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Instance {
    pub(super) model: [[f32; 4]; 4],
    color: [f32; 4],
    /// Metallic, roughness, the scale of normals and the strength of occlusion.
    factors: [f32; 4],
    /// With the cutoff last.
    emissive: [f32; 4],
    pattern: [f32; 4],
    pub(super) first_joint: f32,
    layer: f32,
    /// The cut and the faces of a [`Part`].
    part: [f32; 2],
}

bundle! {
    /// The plain values of an object's material.
    pub(super) struct MaterialParams {
        /// With the opacity last.
        pub(super) color: Vec4 as Flat,
        pub(super) metallic_roughness: Vec2 as Flat,
        pub(super) emissive: Vec3 as Flat,
        /// The second colour, then repeats in a world unit.
        pub(super) pattern: Vec4 as Flat,
        /// The scale of normals, the strength of occlusion, and the cutoff.
        pub(super) for_maps: Vec3 as Flat,
    }
}

impl Instance {
    pub(super) fn layout() -> Layout {
        Layout::new()
            .with::<Mat4>("model")
            .with::<Vec4>("color")
            .with::<Vec4>("finish")
            .with::<Vec4>("emissive")
            .with::<Vec4>("pattern")
            .with::<Vec4>("indices")
    }

    pub(super) fn new(model: &Matrix4<f32>, material: &Material) -> Self {
        let (size, second) = match material.pattern {
            Pattern::Plain => (1.0, Color::BLACK),
            Pattern::Checker { size, color } | Pattern::Grid { size, color } => (size, color),
        };
        let cutoff = match material.alpha_mode {
            AlphaMode::Mask { cutoff } => cutoff,
            _ => 0.0,
        };
        let share = |x: f32| x.clamp(0.0, 1.0);
        let color = material.color;
        let strength = material.emissive_strength.clamp(0.0, f32::INFINITY);
        Self {
            model: (*model).into(),
            color: color.to_linear().push(share(color.a)).into(),
            factors: [
                share(material.metallic),
                share(material.roughness),
                material.normal_scale,
                share(material.occlusion_strength),
            ],
            emissive: (material.emissive.to_linear() * strength)
                .push(cutoff)
                .into(),
            pattern: second.to_linear().push(size.recip()).into(),
            first_joint: 0.0,
            layer: 0.0,
            part: [0.0; 2],
        }
    }

    /// The copy that draws `part` onto `layer`.
    pub(super) fn copy_for(self, layer: u8, part: Part) -> Self {
        Self {
            layer: layer.into(),
            part: [part.cut, part.faces as i8].map(f32::from),
            ..self
        }
    }

    pub(super) fn floats(&self) -> &[f32] {
        bytemuck::cast_slice(std::slice::from_ref(self))
    }
}

impl MaterialParams<Vertex> {
    pub(super) fn new(vertex: Attributes) -> Self {
        let [factors, emissive] = ["finish", "emissive"].map(|name| vertex.attribute::<Vec4>(name));
        Self {
            color: vertex.attribute("color"),
            metallic_roughness: factors.xy(),
            emissive: emissive.xyz(),
            pattern: vertex.attribute("pattern"),
            for_maps: factors.zw().extend(emissive.w()),
        }
    }
}

/// Where the object's joints start among those of the frame.
pub(super) fn first_joint(vertex: Attributes) -> Expr<Vertex, f32> {
    vertex.attribute::<Vec4>("indices").x()
}

/// The layer of the target that this copy of the object is for.
pub(super) fn layer(vertex: Attributes) -> Expr<Vertex, i32> {
    vertex.attribute::<Vec4>("indices").y().to_int()
}

/// The cut and the faces of the [`Part`] that this copy of the object draws.
pub(super) fn part(vertex: Attributes) -> Expr<Vertex, Vec2> {
    vertex.attribute::<Vec4>("indices").zw()
}
