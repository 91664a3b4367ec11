//! The crowd in three-d: instanced, nearest first, with back faces culled, and its Cook-Torrance
//! GGX model.

use std::f32::consts::PI;

use three_d::*;
use tidewheel_render::{Color, Gpu};

use super::crowd::{self, Block};
use super::frames::{SIZE, Side};
use crate::Outcome;

type Model = Gm<InstancedMesh, PhysicalMaterial>;

pub struct Cubes {
    cubes: Model,
    floor: Model,
    camera: Camera,
    sun: DirectionalLight,
    ambient: AmbientLight,
    color: Texture2D,
    depth: DepthTexture2D,
    gpu: Gpu,
}

impl Cubes {
    fn make_current(&self) {
        // SAFETY: the context is not kept.
        unsafe { self.gpu.glow() };
    }

    pub fn new(gpu: &Gpu) -> Outcome<Self> {
        // SAFETY: all that holds the context goes into `Cubes`, whose last field is the `Gpu`.
        let context = Context::from_gl_context(unsafe { gpu.glow() }.clone())?;
        let [width, height] = SIZE;
        let lens = crowd::camera();
        let mut camera = Camera::new_perspective(
            Viewport::new_at_origo(width, height),
            crowd::EYE.into(),
            crowd::TARGET.into(),
            Vec3::unit_y(),
            radians(lens.fov_y),
            lens.near,
            lens.far,
        );
        // Tidewheel's tone mapping leaves light this dim alone.
        camera.tone_mapping = ToneMapping::None;
        let mut material = PhysicalMaterial {
            roughness: crowd::ROUGHNESS,
            lighting_model: LightingModel::Cook(
                NormalDistributionFunction::TrowbridgeReitzGGX,
                GeometryFunction::SmithSchlickGGX,
            ),
            ..PhysicalMaterial::default()
        };
        material.render_states.cull = Cull::Back;
        let model = |instances| {
            let mesh = InstancedMesh::new(&context, &instances, &CpuMesh::cube());
            Gm::new(mesh, material.clone())
        };
        // Its lights are π times dimmer, and its diffuse term loses what the surface reflects.
        let intensity = crowd::SUN * PI / 0.96;
        let nearest = Interpolation::Nearest;
        let clamp = Wrapping::ClampToEdge;
        Ok(Self {
            cubes: model(instances(crowd::cubes(0))),
            floor: model(instances([crowd::floor()].into_iter())),
            camera,
            sun: DirectionalLight::new(&context, intensity, Srgba::WHITE, crowd::SUNLIGHT.into()),
            ambient: AmbientLight::new(&context, crowd::AMBIENT, Srgba::WHITE),
            color: Texture2D::new_empty::<[u8; 4]>(
                &context, width, height, nearest, nearest, None, clamp, clamp,
            ),
            depth: DepthTexture2D::new::<f24>(&context, width, height, clamp, clamp),
            gpu: gpu.clone(),
        })
    }

    fn target(&self) -> RenderTarget<'_> {
        RenderTarget::new(
            self.color.as_color_target(None),
            self.depth.as_depth_target(),
        )
    }
}

fn instances(blocks: impl Iterator<Item = Block>) -> Instances {
    let parts = blocks.map(|block| {
        let model: [[f32; 4]; 4] = block.model().into();
        let [r, g, b] = block.rgb;
        (Mat4::from(model), Srgba::new_opaque(r, g, b))
    });
    let (transformations, colors) = parts.unzip();
    Instances {
        transformations,
        colors: Some(colors),
        ..Instances::default()
    }
}

/// three-d draws opaque instances in the order given, and this one shades the fewest hidden pixels.
fn nearest_first(blocks: impl Iterator<Item = Block>) -> impl Iterator<Item = Block> {
    let eye = nalgebra::Vector3::from(crowd::EYE);
    let mut blocks = Vec::from_iter(blocks);
    // The bits of floats that are not negative sort as the floats do.
    blocks.sort_by_cached_key(|block| (block.pose.translation.vector - eye).norm().to_bits());
    blocks.into_iter()
}

impl Side for Cubes {
    fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    fn draw(&mut self, frame: u64) -> Outcome {
        self.make_current();
        let cubes = nearest_first(crowd::cubes(frame));
        self.cubes.set_instances(&instances(cubes));
        self.sun
            .generate_shadow_map(crowd::SHADOW_SIZE, &self.cubes)?;
        let gray = Color::from_linear([crowd::AMBIENT; 3].into()).r;
        self.target()
            .clear(ClearState::color_and_depth(gray, gray, gray, 1.0, 1.0))
            .render(
                &self.camera,
                [&self.cubes, &self.floor],
                &[&self.sun, &self.ambient],
            );
        Ok(())
    }

    fn picture(&self) -> Outcome<Vec<u8>> {
        self.make_current();
        Ok(self.target().read_color::<[u8; 4]>().concat())
    }
}

impl Drop for Cubes {
    fn drop(&mut self) {
        // three-d frees its objects in whichever context is current.
        self.make_current();
    }
}
