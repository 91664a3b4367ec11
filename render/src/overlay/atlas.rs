//! The glyphs that are on the GPU.

use std::collections::HashMap;

use etagere::{AllocId, AtlasAllocator, size2};

use crate::backend::{Gpu, GpuError, Texture};
use crate::ir::Format;
use crate::text::{Baker, Field, Font, FontId, Glyph, WeakFont};

/// The side of a page, which any glyph fits on and any OpenGL can hold.
pub(super) const PAGE: u32 = 1024;

/// Grows by whole pages, so that no glyph ever moves. A font's glyphs go when the font does.
pub(super) struct Atlas {
    gpu: Gpu,
    /// Started by the first glyph, so that a program with no text has no thread for it.
    baker: Option<Baker>,
    fonts: HashMap<FontId, FontGlyphs>,
    pages: Vec<Page>,
}

struct Page {
    texture: Texture,
    room: AtlasAllocator,
}

struct FontGlyphs {
    font: WeakFont,
    glyphs: HashMap<Glyph, State>,
}

#[derive(Clone, Copy)]
pub(super) enum State {
    Baking,
    Blank,
    Ready(Cell),
}

/// Where a glyph's field is. Lengths are in texels.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) page: usize,
    pub(super) corner: [u32; 2],
    pub(super) size: [u32; 2],
    /// As for [`Field::origin`].
    pub(super) origin: [i32; 2],
    pub(super) damaged: bool,
    id: AllocId,
}

impl Atlas {
    pub(super) fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            baker: None,
            fonts: HashMap::new(),
            pages: Vec::new(),
        }
    }

    pub(super) fn page(&self, index: usize) -> &Texture {
        &self.pages[index].texture
    }

    /// How far a glyph has got. Asking starts it baking.
    pub(super) fn find(&mut self, font: &Font, glyph: Glyph) -> State {
        let cached = self.fonts.entry(font.id()).or_insert_with(|| FontGlyphs {
            font: font.downgrade(),
            glyphs: HashMap::new(),
        });
        *cached.glyphs.entry(glyph).or_insert_with(|| {
            self.baker.get_or_insert_with(Baker::new).order(font, glyph);
            State::Baking
        })
    }

    pub(super) fn wait_for(&mut self, font: &Font, glyph: Glyph) -> Result<(), GpuError> {
        while let State::Baking = self.find(font, glyph)
            && let Some((font, glyph, field)) = self.baker.as_mut().and_then(Baker::wait)
        {
            self.store(font, glyph, &field)?;
        }
        Ok(())
    }

    /// Frees the room of fonts that have gone, and takes in what has been baked.
    pub(super) fn update(&mut self) -> Result<(), GpuError> {
        for (_, cached) in self.fonts.extract_if(|_, cached| !cached.font.is_alive()) {
            for state in cached.glyphs.into_values() {
                if let State::Ready(cell) = state {
                    self.pages[cell.page].room.deallocate(cell.id);
                }
            }
        }
        while self.pages.pop_if(|page| page.room.is_empty()).is_some() {}
        while let Some((font, glyph, field)) = self.baker.as_mut().and_then(Baker::take) {
            self.store(font, glyph, &field)?;
        }
        Ok(())
    }

    fn store(&mut self, font: FontId, glyph: Glyph, field: &Field) -> Result<(), GpuError> {
        let Some(cached) = self.fonts.get_mut(&font) else {
            return Ok(());
        };
        // Should the GPU refuse, the glyph is baked again when it is next asked for.
        cached.glyphs.remove(&glyph);
        let cell = upload(&self.gpu, &mut self.pages, field)?;
        cached
            .glyphs
            .insert(glyph, cell.map_or(State::Blank, State::Ready));
        Ok(())
    }
}

fn upload(gpu: &Gpu, pages: &mut Vec<Page>, field: &Field) -> Result<Option<Cell>, GpuError> {
    if field.rgba.is_empty() {
        return Ok(None);
    }
    let [width, height] = field.size.map(u32::cast_signed);
    for page in 0..=pages.len() {
        if page == pages.len() {
            let blank = vec![0; (PAGE * PAGE * 4) as usize];
            pages.push(Page {
                texture: Texture::new(gpu, [PAGE; 2], Format::Rgba8, &blank)?,
                room: AtlasAllocator::new(size2(PAGE as i32, PAGE as i32)),
            });
        }
        if let Some(room) = pages[page].room.allocate(size2(width, height)) {
            let corner = room.rectangle.min.to_array().map(i32::cast_unsigned);
            pages[page].texture.write(corner, field.size, &field.rgba)?;
            return Ok(Some(Cell {
                page,
                corner,
                size: field.size,
                origin: field.origin,
                damaged: field.damaged,
                id: room.id,
            }));
        }
    }
    Ok(None)
}
