use nalgebra::{ComplexField, Vector3};

/// A colour as a picker shows it: sRGB channels from 0 to 1, and an opacity.
///
/// `+`, `*` and `/` work on amounts of light, so `color * 0.5` gives half as much.
///
/// ```
/// # use tidewheel_render::Color;
/// assert_eq!(Color::hex(0xff0000), Color::rgb(1.0, 0.0, 0.0));
/// assert_eq!(Color::BLUE.with_alpha(0.25).a, 0.25);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Color {
    /// Red.
    pub r: f32,
    /// Green.
    pub g: f32,
    /// Blue.
    pub b: f32,
    /// Opacity: 1 hides what lies behind, 0 hides nothing.
    pub a: f32,
}

impl Color {
    /// Pure white.
    pub const WHITE: Self = Self::hex(0xffffff);
    /// Pure black.
    pub const BLACK: Self = Self::hex(0x000000);
    /// A pale, warm grey.
    pub const LIGHT_GRAY: Self = Self::hex(0xd3d1cb);
    /// A middle grey.
    pub const GRAY: Self = Self::hex(0x92969c);
    /// A cool charcoal.
    pub const DARK_GRAY: Self = Self::hex(0x40454e);
    /// Brick red.
    pub const RED: Self = Self::hex(0xdb3b2e);
    /// Tangerine.
    pub const ORANGE: Self = Self::hex(0xf08a30);
    /// Saffron.
    pub const YELLOW: Self = Self::hex(0xf3c63f);
    /// Leaf green.
    pub const GREEN: Self = Self::hex(0x55ab57);
    /// Sea green.
    pub const TEAL: Self = Self::hex(0x21a39a);
    /// Lagoon blue.
    pub const CYAN: Self = Self::hex(0x4cc6e8);
    /// Cobalt.
    pub const BLUE: Self = Self::hex(0x3572d4);
    /// Violet.
    pub const PURPLE: Self = Self::hex(0x8858c8);
    /// Rose.
    pub const PINK: Self = Self::hex(0xec7fa9);
    /// Walnut.
    pub const BROWN: Self = Self::hex(0x8b5e3c);

    /// An opaque colour from sRGB channels.
    pub const fn rgb(r: f32, g: f32, b: f32) -> Self {
        Self { r, g, b, a: 1.0 }
    }

    /// An opaque colour written as `0xRRGGBB`. Higher bits are ignored.
    pub const fn hex(rgb: u32) -> Self {
        let [_, r, g, b] = rgb.to_be_bytes();
        Self::rgb(r as f32 / 255.0, g as f32 / 255.0, b as f32 / 255.0)
    }

    /// An opaque colour from amounts of light: the inverse of [`Color::to_linear`].
    pub fn from_linear(light: Vector3<f32>) -> Self {
        let encoded = light.map(|channel| {
            if channel <= 0.003_130_8 {
                channel * 12.92
            } else {
                1.055 * ComplexField::powf(channel, 1.0 / 2.4) - 0.055
            }
        });
        Self::rgb(encoded.x, encoded.y, encoded.z)
    }

    /// The same colour with another opacity.
    #[must_use]
    pub const fn with_alpha(self, a: f32) -> Self {
        Self { a, ..self }
    }

    /// The colour a share `t` of the way to `other`, opacity included.
    #[must_use]
    pub fn mix(self, other: Self, t: f32) -> Self {
        let mix = |from: f32, to: f32| from + (to - from) * t;
        Self {
            r: mix(self.r, other.r),
            g: mix(self.g, other.g),
            b: mix(self.b, other.b),
            a: mix(self.a, other.a),
        }
    }

    /// Red, green and blue as amounts of light, which is what shading adds and multiplies.
    pub fn to_linear(self) -> Vector3<f32> {
        Vector3::new(self.r, self.g, self.b).map(|channel| {
            if channel <= 0.04045 {
                channel.max(0.0) / 12.92
            } else {
                ComplexField::powf((channel + 0.055) / 1.055, 2.4)
            }
        })
    }
}

impl Default for Color {
    fn default() -> Self {
        Self::LIGHT_GRAY
    }
}
