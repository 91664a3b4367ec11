//! For each cell of a light's grid, a linked list of the pixels that lie in it.
//!
//! A pixel's entry has the pixel's own index. So the buffer cannot run out, and no counter is needed
//! for every fragment to queue at. A link is an index plus one, which makes new memory empty lists.

use crate::pipeline::{
    Atomic, Expr, Fragment, IVec2, IVec4, Image, Mat4, PerObject, Size, Stored, Target, Vec3,
    Writes, fragment_position, screen, storage_buffer, storage_image,
};

/// The link that leads nowhere.
pub(super) const END: i32 = 0;

#[derive(Clone, Copy)]
pub(super) struct Lists {
    heads: Stored<IVec2, i32>,
    /// The bits of a position, then the next link.
    entries: Stored<i32, IVec4>,
}

pub(super) struct Entry {
    pub(super) index: Expr<Fragment, i32>,
    pub(super) position: Expr<Fragment, Vec3>,
    pub(super) next: Expr<Fragment, i32>,
}

impl Lists {
    pub(super) fn new(
        positions: Image,
        size: Size,
        world_to_clip: Expr<PerObject, Mat4>,
        cells: u32,
    ) -> Self {
        let heads = storage_image("heads", Size::square(cells));
        let entries = storage_buffer("entries", size);
        let push = screen(|_| {
            let seen = positions.fetch(pixel());
            let index = pixel_index(positions);
            let clip = world_to_clip.lift() * seen.xyz().extend(1.0);
            let in_view = clip.x().abs().max(clip.y().abs()).lt(clip.w());
            let cell = ((clip.xy() / clip.w() * 0.5 + 0.5) * cells as f32).to_int();
            Writes::new().when(seen.w().gt(0.0) & in_view, |effects| {
                let cell = cell.min(cells.cast_signed().saturating_sub(1));
                let (effects, next) = effects.atomic(Atomic::Exchange, heads, cell, index + 1);
                effects.write(entries, index, seen.xyz().to_bits().extend(next))
            })
        });
        let target = Target::new(size).with_store(heads).with_store(entries);
        let filled = target.draw(push);
        Self {
            heads: filled.stored(heads),
            entries: filled.stored(entries),
        }
    }

    pub(super) fn first(self, cell: Expr<Fragment, IVec2>) -> Expr<Fragment, i32> {
        self.heads.get(cell)
    }

    pub(super) fn follow(self, link: Expr<Fragment, i32>) -> Entry {
        let index = link - 1;
        let entry = self.entries.get(index);
        Entry {
            index,
            position: entry.xyz().bits_to_float(),
            next: entry.w(),
        }
    }
}

pub(super) fn pixel() -> Expr<Fragment, IVec2> {
    fragment_position().xy().to_int()
}

/// This pixel's place among those of `image`, counted row by row.
pub(super) fn pixel_index(image: Image) -> Expr<Fragment, i32> {
    pixel().y() * image.size().x().to_int() + pixel().x()
}
