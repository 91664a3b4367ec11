//! Keeps the quads of the paragraphs that are on show, and turns them into batches.

use std::collections::{BTreeMap, HashMap};

use super::atlas::{Atlas, State};
use super::glyph_shader::{CORNERS, GlyphShader, Placement, premultiplied};
use crate::backend::{Batch, Gpu, GpuError, Layout, Vertices};
use crate::pipeline::{Draw, Slot, Vec2};
use crate::scene::Ink;
use crate::text::Paragraph;

/// Why something is not drawn as it was asked for.
#[derive(Clone, Copy)]
pub(crate) enum TextFault {
    Missing(char),
    Damaged,
    NotFinite,
}

pub(crate) struct TextBatcher {
    gpu: Gpu,
    atlas: Atlas,
    shader: GlyphShader,
    meshes: HashMap<usize, TextMesh>,
    pub(super) faults: Vec<TextFault>,
}

/// A paragraph on the GPU.
struct TextMesh {
    /// Keeps its key from going to another.
    _paragraph: Paragraph,
    /// One for each page of the atlas that it uses.
    batches: Vec<Batch>,
    complete: bool,
    used: bool,
}

impl TextBatcher {
    pub(crate) fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            atlas: Atlas::new(gpu),
            shader: GlyphShader::new(),
            meshes: HashMap::new(),
            faults: Vec::new(),
        }
    }

    /// What a pipeline must draw, interleaved, to take this one's batches.
    pub(crate) fn draws() -> [Draw; 2] {
        GlyphShader::new().draws()
    }

    /// Blocks until all their glyphs are baked.
    pub(crate) fn wait_for<'a>(
        &mut self,
        paragraphs: impl Iterator<Item = &'a Paragraph>,
    ) -> Result<(), GpuError> {
        for paragraph in paragraphs {
            let font = paragraph.font();
            let glyphs = paragraph.glyphs().iter();
            // Ordering them all first keeps the baker busy while this thread uploads.
            glyphs
                .clone()
                .for_each(|it| _ = self.atlas.find(font, it.0));
            glyphs
                .clone()
                .try_for_each(|it| self.atlas.wait_for(font, it.0))?;
        }
        Ok(())
    }

    /// Frees what the frame did not show, takes in new glyphs, and returns the frame's flaws.
    pub(crate) fn end_frame(&mut self) -> Result<Vec<TextFault>, GpuError> {
        self.meshes.retain(|_, mesh| std::mem::take(&mut mesh.used));
        self.atlas.update()?;
        Ok(std::mem::take(&mut self.faults))
    }

    /// The batches that draw a paragraph, in order. Glyphs that are still baking are left out.
    pub(super) fn batches(
        &mut self,
        paragraph: &Paragraph,
        ink: &Ink,
        placement: &Placement,
    ) -> Result<Vec<(Slot, Batch)>, GpuError> {
        let colors = ink.colors().map(|color| premultiplied(color).sum());
        let numbers = colors.iter().sum::<f32>() + ink.outline + ink.glow + placement.to_clip.sum();
        if !numbers.is_finite() {
            self.faults.push(TextFault::NotFinite);
            return Ok(Vec::new());
        }
        let mesh = match self.meshes.remove(&paragraph.key()) {
            Some(mesh) if mesh.complete => TextMesh { used: true, ..mesh },
            _ => self.upload(paragraph)?,
        };
        let layers = self.shader.layers(&mesh.batches, ink, placement);
        self.meshes.insert(paragraph.key(), mesh);
        Ok(layers)
    }

    fn upload(&mut self, paragraph: &Paragraph) -> Result<TextMesh, GpuError> {
        self.faults
            .extend(paragraph.missing().map(TextFault::Missing));
        let font = paragraph.font();
        let mut complete = true;
        let mut pages = BTreeMap::<_, Vec<_>>::new();
        for &(glyph, pen) in paragraph.glyphs() {
            match self.atlas.find(font, glyph) {
                State::Baking => complete = false,
                State::Blank => {}
                State::Ready(cell) => {
                    self.faults
                        .extend(cell.damaged.then_some(TextFault::Damaged));
                    let instance = GlyphShader::instance(pen.into(), &cell);
                    pages.entry(cell.page).or_default().push(instance);
                }
            }
        }
        // A number is likely to change, and would blink if its next digit had yet to be baked.
        if paragraph.text().contains(|it: char| it.is_ascii_digit()) {
            font.digits()
                .into_iter()
                .for_each(|digit| _ = self.atlas.find(font, digit));
        }
        let batches = pages.into_iter().map(|(page, glyphs)| {
            let instances =
                Vertices::new(&self.gpu, &GlyphShader::layout(), glyphs.as_flattened())?;
            let batch = Batch::new(&quad(&self.gpu)?).with_instances(&instances, 0..glyphs.len());
            Ok(batch.with_texture(self.shader.page, self.atlas.page(page)))
        });
        Ok(TextMesh {
            _paragraph: paragraph.clone(),
            batches: batches.collect::<Result<_, GpuError>>()?,
            complete,
            used: true,
        })
    }
}

/// A square from (0, 0) to (1, 1), as the attribute `corner`.
pub(super) fn quad(gpu: &Gpu) -> Result<Vertices, GpuError> {
    Vertices::new(gpu, &Layout::new().with::<Vec2>("corner"), &CORNERS)
}
