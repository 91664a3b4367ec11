use std::fmt;

use crate::scene::{Scene, Shader};

/// Something that the renderer did instead of what it was asked. Its `Display` form says what to do.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Notice {
    /// A field of [`Quality`](super::Quality) was out of range, or the GPU had no room for it.
    #[non_exhaustive]
    QualityChanged {
        /// The field.
        setting: &'static str,
        /// Its value.
        asked: u32,
        /// What is used instead.
        used: u32,
    },
    /// An object with a meaningless value in it was left out.
    #[non_exhaustive]
    InvalidObject,
    /// A text, panel or image with NaN or infinity in it was left out.
    #[non_exhaustive]
    InvalidOverlay,
    /// A font lacks a character, and a hollow box is drawn for it.
    #[non_exhaustive]
    MissingGlyph {
        /// The first such character of a text.
        character: char,
    },
    /// A glyph is damaged or beyond the limits, and a hollow box is drawn for it.
    #[non_exhaustive]
    DamagedGlyph,
    /// A light with a meaningless value in it was left out.
    #[non_exhaustive]
    InvalidLight,
    /// The lights after the first `limit` were left out.
    #[non_exhaustive]
    TooManyLights {
        /// How many are used.
        limit: usize,
    },
    /// The smallest mirrors reflect only the sky.
    #[non_exhaustive]
    TooManyReflections {
        /// How many reflect the scene.
        limit: usize,
    },
    /// The smallest translucent objects are drawn opaque.
    #[non_exhaustive]
    TooManyTranslucent {
        /// How many let light through.
        limit: usize,
    },
    /// The last lights shine without their shadows and pictures.
    #[non_exhaustive]
    TooManyLightImages {
        /// How many images all lights together can have.
        limit: usize,
    },
    /// A skinned mesh is drawn unbent, since its object lacks some of the joints that it names.
    #[non_exhaustive]
    TooFewJoints,
    /// A shader of your own is drawn with a uniform that was never set, and is zero.
    #[non_exhaustive]
    UnsetUniform {
        /// The uniform.
        name: String,
    },
    /// OpenGL is older than 4.3, or is ES or WebGL, so irregular shadows are replaced by percentage-closer ones.
    NoIrregularShadows,
    /// A point light has percentage-closer shadows in place of irregular ones.
    NoIrregularPointShadows,
    /// Too many pixels fell into one cell of an irregular shadow's grid, and some were left lit.
    CrowdedIrregularShadows,
    /// The frame is too large for irregular shadows on this GPU, so they are replaced by
    /// percentage-closer ones.
    #[non_exhaustive]
    NoRoomForIrregularShadows,
    /// The frame is too large for bloom on this GPU, and is drawn without.
    #[non_exhaustive]
    NoRoomForBloom,
    /// The GPU cannot draw or filter 32-bit floats, so variance shadows are replaced by
    /// percentage-closer ones.
    #[non_exhaustive]
    NoVarianceShadows,
    /// The GPU cannot draw into half floats, so there is no bloom, mirrors reflect only the sky, and
    /// translucent objects are opaque.
    #[non_exhaustive]
    NoHalfFloatTargets,
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::QualityChanged {
                setting,
                asked,
                used,
            } => write!(
                f,
                "a {setting} of {asked} is out of range here, so {used} is used"
            ),
            Self::InvalidObject => f.write_str(
                "an object is not drawn, since its pose, scale, joints or material hold NaN or \
                 infinity, or its translucency is out of range",
            ),
            Self::InvalidOverlay => {
                f.write_str("a text, panel or image is not drawn, since it holds NaN or infinity")
            }
            Self::MissingGlyph { character } => write!(
                f,
                "a font has no glyph for {character:?} (U+{:04X}), so a box is drawn; \
                 use a font that has one",
                u32::from(*character)
            ),
            Self::DamagedGlyph => f.write_str(
                "a glyph is damaged, too large or too intricate, so a box is drawn; \
                 use another font",
            ),
            Self::InvalidLight => f.write_str(
                "a light is ignored: it needs a finite pose and colour, an intensity of 0 or more, \
                 and for a spot a half angle between 0 and π/2",
            ),
            Self::TooManyLights { limit } => {
                write!(
                    f,
                    "only the first {limit} lights shine; list the important ones first"
                )
            }
            Self::TooManyReflections { limit } => write!(
                f,
                "only {limit} mirrors reflect the scene, and the rest the sky; \
                 raise `Quality::max_reflections` for more"
            ),
            Self::TooManyTranslucent { limit } => write!(
                f,
                "only the {limit} largest translucent objects let light through; \
                 join parts into one mesh"
            ),
            Self::TooManyLightImages { limit } => write!(
                f,
                "lights can have {limit} shadow maps and pictures in all, and an irregular shadow \
                 counts as two, so the last lights go without; list the important ones first"
            ),
            Self::TooFewJoints => f.write_str(
                "a skinned mesh is drawn unbent, since it names joints that its object lacks; \
                 give a matrix for each",
            ),
            Self::UnsetUniform { name } => write!(
                f,
                "a shader's uniform `{name}` was never set, so it is zero; give it a value"
            ),
            Self::NoIrregularShadows => {
                f.write_str("irregular shadows need OpenGL 4.3, so PCF shadows are used")
            }
            Self::NoIrregularPointShadows => f.write_str(
                "a point light has PCF shadows in place of irregular ones; use a spot for those",
            ),
            Self::NoRoomForIrregularShadows => f.write_str(
                "this GPU has no room for irregular shadows in a frame of this size, \
                 so PCF shadows are used; use a smaller window for them",
            ),
            Self::NoRoomForBloom => f.write_str(
                "this GPU has no room for bloom in a frame of this size, so there is none; \
                 use a smaller window for it",
            ),
            Self::NoVarianceShadows => f.write_str(
                "variance shadows need EXT_color_buffer_float and OES_texture_float_linear, \
                 so PCF shadows are used",
            ),
            Self::NoHalfFloatTargets => f.write_str(
                "bloom, reflections of the scene and translucency need \
                 EXT_color_buffer_half_float, so they are left out",
            ),
            Self::CrowdedIrregularShadows => f.write_str(
                "irregular shadows have gaps, since too many pixels fell into one cell; \
                 raise `Quality::shadow_size` or lower `shadow_distance`",
            ),
        }
    }
}

/// Passes each notice on once.
#[derive(Default)]
pub(super) struct Notices {
    reported: Vec<Notice>,
    taken: usize,
}

impl Notices {
    pub(super) fn report(&mut self, notice: Notice) {
        if !self.reported.contains(&notice) {
            self.reported.push(notice);
        }
    }

    pub(super) fn mention_unset_uniforms(&mut self, scene: &Scene) {
        let materials = scene
            .objects
            .iter()
            .filter_map(|it| it.material.shader.as_ref());
        let names = materials
            .flat_map(Shader::unset)
            .chain(scene.effects.iter().flat_map(Shader::unset))
            .chain(scene.pipeline.iter().flat_map(Shader::unset));
        names
            .cloned()
            .for_each(|name| self.report(Notice::UnsetUniform { name }));
    }

    pub(super) fn take(&mut self) -> Vec<Notice> {
        let taken = std::mem::replace(&mut self.taken, self.reported.len());
        self.reported[taken..].to_vec()
    }
}
