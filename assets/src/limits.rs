//! How much one load may take. Each amount is charged before it is allocated or worked through.

use crate::error::{Fault, LoadErrorKind, Loaded};

/// The longest side of an image, in pixels: the most that graphics cards commonly take.
pub(crate) const IMAGE_SIDE: u32 = 16_384;

#[derive(Clone, Copy)]
pub(crate) enum Limit {
    Bytes,
    JsonObjects,
    JsonValues,
    Vertices,
    Triangles,
    Pixels,
    Keys,
    Joints,
    Parts,
    Runs,
    PlacedVertices,
    PlacedTriangles,
    /// Splitting a concave face takes up to the square of its corners.
    CornerPairs,
}

impl Limit {
    const COUNT: usize = Self::CornerPairs as usize + 1;

    fn most(self) -> (u64, &'static str) {
        match self {
            Self::Bytes => (2_000_000_000, "bytes in all its files"),
            Self::JsonObjects => (4_000_000, "JSON objects and lists"),
            Self::JsonValues => (20_000_000, "JSON values"),
            Self::Vertices => (50_000_000, "vertices"),
            Self::Triangles => (50_000_000, "triangles"),
            Self::Pixels => (1_000_000_000, "pixels in all its images"),
            Self::Keys => (20_000_000, "animation keys and sparse values"),
            Self::Joints => (1_000_000, "joints in all its skins"),
            Self::Parts => (1_000_000, "parts, counting each instance"),
            Self::Runs => (2_000_000, "materials, and changes of material or group"),
            Self::PlacedVertices => (200_000_000, "vertices, counting each instance"),
            Self::PlacedTriangles => (200_000_000, "triangles, counting each instance"),
            Self::CornerPairs => (1_000_000_000, "pairs of corners in its concave faces"),
        }
    }
}

/// What a load has taken so far.
#[derive(Default)]
pub(crate) struct Budget([u64; Limit::COUNT]);

impl Budget {
    pub(crate) fn charge(&mut self, limit: Limit, amount: impl TryInto<u64>) -> Loaded {
        let spent = &mut self.0[limit as usize];
        let (most, what) = limit.most();
        *spent = spent.saturating_add(amount.try_into().unwrap_or(u64::MAX));
        if *spent > most {
            let cause = format!("it has {spent} or more {what}, and the limit is {most}");
            return Err(Fault::new(LoadErrorKind::TooLarge, cause));
        }
        Ok(())
    }
}
