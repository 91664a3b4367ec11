use std::f32::consts::PI;

use crate::backend::GpuError;
use crate::pipeline::CompileError;
use crate::scene::{Camera, ShaderError, Sky};

/// Why a scene could not be drawn.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// A setting on which the whole frame depends has no meaning.
    #[error("the {what} is {value}; it must be {needed}")]
    #[non_exhaustive]
    BadSetting {
        /// The setting.
        what: &'static str,
        /// Its value.
        value: String,
        /// The values that would do.
        needed: &'static str,
    },
    /// A material's, an effect's or the scene's own shader has a mistake in it.
    #[error(transparent)]
    Shader(#[from] ShaderError),
    /// A pipeline did not compile.
    #[error(transparent)]
    Compile(#[from] CompileError),
    /// The GPU refused something.
    #[error(transparent)]
    Gpu(#[from] GpuError),
}

pub(super) fn check_camera(camera: &Camera) -> Result<(), RenderError> {
    let Camera {
        pose,
        fov_y,
        near,
        far,
        bloom,
    } = *camera;
    let placed = pose.to_homogeneous().iter().all(|x| x.is_finite());
    check(placed, "camera's pose", &pose, "finite")?;
    let open = fov_y > 0.0 && fov_y < PI;
    check(
        open,
        "camera's fov_y",
        &fov_y,
        "in radians, between 0 and π",
    )?;
    check(near > 0.0, "camera's near", &near, "above 0")?;
    let valid = bloom.is_finite() && bloom >= 0.0;
    check(valid, "camera's bloom", &bloom, "finite, and 0 or more")?;
    let deep = far > near && far.is_finite();
    check(deep, "camera's far", &far, "finite, and beyond its near")
}

pub(super) fn check_sky(sky: &Sky) -> Result<(), RenderError> {
    for color in [sky.zenith, sky.horizon, sky.ground] {
        let finite = (color.r + color.g + color.b).is_finite();
        check(finite, "sky's colour", &color, "finite")?;
    }
    for (what, amount) in [("sky's ambient", sky.ambient), ("sky's haze", sky.haze)] {
        let valid = amount.is_finite() && amount >= 0.0;
        check(valid, what, &amount, "finite, and 0 or more")?;
    }
    Ok(())
}

fn check(
    valid: bool,
    what: &'static str,
    value: &dyn std::fmt::Debug,
    needed: &'static str,
) -> Result<(), RenderError> {
    valid.then_some(()).ok_or_else(|| RenderError::BadSetting {
        what,
        value: format!("{value:?}"),
        needed,
    })
}
