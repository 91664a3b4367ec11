//! One light: the uniforms that describe it, and what it sends to a point.

use std::f32::consts::FRAC_PI_2;

use super::environment::set_if_read;
use super::shadow_pass::ShadowMap;
use crate::backend::{GpuError, Pipeline};
use crate::pipeline::{Expr, Fragment, Image, Mat4, Uniform, Vec2, Vec3, Vec4, texture, uniform};
use crate::scene::{Light, LightKind, Shadows};
use crate::technique::lit_share;

/// Each light is written out in the shaders, and may take one of OpenGL's 16 texture units.
pub(super) const MAX_LIGHTS: usize = 8;
/// The share of a spot's half angle that is at full brightness.
const SPOT_CORE: f32 = 0.8;

/// A light that is in use this frame.
pub(super) struct Lamp<'a> {
    pub(super) light: &'a Light,
    pub(super) shadow: Option<ShadowMap>,
}

/// The features of a light that take shaders of their own.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct LampKind {
    spread: Spread,
    shadows: Shadows,
}

#[derive(Clone, Copy, PartialEq)]
enum Spread {
    Parallel,
    Cone,
    Radial,
}

impl Lamp<'_> {
    pub(super) fn kind(&self) -> LampKind {
        LampKind {
            spread: match self.light.kind {
                LightKind::Directional => Spread::Parallel,
                LightKind::Spot { .. } => Spread::Cone,
                LightKind::Point => Spread::Radial,
            },
            shadows: self
                .shadow
                .as_ref()
                .map_or(Shadows::Off, |_| self.light.shadows),
        }
    }
}

pub(super) fn is_valid(light: &Light) -> bool {
    let total = light.pose.to_homogeneous().sum() + light.color.to_linear().sum() + light.intensity;
    let open = match light.kind {
        LightKind::Spot { half_angle } => half_angle > 0.0 && half_angle <= FRAC_PI_2,
        LightKind::Directional | LightKind::Point => true,
    };
    total.is_finite() && light.intensity >= 0.0 && open
}

pub(super) struct LampInputs {
    kind: LampKind,
    color: Uniform<Vec3>,
    position: Uniform<Vec3>,
    /// Against the direction in which the light faces.
    backward: Uniform<Vec3>,
    /// The cosines of the angles at which a spot starts to shine, and is at its brightest.
    cone: Uniform<Vec2>,
    world_to_map: Uniform<Mat4>,
    depth_plane: Uniform<Vec4>,
    trusted: Uniform<f32>,
    moments: Image,
}

impl LampInputs {
    pub(super) fn new(index: usize, kind: LampKind) -> Self {
        let name = |part| format!("light{index}_{part}");
        Self {
            kind,
            color: uniform(name("color")),
            position: uniform(name("position")),
            backward: uniform(name("backward")),
            cone: uniform(name("cone")),
            world_to_map: uniform(name("world_to_map")),
            depth_plane: uniform(name("depth_plane")),
            trusted: uniform(name("trusted")),
            moments: texture(name("moments")),
        }
    }

    pub(super) fn set(&self, pipeline: &mut Pipeline, lamp: &Lamp<'_>) -> Result<(), GpuError> {
        let light = lamp.light;
        set_if_read(
            pipeline,
            self.color,
            light.color.to_linear() * light.intensity,
        )?;
        set_if_read(pipeline, self.position, light.position().coords)?;
        set_if_read(pipeline, self.backward, -light.direction())?;
        if let LightKind::Spot { half_angle } = light.kind {
            let cone = Vec2::new(half_angle, half_angle * SPOT_CORE).map(f32::cos);
            set_if_read(pipeline, self.cone, cone)?;
        }
        if let Some(map) = lamp
            .shadow
            .as_ref()
            .filter(|_| pipeline.samples(self.moments))
        {
            pipeline.set(self.world_to_map, map.fit.world_to_clip)?;
            pipeline.set(self.depth_plane, map.fit.depth_plane)?;
            pipeline.set(self.trusted, map.fit.trusted)?;
            pipeline.set_texture(self.moments, &map.moments)?;
        }
        Ok(())
    }

    /// The unit vector from `point` to the light, and the light that arrives along it.
    pub(super) fn reaching(&self, point: Expr<Fragment, Vec3>) -> [Expr<Fragment, Vec3>; 2] {
        let color = match self.kind.shadows {
            Shadows::Off => self.color.lift(),
            Shadows::Variance => self.color * self.variance_shadow(point),
        };
        let offset = self.position - point;
        let falloff = 1.0 / offset.dot(offset).max(1e-4);
        let to_light = offset * falloff.sqrt();
        match self.kind.spread {
            Spread::Parallel => [self.backward.lift(), color],
            Spread::Radial => [to_light, color * falloff],
            Spread::Cone => {
                let cone = self.cone.lift::<Fragment>();
                let inside = to_light.dot(self.backward).smoothstep(cone.x(), cone.y());
                [to_light, color * (falloff * inside)]
            }
        }
    }

    fn variance_shadow(&self, point: Expr<Fragment, Vec3>) -> Expr<Fragment, f32> {
        let world = point.extend(1.0);
        let clip = self.world_to_map * world;
        let place = match self.kind.spread {
            Spread::Parallel => clip.xy(),
            Spread::Cone | Spread::Radial => clip.xy() / clip.w(),
        };
        let moments = self.moments.sample_level(place * 0.5 + 0.5, 0.0).xy();
        let on_map = place.x().abs().max(place.y().abs()).lt(self.trusted);
        on_map.select(lit_share(moments, world.dot(self.depth_plane)), 1.0)
    }
}
