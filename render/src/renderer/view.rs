//! The pipeline that shows a scene from one point, through a camera or all around.

use nalgebra::{Matrix3, Point3};

use super::bindings::Bindings;
use super::draw_list::Group;
use super::instance;
use super::light::{LightVariant, ShadowMaskUse};
use super::material::Point;
use super::part::PartTest;
use super::shading::Shading;
use super::submission::{PipelineSpec, slice_terms, sliced, sliced_depth};
use super::variant::Variant;
use crate::overlay::inscription_draws;
use crate::pipeline::{
    Blend, Compare, CompileError, Cube, Draw, Expr, Format, Fragment, Framebuffer, Kind, Mat3,
    Mat4, Plan, Primitives, Shaded, Size, Slot, Target, Uniform, Vec3, Vec4, Vertex, compile,
    screen_triangle, uniform,
};
use crate::scene::Camera;
use crate::technique::{BRIGHTEST, cross_fade, cube_background, onto_cube_with_depth, tone_map};

#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) enum ViewKind {
    /// A picture for the screen.
    Camera {
        samples: u32,
        /// Whether tone mapping is left to a later pass.
        linear: bool,
        /// Whether depth is a second output.
        keeps_depth: bool,
        /// Whether it takes text too.
        inscribed: bool,
    },
    /// Linear light from every direction.
    Cube { side: u32 },
}

#[derive(Clone, PartialEq, Hash)]
pub(super) struct View {
    pub(super) kind: ViewKind,
    pub(super) lights: Vec<LightVariant>,
}

pub(super) struct ViewUniforms {
    eye: Uniform<Vec3>,
    world_to_clip: Uniform<Mat4>,
    /// From (x, y, 1) on the screen to the direction in which that point lies.
    screen_to_ray: Uniform<Mat3>,
}

impl ViewUniforms {
    pub(super) fn new() -> Self {
        Self {
            eye: uniform("eye"),

            world_to_clip: uniform("world_to_clip"),
            screen_to_ray: uniform("screen_to_ray"),
        }
    }

    pub(super) fn for_camera(&self, camera: &Camera, size: [u32; 2]) -> Bindings {
        let mut bindings = self.for_cube(camera.position());
        let world_to_clip = camera.world_to_clip(size);
        bindings.set(self.world_to_clip, world_to_clip);
        // These rows take a direction to clip x, y and w.
        let rows = [0, 1, 3].map(|row| world_to_clip.fixed_view::<1, 3>(row, 0).into_owned());
        let undone = Matrix3::from_rows(&rows).try_inverse();
        bindings.set(self.screen_to_ray, undone.unwrap_or_default());
        bindings
    }

    pub(super) fn for_cube(&self, eye: Point3<f32>) -> Bindings {
        let mut bindings = Bindings::default();
        bindings.set(self.eye, eye.coords);

        bindings
    }
}

type Slots = [(Variant, Slot)];
/// From light to what a target holds for it.
type Store = fn(Expr<Fragment, Vec3>) -> Expr<Fragment, Vec3>;
type Varyings<S> = (Point<S>, PartTest<S>);

fn as_half_floats(light: Expr<Fragment, Vec3>) -> Expr<Fragment, Vec3> {
    light.min(BRIGHTEST)
}

impl PipelineSpec for View {
    type Key = Variant;

    fn key(group: &Group) -> Variant {
        group.variant.clone()
    }

    fn plan(&self, slots: &Slots) -> Result<Plan, CompileError> {
        let shading = Shading::new(&self.lights);
        match self.kind {
            ViewKind::Camera {
                samples,
                linear,
                keeps_depth,
                inscribed,
            } => {
                let text = inscribed.then(inscription_draws).into_iter().flatten();
                let frame = through_camera(&shading, slots, samples, linear).draw_interleaved(text);
                compile(&[frame.color(0), frame.depth()][..=usize::from(keeps_depth)])
            }
            ViewKind::Cube { side } => compile(&[all_around(&shading, slots, side).color(0)]),
        }
    }
}

fn through_camera(shading: &Shading, slots: &Slots, samples: u32, linear: bool) -> Framebuffer {
    let inputs = ViewUniforms::new();
    let (format, store): (_, Store) = if linear {
        (Format::Rgba16F, as_half_floats)
    } else {
        (Format::Srgba8, tone_map)
    };
    let sky = screen_triangle().shade(|uv| {
        let ray = inputs.screen_to_ray * (uv * 2.0 - 1.0).extend(1.0);
        store(shading.sky.gradient().color(ray.normalize()))
    });
    let sky = sky.depth_test(Compare::LessOrEqual).depth_write(false);
    let target = Target::new(Size::Window).with_samples(samples);
    let target = target.with_color(format, [0.0; 4]);
    layers(target, sky, slots, |variant, slot| {
        let mask_use = match (variant.is_blended(), samples) {
            (true, _) => ShadowMaskUse::Never,
            (false, 1) => ShadowMaskUse::Always,
            (false, _) => ShadowMaskUse::WhereItMatches,
        };
        let placed = place(variant, slot, |world| sliced(inputs.world_to_clip * world));
        placed.shade(|varyings| shade(shading, variant, varyings, mask_use, store))
    })
}

fn all_around(shading: &Shading, slots: &Slots, side: u32) -> Framebuffer<Cube> {
    let sky = cube_background(|ray| shading.sky.gradient().color(ray));
    let target = Target::cube(side).with_color(Format::Rgba16F, [0.0; 4]);
    layers(target, sky, slots, |variant, slot| {
        let placed = place(variant, slot, |world| {
            (world.xyz() - shading.eye).extend(1.0)
        });
        onto_cube_with_depth(placed, sliced_depth).shade(|varyings| {
            shade(
                shading,
                variant,
                varyings,
                ShadowMaskUse::Never,
                as_half_floats,
            )
        })
    })
}

fn place(
    variant: &Variant,
    slot: Slot,
    project: impl FnOnce(Expr<Vertex, Vec4>) -> Expr<Vertex, Vec4>,
) -> Primitives<Varyings<Vertex>, 3> {
    slot.transform(|vertex| {
        let point = variant.point(vertex);
        let position = point.0.position;
        let part = PartTest::new(instance::part(vertex), position);
        (project(position.extend(1.0)), (point, part))
    })
}

fn shade(
    shading: &Shading,
    variant: &Variant,
    (point, part): Varyings<Fragment>,
    mask_use: ShadowMaskUse,
    store: Store,
) -> Shaded {
    let shaded = variant.shaded(point, |position, paint| {
        let (light, mut coverage) = shading.radiance(variant, position, paint, mask_use);
        if variant.is_blended() {
            coverage = cross_fade(slice_terms().lift(), coverage);
        }
        // Tone mapping comes first, or what is brighter than white would not fade with its opacity.
        (store(light) * coverage).extend(coverage)
    });
    if variant.is_blended() {
        shaded.discard_if(part.fails())
    } else {
        shaded
    }
}

/// Opaque things, then the sky where they leave a gap, then see-through things.
fn layers<K: Kind>(
    target: Target<K>,
    sky: Draw,
    slots: &Slots,
    draw: impl Fn(&Variant, Slot) -> Draw,
) -> Framebuffer<K> {
    let draws = |blended: bool| {
        let slots = slots.iter();
        let slots = slots.filter(move |(variant, _)| variant.is_blended() == blended);
        slots.map(|(variant, slot)| draw(variant, *slot).cull(variant.cull()))
    };
    let blended = draws(true).map(|draw| draw.blend(Blend::PREMULTIPLIED).depth_write(false));
    let opaque = target.with_depth().cleared().draw_interleaved(draws(false));
    opaque.draw(sky).draw_interleaved(blended)
}
