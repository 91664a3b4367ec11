//! The light that a point of a surface sends to an eye.

use super::environment::SkyUniforms;
use super::light::{LightUniforms, LightVariant, ShadowMaskUse};
use super::translucency::EntryInputs;
use super::variant::Variant;
use crate::pipeline::{Cube, Expr, Filter, Fragment, Image, Uniform, Vec3, texture, uniform};
use crate::scene::Paint;
use crate::technique::{Reflected, Surface};

/// The opacity below which glass loses its rim and its glints.
const FAINTEST_GLASS: f32 = 0.1;
/// The roughnesses between which a surface stops being polished enough to glint like glass.
const POLISHED: [f32; 2] = [0.2, 0.4];

pub(super) fn surroundings_image() -> Image<Cube> {
    texture("surroundings").with_filter(Filter::Mipmapped)
}

pub(super) struct Shading {
    pub(super) eye: Uniform<Vec3>,
    pub(super) sky: SkyUniforms,
    lights: Vec<(LightVariant, LightUniforms)>,
}

impl Shading {
    pub(super) fn new(lights: &[LightVariant]) -> Self {
        let lights = lights.iter().enumerate();
        Self {
            eye: uniform("eye"),
            sky: SkyUniforms::new(),
            lights: lights
                .map(|(i, &kind)| (kind, LightUniforms::new(i)))
                .collect(),
        }
    }

    /// The light that would reach the eye from a point if it were solid, and the share of the
    /// background that this replaces.
    pub(super) fn radiance(
        &self,
        variant: &Variant,
        position: Expr<Fragment, Vec3>,
        paint: Paint<Fragment>,
        mask_use: ShadowMaskUse,
    ) -> (Expr<Fragment, Vec3>, Expr<Fragment, f32>) {
        let offset = self.eye - position;
        let surface = paint.surface(offset / offset.length());
        let mut coverage = paint.color.w().saturate();
        let mut color = surface.color;
        if !variant.unlit {
            let light = self.reflected(variant, position, paint, surface, mask_use);
            color = light.diffuse + paint.emissive + light.specular;
            coverage = glazed(coverage, surface, light.specular);
        }
        if !variant.is_blended() {
            coverage = Expr::constant(1.0);
        }
        let haze = self.sky.haze(offset.length());
        (color.mix(self.sky.gradient().horizon, haze), coverage)
    }

    fn reflected(
        &self,
        variant: &Variant,
        position: Expr<Fragment, Vec3>,
        paint: Paint<Fragment>,
        surface: Surface<Fragment>,
        mask_use: ShadowMaskUse,
    ) -> Reflected<Fragment> {
        let average = self.sky.gradient().average(surface.normal) * self.sky.ambient;
        let mirrored = self.mirrored(surface, variant);
        let mut light = surface.ambient(average * paint.occlusion, mirrored * paint.occlusion);
        for (kind, uniforms) in &self.lights {
            let [to_light, arriving] = uniforms.reaching(*kind, position, mask_use);
            light = light
                + match &variant.shader {
                    Some(shader) => shader.light(surface, to_light, arriving),
                    None => surface.direct(to_light, arriving),
                };
        }
        if variant.translucent {
            light.diffuse += EntryInputs::new().scattered(position);
        }
        light
    }

    /// What the surface shows along its mirror ray, blurred by its roughness.
    fn mirrored(&self, surface: Surface<Fragment>, variant: &Variant) -> Expr<Fragment, Vec3> {
        let ray = surface.mirror_ray();
        let sky = self.sky.gradient();
        if variant.reflects_scene {
            // Near a curved mirror's rim one pixel spans many texels, which would otherwise
            // sparkle.
            let surroundings = surroundings_image();
            let side = surroundings.size().x();
            let span = ray.dx().length().max(ray.dy().length()) * side / 2.0;
            // A texel of this level is as wide as the lobe of the highlight, whatever the map's size.
            let lobe = surface.roughness.squared() * side * 2.0;
            let level = lobe.max(span).clamp(1.0, side / 2.0).log2();
            surroundings.sample_level(ray, level).xyz()
        } else {
            let blurred = sky.average(ray) * self.sky.ambient;
            sky.color(ray).mix(blurred, surface.roughness)
        }
    }
}

/// The coverage of a surface with `opacity`. Glass hides more of the background at its rim and under
/// a glint, so it keeps both however clear it is, and yet is never brighter than it would be if solid.
fn glazed(
    opacity: Expr<Fragment, f32>,
    surface: Surface<Fragment>,
    specular: Expr<Fragment, Vec3>,
) -> Expr<Fragment, f32> {
    let rim = surface.rim() * (1.0 - surface.roughness);
    let polish = 1.0 - surface.roughness.smoothstep(POLISHED[0], POLISHED[1]);
    let glint = specular.max_component().saturate() * polish * (1.0 - surface.metallic);
    opacity.mix((opacity / FAINTEST_GLASS).min(1.0), rim.max(glint))
}
