//! The plugin that holds all that is shown, and makes a scene of it.

use std::collections::BTreeMap;

use fnv::FnvHashMap;
use nalgebra::Point3;
use tidewheel_frp::World;
use tidewheel_physics::{Physics, Shape};
use tidewheel_render::{Camera, Light, PostEffect, Scene, ScenePipeline, Sky};

use super::last_frame::LastFrame;
use super::meshes::Meshes;
use super::objects::{RecentLooks, VisualState};
use crate::plugin::{Frame, Id, Plugin, Report, Store};
use crate::scene::hierarchy::{Hierarchy, PivotId, Poses};

#[derive(Clone, Default)]
pub(crate) struct Stage {
    pub(super) camera: CameraState,
    pub(super) sky: Sky,
    pub(super) sun: Id<LightState>,
    pub(super) lights: Store<LightState>,
    pub(super) visuals: Store<VisualState>,
    /// The visuals that follow the shapes of their bodies, and the shape that each mesh was made for.
    pub(super) body_shapes: FnvHashMap<Id<VisualState>, Shape>,
    pub(super) last_frame: LastFrame,
    pub(super) looks: RecentLooks,
    pub(super) meshes: Meshes,
    /// By the order in which they were made.
    pub(super) shaders: BTreeMap<u64, SceneShader>,
    pub(super) shaders_made: u64,
}

/// A shader of the game's own that applies to the whole scene.
#[derive(Clone)]
pub(crate) enum SceneShader {
    Effect(PostEffect),
    Pipeline(ScenePipeline),
}

#[derive(Clone)]
pub(super) struct CameraState {
    /// All but the pose.
    pub(super) lens: Camera,
    pub(super) target: Point3<f32>,
}

#[derive(Clone)]
pub(super) struct LightState {
    /// All but the pose.
    pub(super) light: Light,
    pub(super) pivot: PivotId,
}

impl Default for CameraState {
    fn default() -> Self {
        let target = Point3::new(0.0, 2.0, 0.0);
        let lens = Camera::looking_at(Point3::new(0.0, 6.0, 14.0), target);
        Self { lens, target }
    }
}

impl Plugin for Stage {
    fn on_join(&mut self, world: &mut World) {
        let light = Light::default();
        let pivot = Hierarchy::join(world).insert(light.pose);
        self.sun = self.lights.insert(LightState { light, pivot });
        // The pose is finite, so it is not refused.
        let _ = Hierarchy::camera().pose().set(world, self.camera.lens.pose);
    }

    /// Takes the shapes that the bodies have after a tick.
    fn end_tick(&mut self, world: &mut World) {
        let (Some(hierarchy), Some(physics)) = (world.get::<Hierarchy>(), world.get::<Physics>())
        else {
            return;
        };
        self.body_shapes.retain(|&id, drawn| {
            let Some(visual) = self.visuals.get(id) else {
                return false;
            };
            if let Some(body) = hierarchy.body_of(visual.pivot)
                && let Some(body) = physics.body(body)
                && body.shape() != drawn
                && let Ok((mesh, size)) = self.meshes.of(body.shape())
            {
                let visual = &mut self.visuals[id];
                visual.own_look().mesh = mesh;
                visual.size = size;
                *drawn = body.shape().clone();
            }
            true
        });
    }

    fn draw(&self, frame: &Frame<'_>, scene: &mut Scene) {
        let mut poses = Poses::new(frame.world(), frame.blend());
        scene.camera = self.camera.at(&mut poses);
        scene.sky = self.sky.clone();
        for state in self.lights.values().filter(|it| it.light.intensity > 0.0) {
            if let Some(pose) = poses.shown(state.pivot) {
                scene.lights.push_mut(state.light.clone()).pose = pose;
            }
        }
        if !frame.omits_kept {
            scene.objects.reserve(self.visuals.len());
            for visual in self.visuals.values() {
                visual.draw(&mut poses, &mut scene.objects);
            }
        }
        let hierarchy = frame.world().get::<Hierarchy>();
        for (pivot, model) in hierarchy.into_iter().flat_map(Hierarchy::models) {
            if let Some(pose) = poses.shown(*pivot) {
                scene.objects.extend(model.objects(&pose, frame.blend()));
            }
        }
        for shader in self.shaders.values() {
            match shader {
                SceneShader::Effect(effect) => scene.effects.push(effect.clone()),
                SceneShader::Pipeline(pipeline) => scene.pipeline = Some(pipeline.clone()),
            }
        }
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("visuals", self.visuals.len());
        report.add("lights", self.lights.len());
    }
}

impl CameraState {
    fn at(&self, poses: &mut Poses<'_>) -> Camera {
        let mut camera = self.lens.clone();
        camera.pose = poses.world_pose(Hierarchy::camera()).unwrap_or(camera.pose);
        camera
    }
}

impl Stage {
    /// The camera as the last tick left it.
    pub(crate) fn camera(world: &World) -> Camera {
        let camera = |stage: &Self| stage.camera.at(&mut Poses::new(world, 1.0));
        world.get().map_or_else(Camera::default, camera)
    }

    /// How many visuals and models there are, shown or hidden.
    pub(crate) fn visual_count(world: &World) -> usize {
        let visuals = world.get::<Self>().map_or(0, |stage| stage.visuals.len());
        let models = world.get::<Hierarchy>().map_or(0, |it| it.models().count());
        visuals + models
    }
}
