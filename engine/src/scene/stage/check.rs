//! The materials and shaders that attributes and descriptions will take.

use tidewheel_frp::Refusal;
use tidewheel_render::{Material, Shader, Translucency};

use crate::plugin::check::{Checked, amount, finite, require, share};

pub(super) fn material(_: &'static str, material: &Material) -> Checked {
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

pub(super) fn translucency(name: &'static str, value: &Option<Translucency>) -> Checked {
    let expected = "finite, with scattering above 0, absorption of 0 or more, \
                    and a refractive index from 1 to 3";
    require(value.is_none_or(|it| it.is_valid()), name, value, expected)
}

pub(super) fn shader<Stages>(name: &'static str, shader: &Shader<Stages>) -> Checked {
    shader
        .check()
        .map_err(|error| Refusal::because(name, error))
}
