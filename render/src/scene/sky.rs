use super::Color;

/// A gradient that is at once the background, the ambient light and what glossy things mirror.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sky {
    /// The colour straight up.
    pub zenith: Color,
    /// The colour at eye level, into which far things fade.
    pub horizon: Color,
    /// The colour straight down: light that the ground throws back.
    pub ground: Color,
    /// How strongly the sky lights surfaces. At 0, shadows are black.
    pub ambient: f32,
    /// The reciprocal of the distance at which haze hides 63% of a thing. 0 is clear air.
    pub haze: f32,
}

impl Default for Sky {
    fn default() -> Self {
        Self {
            zenith: Color::hex(0x2672d0),
            horizon: Color::hex(0xd3e6f4),
            ground: Color::hex(0x6f7f8e),
            ambient: 0.6,
            haze: 0.008,
        }
    }
}

impl Sky {
    /// One colour in every direction, with no haze.
    pub fn plain(color: Color) -> Self {
        Self::gradient(color, color, color).with_haze(0.0)
    }

    /// A sky of three colours, from the top down.
    pub fn gradient(zenith: Color, horizon: Color, ground: Color) -> Self {
        Self {
            zenith,
            horizon,
            ground,
            ..Self::default()
        }
    }

    /// Sets how strongly the sky lights surfaces.
    #[must_use]
    pub fn with_ambient(self, ambient: f32) -> Self {
        Self { ambient, ..self }
    }

    /// Sets the density of the haze.
    #[must_use]
    pub fn with_haze(self, haze: f32) -> Self {
        Self { haze, ..self }
    }
}
