//! Materials.

use std::collections::HashMap;

use gltf::json::extensions::material::PbrSpecularGlossiness;
use gltf::json::{self, material::AlphaMode as FileAlphaMode};
use nalgebra::Vector3;
use tidewheel_render::{AlphaMode, Color, Material};

use super::buffers::Buffers;
use super::document::known;
use super::texture::{Map, Mapping, Textures};
use crate::error::{Loaded, item};
use crate::image::ColorSpace::{Linear, Srgb};
use crate::model::loader::Loader;

/// The share of its opacity that perfectly clear glass loses. The rest keeps it in sight.
const CLEAREST: f32 = 0.75;

/// A material, and the texture coordinates that a mesh must have for it.
#[derive(Clone)]
pub(super) struct Look {
    pub(super) material: Material,
    pub(super) mapping: Option<Mapping>,
}

/// The materials that have been read. Those that nothing shows never are.
#[derive(Default)]
pub(super) struct Materials {
    looks: HashMap<usize, Look>,
    textures: Textures,
}

impl Materials {
    pub(super) fn get(
        &mut self,
        index: Option<usize>,
        buffers: &Buffers<'_>,
        loader: &mut Loader<'_>,
    ) -> Loaded<Look> {
        let Some(index) = index else {
            return self.read(&json::Material::default(), buffers, loader);
        };
        if let Some(look) = self.looks.get(&index) {
            return Ok(look.clone());
        }
        let json = item(&buffers.document.materials, "material", index)?;
        let look = self
            .read(json, buffers, loader)
            .map_err(|fault| fault.at(format_args!("material {index}")))?;
        Ok(self.looks.entry(index).or_insert(look).clone())
    }

    fn read(
        &mut self,
        json: &json::Material,
        buffers: &Buffers<'_>,
        loader: &mut Loader<'_>,
    ) -> Loaded<Look> {
        let mut material = factors(json)?;
        let mut mapping = None;
        // A mesh has one set of coordinates, so the first map decides them.
        let mut load = |what: &str, map: Option<Map>, space| match map {
            Some(map) if *mapping.get_or_insert(map.mapping) == map.mapping => {
                self.textures.get(map.texture, space, buffers, loader)
            }
            Some(_) => {
                loader.warnings.ignore(format_args!(
                    "a map of {what} is left out, since it is not placed like its material's other maps"
                ));
                Ok(None)
            }
            None => Ok(None),
        };
        let pbr = &json.pbr_metallic_roughness;
        let color = glossy(json).map_or(&pbr.base_color_texture, |it| &it.diffuse_texture);
        let normal = json.normal_texture.as_ref().map(|it| {
            Map::with_extensions(
                it.index,
                it.tex_coord,
                it.extensions.as_ref().map(|it| &it.others),
            )
        });
        let occlusion = json.occlusion_texture.as_ref().map(|it| {
            Map::with_extensions(
                it.index,
                it.tex_coord,
                it.extensions.as_ref().map(|it| &it.others),
            )
        });
        let metal_map = pbr
            .metallic_roughness_texture
            .as_ref()
            .filter(|_| glossy(json).is_none());
        let metal = metal_map.map(Map::of);
        material.color_map = load("colour", color.as_ref().map(Map::of), Srgb)?;
        material.emissive_map = load(
            "emission",
            json.emissive_texture.as_ref().map(Map::of),
            Srgb,
        )?;
        material.normal_map = load("normals", normal, Linear)?;
        material.metallic_roughness_map = load("metal and roughness", metal, Linear)?;
        material.occlusion_map = load("occlusion", occlusion, Linear)?;
        // These factors were meant for where a map lets them through, not for the whole surface.
        if json.emissive_texture.is_some() && material.emissive_map.is_none() {
            material.emissive = Color::BLACK;
        }
        if metal_map.is_some() && material.metallic_roughness_map.is_none() {
            material.metallic = 0.0;
        }
        Ok(Look { material, mapping })
    }
}

fn glossy(json: &json::Material) -> Option<&PbrSpecularGlossiness> {
    json.extensions.as_ref()?.pbr_specular_glossiness.as_ref()
}

/// A number from a file, which is never NaN, within 0 and 1.
fn share(value: f32) -> f32 {
    value.clamp(0.0, 1.0)
}

pub(super) fn color([r, g, b, a]: [f32; 4]) -> Color {
    Color::from_linear(Vector3::new(r, g, b).map(share)).with_alpha(share(a))
}

/// All but the maps.
fn factors(json: &json::Material) -> Loaded<Material> {
    let pbr = &json.pbr_metallic_roughness;
    let extensions = json.extensions.as_ref();
    let mut material = glossy(json).map(as_metallic).unwrap_or_else(|| {
        Material::from(color(pbr.base_color_factor.0))
            .with_metallic(share(pbr.metallic_factor.0))
            .with_roughness(share(pbr.roughness_factor.0))
    });
    let [r, g, b] = json.emissive_factor.0;
    let strength = extensions.and_then(|it| it.emissive_strength.as_ref());
    material.emissive = color([r, g, b, 1.0]);
    material.emissive_strength = strength.map_or(1.0, |it| it.emissive_strength.0.clamp(0.0, 1e4));
    material.normal_scale = json
        .normal_texture
        .as_ref()
        .map_or(1.0, |it| it.scale.clamp(-1e4, 1e4));
    material.occlusion_strength = json
        .occlusion_texture
        .as_ref()
        .map_or(1.0, |it| share(it.strength.0));
    material.double_sided = json.double_sided;
    material.unlit = extensions.is_some_and(|it| it.unlit.is_some());
    material.alpha_mode = match known(json.alpha_mode, "alpha mode")? {
        FileAlphaMode::Opaque => AlphaMode::Opaque,
        FileAlphaMode::Blend => AlphaMode::Blend,
        FileAlphaMode::Mask => AlphaMode::Mask {
            cutoff: json
                .alpha_cutoff
                .map_or(0.5, |cutoff| cutoff.0.clamp(0.0, 2.0)),
        },
    };
    if material.alpha_mode == AlphaMode::Opaque {
        material.color.a = 1.0;
    }
    // Where a map says which parts are glass, or which metal, the whole must not turn clear.
    if let Some(glass) = extensions.and_then(|it| it.transmission.as_ref())
        && glass.transmission_texture.is_none()
        && glass.transmission_factor.0 > 0.0
        && material.metallic < 1.0
    {
        material.color.a *= 1.0 - CLEAREST * share(glass.transmission_factor.0);
        material.alpha_mode = AlphaMode::Blend;
    }
    Ok(material)
}

/// A surface with a bright highlight and next to no diffuse colour is a metal.
fn as_metallic(glossy: &PbrSpecularGlossiness) -> Material {
    let [r, g, b] = glossy.specular_factor.0;
    let diffuse = glossy.diffuse_factor.0;
    let metal = r.max(g).max(b) > 0.3 && diffuse[..3].iter().all(|&channel| channel < 0.05);
    let roughness = match glossy.specular_glossiness_texture {
        Some(_) => Material::default().roughness,
        None => 1.0 - share(glossy.glossiness_factor.0),
    };
    Material::from(color(if metal {
        [r, g, b, diffuse[3]]
    } else {
        diffuse
    }))
    .with_metallic(metal.into())
    .with_roughness(roughness)
}
