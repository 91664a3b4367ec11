//! Irregular shadows: finds what each of the camera's pixels shows, then which of them a light
//! reaches.

use super::fit::{LightView, ShadowContext};
use super::lookup::MapInputs;
use super::map::{CasterKind, MapKind, ShadowMap};
use crate::backend::Gpu;
use crate::pipeline::{
    CompileError, Expr, Filter, Format, Fragment, Image, Mat4, Plan, Size, Slot, Target, Uniform,
    Vec3, Vec4, compile, fragment_position, screen, texture, uniform,
};
use crate::renderer::bindings::{Bindings, Versioned};
use crate::renderer::bounds::Frustum;
use crate::renderer::draw_list::Group;
use crate::renderer::error::RenderError;
use crate::renderer::notice::{Notice, Notices};
use crate::renderer::pass::Pass;
use crate::renderer::slicing::submit_view;
use crate::renderer::submission::{PipelineSpec, Submission, sliced};
use crate::renderer::variant::{BlendMode, Variant};
use crate::renderer::viewpoint::Viewpoint;
use crate::technique::{IrregularLight, irregular_shadows, unmasked};

/// Where a pixel that shows nothing is taken to be.
const NOWHERE: f32 = 1e9;
/// Asking whether a list overflowed waits for the GPU, so it is done once in so many frames.
const OVERFLOW_PERIOD: u64 = 64;

fn own_pixel(image: Image) -> Expr<Fragment, Vec4> {
    let image = image.with_filter(Filter::Nearest);
    image.fetch(fragment_position().xy().to_int())
}

/// The share of a light that reaches this pixel of the camera, and whether `point` is what the
/// pixel's centre shows.
pub(in crate::renderer) fn exact_share(
    exact: Image,
    point: Expr<Fragment, Vec3>,
) -> (Expr<Fragment, f32>, Expr<Fragment, bool>) {
    let texel = own_pixel(exact);
    (
        texel.w(),
        texel.xyz().distance(point).le(point.fwidth().length()),
    )
}

struct Inputs {
    world_to_clip: Uniform<Mat4>,
    positions: Image,
    cut_outs: MapInputs,
}

impl Default for Inputs {
    fn default() -> Self {
        Self {
            world_to_clip: uniform("world_to_clip"),
            positions: texture("positions").with_filter(Filter::Nearest),
            cut_outs: MapInputs::new("cut_outs"),
        }
    }
}

fn float_frame() -> Target {
    Target::new(Size::Window).with_color(Format::Rgba32F, [NOWHERE, NOWHERE, NOWHERE, 0.0])
}

#[derive(Clone, PartialEq, Hash)]
struct PositionSpec;

impl PipelineSpec for PositionSpec {
    type Key = Variant;
    const DEPTH_ONLY: bool = true;

    fn key(group: &Group) -> Variant {
        group.variant.depth_only()
    }

    fn plan(&self, slots: &[(Variant, Slot)]) -> Result<Plan, CompileError> {
        let inputs = Inputs::default();
        let draws = slots.iter().map(|(variant, slot)| {
            let placed = variant.placed(*slot, |world| sliced(inputs.world_to_clip * world));
            let draw = placed.shade(|point| variant.shaded(point, |position, _| position));
            draw.cull(variant.cull())
        });
        let frame = float_frame().with_depth().cleared();
        compile(&[frame.draw_interleaved(draws).color(0)])
    }
}

#[derive(Default)]
pub(super) struct PositionPass {
    pass: Pass<PositionSpec>,
    inputs: Inputs,
}

impl PositionPass {
    pub(super) fn draw(&mut self, context: &ShadowContext<'_>) -> Result<Versioned, RenderError> {
        let draw_list = context.draw_list;
        let world_to_clip = context.camera.world_to_clip(context.size);
        let mut bindings = Bindings::default();
        bindings.set(self.inputs.world_to_clip, world_to_clip);
        let frustum = Frustum::new(&world_to_clip);
        let opaque = draw_list.items.iter().filter(|item| {
            !draw_list.group(item).variant.is_blended() && frustum.touches(&item.bounds)
        });
        let viewpoint = Viewpoint::of_camera(context.camera, context.size);
        let mut submission = Submission::new(PositionSpec, bindings);
        submit_view(
            &mut submission,
            draw_list,
            &viewpoint,
            opaque,
            std::iter::empty(),
        );
        let outputs = self
            .pass
            .refresh(draw_list, &submission.in_window(context.size));
        Ok(outputs?.swap_remove(0))
    }

    pub(super) fn release(&mut self, gpu: &Gpu) -> Result<(), RenderError> {
        self.pass.release(gpu)
    }
}

#[derive(Clone, PartialEq, Hash)]
struct TraceSpec {
    cells: u32,
    cut_outs: Option<MapKind>,
}

impl PipelineSpec for TraceSpec {
    type Key = (Variant, CasterKind);
    const DEPTH_ONLY: bool = true;

    fn key(group: &Group) -> Self::Key {
        (group.variant.depth_only(), CasterKind::of(group))
    }

    /// Puts out each pixel's position with its lit share, and whether a list overflowed.
    fn plan(&self, slots: &[(Self::Key, Slot)]) -> Result<Plan, CompileError> {
        let inputs = Inputs::default();
        let mut light = IrregularLight::new(inputs.world_to_clip, self.cells);
        for ((variant, caster), slot) in slots {
            let casters = slot.transform(|v| (variant.point(v).0.position.extend(1.0), ()));
            light = light.with_casters(casters, caster.cull());
        }
        let shadows = irregular_shadows(inputs.positions, Size::Window, &[light])?;
        let combine = screen(|_| {
            let position = own_pixel(inputs.positions).xyz();
            let mut lit = unmasked(shadows.mask, 0);
            if let Some(kind) = self.cut_outs {
                lit *= inputs.cut_outs.lit_share(kind, position);
            }
            position.extend(lit)
        });
        compile(&[float_frame().draw(combine).color(0), shadows.overflow])
    }
}

#[derive(Default)]
pub(super) struct TracePass {
    pass: Pass<TraceSpec>,
    inputs: Inputs,
    frames: u64,
}

impl TracePass {
    /// The grid lies over the widest layer of `fit`.
    pub(super) fn draw(
        &mut self,
        fit: &LightView,
        positions: &Versioned,
        cut_outs: Option<&ShadowMap>,
        context: &ShadowContext<'_>,
        notices: &mut Notices,
    ) -> Result<Versioned, RenderError> {
        let draw_list = context.draw_list;
        let view = fit.views.last();
        let mut bindings = Bindings::default();
        bindings.set(self.inputs.world_to_clip, view.copied().unwrap_or_default());
        bindings.set_texture(self.inputs.positions, positions);
        if let Some(map) = cut_outs {
            self.inputs.cut_outs.bind(map, &mut bindings);
        }
        let frustum = view.map(Frustum::new);
        let mut casters = Vec::from_iter(draw_list.items.iter().filter(|item| {
            let group = draw_list.group(item);
            let whole = group.casts_shadow && group.variant.blend_mode == BlendMode::Opaque;
            whole && frustum.as_ref().is_some_and(|it| it.touches(&item.bounds))
        }));
        casters.sort_by_key(|item| item.group);
        let spec = TraceSpec {
            cells: fit.side,
            cut_outs: cut_outs.map(|map| map.kind),
        };
        let submission = Submission::new(spec, bindings).with_items(casters);
        let mut outputs = self
            .pass
            .refresh(draw_list, &submission.in_window(context.size))?;

        let is_due = self.frames.is_multiple_of(OVERFLOW_PERIOD);
        self.frames += 1;
        if is_due && outputs[1].texture.texels(0)?[0][0] != 0.0 {
            notices.report(Notice::CrowdedIrregularShadows);
        }
        Ok(outputs.swap_remove(0))
    }

    pub(super) fn release(&mut self, gpu: &Gpu) -> Result<(), RenderError> {
        self.frames = 0;
        self.pass.release(gpu)
    }
}
