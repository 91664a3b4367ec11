//! A Gaussian 101 texels wide over a hard-edged pattern, across and then up.

use tidewheel_render::Gpu;
use tidewheel_render::backend::{Pipeline, Texture};
use tidewheel_render::pipeline::{Format, Image, Size, Target, Vec2, compile, screen, texture};
use tidewheel_render::technique::{Kernel, blur, convolve};

use super::frames::{SIZE, Side};
use crate::Outcome;

pub struct Blur {
    gpu: Gpu,
    pipeline: Pipeline,
}

/// All 101 taps, which fall on texels and so are read without filtering.
pub fn full(gpu: &Gpu) -> Outcome<Blur> {
    Blur::new(gpu, |image, target| {
        blur(&Kernel::gaussian(101), image, target)
    })
}

/// All 101 taps, read with the filtering that merged taps need. On a GPU that filtering is free.
pub fn full_filtered(gpu: &Gpu) -> Outcome<Blur> {
    let kernel = Kernel::gaussian(101);
    Blur::new(gpu, |image, target| {
        [Vec2::x(), Vec2::y()]
            .into_iter()
            .fold(image, |image, axis| {
                target
                    .draw(screen(|uv| convolve(&kernel, image, uv, axis)))
                    .color(0)
            })
    })
}

pub fn short(gpu: &Gpu) -> Outcome<Blur> {
    let kernel = Kernel::gaussian(101).merged().pruned(1000.0);
    Blur::new(gpu, |image, target| blur(&kernel, image, target))
}

impl Blur {
    fn new(gpu: &Gpu, filter: impl FnOnce(Image, &Target) -> Image) -> Outcome<Self> {
        let [width, height] = SIZE;
        let source = texture("source");
        let texel = |index: u32| {
            let stripes = |side: u32| (index % width / side + index / width / side) % 2;
            [7, 23, 61, u32::MAX].map(|side| 1.0 - stripes(side) as f32)
        };
        let floats = Vec::from_iter((0..width * height).flat_map(texel));
        let pattern = Texture::new(gpu, SIZE, Format::Rgba32F, bytemuck::cast_slice(&floats))?;

        let target = Target::new(Size::Window).with_color(Format::Rgba32F, [0.0; 4]);
        let mut pipeline = Pipeline::new(gpu, compile(&[filter(source, &target)])?)?;
        pipeline.set_texture(source, &pattern)?;
        let gpu = gpu.clone();
        Ok(Self { gpu, pipeline })
    }
}

impl Side for Blur {
    fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    fn draw(&mut self, _: u64) -> Outcome {
        Ok(self.pipeline.execute(SIZE)?)
    }

    fn picture(&self) -> Outcome<Vec<u8>> {
        Ok(self.pipeline.outputs()[0].picture()?.rgba().to_vec())
    }
}
