//! Memory that shaders write wherever they choose.

use serde::{Deserialize, Serialize};

use super::{Size, Type};

/// The memory of a storage buffer or image.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Store {
    /// How it is addressed.
    pub kind: StoreKind,
    /// What one element holds.
    pub element: Type,
    /// It has one element for each texel of this size.
    pub size: Size,
}

/// How a [`Store`] is addressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum StoreKind {
    /// By one index.
    Buffer,
    /// By a column and a row.
    Image,
}

/// A store as one draw uses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StoreUse {
    /// One of [`Plan::stores`](super::Plan::stores).
    pub store: usize,
    /// Its binding point. Buffers and images each count from 0.
    pub binding: u32,
    /// Whether the draw changes it.
    pub writes: bool,
}
