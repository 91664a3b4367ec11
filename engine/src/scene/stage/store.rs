//! The world's resource that holds all that is shown, and the scene made from it.

use std::collections::BTreeMap;

use nalgebra::{Point3, Vector3};
use slotmap::{SlotMap, new_key_type};
use tidewheel_frp::World;
use tidewheel_physics::{BodyView, Physics, Shape};
use tidewheel_render::{Camera, Light, Object, PostEffect, Scene, ScenePipeline, Sky};

use super::figure::Figure;
use super::meshes::Meshes;
use super::placement::{Mount, Placement};

new_key_type! {
    pub(crate) struct FigureKey;
    pub(crate) struct LightKey;
    pub(crate) struct VisualKey;
}

#[derive(Clone)]
pub(crate) struct Stage {
    pub(super) camera: Viewpoint,
    pub(super) sky: Sky,
    pub(super) sun: LightKey,
    pub(super) lights: SlotMap<LightKey, Source>,
    pub(super) visuals: SlotMap<VisualKey, Shown>,
    pub(super) figures: SlotMap<FigureKey, Figure>,
    pub(super) meshes: Meshes,
    /// By the order in which they were made.
    pub(super) customs: BTreeMap<u64, Custom>,
    pub(super) customs_made: u64,
}

/// A shader of the game's own that applies to the whole scene.
#[derive(Clone)]
pub(crate) enum Custom {
    Effect(PostEffect),
    Pipeline(ScenePipeline),
}

#[derive(Clone)]
pub(super) struct Viewpoint {
    /// All but the pose.
    pub(super) lens: Camera,
    pub(super) placement: Placement,
    pub(super) target: Point3<f32>,
}

#[derive(Clone)]
pub(super) struct Source {
    /// All but the pose.
    pub(super) light: Light,
    pub(super) mount: Mount,
}

#[derive(Clone)]
pub(super) struct Shown {
    /// All but the pose. Its scale is what turns a shared mesh into the shape.
    pub(super) object: Object,
    /// The shape that the mesh was made for, if it is to follow its parent's.
    pub(super) follows: Option<Shape>,
    pub(super) scale: Vector3<f32>,
    pub(super) visible: bool,
    pub(super) mount: Mount,
}

impl Default for Stage {
    fn default() -> Self {
        let eye = Point3::new(0.0, 6.0, 14.0);
        let target = Point3::new(0.0, 2.0, 0.0);
        let lens = Camera::looking_at(eye, target);
        let mut lights = SlotMap::with_key();
        Self {
            camera: Viewpoint {
                placement: Placement::new(lens.pose),
                lens,
                target,
            },
            sky: Sky::default(),
            sun: lights.insert(Source::new(Light::default())),
            lights,
            visuals: SlotMap::with_key(),
            figures: SlotMap::with_key(),
            meshes: Meshes::default(),
            customs: BTreeMap::new(),
            customs_made: 0,
        }
    }
}

impl Source {
    pub(super) fn new(light: Light) -> Self {
        let mount = Mount::new(light.pose, None);
        Self { light, mount }
    }
}

impl Viewpoint {
    pub(super) fn camera(&self, blend: f32) -> Camera {
        let mut camera = self.lens.clone();
        camera.pose = self.placement.at(blend);
        camera
    }
}

impl Stage {
    /// The camera as the last tick left it.
    pub(crate) fn camera(world: &World) -> Camera {
        world
            .get::<Self>()
            .map_or_else(Camera::default, |stage| stage.camera.camera(1.0))
    }

    pub(crate) fn visual_count(&self) -> usize {
        self.visuals.len() + self.figures.len()
    }

    pub(crate) fn begin_tick(&mut self) {
        self.camera.placement.begin_tick();
    }

    /// Takes the poses and shapes that the bodies have after a tick.
    pub(crate) fn end_tick(&mut self, physics: &Physics) {
        for source in self.lights.values_mut() {
            source.mount.follow(physics);
        }
        for figure in self.figures.values_mut() {
            figure.end_tick(physics);
        }
        for shown in self.visuals.values_mut() {
            let shape = shown.mount.follow(physics).map(BodyView::shape);
            if let (Some(drawn), Some(shape)) = (&mut shown.follows, shape)
                && shape != drawn
                && let Ok(form) = self.meshes.of(shape)
            {
                (shown.object.mesh, shown.object.scale) = form;
                *drawn = shape.clone();
            }
        }
    }

    /// The scene a share `blend` of the way from the tick before to the latest.
    pub(crate) fn scene(&self, blend: f32) -> Scene {
        let lit = self
            .lights
            .values()
            .filter(|source| source.light.intensity > 0.0);
        let lights = lit.filter_map(|source| {
            let mut light = source.light.clone();
            light.pose = source.mount.placement?.at(blend);
            Some(light)
        });
        let mut objects = Vec::with_capacity(self.visuals.len());
        for shown in self.visuals.values().filter(|shown| shown.visible) {
            let Some(placement) = &shown.mount.placement else {
                continue;
            };
            let object = objects.push_mut(shown.object.clone());
            object.pose = placement.at(blend);
            object.scale.component_mul_assign(&shown.scale);
        }
        objects.extend(self.figures.values().flat_map(|it| it.objects(blend)));
        let shaded = self
            .customs
            .values()
            .fold(Scene::default(), |scene, custom| match custom {
                Custom::Effect(effect) => scene.with_effect(effect.clone()),
                Custom::Pipeline(pipeline) => scene.with_pipeline(pipeline.clone()),
            });
        shaded
            .with_camera(self.camera.camera(blend))
            .with_sky(self.sky.clone())
            .with_lights(lights)
            .with_objects(objects)
    }
}
