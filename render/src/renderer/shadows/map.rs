//! Draws all the layers of one light's map in one draw, and blurs them if they hold moments.

use std::array;

use super::fit::{LightView, Projection, ShadowContext};
use crate::backend::Gpu;
use crate::pipeline::{
    Bundle, CompileError, Cull, Draw, Expr, Filter, Flat, Format, Fragment, Geometry, Image,
    Layered, Mat4, Plan, Primitives, Shaded, Size, Slot, Target, Uniform, Vec2, Vec4, Vertex,
    compile, screen_triangle, uniform,
};
use crate::renderer::batching::front_to_back;
use crate::renderer::bindings::{Bindings, Versioned};
use crate::renderer::bounds::Frustum;
use crate::renderer::draw_list::{Group, Item};
use crate::renderer::error::RenderError;
use crate::renderer::instance;
use crate::renderer::pass::Pass;
use crate::renderer::submission::{DrawnItem, PipelineSpec, Submission};
use crate::renderer::variant::{BlendMode, Variant};
use crate::scene::{Convexity, Light};
use crate::technique::{Kernel, depth_moments};

/// The depth, in world units, of a texel with nothing in it.
const NOTHING: f32 = 1e4;
/// Taps this many times lighter than the heaviest do not show in a shadow.
const BLUR_TOLERANCE: f32 = 100.0;
/// Up to this width, a few plain fetches are cheaper than fewer filtered ones.
const SHORT_BLUR: u32 = 5;
/// A point light's.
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
    pub(super) projection: Projection,
    pub(super) filtering: Filtering,
    pub(super) layers: u32,
}

/// A finished map, and how it sees the world.
pub(in crate::renderer) struct ShadowMap {
    pub(in crate::renderer) kind: MapKind,
    pub(super) fit: LightView,
    pub(super) texture: Versioned,
}

/// What an item does in a map.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum CasterKind {
    /// A caster whose back faces are hidden.
    Solid,
    /// A caster that may block light with either side.
    Shell,
    /// A thing that casts no shadow. A soft edge needs the depth of what it falls on, so a variance
    /// map draws it all the same, but it loses to every caster and to any farther backdrop.
    Backdrop,
}

impl CasterKind {
    pub(super) fn of(group: &Group) -> Self {
        match (group.casts_shadow, group.convexity) {
            (false, _) => Self::Backdrop,
            (true, Convexity::Solid) => Self::Solid,
            (true, Convexity::Flat | Convexity::Unknown) => Self::Shell,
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
    pass: Pass<ShadowMapSpec>,
    inputs: Inputs,
    /// A sun has one layer until it first needs more, so small scenes never pay for cascades.
    has_cascades: bool,
}

impl MapPass {
    /// Draws the items whose blend mode is `wanted`, unless the map holds them already.
    pub(super) fn draw(
        &mut self,
        light: &Light,
        filtering: Filtering,
        context: &ShadowContext<'_>,
        wanted: fn(BlendMode) -> bool,
    ) -> Result<ShadowMap, RenderError> {
        let draw_list = context.draw_list;
        let quality = context.quality;
        let projection = Projection::of(light);
        let mut side = quality.shadow_size;
        let mut blur = quality.shadow_blur;
        if projection == Projection::Radial {
            // A blur's reach goes with the square root of its width.
            side /= 2;
            blur = (blur / 4).max(blur.min(SHORT_BLUR));
        }
        let reach = match filtering {
            Filtering::Variance => kernel(blur).taps().fold(0.0, |r, t| t.offset.ceil().max(r)),
            Filtering::Nearest | Filtering::PercentageCloser => 1.0,
        };
        let fit = LightView::new(light, context, side, reach + 1.0);
        self.has_cascades |= fit.cascades.len() > 1;
        let layers = match projection {
            Projection::Parallel if self.has_cascades => quality.shadow_cascades,
            Projection::Parallel | Projection::Cone => 1,
            Projection::Radial => MOST_LAYERS as u32,
        };
        let kind = MapKind {
            projection,
            filtering,
            layers,
        };

        let mut submission =
            Submission::new(ShadowMapSpec { kind, side, blur }, self.bindings(&fit));
        let drawn = draw_list.items.iter().filter(|item| {
            let group = draw_list.group(item);
            let needed = group.casts_shadow || filtering == Filtering::Variance;
            needed && !group.variant.is_blended() && wanted(group.variant.blend_mode)
        });
        let distance = |item: &Item<'_>| match projection {
            Projection::Parallel => light.direction().dot(&item.bounds.centre.coords),
            Projection::Cone | Projection::Radial => (item.bounds.centre - light.position()).norm(),
        };
        let frusta = Vec::from_iter(fit.views.iter().map(Frustum::new));
        for item in front_to_back(draw_list, drawn.collect(), distance) {
            let layers = (0..)
                .zip(&frusta)
                .filter(|(_, it)| it.touches(&item.bounds));
            submission.items.extend(layers.map(|(layer, _)| DrawnItem {
                layer,
                ..DrawnItem::whole(item)
            }));
        }
        if draw_list.gpu.is_es() {
            // Each layer is a pass there, whose like items can share a draw call only if they adjoin.
            submission.items.sort_by_key(|drawn| drawn.layer);
        }
        let texture = self.pass.refresh(draw_list, &submission)?.swap_remove(0);
        Ok(ShadowMap { kind, fit, texture })
    }

    pub(super) fn release(&mut self, gpu: &Gpu) -> Result<(), RenderError> {
        self.pass.release(gpu)
    }

    fn bindings(&self, fit: &LightView) -> Bindings {
        let inputs = &self.inputs;
        let mut bindings = Bindings::default();
        for (layer, view) in inputs.views.into_iter().enumerate() {
            bindings.set(view, fit.views.get(layer).copied().unwrap_or_default());
        }
        bindings.set(inputs.depth_plane, fit.world_to_light.row(2).transpose());
        bindings.set(inputs.layers_used, fit.views.len() as i32);
        bindings
    }
}

fn kernel(width: u32) -> Kernel {
    match width {
        ..=SHORT_BLUR => Kernel::gaussian(width),
        _ => Kernel::gaussian(width).merged().pruned(BLUR_TOLERANCE),
    }
}

#[derive(Clone, PartialEq, Hash)]
struct ShadowMapSpec {
    kind: MapKind,
    side: u32,
    blur: u32,
}

impl PipelineSpec for ShadowMapSpec {
    type Key = (Variant, CasterKind);
    const DEPTH_ONLY: bool = true;
    const USES_LAYERS: bool = true;

    fn key(group: &Group) -> Self::Key {
        (group.variant.depth_only(), CasterKind::of(group))
    }

    fn plan(&self, slots: &[(Self::Key, Slot)]) -> Result<Plan, CompileError> {
        let inputs = Inputs::default();
        let target = Target::layered(Size::square(self.side), self.kind.layers);
        let draws = slots.iter();
        let draws =
            draws.map(|((variant, caster), slot)| self.draw(&inputs, variant, *caster, *slot));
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

impl ShadowMapSpec {
    fn draw(&self, inputs: &Inputs, variant: &Variant, caster: CasterKind, slot: Slot) -> Draw {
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
            let depth = match self.kind.projection {
                Projection::Parallel => world.dot(inputs.depth_plane),
                Projection::Cone | Projection::Radial => clip.w(),
            };
            // Casters take the near half of the depth image, and backdrops the far half, backwards.
            let z = match (has_moments, caster) {
                (false, _) => clip.z(),
                (true, CasterKind::Backdrop) => (clip.w() - clip.z()) * 0.5,
                (true, CasterKind::Solid | CasterKind::Shell) => (clip.z() - clip.w()) * 0.5,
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
        draw.cull(caster.cull())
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
