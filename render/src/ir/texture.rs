use serde::{Deserialize, Serialize};

use super::Compare;

/// What one texel holds. Shaders read every format as floats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    /// One byte, from 0 to 1.
    R8,
    /// Four bytes, each from 0 to 1.
    Rgba8,
    /// Four bytes, the colour stored as sRGB. Shaders and blending see linear values.
    Srgba8,
    /// Four half floats.
    Rgba16F,
    /// One float.
    R32F,
    /// Two floats.
    Rg32F,
    /// Four floats.
    Rgba32F,
    /// Depth.
    Depth24,
    /// Depth and stencil.
    Depth24Stencil8,
}

impl Format {
    pub(crate) fn is_depth(self) -> bool {
        matches!(self, Self::Depth24 | Self::Depth24Stencil8)
    }

    pub(crate) fn has_full_floats(self) -> bool {
        matches!(self, Self::R32F | Self::Rg32F | Self::Rgba32F)
    }
}

/// The width and height of a render target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Size {
    /// So many texels across and up.
    Fixed([u32; 2]),
    /// The size given to each execution.
    Window,
    /// That size divided by a whole number, and rounded up.
    WindowOver(u32),
}

impl Size {
    /// A fixed square.
    pub const fn square(side: u32) -> Self {
        Self::Fixed([side; 2])
    }

    pub(crate) fn is_zero(self) -> bool {
        matches!(self, Self::Fixed([0, _] | [_, 0]) | Self::WindowOver(0))
    }

    pub(crate) fn resolve(self, window: [u32; 2]) -> [u32; 2] {
        match self {
            Self::Fixed(size) => size,
            Self::Window => window,
            Self::WindowOver(divisor) => window.map(|side| side.div_ceil(divisor.max(1))),
        }
    }
}

/// How a texture's images are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Shape {
    /// One image.
    Planar,
    /// One image with so many samples in each texel.
    Multisampled(u32),
    /// So many images.
    Layered(u32),
    /// Six square images: +x, -x, +y, -y, +z, -z.
    Cube,
}

impl Shape {
    pub(crate) fn layers(self) -> u32 {
        match self {
            Self::Planar | Self::Multisampled(_) => 1,
            Self::Layered(layers) => layers,
            Self::Cube => 6,
        }
    }

    pub(crate) fn kind(self) -> TextureKind {
        match self {
            Self::Planar | Self::Multisampled(_) => TextureKind::Planar,
            Self::Layered(_) => TextureKind::Layered,
            Self::Cube => TextureKind::Cube,
        }
    }
}

/// How a shader addresses a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TextureKind {
    /// By two coordinates.
    Planar,
    /// By two coordinates and a layer.
    Layered,
    /// By a direction.
    Cube,
}

/// The memory of a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TextureLayout {
    /// The size of each image.
    pub size: Size,
    /// How the images are arranged.
    pub shape: Shape,
    /// What a texel holds.
    pub format: Format,
}

/// How values between texels are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Filter {
    /// The nearest texel.
    Nearest,
    /// A blend of the four nearest texels.
    #[default]
    Linear,
    /// A blend within and between the two nearest mipmap levels, which are built when needed.
    Mipmapped,
}

/// What lies beyond a texture's edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Wrap {
    /// The edge, drawn out.
    #[default]
    Clamp,
    /// The texture again.
    Repeat,
    /// The texture again, mirrored.
    Mirror,
}

/// A way to read a texture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sampler {
    /// How values between texels are found.
    pub filter: Filter,
    /// What lies beyond the edges, across and up.
    pub wrap: [Wrap; 2],
    /// For a depth texture, the test whose result is read instead of the depth.
    pub compare: Option<Compare>,
}
