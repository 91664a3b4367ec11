use nalgebra::Vector3;

/// How light spreads inside a material such as marble or skin, for red, green and blue.
///
/// The presets take a world unit to be a millimetre; [`scaled`](Self::scaled) changes that.
///
/// ```
/// # use tidewheel_render::{Color, Material, Translucency};
/// // One world unit of this lets as much light through as 20 mm of jade.
/// let jade = Material::from(Color::GREEN).with_translucency(Translucency::JADE.scaled(20.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Translucency {
    /// How often light is turned aside in a world unit: the reduced scattering coefficient.
    pub scattering: Vector3<f32>,
    /// How often light is absorbed in a world unit.
    pub absorption: Vector3<f32>,
    /// The refractive index, from 1 to 3.
    pub refractive_index: f32,
}

impl Translucency {
    /// White marble.
    pub const MARBLE: Self = Self::new([2.19, 2.62, 3.00], [0.0021, 0.0041, 0.0071], 1.5);
    /// Green jade.
    pub const JADE: Self = Self::new([0.66, 0.79, 0.90], [0.060, 0.004, 0.030], 1.6);
    /// Beeswax.
    pub const WAX: Self = Self::new([1.0, 1.0, 1.0], [0.002, 0.015, 0.120], 1.45);
    /// Whole milk.
    pub const MILK: Self = Self::new([2.55, 3.21, 3.77], [0.0011, 0.0024, 0.014], 1.3);
    /// Skin.
    pub const SKIN: Self = Self::new([0.74, 0.88, 1.01], [0.032, 0.17, 0.48], 1.3);

    /// A material from its coefficients.
    pub const fn new(scattering: [f32; 3], absorption: [f32; 3], refractive_index: f32) -> Self {
        Self {
            scattering: Vector3::new(scattering[0], scattering[1], scattering[2]),
            absorption: Vector3::new(absorption[0], absorption[1], absorption[2]),
            refractive_index,
        }
    }

    /// The material `factor` times as dense: for a preset, the millimetres in a world unit.
    #[must_use]
    pub fn scaled(mut self, factor: f32) -> Self {
        self.scattering *= factor;
        self.absorption *= factor;
        self
    }

    /// Whether all is finite, with scattering above 0, absorption of 0 or more, and a refractive
    /// index from 1 to 3.
    pub fn is_valid(&self) -> bool {
        (self.scattering + self.absorption).sum().is_finite()
            && self.scattering.min() > 0.0
            && self.absorption.min() >= 0.0
            && (1.0..=3.0).contains(&self.refractive_index)
    }
}
