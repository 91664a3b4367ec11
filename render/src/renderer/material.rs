//! The shader code that every pass shares: where a vertex is, and what a pixel is made of. Each pass
//! pays only for what it reads.

use super::instance::{MaterialParams, first_joint};
use super::variant::{BlendMode, Map, PatternKind, Variant};
use crate::pipeline::{
    Attributes, Bundle, Cull, Expr, Fragment, Image, Mat4, Primitives, Shaded, Slot, Vec3, Vec4,
    Vertex, front_facing, texture,
};
use crate::scene::{MeshPoint, Paint};
use crate::technique::{bend_normal, checker, grid, planar_coordinates, skin_matrix};

/// The width of a grid's lines, as a share of their spacing.
const GRID_LINE: f32 = 0.03;

/// A point of an object, and that object's plain values.
pub(super) type Point<S> = (MeshPoint<S>, MaterialParams<S>);

pub(super) fn map_image(map: Map) -> Image {
    texture(format!("{map:?}_map"))
}

pub(super) fn joint_image() -> Image {
    texture("joint_matrices")
}

impl Variant {
    pub(super) fn point(&self, vertex: Attributes) -> Point<Vertex> {
        let mut model = vertex.attribute::<Mat4>("model");
        if self.skinned {
            let joints = vertex.attribute::<Vec4>("joints") + first_joint(vertex);
            model *= skin_matrix(joint_image(), joints, vertex.attribute("weights"));
        }
        let mut point = MeshPoint::placed(vertex, model);
        if self.tinted {
            point.color *= vertex.attribute::<Vec4>("tint");
        }
        let point = self.shader.as_ref().map_or(point, |it| it.displace(point));
        (point, MaterialParams::new(vertex))
    }

    /// The slot's triangles, each vertex where `place` takes its position in the world.
    pub(super) fn placed(
        &self,
        slot: Slot,
        place: impl FnOnce(Expr<Vertex, Vec4>) -> Expr<Vertex, Vec4>,
    ) -> Primitives<Point<Vertex>, 3> {
        slot.transform(|vertex| {
            let point = self.point(vertex);
            (place(point.0.position.extend(1.0)), point)
        })
    }

    pub(super) fn cull(&self) -> Cull {
        if self.double_sided {
            Cull::Off
        } else {
            Cull::Back
        }
    }

    /// The colours that `shade` makes of the paint at a point, but for the material's holes.
    pub(super) fn shaded<B: Bundle<Fragment>>(
        &self,
        point: Point<Fragment>,
        shade: impl FnOnce(Expr<Fragment, Vec3>, Paint<Fragment>) -> B,
    ) -> Shaded {
        let paint = self.paint(point);
        let shaded = Shaded::new(shade(point.0.position, paint));
        match self.blend_mode {
            BlendMode::Masked => shaded.discard_if(paint.color.w().lt(point.1.for_maps.z())),
            BlendMode::Opaque | BlendMode::Blended => shaded,
        }
    }

    fn paint(&self, (point, params): Point<Fragment>) -> Paint<Fragment> {
        let sample = |map: Map| {
            let (filter, [across, down]) = self.maps[map as usize]?;
            let image = map_image(map).with_filter(filter).with_wrap(across, down);
            Some(image.sample(point.uv))
        };
        let mut paint = Paint {
            color: self.base_color(point, params),
            normal: point.normal.normalize(),
            metallic: params.metallic_roughness.x(),
            roughness: params.metallic_roughness.y(),
            emissive: params.emissive,
            occlusion: Expr::constant(1.0),
        };
        if let Some(texel) = sample(Map::Color) {
            paint.color *= texel;
        }
        if let Some(texel) = sample(Map::MetallicRoughness) {
            paint.metallic *= texel.z();
            paint.roughness *= texel.y();
        }
        if let Some(texel) = sample(Map::Normal) {
            let mapped = texel.xyz() * 2.0 - 1.0;
            let mapped = (mapped.xy() * params.for_maps.x()).extend(mapped.z());
            paint.normal = bend_normal(paint.normal, mapped, point.position, point.uv);
        }
        if let Some(texel) = sample(Map::Occlusion) {
            paint.occlusion = paint.occlusion.mix(texel.x(), params.for_maps.y());
        }
        if let Some(texel) = sample(Map::Emissive) {
            paint.emissive *= texel.xyz();
        }
        if self.double_sided {
            paint.normal = front_facing().select(paint.normal, -paint.normal);
        }
        if let Some(shader) = &self.shader {
            paint = shader.paint(point, paint);
            paint.normal = paint.normal.normalize();
        }
        paint
    }

    fn base_color(
        &self,
        point: MeshPoint<Fragment>,
        params: MaterialParams<Fragment>,
    ) -> Expr<Fragment, Vec4> {
        // A colour that is the same at every vertex need not be interpolated.
        let first = if self.tinted || self.shader.is_some() {
            point.color
        } else {
            params.color
        };
        let at = planar_coordinates(point.position, point.normal) * params.pattern.w();
        let second = params.pattern.xyz().extend(first.w());
        match self.pattern {
            PatternKind::Plain => first,
            PatternKind::Checker => first.mix(second, checker(at)),
            PatternKind::Grid => first.mix(second, grid(at, GRID_LINE)),
        }
    }
}
