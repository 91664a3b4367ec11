//! Aims a shadow map, so that its texels go where shadows can fall.

use nalgebra::{Matrix4, Point2, Point3, Vector2, Vector3, Vector4};

use super::items::Item;
use super::quality::Quality;
use crate::scene::{Camera, Form, Light, LightKind, perspective};

/// A sun's map changes size in steps of this ratio, and between steps moves by whole texels, so
/// that the edges of shadows do not crawl.
const SIZE_STEP: f32 = 1.125;
/// The widest cone that one map covers. Towards a right angle, a map would be all rim.
const WIDEST_HALF_ANGLE: f32 = 1.4;

/// How a shadow map sees the world.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub(super) world_to_clip: Matrix4<f32>,
    /// Its dot product with a point is that point's depth in world units. Depth is 0 among the
    /// casters, where its square loses the least precision.
    pub(super) depth_plane: Vector4<f32>,
    /// How far from its middle the map can be trusted, where 1 is its edge.
    pub(super) trusted: f32,
}

pub(super) fn fit(
    light: &Light,
    items: &[Item],
    camera: &Camera,
    size: [u32; 2],
    quality: &Quality,
) -> Fit {
    let space = LightSpace::new(light);
    let view = space.view_span(camera, size, quality.shadow_distance);
    let parallel = light.kind == LightKind::Directional;
    // What lies wholly behind or beside the view, such as a body in endless fall, shades none of
    // it.
    let matters =
        |span: &Span| span.min.z <= view.max.z && (!parallel || span.overlap(view).is_some());
    let spans = items.iter().map(|item| (item, space.span(item)));
    let spans: Vec<_> = spans.filter(|(_, span)| matters(span)).collect();
    let shaded = shaded_span(&spans);
    let all = spans.iter().map(|&(_, span)| span).reduce(Span::union);
    let all = all.unwrap_or_default();
    // Filtering spreads a shadow by `reach` texels and spoils as many at the map's edge, and
    // snapping shifts the map by less than one more.
    let kernel = quality.shadow_kernel();
    let reach = kernel
        .taps()
        .fold(0.0, |reach, tap| tap.offset.ceil().max(reach))
        + 1.0;
    let texel = 2.0 / quality.shadow_size as f32;
    let padding = 1.0 / (1.0 - (2.0 * reach + 1.0) * texel);

    let lens = match light.kind {
        LightKind::Spot { half_angle } => {
            let zoom = 1.0 / (half_angle.min(WIDEST_HALF_ANGLE).tan() * padding);
            let far = (all.max.z * 1.01).max(1.0);
            perspective(Vector2::repeat(zoom), (far * 1e-4).max(0.01), far)
        }
        LightKind::Directional | LightKind::Point => {
            let seen = shaded.and_then(|shaded| shaded.overlap(view));
            orthographic(seen.unwrap_or_default(), all, padding, quality.shadow_size)
        }
    };
    let forward = light.direction();
    let middle = shaded.map_or(0.0, |shaded| {
        shaded
            .min
            .z
            .max(view.min.z)
            .midpoint(shaded.max.z.min(view.max.z))
    });
    Fit {
        world_to_clip: lens * light.pose.inverse().to_homogeneous(),
        depth_plane: forward.push(-forward.dot(&light.position().coords) - middle.round()),
        trusted: 1.0 - reach * texel,
    }
}

/// A lens that covers `across` sideways and `along` in depth.
fn orthographic(across: Span, along: Span, padding: f32, texels: u32) -> Matrix4<f32> {
    let needed = ((across.max - across.min).xy().max() * padding).max(1e-3);
    let side = SIZE_STEP.powf(needed.log(SIZE_STEP).ceil());
    let texel = side / texels as f32;
    let centre = across.centre().xy().map(|x| (x / texel).round() * texel);
    let depth = (along.max.z - along.min.z) * 1.01 + 0.01;
    let scale = Vector3::new(2.0 / side, 2.0 / side, -2.0 / depth);
    let shift = Vector3::new(-centre.x, -centre.y, along.centre().z);
    Matrix4::new_nonuniform_scaling(&scale).prepend_translation(&shift)
}

/// Everywhere that a shadow can fall, as the light sees it.
///
/// A convex thing cannot shadow itself, so the largest caster, which is often a vast floor, needs
/// the map only where it overlaps something else.
fn shaded_span(spans: &[(&Item, Span)]) -> Option<Span> {
    let casters = spans
        .iter()
        .enumerate()
        .filter(|(_, (item, _))| item.casts_shadow);
    let (index, &(largest, whole)) =
        casters.max_by(|(_, a), (_, b)| a.1.area().total_cmp(&b.1.area()))?;
    let others = spans[..index].iter().chain(&spans[index + 1..]);
    let shaded = others.filter_map(|&(item, span)| {
        if item.casts_shadow {
            Some(span)
        } else {
            whole.overlap(span)
        }
    });
    let on_itself = (largest.form == Form::Unknown).then_some(whole);
    shaded.chain(on_itself).reduce(Span::union)
}

/// Coordinates along a light's right, up and forward.
struct LightSpace {
    origin: Point3<f32>,
    axes: [Vector3<f32>; 3],
}

impl LightSpace {
    fn new(light: &Light) -> Self {
        let axes = [Vector3::x(), Vector3::y(), -Vector3::z()];
        Self {
            origin: light.position(),
            axes: axes.map(|axis| light.pose.rotation * axis),
        }
    }

    fn place(&self, point: Point3<f32>) -> Vector3<f32> {
        self.axes
            .map(|axis| axis.dot(&(point - self.origin)))
            .into()
    }

    fn span(&self, item: &Item) -> Span {
        let reach = self.axes.map(|axis| item.bounds.reach(&axis));
        Span::around(self.place(item.bounds.centre), reach.into())
    }

    /// What the camera sees up to `distance`.
    fn view_span(&self, camera: &Camera, size: [u32; 2], distance: f32) -> Span {
        let [width, height] = size.map(|side| side as f32);
        let corners = [[0.0, 0.0], [width, 0.0], [0.0, height], [width, height]];
        let forward = camera.pose.rotation * -Vector3::z();
        let point = |point| Span::around(self.place(point), Vector3::zeros());
        let far_corners = corners.map(|pixel| {
            let ray = camera.ray(Point2::from(pixel), size);
            point(ray.at(distance.min(camera.far) / ray.direction.dot(&forward)))
        });
        far_corners
            .into_iter()
            .fold(point(camera.position()), Span::union)
    }
}

/// An axis-aligned box in a [`LightSpace`].
#[derive(Clone, Copy, Default)]
struct Span {
    min: Vector3<f32>,
    max: Vector3<f32>,
}

impl Span {
    fn around(centre: Vector3<f32>, reach: Vector3<f32>) -> Self {
        let (min, max) = (centre - reach, centre + reach);
        Self { min, max }
    }

    fn centre(self) -> Vector3<f32> {
        (self.min + self.max) / 2.0
    }

    fn area(self) -> f32 {
        (self.max - self.min).xy().product()
    }

    fn union(self, other: Self) -> Self {
        let (min, max) = (self.min.inf(&other.min), self.max.sup(&other.max));
        Self { min, max }
    }

    /// Where one lies in front of the other, at the depth of the smaller.
    fn overlap(self, other: Self) -> Option<Self> {
        let smaller = if self.area() < other.area() {
            self
        } else {
            other
        };
        let min = self.min.sup(&other.min).xy().push(smaller.min.z);
        let max = self.max.inf(&other.max).xy().push(smaller.max.z);
        (min.x <= max.x && min.y <= max.y).then_some(Self { min, max })
    }
}
