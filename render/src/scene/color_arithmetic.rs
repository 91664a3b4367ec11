//! Adding and multiplying colours as light does.

use std::ops::{Add, Div, Mul};

use super::color::Color;

/// Scales the amount of light, and keeps the opacity. A factor above 1 can go beyond white.
///
/// ```
/// # use tidewheel_render::Color;
/// let dimmed = Color::WHITE * 0.5;
/// assert!((dimmed.to_linear().x - 0.5).abs() < 1e-6);
/// assert!((dimmed.r - 0.735).abs() < 1e-3); // Half the light looks brighter than half way.
/// ```
impl Mul<f32> for Color {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self::from_linear(self.to_linear() * factor).with_alpha(self.a)
    }
}

/// The same as `color * factor`.
impl Mul<Color> for f32 {
    type Output = Color;

    fn mul(self, color: Color) -> Color {
        color * self
    }
}

/// Divides the amount of light, and keeps the opacity.
impl Div<f32> for Color {
    type Output = Self;

    fn div(self, divisor: f32) -> Self {
        Self::from_linear(self.to_linear() / divisor).with_alpha(self.a)
    }
}

/// Tints one colour by the other, as a filter does: multiplies their light, and their opacities.
///
/// ```
/// # use tidewheel_render::Color;
/// assert_eq!(Color::rgb(1.0, 0.0, 0.0) * Color::rgb(0.0, 1.0, 0.0), Color::BLACK);
/// ```
impl Mul for Color {
    type Output = Self;

    fn mul(self, tint: Self) -> Self {
        let light = self.to_linear().component_mul(&tint.to_linear());
        Self::from_linear(light).with_alpha(self.a * tint.a)
    }
}

/// The light of both, with the greater opacity.
///
/// ```
/// # use tidewheel_render::Color;
/// let yellow = Color::rgb(1.0, 0.0, 0.0) + Color::rgb(0.0, 1.0, 0.0);
/// assert!(yellow.r > 0.999 && yellow.g > 0.999 && yellow.b == 0.0);
/// ```
impl Add for Color {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::from_linear(self.to_linear() + other.to_linear()).with_alpha(self.a.max(other.a))
    }
}

#[cfg(feature = "frp")]
tidewheel_frp::impl_operand!(left [] Color: Add add, Mul mul, Div div);
#[cfg(feature = "frp")]
tidewheel_frp::impl_operand!(right [] Color: Add add, Mul mul);
