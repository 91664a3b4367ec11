//! The features of an object that take shaders of their own. All else is instance data.

use crate::pipeline::{Filter, Wrap};
use crate::scene::{AlphaMode, Bitmap, Code, Material, MaterialStages, Object, Pattern};

#[derive(Clone, Default, PartialEq, Hash)]
pub(super) struct Variant {
    pub(super) blend_mode: BlendMode,
    pub(super) pattern: PatternKind,
    pub(super) double_sided: bool,
    pub(super) unlit: bool,
    /// Whether the vertices have colours.
    pub(super) tinted: bool,
    pub(super) skinned: bool,
    /// Whether it has been given a cube map.
    pub(super) reflects_scene: bool,
    /// Whether it has been given a map of where light enters it.
    pub(super) translucent: bool,
    /// How each [`Map`] that it has is read.
    pub(super) maps: [Option<(Filter, [Wrap; 2])>; Map::ALL.len()],
    pub(super) shader: Option<Code<MaterialStages>>,
}

#[derive(Clone, Copy, Default, PartialEq, Hash)]
pub(super) enum BlendMode {
    #[default]
    Opaque,
    Masked,
    Blended,
}

#[derive(Clone, Copy, Default, PartialEq, Hash)]
pub(super) enum PatternKind {
    #[default]
    Plain,
    Checker,
    Grid,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Map {
    Color,
    MetallicRoughness,
    Normal,
    Occlusion,
    Emissive,
}

impl Map {
    pub(super) const ALL: [Self; 5] = [
        Self::Color,
        Self::MetallicRoughness,
        Self::Normal,
        Self::Occlusion,
        Self::Emissive,
    ];

    pub(super) fn of(self, material: &Material) -> Option<&Bitmap> {
        match self {
            Self::Color => material.color_map.as_ref(),
            Self::MetallicRoughness => material.metallic_roughness_map.as_ref(),
            Self::Normal => material.normal_map.as_ref(),
            Self::Occlusion => material.occlusion_map.as_ref(),
            Self::Emissive => material.emissive_map.as_ref(),
        }
    }
}

impl Variant {
    pub(super) fn new(object: &Object, skinned: bool) -> Self {
        let material = &object.material;
        Self {
            blend_mode: match material.alpha_mode {
                AlphaMode::Auto if material.color.a < 1.0 => BlendMode::Blended,
                AlphaMode::Auto | AlphaMode::Opaque => BlendMode::Opaque,
                AlphaMode::Mask { .. } => BlendMode::Masked,
                AlphaMode::Blend => BlendMode::Blended,
            },
            pattern: match material.pattern {
                Pattern::Plain => PatternKind::Plain,
                Pattern::Checker { .. } => PatternKind::Checker,
                Pattern::Grid { .. } => PatternKind::Grid,
            },
            double_sided: material.double_sided,
            unlit: material.unlit,
            tinted: !object.mesh.data().colors.is_empty(),
            skinned,
            reflects_scene: false,
            translucent: false,
            maps: Map::ALL.map(|map| map.of(material).map(|it| (it.filter(), it.wrap()))),
            shader: material.shader.as_ref().map(|shader| shader.code.clone()),
        }
    }

    pub(super) fn is_blended(&self) -> bool {
        self.blend_mode == BlendMode::Blended
    }

    /// Whether the material has a say in the object's silhouette.
    pub(super) fn alters_silhouette(&self) -> bool {
        self.blend_mode == BlendMode::Masked || self.displaces()
    }

    /// Whether a shader moves the vertices.
    pub(super) fn displaces(&self) -> bool {
        self.shader.as_ref().is_some_and(|it| it.reach().is_some())
    }

    /// What is left for a pass that needs only depth, so that most objects share its shaders.
    pub(super) fn depth_only(&self) -> Self {
        if self.alters_silhouette() {
            return self.clone();
        }
        Self {
            double_sided: self.double_sided,
            skinned: self.skinned,
            ..Self::default()
        }
    }
}
