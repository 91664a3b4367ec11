//! Aims the layers of a shadow map, so that their texels go where shadows can fall.

use nalgebra::{Matrix4, RowVector4, Vector2, Vector3, Vector4};

use super::extent::{Aabb, LightSpace, shaded_span};
use crate::renderer::draw_list::DrawList;
use crate::renderer::quality::Quality;
use crate::scene::{Camera, Light, LightKind};

/// A map that is fitted to the casters changes size in steps of this ratio, and between steps moves
/// by whole texels, so that the edges of still shadows do not crawl.
const SIZE_STEP: f32 = 1.125;
/// How much farther each cascade reaches than the one before.
const CASCADE_RATIO: f32 = 3.0;
/// A map of all the casters replaces a cascade, and those after it, if it is at most this much wider.
const WHOLE_RATIO: f32 = 1.25;
/// The share of a cascade's half width over which it blends into the next.
const CASCADE_BLEND: f32 = 0.12;
/// The widest cone that one map covers. Towards a right angle, a map would be all rim.
pub(in crate::renderer) const WIDEST_HALF_ANGLE: f32 = 1.4;

/// The frame that shadows are drawn for.
pub(in crate::renderer) struct ShadowContext<'a> {
    pub(in crate::renderer) draw_list: &'a DrawList<'a>,
    pub(in crate::renderer) camera: &'a Camera,
    pub(in crate::renderer) size: [u32; 2],
    pub(in crate::renderer) quality: &'a Quality,
}

impl ShadowContext<'_> {
    /// How far from the camera shadows must reach.
    fn distance(&self) -> f32 {
        self.quality.shadow_distance.min(self.camera.far).max(1e-3)
    }

    /// The cube around the smallest ball that holds what the camera sees up to `distance`. Its size
    /// stays the same however the camera turns.
    fn span(&self, space: &LightSpace, distance: f32) -> Aabb {
        let aspect = self.size[0] as f32 / self.size[1] as f32;
        let spread = (self.camera.fov_y / 2.0).tan() * aspect.hypot(1.0);
        let ahead = distance * (1.0 + spread * spread).min(2.0) / 2.0;
        let centre = self.camera.pose * nalgebra::Point3::new(0.0, 0.0, -ahead);
        let radius = ahead.max(distance * spread);
        Aabb::around(space.place(centre), Vector3::repeat(radius))
    }
}

#[derive(Clone, Copy, PartialEq, Hash)]
pub(in crate::renderer) enum Projection {
    Parallel,
    Cone,
    Radial,
}

impl Projection {
    pub(in crate::renderer) fn of(light: &Light) -> Self {
        match light.kind {
            LightKind::Directional => Self::Parallel,
            LightKind::Spot { .. } => Self::Cone,
            LightKind::Point => Self::Radial,
        }
    }
}

/// How a shadow map sees the world.
pub(super) struct LightView {
    /// To the light's right, up and forward in world units, or a point light's to the world's axes.
    /// A sun's forward is 0 among the casters, where its square loses the least precision.
    pub(super) world_to_light: Matrix4<f32>,
    /// The depth image holds x + y × depth for a sun, and x + y ÷ depth for other lights.
    pub(super) depth: Vector2<f32>,
    /// The magnification of a light that is not a sun.
    pub(super) zoom: f32,
    /// For each of a sun's layers: the shift and then the scale that take the light's x and y to
    /// clip space, and the reciprocal of the width of its rim.
    pub(super) cascades: Vec<Vector4<f32>>,
    /// From the world to each layer's clip space.
    pub(super) views: Vec<Matrix4<f32>>,
    /// The side of a layer, in texels.
    pub(super) side: u32,
    /// How far from its middle a layer can be trusted, where 1 is its edge.
    pub(super) trusted: f32,
}

impl LightView {
    /// `reach` is how many texels the filter spreads a shadow by.
    pub(super) fn new(light: &Light, context: &ShadowContext<'_>, side: u32, reach: f32) -> Self {
        // Filtering spoils as many texels at the map's edge, and snapping shifts the map by less
        // than one more.
        let texel = 2.0 / side as f32;
        let padding = 1.0 / (1.0 - (2.0 * reach + 1.0) * texel);
        let forward = Vector3::new(1.0, 1.0, -1.0);
        let mut pose = light.pose;
        if light.kind == LightKind::Directional {
            pose.translation = Default::default();
        }
        let mut fit = Self {
            world_to_light: pose
                .inverse()
                .to_homogeneous()
                .append_nonuniform_scaling(&forward),
            depth: Vector2::zeros(),
            zoom: 1.0,
            cascades: Vec::new(),
            views: Vec::new(),
            side,
            trusted: 1.0 - reach * texel,
        };
        match light.kind {
            LightKind::Directional => fit.aim_sun(&LightSpace::new(light), context, padding),
            LightKind::Spot { half_angle } => {
                let zoom = 1.0 / (half_angle.min(WIDEST_HALF_ANGLE).tan() * padding);
                fit.views = vec![fit.perspective(light, context, zoom) * fit.world_to_light];
            }
            LightKind::Point => {
                fit.world_to_light = Matrix4::new_translation(&-light.position().coords);
                let lens = fit.perspective(light, context, fit.trusted - texel);
                fit.views = Vec::from_iter((0..6).map(|i| lens * face(i) * fit.world_to_light));
            }
        }
        fit
    }

    fn perspective(
        &mut self,
        light: &Light,
        context: &ShadowContext<'_>,
        zoom: f32,
    ) -> Matrix4<f32> {
        // In coarse steps, so that a moving camera seldom makes the map be drawn again.
        let needed = (light.position() - context.camera.position()).norm() + context.distance();
        let far = needed.max(1.0).log2().ceil().exp2();
        let near = far * 1e-4;
        self.zoom = zoom;
        self.depth = Vector2::new(1.0, -near) * (far / (far - near));
        let mut lens = Matrix4::from_diagonal(&Vector4::new(zoom, zoom, 0.0, 0.0));
        lens.m33 = 2.0 * self.depth.x - 1.0;
        lens.m34 = 2.0 * self.depth.y;
        lens.m43 = 1.0;
        lens
    }

    fn aim_sun(&mut self, space: &LightSpace, context: &ShadowContext<'_>, padding: f32) {
        let view = context.span(space, context.distance());
        // What lies wholly behind or beside the view, such as a body in endless fall, shades none
        // of it.
        let matters = |span: &Aabb| span.min.z <= view.max.z && span.overlap(view).is_some();
        let draw_list = context.draw_list;
        let spans = draw_list
            .items
            .iter()
            .map(|item| (draw_list.group(item), space.span(&item.bounds)));
        let spans = Vec::from_iter(spans.filter(|(_, span)| matters(span)));
        let Some(shaded) = shaded_span(&spans) else {
            return;
        };
        let all = spans.iter().fold(shaded, |all, &(_, span)| all.union(span));
        let middle = shaded.centre().z.max(view.min.z).min(view.max.z).round();
        self.world_to_light.m34 = -middle;
        let length = (all.max.z - all.min.z) * 1.01 + 0.01;
        self.depth = Vector2::new(0.5 + (middle - all.centre().z) / length, length.recip());

        for after in (0..context.quality.shadow_cascades).rev() {
            let distance = context.distance() / CASCADE_RATIO.powi(after.cast_signed());
            let cascade = context.span(space, distance);
            if shaded.side() <= cascade.side() * WHOLE_RATIO {
                // No shadow comes near this layer's rim, so it needs no blending.
                return self.add_cascade(shaded, padding, 1e-4);
            }
            if shaded.overlap(cascade).is_some() {
                self.add_cascade(cascade, padding, CASCADE_BLEND);
            }
        }
    }

    fn add_cascade(&mut self, span: Aabb, padding: f32, rim: f32) {
        let needed = (span.side() * padding).max(1e-3);
        let side = SIZE_STEP.powf(needed.log(SIZE_STEP).ceil());
        let texel = side / self.side as f32;
        let scale = 2.0 / side;
        let shift = span
            .centre()
            .xy()
            .map(|x| -(x / texel).round() * texel * scale);
        self.cascades.push(shift.push(scale).push(rim.recip()));
        let lens = Matrix4::new_nonuniform_scaling(&Vector3::new(scale, scale, 2.0 * self.depth.y));
        let lens = lens.append_translation(&shift.push(2.0 * self.depth.x - 1.0));
        self.views.push(lens * self.world_to_light);
    }
}

/// From the world's axes to the right, up and forward of a cube's face: +x, -x, +y, -y, +z or -z.
fn face(layer: usize) -> Matrix4<f32> {
    let axis = layer / 2;
    let sign = [1.0, -1.0][layer % 2];
    let row = |axis: usize, sign| Vector4::ith(axis % 3, sign).transpose();
    let last = RowVector4::new(0.0, 0.0, 0.0, 1.0);
    Matrix4::from_rows(&[
        row(axis + 2, sign),
        row(axis + 1, 1.0),
        row(axis, sign),
        last,
    ])
}
