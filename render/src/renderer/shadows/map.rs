//! Draws all the layers of one light's map in one pass, and blurs them if they hold moments.

use std::array;

use super::fit::{Fit, Spread, Viewing};
use crate::backend::Gpu;
use crate::pipeline::{
    Bundle, CompileError, Cull, Draw, Expr, Filter, Flat, Format, Fragment, Geometry, Image,
    Layered, Mat4, Plan, Primitives, Shaded, Size, Slot, Target, Uniform, Vec2, Vec4, Vertex,
    compile, screen_triangle, uniform,
};
use crate::renderer::batching::front_to_back;
use crate::renderer::bounds::Frustum;
use crate::renderer::error::RenderError;
use crate::renderer::instance;
use crate::renderer::items::{Group, Item};
use crate::renderer::pass::{Job, Pass, Recipe};
use crate::renderer::supplies::{Supplies, Versioned};
use crate::renderer::variant::{Cover, Variant};
use crate::scene::{Form, Light};
use crate::technique::{Kernel, depth_moments};

/// The depth, in world units, of a texel with nothing in it.
const NOTHING: f32 = 1e4;
/// Taps this many times lighter than the heaviest do not show in a shadow.
const BLUR_TOLERANCE: f32 = 100.0;
/// Up to this width, a few plain fetches are cheaper than fewer filtered ones.
const SHORT_BLUR: u32 = 5;
/// A bulb's.
const MOST_LAYERS: usize = 6;

#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) enum Filtering {
    Nearest,
    PercentageCloser,
    Variance,
}

/// The features of a map that take shaders of their own to read.
#[derive(Clone, Copy, PartialEq, Hash)]
pub(in crate::renderer) struct MapKind {
    pub(super) spread: Spread,
    pub(super) filtering: Filtering,
    pub(super) layers: u32,
}

/// A finished map, and how it sees the world.
pub(in crate::renderer) struct ShadowMap {
    pub(in crate::renderer) kind: MapKind,
    pub(super) fit: Fit,
    pub(super) texture: Versioned,
}

/// What an item does in a map.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A caster whose back faces are hidden.
    Solid,
    /// A caster that may block light with either side.
    Shell,
    /// A thing that casts no shadow. A soft edge needs the depth of what it falls on, so a variance
    /// map draws it all the same, but it loses to every caster and to any farther backdrop.
    Backdrop,
}

impl Role {
    pub(super) fn of(group: &Group) -> Self {
        match (group.casts_shadow, group.form) {
            (false, _) => Self::Backdrop,
            (true, Form::Solid) => Self::Solid,
            (true, Form::Flat | Form::Unknown) => Self::Shell,
        }
    }

    pub(super) fn cull(self) -> Cull {
        match self {
            Self::Solid | Self::Backdrop => Cull::Back,
            Self::Shell => Cull::Off,
        }
    }
}

struct Inputs {
    views: [Uniform<Mat4>; MOST_LAYERS],
    /// Its dot product with a point is that point's depth from a sun.
    depth_plane: Uniform<Vec4>,
    layers_used: Uniform<i32>,
}

impl Default for Inputs {
    fn default() -> Self {
        Self {
            views: array::from_fn(|layer| uniform(format!("view{layer}"))),
            depth_plane: uniform("depth_plane"),
            layers_used: uniform("layers_used"),
        }
    }
}

#[derive(Default)]
pub(super) struct MapPass {
    pass: Pass<Mapping>,
    inputs: Inputs,
    /// A sun has one layer until it first needs more, so small scenes never pay for cascades.
    has_cascades: bool,
}

impl MapPass {
    /// Draws the items whose cover is `wanted`, unless the map holds them already.
    pub(super) fn draw(
        &mut self,
        light: &Light,
        filtering: Filtering,
        viewing: &Viewing<'_>,
        wanted: fn(Cover) -> bool,
    ) -> Result<ShadowMap, RenderError> {
        let cast = viewing.cast;
        let quality = viewing.quality;
        let spread = Spread::of(light);
        let mut side = quality.shadow_size;
        let mut blur = quality.shadow_blur;
        if spread == Spread::Radial {
            // A blur's reach goes with the square root of its width.
            side = side / 2;
            blur = (blur / 4).max(blur.min(SHORT_BLUR));
        }
        let reach = match filtering {
            Filtering::Variance => kernel(blur).taps().fold(0.0, |r, t| t.offset.ceil().max(r)),
            Filtering::Nearest | Filtering::PercentageCloser => 1.0,
        };
        let fit = Fit::new(light, viewing, side, reach + 1.0);
        self.has_cascades |= fit.cascades.len() > 1;
        let layers = match spread {
            Spread::Parallel if self.has_cascades => quality.shadow_cascades,
            Spread::Parallel | Spread::Cone => 1,
            Spread::Radial => MOST_LAYERS as u32,
        };
        let kind = MapKind {
            spread,
            filtering,
            layers,
        };

        let mut job = Job::new(Mapping { kind, side, blur }, self.supplies(&fit));
        let drawn = cast.items.iter().filter(|item| {
            let group = cast.group(item);
            let needed = group.casts_shadow || filtering == Filtering::Variance;
            needed && !group.variant.is_see_through() && wanted(group.variant.cover)
        });
        let distance = |item: &Item<'_>| match spread {
            Spread::Parallel => light.direction().dot(&item.bounds.centre.coords),
            Spread::Cone | Spread::Radial => (item.bounds.centre - light.position()).norm(),
        };
        let frusta = Vec::from_iter(fit.views.iter().map(Frustum::new));
        for item in front_to_back(cast, drawn.collect(), distance) {
            let layers = (0..)
                .zip(&frusta)
                .filter(|(_, it)| it.touches(&item.bounds));
            job.items.extend(layers.map(|(layer, _)| (item, layer)));
        }
        let texture = self.pass.refresh(cast, &job)?.swap_remove(0);
        Ok(ShadowMap { kind, fit, texture })
    }

    pub(super) fn rest(&mut self, gpu: &Gpu) -> Result<(), RenderError> {
        self.pass.rest(gpu)
    }

    fn supplies(&self, fit: &Fit) -> Supplies {
        let inputs = &self.inputs;
        let mut supplies = Supplies::default();
        for (layer, view) in inputs.views.into_iter().enumerate() {
            supplies.set(view, fit.views.get(layer).copied().unwrap_or_default());
        }
        supplies.set(inputs.depth_plane, fit.world_to_light.row(2).transpose());
        supplies.set(inputs.layers_used, fit.views.len() as i32);
        supplies
    }
}

fn kernel(width: u32) -> Kernel {
    match width {
        ..=SHORT_BLUR => Kernel::gaussian(width),
        _ => Kernel::gaussian(width).merged().pruned(BLUR_TOLERANCE),
    }
}

#[derive(Clone, PartialEq, Hash)]
struct Mapping {
    kind: MapKind,
    side: u32,
    blur: u32,
}

impl Recipe for Mapping {
    type Key = (Variant, Role);
    const OUTLINES: bool = true;

    fn key(group: &Group) -> Self::Key {
        (group.variant.outline(), Role::of(group))
    }

    fn plan(&self, slots: &[(Self::Key, Slot)]) -> Result<Plan, CompileError> {
        let inputs = Inputs::default();
        let target = Target::layered(Size::square(self.side), self.kind.layers);
        let draws = slots.iter();
        let draws = draws.map(|((variant, role), slot)| self.draw(&inputs, variant, *role, *slot));
        // A slope must be pushed back by as many texels as the filter reaches, across and up.
        let slope = match self.kind.filtering {
            Filtering::Nearest => 1.25,
            Filtering::PercentageCloser => 4.0,
            Filtering::Variance => {
                let blank = [NOTHING, NOTHING * NOTHING, 0.0, 0.0];
                let target = target.with_color(Format::Rg32F, blank);
                let sharp = target
                    .clone()
                    .with_depth()
                    .cleared()
                    .draw_interleaved(draws);
                return compile(&[self.blurred(&inputs, sharp.color(0), &target)]);
            }
        };
        let draws = draws.map(|draw| draw.depth_bias(slope, 16.0));
        compile(&[target
            .with_depth()
            .cleared()
            .draw_interleaved(draws)
            .depth()])
    }
}

impl Mapping {
    fn draw(&self, inputs: &Inputs, variant: &Variant, role: Role, slot: Slot) -> Draw {
        let has_moments = self.kind.filtering == Filtering::Variance;
        let placed = slot.transform(|vertex| {
            let point = variant.point(vertex);
            let layer = instance::layer(vertex);
            let others = (1..).zip(&inputs.views[1..self.kind.layers as usize]);
            let view = others.fold(inputs.views[0].lift(), |view, (index, &other)| {
                layer.eq(index).select(other, view)
            });
            let world = point.0.position.extend(1.0);
            let clip = view * world;
            let depth = match self.kind.spread {
                Spread::Parallel => world.dot(inputs.depth_plane),
                Spread::Cone | Spread::Radial => clip.w(),
            };
            // Casters take the near half of the depth image, and backdrops the far half, backwards.
            let z = match (has_moments, role) {
                (false, _) => clip.z(),
                (true, Role::Backdrop) => (clip.w() - clip.z()) * 0.5,
                (true, Role::Solid | Role::Shell) => (clip.z() - clip.w()) * 0.5,
            };
            let clip = clip.xy().extend(z).extend(clip.w());
            (clip, (Flat(layer), (point, depth)))
        });
        let draw = self.onto_layer(placed, |(point, depth)| {
            if has_moments {
                variant.shaded(point, |_, _| depth_moments(depth))
            } else {
                variant.shaded(point, |_, _| ())
            }
        });
        draw.cull(role.cull())
    }

    /// Sends each triangle to the layer that it names. One layer takes no geometry stage.
    fn onto_layer<B>(
        &self,
        triangles: Primitives<(Flat<Expr<Vertex, i32>>, B), 3>,
        shade: impl FnOnce(B::In<Fragment>) -> Shaded,
    ) -> Draw
    where
        B: Bundle<Vertex, In<Geometry>: Bundle<Geometry, In<Fragment> = B::In<Fragment>>>,
    {
        if self.kind.layers == 1 {
            return triangles.shade(|(_, varyings)| shade(varyings));
        }
        let sent = triangles.reassemble(|corners, out| {
            let (_, (layer, _)) = corners[0];
            out.emit(corners.map(|(at, (_, varyings))| (at, varyings)))
                .to_layer(layer);
        });
        sent.shade(shade)
    }

    /// Filters each layer that is in use, across and then up.
    fn blurred(
        &self,
        inputs: &Inputs,
        sharp: Image<Layered>,
        target: &Target<Layered>,
    ) -> Image<Layered> {
        let kernel = kernel(self.blur);
        let texel = 1.0 / self.side as f32;
        let filter = match self.blur {
            1 => return sharp,
            ..=SHORT_BLUR => Filter::Nearest,
            _ => Filter::Linear,
        };
        [Vec2::x(), Vec2::y()].iter().fold(sharp, |image, along| {
            let sum = |uv: Expr<Fragment, Vec2>, layer: Expr<Fragment, f32>| {
                let zero = Expr::constant(Vec2::zeros());
                kernel.taps().fold(zero, |sum, tap| {
                    let at = (uv + along * (tap.offset * texel)).extend(layer);
                    sum + image.with_filter(filter).sample_level(at, 0.0).xy() * tap.weight
                })
            };
            let draw = if self.kind.layers == 1 {
                screen_triangle().shade(|uv| sum(uv, Expr::constant(0.0)))
            } else {
                let layers = screen_triangle().reassemble(|corners, out| {
                    for layer in (0..self.kind.layers.cast_signed()).map(Expr::constant) {
                        out.emit(corners.map(|(at, uv)| (at, (uv, layer))))
                            .to_layer(layer)
                            .only_if(layer.lt(inputs.layers_used));
                    }
                });
                layers.shade(|(uv, layer)| sum(uv, layer.to_float()))
            };
            target.draw(draw).color(0)
        })
    }
}
