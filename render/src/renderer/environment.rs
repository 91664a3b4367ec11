//! The sky: the uniforms that describe it, and what it does to a view.

use crate::backend::{GpuError, Pipeline};
use crate::pipeline::{Data, Expr, Fragment, Uniform, Vec3, uniform};
use crate::scene::Sky;
use crate::technique::Gradient;

/// Sets a uniform that only some mixes of lights and materials need.
pub(super) fn set_if_read<T: Data>(
    pipeline: &mut Pipeline,
    uniform: Uniform<T>,
    value: T,
) -> Result<(), GpuError> {
    if pipeline.reads(uniform) {
        pipeline.set(uniform, value)?;
    }
    Ok(())
}

pub(super) struct SkyInputs {
    zenith: Uniform<Vec3>,
    horizon: Uniform<Vec3>,
    ground: Uniform<Vec3>,
    pub(super) ambient: Uniform<f32>,
    haze: Uniform<f32>,
}

impl SkyInputs {
    pub(super) fn new() -> Self {
        Self {
            zenith: uniform("sky_zenith"),
            horizon: uniform("sky_horizon"),
            ground: uniform("sky_ground"),
            ambient: uniform("sky_ambient"),
            haze: uniform("sky_haze"),
        }
    }

    pub(super) fn set(&self, pipeline: &mut Pipeline, sky: &Sky) -> Result<(), GpuError> {
        pipeline.set(self.zenith, sky.zenith.to_linear())?;
        pipeline.set(self.horizon, sky.horizon.to_linear())?;
        pipeline.set(self.ground, sky.ground.to_linear())?;
        set_if_read(pipeline, self.ambient, sky.ambient)?;
        set_if_read(pipeline, self.haze, sky.haze)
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
