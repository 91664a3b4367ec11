//! One light: the uniforms that describe it, and what it sends to a point.

use super::bindings::{Bindings, Versioned};
use super::shadows::{MapInputs, MapKind, Projection, Shadow, WIDEST_HALF_ANGLE, exact_share};
use crate::pipeline::{Expr, Filter, Fragment, Image, Mat3, Uniform, Vec2, Vec3, texture, uniform};
use crate::scene::{Light, LightKind};

/// The share of a spot's half angle that is at full brightness.
const SPOT_CORE: f32 = 0.8;

/// A light that is in use this frame.
pub(super) struct ActiveLight<'a> {
    pub(super) light: &'a Light,
    pub(super) shadow: Option<Shadow>,
    pub(super) picture: Option<Versioned>,
}

/// The features of a light that take shaders of their own.
#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) struct LightVariant {
    projection: Projection,
    map: Option<MapKind>,
    /// Whether the camera's pixels have irregular shadows.
    exact: bool,
    picture: Option<Filter>,
}

/// How a draw's fragments relate to the pixels for which irregular shadows were found.
#[derive(Clone, Copy)]
pub(super) enum ShadowMaskUse {
    /// They are those pixels.
    Always,
    /// Most are, but an edge's samples may show something else.
    WhereItMatches,
    Never,
}

impl ActiveLight<'_> {
    pub(super) fn kind(&self) -> LightVariant {
        let picture = self.picture.as_ref().and(self.light.picture.as_ref());
        LightVariant {
            projection: Projection::of(self.light),
            map: self.shadow.as_ref().map(|shadow| shadow.map.kind),
            exact: self.shadow.as_ref().is_some_and(|it| it.exact.is_some()),
            picture: picture.map(|bitmap| bitmap.filter()),
        }
    }
}

pub(super) struct LightUniforms {
    color: Uniform<Vec3>,
    position: Uniform<Vec3>,
    /// Against the direction in which the light faces.
    backward: Uniform<Vec3>,
    /// The cosines of the angles at which a spot starts to shine, and is at its brightest.
    cone: Uniform<Vec2>,
    /// From a direction to its place in the picture, still to be divided by z.
    projector: Uniform<Mat3>,
    picture: Image,
    map: MapInputs,
    pub(super) exact: Image,
}

impl LightUniforms {
    pub(super) fn new(index: usize) -> Self {
        let name = |part| format!("light{index}_{part}");
        Self {
            color: uniform(name("color")),
            position: uniform(name("position")),
            backward: uniform(name("backward")),
            cone: uniform(name("cone")),
            projector: uniform(name("projector")),
            picture: texture(name("picture")),
            map: MapInputs::new(&name("shadow")),
            exact: texture(name("exact")),
        }
    }

    pub(super) fn bind(&self, active: &ActiveLight<'_>, bindings: &mut Bindings) {
        let light = active.light;
        bindings.set(self.color, light.color.to_linear() * light.intensity);
        bindings.set(self.position, light.position().coords);
        bindings.set(self.backward, -light.direction());
        if let LightKind::Spot { half_angle } = light.kind {
            let cone = Vec2::new(half_angle, half_angle * SPOT_CORE).map(f32::cos);
            bindings.set(self.cone, cone);
            let zoom = 0.5 / half_angle.min(WIDEST_HALF_ANGLE).tan();
            let lens = Mat3::from_diagonal(&Vec3::new(zoom, -zoom, -1.0));
            let turn = light.pose.rotation.inverse().to_rotation_matrix();
            bindings.set(self.projector, lens * turn.matrix());
        }
        if let Some(picture) = &active.picture {
            bindings.set_texture(self.picture, picture);
        }
        if let Some(shadow) = &active.shadow {
            self.map.bind(&shadow.map, bindings);
        }
    }

    /// The unit vector from `point` to the light, and the light that arrives along it.
    pub(super) fn reaching(
        &self,
        kind: LightVariant,
        point: Expr<Fragment, Vec3>,
        mask_use: ShadowMaskUse,
    ) -> [Expr<Fragment, Vec3>; 2] {
        let offset = self.position - point;
        let mut color = self.color.lift();
        if let Some(map) = kind.map {
            let mapped = self.map.lit_share(map, point);
            let (exact, applies) = exact_share(self.exact, point);
            color *= match mask_use {
                ShadowMaskUse::Always if kind.exact => exact,
                ShadowMaskUse::WhereItMatches if kind.exact => applies.select(exact, mapped),
                _ => mapped,
            };
        }
        if let Some(filter) = kind.picture {
            let place = self.projector * -offset;
            let uv = place.xy() / place.z().max(1e-4) + 0.5;
            color *= self.picture.with_filter(filter).sample(uv).xyz();
        }
        let falloff = 1.0 / offset.dot(offset).max(1e-4);
        let to_light = offset * falloff.sqrt();
        match kind.projection {
            Projection::Parallel => [self.backward.lift(), color],
            Projection::Radial => [to_light, color * falloff],
            Projection::Cone => {
                let cone = self.cone.lift::<Fragment>();
                let inside = to_light.dot(self.backward).smoothstep(cone.x(), cone.y());
                [to_light, color * (falloff * inside)]
            }
        }
    }
}
