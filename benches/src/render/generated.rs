//! One lit pass over the crowd, written in the pipeline language.

use tidewheel_render::Gpu;
use tidewheel_render::backend::{Batch, Layout, Pipeline, Vertices};
use tidewheel_render::pipeline::*;
use tidewheel_render::technique::{Surface, tone_map, transform_normal};

use super::crowd;
use super::frames::{SIZE, Side};
use crate::Outcome;

pub struct Pass {
    gpu: Gpu,
    pipeline: Pipeline,
    instances: Vertices,
}

fn lit_blocks() -> Image {
    let placed = triangles("blocks").transform(|vertex| {
        let model = vertex.attribute::<Mat4>("model");
        let world = model * vertex.attribute::<Vec3>("position").extend(1.0);
        let normal = transform_normal(model.to_mat3(), vertex.attribute("normal"));
        let varyings = (world.xyz(), normal, Flat(vertex.attribute::<Vec3>("color")));
        (uniform::<Mat4>("camera") * world, varyings)
    });
    let shaded = placed.shade(|(position, normal, color)| {
        let [finish, lights] = ["finish", "lights"].map(|name| uniform::<Vec2>(name).lift());
        let to_eye = (uniform::<Vec3>("eye") - position).normalize();
        let mut surface = Surface::new(normal.normalize(), to_eye, color);
        surface.metallic = finish.x();
        surface.roughness = finish.y();
        let direct = surface.direct(uniform::<Vec3>("to_sun").lift(), Expr::splat(lights.x()));
        tone_map(direct.diffuse + direct.specular + color * lights.y())
    });
    let target = Target::new(Size::Window).with_color(Format::Srgba8, [0.0; 4]);
    target.with_depth().draw(shaded.cull(Cull::Back)).color(0)
}

impl Pass {
    pub fn new(gpu: &Gpu) -> Outcome<Self> {
        let mut pipeline = Pipeline::new(gpu, compile(&[lit_blocks()])?)?;
        pipeline.set(uniform("camera"), crowd::camera().world_to_clip(SIZE))?;
        pipeline.set(uniform("eye"), Vec3::from(crowd::EYE))?;
        pipeline.set(uniform("to_sun"), -Vec3::from(crowd::SUNLIGHT).normalize())?;
        pipeline.set(uniform("finish"), Vec2::new(0.0, crowd::ROUGHNESS))?;
        pipeline.set(uniform("lights"), Vec2::new(crowd::SUN, crowd::AMBIENT))?;

        let (floats, indices) = crowd::vertices()?;
        let corner = Layout::new()
            .with::<Vec3>("position")
            .with::<Vec3>("normal");
        let block = Layout::new().with::<Mat4>("model").with::<Vec3>("color");
        let instances = Vertices::new(gpu, &block, &[])?;
        let batch = Batch::new(&Vertices::indexed(gpu, &corner, &floats, &indices)?);
        pipeline.add(
            triangles("blocks"),
            batch.with_instances(&instances, 0..crowd::CUBES + 1),
        )?;
        Ok(Self {
            gpu: gpu.clone(),
            pipeline,
            instances,
        })
    }
}

impl Side for Pass {
    fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    fn draw(&mut self, frame: u64) -> Outcome {
        self.instances.update(&crowd::instances(frame))?;
        Ok(self.pipeline.execute(SIZE)?)
    }

    fn picture(&self) -> Outcome<Vec<u8>> {
        Ok(self.pipeline.outputs()[0].picture()?.rgba().to_vec())
    }
}
