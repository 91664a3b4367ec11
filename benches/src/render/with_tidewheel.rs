//! The crowd, through the scene renderer.

use tidewheel_render::backend::Texture;
use tidewheel_render::{
    Color, Gpu, Light, Material, Mesh, Object, Quality, Renderer, Scene, Shadows, Sky,
};

use super::crowd::{self, Block};
use super::frames::{SIZE, Side};
use crate::Outcome;

pub struct Cubes {
    gpu: Gpu,
    pub renderer: Renderer,
    /// Its last objects are the cubes.
    pub scene: Scene,
    mesh: Mesh,
    frame: Option<Texture>,
}

pub fn quality() -> Quality {
    let quality = Quality::software().with_shadow_cascades(1);
    quality.with_shadow_map(crowd::SHADOW_SIZE, 5)
}

impl Cubes {
    pub fn new(gpu: &Gpu, shadows: Shadows) -> Outcome<Self> {
        let mesh = crowd::mesh()?;
        let gray = Color::from_linear([crowd::AMBIENT; 3].into());
        let sun = Light::directional(crowd::SUNLIGHT.into()).with_intensity(crowd::SUN);
        let mut floor = object(&mesh, crowd::floor());
        floor.casts_shadow = false;
        let cubes = crowd::cubes(0).map(|cube| object(&mesh, cube));
        let scene = Scene::default()
            .with_camera(crowd::camera())
            .with_sky(Sky::plain(gray).with_ambient(1.0).with_haze(0.0))
            .with_lights([sun.with_shadows(shadows)])
            .with_objects([floor].into_iter().chain(cubes));
        Ok(Self {
            gpu: gpu.clone(),
            renderer: Renderer::new(gpu, quality()),
            scene,
            mesh,
            frame: None,
        })
    }
}

fn object(mesh: &Mesh, block: Block) -> Object {
    let material = Material::from(block.color()).with_roughness(crowd::ROUGHNESS);
    let object = Object::new(mesh.clone(), material);
    object.with_pose(block.pose).with_scale(block.scale)
}

impl Side for Cubes {
    fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    fn draw(&mut self, frame: u64) -> Outcome {
        let objects = &mut self.scene.objects;
        objects.truncate(objects.len() - crowd::CUBES);
        objects.extend(crowd::cubes(frame).map(|cube| object(&self.mesh, cube)));
        self.frame = self.renderer.texture(&self.scene, SIZE)?;
        Ok(())
    }

    fn picture(&self) -> Outcome<Vec<u8>> {
        let frame = self.frame.as_ref().ok_or("nothing was drawn")?;
        Ok(frame.picture()?.rgba().to_vec())
    }
}
