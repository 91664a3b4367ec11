use super::{Bitmap, Color, MaterialShader, Translucency};

/// How a surface answers light, in the metallic-roughness model of glTF.
///
/// Each map is multiplied with the plain value that it stands beside, and is placed by the mesh's
/// texture coordinates. A material pays only for the maps that it has.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// The base colour. An opacity under 1 makes the surface see-through.
    pub color: Color,
    /// 0 for paint, wood or stone; 1 for bare metal.
    pub metallic: f32,
    /// 0 for a polished surface; 1 for a matt one.
    pub roughness: f32,
    /// Light that the surface gives off by itself. It does not fall on other objects.
    pub emissive: Color,
    /// What the surface mirrors.
    pub reflection: Reflection,
    /// A second colour laid over the first.
    pub pattern: Pattern,
    /// A factor on `emissive`. Above 1, the surface is brighter than white, and can bloom.
    pub emissive_strength: f32,
    /// What opacity means.
    pub alpha_mode: AlphaMode,
    /// Whether the backs of triangles are drawn too.
    pub double_sided: bool,
    /// Whether the surface shows its base colour as it is, whatever the light.
    pub unlit: bool,
    /// The base colour and opacity.
    pub color_map: Option<Bitmap>,
    /// Roughness in green, and how metallic the surface is in blue.
    pub metallic_roughness_map: Option<Bitmap>,
    /// Normals: red points to the image's right, green to its top, and blue out of the surface.
    pub normal_map: Option<Bitmap>,
    /// A factor on the slopes of `normal_map`.
    pub normal_scale: f32,
    /// In red, the share of the sky's light that reaches the surface.
    pub occlusion_map: Option<Bitmap>,
    /// How much of `occlusion_map` applies, from 0 to 1.
    pub occlusion_strength: f32,
    /// The light given off. It shows only if `emissive` is not black.
    pub emissive_map: Option<Bitmap>,
    /// How light travels inside the object, to come out somewhere else.
    pub translucency: Option<Translucency>,
    /// Code of your own that alters all of the above.
    pub shader: Option<MaterialShader>,
}

/// What the opacity of a material's colour, its map and the mesh's colours means.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum AlphaMode {
    /// `Blend` if the material's own colour has an opacity under 1, and otherwise `Opaque`.
    #[default]
    Auto,
    /// Nothing: the surface is solid.
    Opaque,
    /// Holes, in the surface and in its shadow, as for leaves.
    Mask {
        /// There is a hole wherever the opacity is under this.
        cutoff: f32,
    },
    /// The surface is see-through, and casts no shadow.
    Blend,
}

/// What a glossy surface mirrors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reflection {
    /// The sky alone, which costs nothing.
    #[default]
    Sky,
    /// The whole scene as seen from the object's centre, drawn anew whenever that changes.
    Scene,
}

/// An anti-aliased pattern fixed in world space, for floors and walls.
///
/// It lies in the plane of the two world axes that the surface runs most nearly along.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Pattern {
    /// The base colour everywhere.
    #[default]
    Plain,
    /// Squares, every other one in `color`.
    #[non_exhaustive]
    Checker {
        /// The side of a square, in world units.
        size: f32,
        /// The colour of every other square.
        color: Color,
    },
    /// Thin lines in `color`.
    #[non_exhaustive]
    Grid {
        /// The distance between lines, in world units.
        size: f32,
        /// The colour of the lines.
        color: Color,
    },
}

impl Pattern {
    /// Squares of side `size`, every other one in `color`.
    pub const fn checker(size: f32, color: Color) -> Self {
        Self::Checker { size, color }
    }

    /// Thin lines in `color`, `size` apart.
    pub const fn grid(size: f32, color: Color) -> Self {
        Self::Grid { size, color }
    }
}

impl Default for Material {
    fn default() -> Self {
        Self {
            color: Color::default(),
            metallic: 0.0,
            roughness: 0.5,
            emissive: Color::BLACK,
            reflection: Reflection::default(),
            pattern: Pattern::default(),
            emissive_strength: 1.0,
            alpha_mode: AlphaMode::default(),
            double_sided: false,
            unlit: false,
            color_map: None,
            metallic_roughness_map: None,
            normal_map: None,
            normal_scale: 1.0,
            occlusion_map: None,
            occlusion_strength: 1.0,
            emissive_map: None,
            translucency: None,
            shader: None,
        }
    }
}

impl From<Color> for Material {
    fn from(color: Color) -> Self {
        Self::default().with_color(color)
    }
}

impl From<Bitmap> for Material {
    fn from(map: Bitmap) -> Self {
        Self::from(Color::WHITE).with_color_map(map)
    }
}

impl From<MaterialShader> for Material {
    fn from(shader: MaterialShader) -> Self {
        Self::from(Color::WHITE).with_shader(shader)
    }
}

impl Material {
    /// Polished chrome that reflects the scene around it.
    pub fn mirror() -> Self {
        Self::from(Color::hex(0xdde0e5))
            .with_metallic(1.0)
            .with_roughness(0.0)
            .with_reflection(Reflection::Scene)
    }

    /// A matt checkerboard of squares with sides `size`, in world units.
    pub fn checker(size: f32, first: Color, second: Color) -> Self {
        let color = second;
        Self::from(first)
            .with_roughness(0.85)
            .with_pattern(Pattern::Checker { size, color })
    }

    /// Lets light shine through the object's thin parts.
    #[must_use]
    pub fn with_translucency(mut self, translucency: Translucency) -> Self {
        self.translucency = Some(translucency);
        self
    }

    /// Adds code of your own.
    #[must_use]
    pub fn with_shader(mut self, shader: MaterialShader) -> Self {
        self.shader = Some(shader);
        self
    }

    /// Replaces the base colour.
    #[must_use]
    pub fn with_color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Sets how metallic the surface is, from 0 to 1.
    #[must_use]
    pub fn with_metallic(self, metallic: f32) -> Self {
        Self { metallic, ..self }
    }

    /// Sets how rough the surface is, from 0 to 1.
    #[must_use]
    pub fn with_roughness(self, roughness: f32) -> Self {
        Self { roughness, ..self }
    }

    /// Makes the surface glow.
    #[must_use]
    pub fn with_emissive(self, emissive: Color) -> Self {
        Self { emissive, ..self }
    }

    /// Chooses what the surface mirrors.
    #[must_use]
    pub fn with_reflection(self, reflection: Reflection) -> Self {
        Self { reflection, ..self }
    }

    /// Lays a pattern over the base colour.
    #[must_use]
    pub fn with_pattern(self, pattern: Pattern) -> Self {
        Self { pattern, ..self }
    }

    /// Sets the factor on the light given off.
    #[must_use]
    pub fn with_emissive_strength(mut self, emissive_strength: f32) -> Self {
        self.emissive_strength = emissive_strength;
        self
    }

    /// Chooses what opacity means.
    #[must_use]
    pub fn with_alpha_mode(self, alpha_mode: AlphaMode) -> Self {
        Self { alpha_mode, ..self }
    }

    /// Chooses whether the backs of triangles are drawn.
    #[must_use]
    pub fn with_double_sided(mut self, double_sided: bool) -> Self {
        self.double_sided = double_sided;
        self
    }

    /// Chooses whether the surface ignores light.
    #[must_use]
    pub fn with_unlit(self, unlit: bool) -> Self {
        Self { unlit, ..self }
    }

    /// Sets the map of base colour and opacity.
    #[must_use]
    pub fn with_color_map(mut self, map: Bitmap) -> Self {
        self.color_map = Some(map);
        self
    }

    /// Sets the map of roughness (green) and metal (blue).
    #[must_use]
    pub fn with_metallic_roughness_map(mut self, map: Bitmap) -> Self {
        self.metallic_roughness_map = Some(map);
        self
    }

    /// Sets the map of normals.
    #[must_use]
    pub fn with_normal_map(mut self, map: Bitmap) -> Self {
        self.normal_map = Some(map);
        self
    }

    /// Sets the map of ambient occlusion.
    #[must_use]
    pub fn with_occlusion_map(mut self, map: Bitmap) -> Self {
        self.occlusion_map = Some(map);
        self
    }

    /// Sets the map of light given off.
    #[must_use]
    pub fn with_emissive_map(mut self, map: Bitmap) -> Self {
        self.emissive_map = Some(map);
        self
    }
}
