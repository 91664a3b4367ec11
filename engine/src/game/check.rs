//! The values that attributes and descriptions will take.

use std::fmt::Debug;

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use tidewheel_frp::Refusal;
use tidewheel_render::{Color, Material, Shader, Translucency};

pub(crate) type Checked = Result<(), Refusal>;

/// A value made of numbers.
pub(crate) trait Numbers: Debug {
    fn is_finite(&self) -> bool;
}

impl Numbers for f32 {
    fn is_finite(&self) -> bool {
        f32::is_finite(*self)
    }
}

impl Numbers for Vector3<f32> {
    fn is_finite(&self) -> bool {
        self.iter().all(Numbers::is_finite)
    }
}

impl Numbers for Point3<f32> {
    fn is_finite(&self) -> bool {
        self.coords.is_finite()
    }
}

impl Numbers for UnitQuaternion<f32> {
    fn is_finite(&self) -> bool {
        self.coords.iter().all(Numbers::is_finite)
    }
}

impl Numbers for Isometry3<f32> {
    fn is_finite(&self) -> bool {
        self.translation.vector.is_finite() && self.rotation.is_finite()
    }
}

impl Numbers for Color {
    fn is_finite(&self) -> bool {
        [self.r, self.g, self.b, self.a]
            .iter()
            .all(Numbers::is_finite)
    }
}

pub(crate) fn require(
    holds: bool,
    name: &'static str,
    value: impl Debug,
    expected: &str,
) -> Checked {
    holds
        .then_some(())
        .ok_or_else(|| Refusal::new(name, value, expected))
}

pub(crate) fn any<T>(_: &'static str, _: &T) -> Checked {
    Ok(())
}

pub(crate) fn finite(name: &'static str, value: &impl Numbers) -> Checked {
    require(value.is_finite(), name, value, "finite, with no NaN")
}

pub(crate) fn amount(name: &'static str, value: &f32) -> Checked {
    let holds = (0.0..f32::INFINITY).contains(value);
    require(holds, name, value, "a finite number, zero or more")
}

pub(crate) fn positive(name: &'static str, value: &f32) -> Checked {
    let holds = value.is_finite() && *value > 0.0;
    require(holds, name, value, "a finite number above zero")
}

pub(crate) fn share(name: &'static str, value: &f32) -> Checked {
    require((0.0..=1.0).contains(value), name, value, "from 0 to 1")
}

pub(crate) fn material(_: &'static str, material: &Material) -> Checked {
    finite("color", &material.color)?;
    finite("emissive", &material.emissive)?;
    amount("emissive_strength", &material.emissive_strength)?;
    finite("normal_scale", &material.normal_scale)?;
    share("occlusion_strength", &material.occlusion_strength)?;
    translucency("translucency", &material.translucency)?;
    material
        .shader
        .iter()
        .try_for_each(|own| shader("shader", own))?;
    share("metallic", &material.metallic)?;
    share("roughness", &material.roughness)
}

pub(crate) fn translucency(name: &'static str, value: &Option<Translucency>) -> Checked {
    let expected = "finite, with scattering above 0, absorption of 0 or more, \
                    and a refractive index from 1 to 3";
    require(value.is_none_or(|it| it.is_valid()), name, value, expected)
}

pub(crate) fn shader<Stages>(name: &'static str, shader: &Shader<Stages>) -> Checked {
    shader
        .check()
        .map_err(|error| Refusal::because(name, error))
}
