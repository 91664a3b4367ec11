//! Gives each translucent object in view a map of where its brightest light enters it.

use nalgebra::{Point3, Vector3};

use super::bindings::Bindings;
use super::draw_list::{DrawList, Group, Item};
use super::error::RenderError;
use super::fallback::has_half_floats;
use super::light::{LightUniforms, LightVariant, ShadowMaskUse};
use super::lighting::Lighting;
use super::notice::{Notice, Notices};
use super::pass_pool::PassPool;
use super::quality::Quality;
use super::submission::{PipelineSpec, Submission};
use super::variant::Variant;
use crate::pipeline::{
    CompileError, Expr, Fragment, Image, Mat4, Plan, Slot, Uniform, Vec3, Vec4, Vertex, compile,
    texture, uniform,
};
use crate::scene::{Camera, Light, LightKind};
use crate::technique::{Dipole, EntryMap, transmittance};

/// How many objects get a map in one frame.
const MAX_TRANSLUCENT: usize = 16;
/// How much wider than its object a map is, so that its coarse levels fade towards their edges.
const MARGIN: f32 = 1.2;

pub(super) struct EntryInputs {
    world_to_map: Uniform<Mat4>,
    radius: Uniform<f32>,
    scattering: Uniform<Vec3>,
    absorption: Uniform<Vec3>,
    index: Uniform<f32>,
    images: [Image; 2],
}

impl EntryInputs {
    pub(super) fn new() -> Self {
        Self {
            world_to_map: uniform("entry_world_to_map"),
            radius: uniform("entry_radius"),
            scattering: uniform("entry_scattering"),
            absorption: uniform("entry_absorption"),
            index: uniform("entry_index"),
            images: ["entry_light", "entry_surface"].map(texture),
        }
    }

    /// The light that comes out of the object at `position`.
    pub(super) fn scattered(&self, position: Expr<Fragment, Vec3>) -> Expr<Fragment, Vec3> {
        let [scattering, absorption] = [self.scattering, self.absorption].map(|it| it.lift());
        let dipole = Dipole::new(scattering, absorption, self.index.lift());
        let exit = (self.world_to_map * position.extend(1.0)).xyz();
        EntryMap::new(self.images).scattered(dipole, exit, self.radius.lift())
    }

    /// For both the pass that draws an item's map and those that read it.
    fn bindings(&self, item: &Item<'_>, light: &Light) -> Bindings {
        let centre = item.bounds.centre;
        let along = match light.kind {
            LightKind::Directional => light.direction(),
            LightKind::Spot { .. } | LightKind::Point => centre - light.position(),
        };
        let mut pose = Light::directional(along).pose;
        pose.translation = centre.into();
        let forward = Vector3::new(1.0, 1.0, -1.0);
        let world_to_map = pose
            .inverse()
            .to_homogeneous()
            .append_nonuniform_scaling(&forward);

        let mut bindings = Bindings::default();
        bindings.set(self.world_to_map, world_to_map);
        bindings.set(self.radius, (item.bounds.radius * MARGIN).max(1e-6));
        if let Some(translucency) = item.material.translucency {
            bindings.set(self.scattering, translucency.scattering);
            bindings.set(self.absorption, translucency.absorption);
            bindings.set(self.index, translucency.refractive_index);
        }
        bindings
    }
}

#[derive(Clone, PartialEq, Hash)]
struct EntryMapSpec {
    side: u32,
    /// The light's place among the frame's.
    light: usize,
    kind: LightVariant,
}

impl PipelineSpec for EntryMapSpec {
    type Key = Variant;

    fn key(group: &Group) -> Variant {
        group.variant.clone()
    }

    fn plan(&self, slots: &[(Variant, Slot)]) -> Result<Plan, CompileError> {
        let inputs = EntryInputs::new();
        let light = LightUniforms::new(self.light);
        let to_map = inputs.world_to_map;
        let draws = slots.iter().map(|(variant, slot)| {
            let clip =
                |world: Expr<Vertex, Vec4>| ((to_map * world).xyz() / inputs.radius).extend(1.0);
            let draw = variant.placed(*slot, clip).shade(|point| {
                variant.shaded(point, |position, paint| {
                    let [to_light, arriving] =
                        light.reaching(self.kind, position, ShadowMaskUse::Never);
                    let facing = paint.normal.dot(to_light).max(0.0);
                    let entering = facing * transmittance(facing, inputs.index.lift());
                    EntryMap::texel(
                        paint.color.xyz() * arriving * entering,
                        (to_map * paint.normal.extend(0.0)).xyz(),
                        (to_map * position.extend(1.0)).xyz(),
                        inputs.radius.lift(),
                    )
                })
            });
            draw.cull(variant.cull())
        });
        let map = EntryMap::target(self.side)
            .cleared()
            .draw_interleaved(draws);
        compile(&[map.color(0), map.color(1)])
    }
}

pub(super) struct TranslucencyPasses {
    passes: PassPool<EntryMapSpec>,
    inputs: EntryInputs,
}

impl TranslucencyPasses {
    pub(super) fn new() -> Self {
        let passes = PassPool::default();
        let inputs = EntryInputs::new();
        Self { passes, inputs }
    }

    pub(super) fn draw(
        &mut self,
        draw_list: &mut DrawList<'_>,
        lighting: &Lighting<'_>,
        (camera, size): (&Camera, [u32; 2]),
        quality: &Quality,
        notices: &mut Notices,
    ) -> Result<(), RenderError> {
        let (chosen, all) = draw_list.largest_in_view(camera, size, |material| {
            material.translucency.is_some() && !material.unlit
        });
        if !chosen.is_empty() && !has_half_floats(&draw_list.gpu, notices) {
            return Ok(());
        }
        let limit = MAX_TRANSLUCENT;
        if chosen.len() > limit {
            notices.report(Notice::TooManyTranslucent { limit });
        }
        let lit = chosen.into_iter().take(limit).filter_map(|index| {
            let item = &draw_list.items[index];
            let light = brightest(&lighting.lights, item.bounds.centre)?;
            let own = self.inputs.bindings(item, lighting.lights[light]);
            let spec = EntryMapSpec {
                side: quality.shadow_size / 2,
                light,
                kind: lighting.kinds[light],
            };
            let mut submission = Submission::new(spec, own.clone()).with_items([item]);
            submission.bindings.extend(&lighting.bindings);
            Some(((index, own), submission))
        });
        let (items, submissions): (Vec<_>, Vec<_>) = lit.unzip();
        let maps = self
            .passes
            .refresh(draw_list, &submissions, all.min(limit))?;
        for ((index, mut bindings), outputs) in items.into_iter().zip(maps) {
            for (image, output) in self.inputs.images.into_iter().zip(&outputs) {
                bindings.set_texture(image, output);
            }
            draw_list.single_out(index, &bindings, |variant| variant.translucent = true);
        }
        Ok(())
    }
}

/// The place in `lights` of the one that sends the most to `point`, shadows aside.
fn brightest(lights: &[&Light], point: Point3<f32>) -> Option<usize> {
    let arriving = |light: &Light| {
        let offset = point - light.position();
        let share = match light.kind {
            LightKind::Directional => 1.0,
            // Outside its cone a spot may still reach the object's rim, so it comes last.
            LightKind::Spot { half_angle } if offset.angle(&light.direction()) > half_angle => 0.0,
            LightKind::Spot { .. } | LightKind::Point => offset.norm_squared().max(1e-4).recip(),
        };
        light.color.to_linear().sum() * light.intensity * share
    };
    (0..lights.len()).max_by(|&a, &b| arriving(lights[a]).total_cmp(&arriving(lights[b])))
}
