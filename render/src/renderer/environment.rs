//! The sky: the uniforms that describe it, and what it does to a view.

use super::bindings::Bindings;
use crate::pipeline::{Expr, Fragment, Uniform, Vec3, uniform};
use crate::scene::Sky;
use crate::technique::Gradient;

pub(super) struct SkyUniforms {
    zenith: Uniform<Vec3>,
    horizon: Uniform<Vec3>,
    ground: Uniform<Vec3>,
    pub(super) ambient: Uniform<f32>,
    haze: Uniform<f32>,
}

impl SkyUniforms {
    pub(super) fn new() -> Self {
        Self {
            zenith: uniform("sky_zenith"),
            horizon: uniform("sky_horizon"),
            ground: uniform("sky_ground"),
            ambient: uniform("sky_ambient"),
            haze: uniform("sky_haze"),
        }
    }

    pub(super) fn bind(&self, sky: &Sky, bindings: &mut Bindings) {
        bindings.set(self.zenith, sky.zenith.to_linear());
        bindings.set(self.horizon, sky.horizon.to_linear());
        bindings.set(self.ground, sky.ground.to_linear());
        bindings.set(self.ambient, sky.ambient);
        bindings.set(self.haze, sky.haze);
    }

    pub(super) fn gradient(&self) -> Gradient<Fragment> {
        Gradient {
            zenith: self.zenith.lift(),
            horizon: self.horizon.lift(),
            ground: self.ground.lift(),
        }
    }

    /// The share of a thing at `distance` that haze hides. It starts slowly, so near things are
    /// clear.
    pub(super) fn haze(&self, distance: Expr<Fragment, f32>) -> Expr<Fragment, f32> {
        1.0 - (-(distance * self.haze).squared().squared()).exp()
    }
}
