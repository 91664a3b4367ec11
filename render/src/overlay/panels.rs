//! Rounded rectangles, plain or with a picture.

use super::batcher::quad;
use super::glyph_shader::premultiplied;
use crate::backend::{Batch, Gpu, GpuError, Texture, Vertices};
use crate::pipeline::{
    Blend, Draw, Expr, Filter, Format, Fragment, Image, Mat4, Slot, Uniform, Vec2, Vec4, Vertex,
    texture, triangles, uniform,
};
use crate::scene::{AssetCache, Bitmap, Color, Rect};

pub(super) struct Panels {
    gpu: Gpu,
    quad: Vertices,
    plain: Slot,
    /// For pictures that are smooth, and for those whose pixels are to show.
    pictured: [(Slot, Image); 2],
    /// From pixels.
    pub(super) to_clip: Uniform<Mat4>,
    area: Uniform<Vec4>,
    radius: Uniform<f32>,
    color: Uniform<Vec4>,
    textures: AssetCache<Texture>,
}

impl Panels {
    pub(super) fn new(gpu: &Gpu) -> Result<Self, GpuError> {
        let pictured = |filter| {
            let name = format!("panel_{filter:?}");
            (triangles(&name), texture(&name).with_filter(filter))
        };
        Ok(Self {
            gpu: gpu.clone(),
            quad: quad(gpu)?,
            plain: triangles("panel"),
            pictured: [Filter::Mipmapped, Filter::Nearest].map(pictured),
            to_clip: uniform("panel_to_clip"),
            area: uniform("panel_area"),
            radius: uniform("panel_radius"),
            color: uniform("panel_color"),
            textures: AssetCache::default(),
        })
    }

    pub(super) fn draws(&self) -> impl Iterator<Item = Draw> {
        let pictured = self.pictured.map(|(slot, image)| (slot, Some(image)));
        let kinds = [(self.plain, None)].into_iter().chain(pictured);
        kinds.map(|(slot, image)| {
            let placed = slot.transform(|vertex| {
                let corner = vertex.attribute::<Vec2>("corner");
                let area = self.area.lift::<Vertex>();
                // Half a pixel more all round has room for the smoothed rim.
                let within = corner * (area.zw() + 1.0) - 0.5;
                (
                    self.to_clip * (area.xy() + within).extend(0.0).extend(1.0),
                    within,
                )
            });
            let shaded = placed.shade(|within| {
                let size = self.area.lift::<Fragment>().zw();
                let color = self.shade(within);
                image.map_or(color, |image| color * image.sample(within / size))
            });
            shaded.blend(Blend::PREMULTIPLIED)
        })
    }

    fn shade(&self, within: Expr<Fragment, Vec2>) -> Expr<Fragment, Vec4> {
        let half = self.area.lift::<Fragment>().zw() * 0.5;
        let beyond = (within - half).abs() - half + self.radius;
        let inside = beyond.x().max(beyond.y()).min(0.0);
        let distance = beyond.max(0.0).length() + inside - self.radius;
        self.color * (0.5 - distance).saturate()
    }

    pub(super) fn batch(
        &mut self,
        area: &Rect,
        radius: f32,
        color: Color,
        image: Option<&Bitmap>,
    ) -> Result<(Slot, Batch), GpuError> {
        let Rect { corner, size } = area;
        let batch = Batch::new(&self.quad)
            .with(self.area, Vec4::new(corner.x, corner.y, size.x, size.y))
            .with(self.radius, radius.min(size.min() / 2.0).max(0.0))
            .with(self.color, premultiplied(color));
        let Some(bitmap) = image else {
            return Ok((self.plain, batch));
        };
        let (slot, input) = self.pictured[usize::from(bitmap.filter() == Filter::Nearest)];
        let upload = || {
            Texture::new(
                &self.gpu,
                bitmap.size(),
                Format::Srgba8,
                &premultiplied_pixels(bitmap),
            )
        };
        let texture = self.textures.get(&bitmap.identity(), upload)?;
        Ok((slot, batch.with_texture(input, &texture)))
    }

    pub(super) fn free_unused(&mut self) {
        self.textures.free_unused();
    }
}

/// Colours multiplied by their opacities, so that those of clear pixels do not bleed into others.
fn premultiplied_pixels(bitmap: &Bitmap) -> Vec<u8> {
    let (pixels, _) = bitmap.rgba().as_chunks::<4>();
    let premultiply = |&pixel: &[u8; 4]| match pixel {
        [.., 0] => [0; 4],
        [.., 255] => pixel,
        _ => {
            let [r, g, b, a] = pixel.map(|byte| f32::from(byte) / 255.0);
            let Color { r, g, b, .. } = Color::from_linear(Color::rgb(r, g, b).to_linear() * a);
            [r, g, b, a].map(|channel| (channel * 255.0).round() as u8)
        }
    };
    pixels.iter().flat_map(premultiply).collect()
}
