use super::Color;

/// How a surface answers light, in the metallic-roughness model of glTF.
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
}

/// What a glossy surface mirrors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reflection {
    /// The sky alone, which costs nothing.
    #[default]
    Sky,
    /// The whole scene as seen from the object's centre, drawn anew each frame.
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
    Checker {
        /// The side of a square, in world units.
        size: f32,
        /// The colour of every other square.
        color: Color,
    },
    /// Thin lines in `color`.
    Grid {
        /// The distance between lines, in world units.
        size: f32,
        /// The colour of the lines.
        color: Color,
    },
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
        }
    }
}

impl From<Color> for Material {
    fn from(color: Color) -> Self {
        Self::default().with_color(color)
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
}
