//! A model on the stage.

use nalgebra::{Isometry3, Vector3};
use tidewheel_physics::Physics;
use tidewheel_render::{AlphaMode, Color, Object};

use super::placement::Mount;
use super::playback::Playback;
use crate::scene::model::Model;

/// It holds no posed parts, which each frame works out, so a checkpoint copies next to nothing.
#[derive(Clone)]
pub(super) struct Figure {
    pub(super) model: Model,
    pub(super) mount: Mount,
    pub(super) playback: Playback,
    pub(super) scale: Vector3<f32>,
    pub(super) tint: Color,
    pub(super) visible: bool,
    pub(super) casts_shadow: bool,
}

impl Figure {
    /// `tick` is the length of a tick, in seconds.
    pub(super) fn new(model: Model, tick: f32) -> Self {
        Self {
            model,
            mount: Mount::new(Isometry3::identity(), None),
            playback: Playback::new(tick),
            scale: Vector3::repeat(1.0),
            tint: Color::WHITE,
            visible: true,
            casts_shadow: true,
        }
    }

    pub(super) fn end_tick(&mut self, physics: &Physics) {
        self.mount.follow(physics);
        self.playback.end_tick();
    }

    /// Its parts, a share `blend` of the way from the tick before to the latest.
    pub(super) fn objects(&self, blend: f32) -> impl Iterator<Item = Object> {
        let placement = self.mount.placement.filter(|_| self.visible);
        let parts = placement.into_iter().flat_map(move |placement| {
            self.model
                .shown(&placement.at(blend), &self.scale, self.playback.at(blend))
        });
        parts.map(|part| self.tinted(part).with_casts_shadow(self.casts_shadow))
    }

    fn tinted(&self, mut part: Object) -> Object {
        let material = &mut part.material;
        if self.tint != Color::WHITE {
            let light = material
                .color
                .to_linear()
                .component_mul(&self.tint.to_linear());
            material.color = Color::from_linear(light).with_alpha(material.color.a * self.tint.a);
        }
        if self.tint.a < 1.0 {
            material.alpha_mode = AlphaMode::Blend;
        }
        part
    }
}
