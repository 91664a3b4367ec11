//! Keeps the quads of the paragraphs that are on show, and turns them into batches.

use std::collections::{BTreeMap, HashMap};

use super::atlas::{Atlas, State};
use super::glyph_shader::{CORNERS, GlyphShader, Setting, premultiplied};
use crate::backend::{Batch, Gpu, GpuError, Layout, Vertices};
use crate::pipeline::{Draw, Slot, Vec2};
use crate::scene::Ink;
use crate::text::Paragraph;

/// Why something is not drawn as it was asked for.
#[derive(Clone, Copy)]
pub(crate) enum Flaw {
    Missing(char),
    Damaged,
    NotFinite,
}

pub(crate) struct Typesetter {
    gpu: Gpu,
    atlas: Atlas,
    shader: GlyphShader,
    set: HashMap<usize, Set>,
    pub(super) flaws: Vec<Flaw>,
}

/// A paragraph on the GPU.
struct Set {
    /// Keeps its key from going to another.
    _paragraph: Paragraph,
    /// One for each page of the atlas that it uses.
    batches: Vec<Batch>,
    complete: bool,
    used: bool,
}

impl Typesetter {
    pub(crate) fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            atlas: Atlas::new(gpu),
            shader: GlyphShader::new(),
            set: HashMap::new(),
            flaws: Vec::new(),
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
    pub(crate) fn end_frame(&mut self) -> Result<Vec<Flaw>, GpuError> {
        self.set.retain(|_, set| std::mem::take(&mut set.used));
        self.atlas.update()?;
        Ok(std::mem::take(&mut self.flaws))
    }

    /// The batches that draw a paragraph, in order. Glyphs that are still baking are left out.
    pub(super) fn batches(
        &mut self,
        paragraph: &Paragraph,
        ink: &Ink,
        setting: &Setting,
    ) -> Result<Vec<(Slot, Batch)>, GpuError> {
        let colors = ink.colors().map(|color| premultiplied(color).sum());
        let numbers = colors.iter().sum::<f32>() + ink.outline + ink.glow + setting.to_clip.sum();
        if !numbers.is_finite() {
            self.flaws.push(Flaw::NotFinite);
            return Ok(Vec::new());
        }
        let set = match self.set.remove(&paragraph.key()) {
            Some(set) if set.complete => Set { used: true, ..set },
            _ => self.upload(paragraph)?,
        };
        let layers = self.shader.layers(&set.batches, ink, setting);
        self.set.insert(paragraph.key(), set);
        Ok(layers)
    }

    fn upload(&mut self, paragraph: &Paragraph) -> Result<Set, GpuError> {
        self.flaws.extend(paragraph.missing().map(Flaw::Missing));
        let font = paragraph.font();
        let mut complete = true;
        let mut pages = BTreeMap::<_, Vec<_>>::new();
        for &(glyph, pen) in paragraph.glyphs() {
            match self.atlas.find(font, glyph) {
                State::Baking => complete = false,
                State::Blank => {}
                State::Ready(cell) => {
                    self.flaws.extend(cell.damaged.then_some(Flaw::Damaged));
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
        Ok(Set {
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
