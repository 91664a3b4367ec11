//! Reads a shadow map: which layer a point lies in, and how much light reaches it.

use std::array;

use super::fit::Projection;
use super::map::{Filtering, MapKind, ShadowMap};
use crate::pipeline::{
    Compare, Expr, Filter, Fragment, Image, Layered, Mat4, Uniform, Vec2, Vec3, Vec4, texture,
    uniform, vec2,
};
use crate::renderer::bindings::Bindings;
use crate::renderer::quality::MAX_CASCADES;
use crate::technique::{lit_share, percentage_closer};

/// The error of an interpolated position, as a share of its distance from the origin. A face that is
/// square to the light has no slope to bias it, and would shadow itself by this much.
const ROUNDING: f32 = 4e-6;

type Float = Expr<Fragment, f32>;

/// The parts of a [`LightView`](super::fit::LightView).
pub(in crate::renderer) struct MapInputs {
    world_to_light: Uniform<Mat4>,
    depth: Uniform<Vec2>,
    zoom: Uniform<f32>,
    trusted: Uniform<f32>,
    texel: Uniform<f32>,
    cascades: [Uniform<Vec4>; MAX_CASCADES as usize],
    image: Image<Layered>,
}

impl MapInputs {
    pub(in crate::renderer) fn new(prefix: &str) -> Self {
        let name = |part| format!("{prefix}_{part}");
        Self {
            world_to_light: uniform(name("world_to_light")),
            depth: uniform(name("depth")),
            zoom: uniform(name("zoom")),
            trusted: uniform(name("trusted")),
            texel: uniform(name("texel")),
            cascades: array::from_fn(|index| uniform(format!("{prefix}_cascade{index}"))),
            image: texture(name("image")),
        }
    }

    pub(in crate::renderer) fn bind(&self, map: &ShadowMap, bindings: &mut Bindings) {
        let fit = &map.fit;
        bindings.set(self.world_to_light, fit.world_to_light);
        bindings.set(self.depth, fit.depth);
        bindings.set(self.zoom, fit.zoom);
        bindings.set(self.trusted, fit.trusted);
        bindings.set(self.texel, 1.0 / fit.side as f32);
        // A cascade that is not in use has every point beyond its edge.
        let unused = Vec4::new(2.0, 2.0, 0.0, 1.0);
        for (index, cascade) in self.cascades.into_iter().enumerate() {
            bindings.set(cascade, fit.cascades.get(index).copied().unwrap_or(unused));
        }
        bindings.set_texture(self.image, &map.texture);
    }

    /// The share of the light that reaches `point`.
    pub(in crate::renderer) fn lit_share(
        &self,
        kind: MapKind,
        point: Expr<Fragment, Vec3>,
    ) -> Float {
        let local = (self.world_to_light * point.extend(1.0)).xyz();
        let bias = point.abs().max_component() * ROUNDING;
        match kind.projection {
            Projection::Parallel => {
                self.through_cascades(kind, local.xy().extend(local.z() - bias))
            }
            Projection::Cone => {
                let depth = local.z().max(1e-4);
                let place = local.xy() * (self.zoom / depth);
                let lit = self.in_layer(kind, place.extend(0.0), (depth - bias).max(1e-4));
                self.clearance(place).gt(0.0).select(lit, 1.0)
            }
            Projection::Radial => {
                // The longest component comes first, and the others follow in their order.
                let size = local.abs();
                let y_or_z = size
                    .y()
                    .ge(size.z())
                    .select(local.yzx().extend(2.0), local.zxy().extend(4.0));
                let turned = size
                    .x()
                    .ge(size.y().max(size.z()))
                    .select(local.extend(0.0), y_or_z);
                let depth = turned.x().abs().max(1e-4);
                let place = vec2(turned.z() * turned.x().sign(), turned.y()) * (self.zoom / depth);
                let layer = turned.w() + turned.x().lt(0.0).to_float();
                self.in_layer(kind, place.extend(layer), (depth - bias).max(1e-4))
            }
        }
    }

    /// Blends the finest cascade that holds the point into the next that does, or into full light.
    fn through_cascades(&self, kind: MapKind, local: Expr<Fragment, Vec3>) -> Float {
        // Each is a place, a layer, and that layer's weight.
        let mut picks = (0..kind.layers).zip(self.cascades).map(|(layer, cascade)| {
            let cascade = cascade.lift::<Fragment>();
            let place = local.xy() * cascade.z() + cascade.xy();
            let weight = (self.clearance(place) * cascade.w()).saturate();
            place.extend(layer as f32).extend(weight)
        });
        let nothing = Expr::constant(Vec4::zeros());
        let mut finest = picks.next().unwrap_or(nothing);
        let mut next = nothing;
        for pick in picks {
            let found = finest.w().gt(0.0);
            next = (found & next.w().le(0.0)).select(pick, next);
            finest = found.select(finest, pick);
        }
        let over = |behind: Float, pick: Expr<Fragment, Vec4>| {
            let lit = self.in_layer(kind, pick.xyz(), local.z());
            pick.w().gt(0.0).select(behind.mix(lit, pick.w()), behind)
        };
        match kind.layers {
            1 => over(Expr::constant(1.0), finest),
            _ => over(over(Expr::constant(1.0), next), finest),
        }
    }

    /// How far inside the trusted part of a layer a place in its clip space is.
    fn clearance(&self, place: Expr<Fragment, Vec2>) -> Float {
        self.trusted - place.x().abs().max(place.y().abs())
    }

    /// `place` is clip x and y, then the layer. `depth` is in world units.
    fn in_layer(&self, kind: MapKind, place: Expr<Fragment, Vec3>, depth: Float) -> Float {
        let uv = place.xy() * 0.5 + 0.5;
        let layer = place.z();
        let terms = self.depth.lift::<Fragment>();
        let stored = match kind.projection {
            Projection::Parallel => terms.x() + terms.y() * depth,
            Projection::Cone | Projection::Radial => terms.x() + terms.y() / depth,
        };
        let compare = |filter, uv: Expr<Fragment, Vec2>| {
            let image = self.image.with_filter(filter);
            image.compare(uv.extend(layer), Compare::LessOrEqual, stored.min(1.0))
        };
        match kind.filtering {
            Filtering::Nearest => compare(Filter::Nearest, uv),
            Filtering::PercentageCloser => {
                percentage_closer(uv, self.texel.lift(), |uv| compare(Filter::Linear, uv))
            }
            Filtering::Variance => {
                lit_share(self.image.sample_level(uv.extend(layer), 0.0).xy(), depth)
            }
        }
    }
}
