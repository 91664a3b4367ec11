//! The pipeline that shows a scene from one point, through a camera or all around.

use std::collections::{BTreeMap, BTreeSet};

use super::environment::SkyInputs;
use super::instance::Point;
use super::items::{Motif, Variant};
use super::lighting::{LampInputs, LampKind};
use crate::overlay::inscription_draws;
use crate::pipeline::{
    Blend, Compare, CompileError, Cube, Cull, Draw, Expr, Filter, Format, Fragment, Framebuffer,
    Image, Kind, Mat3, Mat4, Plan, Size, Slot, Target, Uniform, Vec3, Vec4, compile,
    screen_triangle, texture, triangles, uniform,
};
use crate::technique::{
    Surface, checker, cube_background, grid, onto_cube, planar_coordinates, tone_map,
};

/// The width of a grid's lines, as a share of their spacing.
const GRID_LINE: f32 = 0.03;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lens {
    /// A picture for the screen.
    Camera {
        samples: u32,
        /// Whether it takes text too.
        inscribed: bool,
    },
    /// Linear light from every direction.
    Cube { side: u32 },
}

/// All that decides the pipeline's shaders and targets.
#[derive(Clone, PartialEq)]
pub(super) struct Recipe {
    pub(super) lens: Lens,
    pub(super) lamps: Vec<LampKind>,
    pub(super) variants: BTreeSet<Variant>,
}

/// The handles by which a view's pipeline is fed.
pub(super) struct Shading {
    pub(super) eye: Uniform<Vec3>,
    pub(super) near: Uniform<f32>,
    pub(super) world_to_clip: Uniform<Mat4>,
    /// From (x, y, 1) on the screen to the direction in which that point lies.
    pub(super) screen_to_ray: Uniform<Mat3>,
    pub(super) surroundings: Image<Cube>,
    pub(super) sky: SkyInputs,
    pub(super) lamps: Vec<LampInputs>,
    pub(super) slots: BTreeMap<Variant, Slot>,
}

impl Shading {
    pub(super) fn new(recipe: &Recipe) -> Self {
        let lamps = recipe.lamps.iter().enumerate();
        let slot = |&variant| (variant, triangles(format!("{variant:?}")));
        Self {
            eye: uniform("eye"),
            near: uniform("near"),
            world_to_clip: uniform("world_to_clip"),
            screen_to_ray: uniform("screen_to_ray"),
            surroundings: texture("surroundings").filter(Filter::Mipmapped),
            sky: SkyInputs::new(),
            lamps: lamps.map(|(i, &kind)| LampInputs::new(i, kind)).collect(),
            slots: recipe.variants.iter().map(slot).collect(),
        }
    }

    pub(super) fn compile(&self, lens: Lens) -> Result<Plan, CompileError> {
        match lens {
            Lens::Camera { samples, inscribed } => {
                let text = inscribed.then(inscription_draws).into_iter().flatten();
                compile(&[self.through_camera(samples).draw_interleaved(text).color(0)])
            }
            Lens::Cube { side } => compile(&[self.all_around(side).color(0)]),
        }
    }

    fn through_camera(&self, samples: u32) -> Framebuffer {
        let sky = screen_triangle().shade(|uv| {
            let ray = self.screen_to_ray * (uv * 2.0 - 1.0).extend(1.0);
            tone_map(self.sky.gradient().color(ray.normalize()))
        });
        let sky = sky.depth_test(Compare::LessOrEqual).depth_write(false);
        let target = Target::new(Size::Window).with_samples(samples);
        self.layers(
            target.with_color(Format::Srgba8, [0.0; 4]),
            sky,
            |slot, variant| {
                let placed = slot.transform(|vertex| {
                    let point = Point::new(vertex);
                    (self.world_to_clip * point.position.extend(1.0), point)
                });
                placed.shade(|point| {
                    let color = self.radiance(point, variant);
                    tone_map(color.xyz()).extend(color.w())
                })
            },
        )
    }

    fn all_around(&self, side: u32) -> Framebuffer<Cube> {
        let sky = cube_background(|ray| self.sky.gradient().color(ray));
        let target = Target::cube(side).with_color(Format::Rgba16F, [0.0; 4]);
        self.layers(target, sky, |slot, variant| {
            let placed = slot.transform(|vertex| {
                let point = Point::new(vertex);
                ((point.position - self.eye).extend(1.0), point)
            });
            onto_cube(placed, self.near).shade(|point| self.radiance(point, variant))
        })
    }

    /// Opaque things, then the sky where they leave a gap, then see-through things.
    fn layers<K: Kind>(
        &self,
        target: Target<K>,
        sky: Draw,
        draw: impl Fn(Slot, Variant) -> Draw,
    ) -> Framebuffer<K> {
        let draws = |see_through: bool| {
            let slots = self
                .slots
                .iter()
                .filter(move |(v, _)| v.see_through == see_through);
            slots.map(|(&variant, &slot)| draw(slot, variant).cull(Cull::Back))
        };
        let blended = draws(true).map(|draw| draw.blend(Blend::PREMULTIPLIED).depth_write(false));
        let opaque = target.with_depth().cleared().draw_interleaved(draws(false));
        opaque.draw(sky).draw_interleaved(blended)
    }

    /// The light that reaches the eye from a point, and the share of the background that it hides.
    fn radiance(&self, point: Point<Fragment>, variant: Variant) -> Expr<Fragment, Vec4> {
        let offset = self.eye - point.position;
        let surface = Surface {
            normal: point.normal.normalize(),
            to_eye: offset / offset.length(),
            color: base_color(point, variant.motif),
            metallic: point.finish.x(),
            roughness: point.finish.y(),
        };
        let average = self.sky.gradient().average(surface.normal) * self.sky.ambient;
        let mut light = surface.ambient(average, self.mirrored(surface, variant));
        for lamp in &self.lamps {
            let [to_light, arriving] = lamp.reaching(point.position);
            light = light + surface.direct(to_light, arriving);
        }

        let (body, haze) = (
            light.diffuse + point.emissive,
            self.sky.haze(offset.length()),
        );
        let horizon = self.sky.gradient().horizon;
        if !variant.see_through {
            return (body + light.specular).mix(horizon, haze).extend(1.0);
        }
        // Glass keeps its highlights however clear it is, until it is nearly gone altogether.
        let opacity = point.color.w();
        let presence = (opacity * 10.0).min(1.0);
        let cover = opacity.mix(presence, surface.rim() * (1.0 - surface.roughness));
        let color = body * cover + light.specular * presence;
        color.mix(horizon * cover, haze).extend(cover)
    }

    /// What the surface shows along its mirror ray, blurred by its roughness.
    fn mirrored(&self, surface: Surface<Fragment>, variant: Variant) -> Expr<Fragment, Vec3> {
        let (ray, sky) = (surface.mirror_ray(), self.sky.gradient());
        if variant.reflects_scene {
            // Near a curved mirror's rim one pixel spans many texels, which would otherwise
            // sparkle.
            let side = self.surroundings.size().x();
            let span = ray.dx().length().max(ray.dy().length()) * side / 2.0;
            let level = (side.log2() * surface.roughness).max(span.max(1.0).log2());
            self.surroundings.sample_level(ray, level).xyz()
        } else {
            let blurred = sky.average(ray) * self.sky.ambient;
            sky.color(ray).mix(blurred, surface.roughness)
        }
    }
}

fn base_color(point: Point<Fragment>, motif: Motif) -> Expr<Fragment, Vec3> {
    let at = planar_coordinates(point.position, point.normal) * point.pattern.w();
    let (first, second) = (point.color.xyz(), point.pattern.xyz());
    match motif {
        Motif::Plain => first,
        Motif::Checker => first.mix(second, checker(at)),
        Motif::Grid => first.mix(second, grid(at, GRID_LINE)),
    }
}
