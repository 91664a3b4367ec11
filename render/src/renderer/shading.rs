//! The light that a point of a surface sends to an eye.

use super::environment::SkyInputs;
use super::lamp::{Fragments, LampInputs, LampKind};
use super::translucency::EntryInputs;
use super::variant::Variant;
use crate::pipeline::{Cube, Expr, Filter, Fragment, Image, Uniform, Vec3, Vec4, texture, uniform};
use crate::scene::Paint;
use crate::technique::{Reflected, Surface};

pub(super) fn surroundings_image() -> Image<Cube> {
    texture("surroundings").with_filter(Filter::Mipmapped)
}

pub(super) struct Shading {
    pub(super) eye: Uniform<Vec3>,
    pub(super) sky: SkyInputs,
    lamps: Vec<(LampKind, LampInputs)>,
}

impl Shading {
    pub(super) fn new(lamps: &[LampKind]) -> Self {
        let lamps = lamps.iter().enumerate();
        Self {
            eye: uniform("eye"),
            sky: SkyInputs::new(),
            lamps: lamps.map(|(i, &kind)| (kind, LampInputs::new(i))).collect(),
        }
    }

    /// The light that reaches the eye from a point, and the share of the background that it hides.
    pub(super) fn radiance(
        &self,
        variant: &Variant,
        position: Expr<Fragment, Vec3>,
        paint: Paint<Fragment>,
        fragments: Fragments,
    ) -> Expr<Fragment, Vec4> {
        let offset = self.eye - position;
        let surface = paint.surface(offset / offset.length());
        let horizon = self.sky.gradient().horizon;
        let haze = self.sky.haze(offset.length());
        let opacity = paint.color.w().saturate();

        let (color, cover) = if variant.unlit {
            let cover = variant.is_see_through().then_some(opacity);
            (cover.map_or(surface.color, |it| surface.color * it), cover)
        } else {
            let light = self.reflected(variant, position, paint, surface, fragments);
            let body = light.diffuse + paint.emissive;
            if variant.is_see_through() {
                // Glass keeps its highlights however clear it is, until it is nearly gone.
                let presence = (opacity * 10.0).min(1.0);
                let cover = opacity.mix(presence, surface.rim() * (1.0 - surface.roughness));
                (body * cover + light.specular * presence, Some(cover))
            } else {
                (body + light.specular, None)
            }
        };
        match cover {
            Some(cover) => color.mix(horizon * cover, haze).extend(cover),
            None => color.mix(horizon, haze).extend(1.0),
        }
    }

    fn reflected(
        &self,
        variant: &Variant,
        position: Expr<Fragment, Vec3>,
        paint: Paint<Fragment>,
        surface: Surface<Fragment>,
        fragments: Fragments,
    ) -> Reflected<Fragment> {
        let average = self.sky.gradient().average(surface.normal) * self.sky.ambient;
        let mirrored = self.mirrored(surface, variant);
        let mut light = surface.ambient(average * paint.occlusion, mirrored * paint.occlusion);
        for (kind, lamp) in &self.lamps {
            let [to_light, arriving] = lamp.reaching(*kind, position, fragments);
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
