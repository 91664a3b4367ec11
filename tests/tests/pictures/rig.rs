//! A GPU for one test, which fails the test if the driver reports an error.

use std::fmt::Display;

use nalgebra::{Point2, Vector3};
use tidewheel::Offscreen;
use tidewheel_render::backend::{Layout, Pipeline, Vertices};
use tidewheel_render::pipeline::{Format, Image, Kind, Size, Target, Vec3, compile};
use tidewheel_render::{Camera, Color, Gpu, Material, Picture, Quality, Renderer, Scene, Sky};

pub(crate) const SIZE: [u32; 2] = [240, 160];

pub(crate) struct Rig {
    pub(crate) gpu: Gpu,
    pub(crate) renderer: Renderer,
}

impl Rig {
    pub(crate) fn new() -> Self {
        Self::on(Offscreen::new())
    }

    pub(crate) fn es() -> Self {
        Self::on(Offscreen::es())
    }

    fn on(offscreen: Result<Offscreen, impl Display>) -> Self {
        let offscreen = offscreen.unwrap_or_else(|error| panic!("{error}"));
        let gpu = offscreen.gpu().clone();
        let renderer = Renderer::new(&gpu, quality());
        Self { gpu, renderer }
    }

    pub(crate) fn picture(&mut self, scene: &Scene) -> Picture {
        self.renderer.picture(scene, SIZE).unwrap()
    }

    pub(crate) fn load<K: Kind>(&self, outputs: &[Image<K>]) -> Pipeline {
        Pipeline::new(&self.gpu, compile(outputs).unwrap()).unwrap()
    }

    /// The texels of an image that needs no input, bottom row first.
    pub(crate) fn texels(&self, image: Image) -> Vec<[f32; 4]> {
        let mut pipeline = self.load(&[image]);
        pipeline.execute([1, 1]).unwrap();
        pipeline.outputs()[0].texels(0).unwrap()
    }

    /// Vertices with only a `position`.
    pub(crate) fn positions(&self, positions: &[[f32; 3]]) -> Vertices {
        let layout = Layout::new().with::<Vec3>("position");
        Vertices::new(&self.gpu, &layout, positions.as_flattened()).unwrap()
    }
}

impl Drop for Rig {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            assert_eq!(self.gpu.take_debug_errors(), [""; 0]);
        }
    }
}

pub(crate) fn quality() -> Quality {
    let quality = Quality::default().with_samples(1);
    quality.with_shadow_map(768, 5).with_reflections(128, 4)
}

pub(crate) fn float_target(size: [u32; 2]) -> Target {
    Target::new(Size::Fixed(size)).with_color(Format::Rgba32F, [0.0; 4])
}

/// A scene with no light at all.
pub(crate) fn night(eye: [f32; 3], target: [f32; 3]) -> Scene {
    Scene::default()
        .with_camera(Camera::looking_at(eye.into(), target.into()))
        .with_sky(Sky::plain(Color::BLACK))
        .with_lights([])
}

pub(crate) fn matt(color: Color) -> Material {
    Material::from(color).with_roughness(1.0)
}

/// A material that shows `color` in the dark.
pub(crate) fn glowing(color: Color) -> Material {
    matt(Color::BLACK.with_alpha(color.a)).with_emissive(color)
}

pub(crate) fn unlit(color: Color) -> Material {
    Material::from(color).with_unlit(true)
}

/// The qualities that games are played at.
pub(crate) fn shipped_qualities() -> [Quality; 3] {
    [
        Quality::default(),
        Quality::software(),
        Quality::integrated(),
    ]
}

pub(crate) fn pixels() -> impl Iterator<Item = [u32; 2]> {
    (0..SIZE[1]).flat_map(|y| (0..SIZE[0]).map(move |x| [x, y]))
}

pub(crate) fn centre(pixel: [u32; 2]) -> Point2<f32> {
    pixel.map(|index| index as f32 + 0.5).into()
}

/// The linear light that a pixel shows.
pub(crate) fn light_at(picture: &Picture, [x, y]: [u32; 2]) -> Vector3<f32> {
    let [r, g, b, _] = picture.pixel(x, y).unwrap().map(|c| f32::from(c) / 255.0);
    Color::rgb(r, g, b).to_linear()
}

/// The linear light that a picture shows where `point` appears.
pub(crate) fn light_on(picture: &Picture, scene: &Scene, point: [f32; 3]) -> Vector3<f32> {
    let pixel = scene.camera.project(point.into(), SIZE).unwrap();
    light_at(picture, [pixel.x as u32, pixel.y as u32])
}

/// The share of pixels in which two pictures clearly differ.
pub(crate) fn difference(a: &Picture, b: &Picture) -> f32 {
    let differing = pixels().filter(|&p| (light_at(a, p) - light_at(b, p)).amax() > 0.03);
    differing.count() as f32 / pixels().count() as f32
}
