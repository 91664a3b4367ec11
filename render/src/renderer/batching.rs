//! Orders the items of a pass, and packs runs of like ones into instanced batches.

use std::collections::HashMap;

use super::instance::Instance;
use super::items::{Item, Variant};
use crate::backend::{Batch, Gpu, GpuError, Vertices};

/// What items must have in common to share a draw call.
#[derive(PartialEq, Eq, Hash)]
struct Likeness {
    mesh: usize,
    variant: Variant,
    mirrored: bool,
    casts_shadow: bool,
}

impl Likeness {
    fn of(item: &Item) -> Self {
        Self {
            mesh: item.mesh,
            variant: item.variant,
            mirrored: item.mirrored,
            casts_shadow: item.casts_shadow,
        }
    }
}

/// Like items side by side, so that they make few batches, and otherwise the nearest first, so that
/// hidden pixels are not shaded.
pub(super) fn front_to_back(mut items: Vec<&Item>, distance: impl Fn(&Item) -> f32) -> Vec<&Item> {
    // Going by the far side puts a floor after everything that stands on it.
    items.sort_by_cached_key(|item| ordered(distance(item) + item.bounds.radius));
    let mut ranks = HashMap::new();
    items.sort_by_cached_key(|item| {
        let next = ranks.len();
        *ranks.entry(Likeness::of(item)).or_insert(next)
    });
    items
}

/// The farthest first, as blending needs.
pub(super) fn back_to_front(mut items: Vec<&Item>, distance: impl Fn(&Item) -> f32) -> Vec<&Item> {
    items.sort_by_cached_key(|item| ordered(-distance(item)));
    items
}

/// An integer that sorts as `value` does.
fn ordered(value: f32) -> i32 {
    let bits = value.to_bits().cast_signed();
    if bits < 0 { bits ^ i32::MAX } else { bits }
}

/// The instance buffer of one pass.
pub(super) struct Batcher {
    instances: Vertices,
    floats: Vec<f32>,
}

impl Batcher {
    pub(super) fn new(gpu: &Gpu) -> Result<Self, GpuError> {
        Ok(Self {
            instances: Vertices::new(gpu, &Instance::layout(), &[])?,
            floats: Vec::new(),
        })
    }

    /// Batches that draw `items` in their order, each with its first item.
    pub(super) fn pack<'a>(
        &mut self,
        items: &[&'a Item],
    ) -> Result<Vec<(&'a Item, Batch)>, GpuError> {
        self.floats.clear();
        for item in items {
            self.floats.extend_from_slice(item.instance.floats());
        }
        self.instances.update(&self.floats)?;

        let alike =
            |a: &&Item, b: &&Item| a.surroundings.is_none() && Likeness::of(a) == Likeness::of(b);
        let mut end = 0;
        let batches = items.chunk_by(alike).map(|run| {
            end += run.len();
            let batch = Batch::new(&run[0].vertices)
                .with_instances(&self.instances, end - run.len()..end)
                .with_mirrored(run[0].mirrored);
            (run[0], batch)
        });
        Ok(batches.collect())
    }
}
