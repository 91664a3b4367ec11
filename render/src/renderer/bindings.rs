//! Uniforms and textures on their way to a pipeline, which takes those that it reads.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::backend::{Batch, GpuError, Pipeline, Texture};
use crate::graph::Name;
use crate::ir::Value;
use crate::pipeline::{Data, Image, Kind, Uniform};

/// A hash of all that went into something. While it stays the same, so does the thing.
pub(super) type Version = u64;

pub(super) fn version_of(value: impl Hash) -> Version {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A texture, and the version of what it holds.
#[derive(Clone)]
pub(super) struct Versioned {
    pub(super) texture: Texture,
    pub(super) version: Version,
}

impl Versioned {
    /// For a texture whose changes no pass needs to notice.
    pub(super) fn untracked(texture: Texture) -> Self {
        let version = 0;
        Self { texture, version }
    }
}

impl Hash for Versioned {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.version.hash(hasher);
    }
}

#[derive(Clone, Default, Hash)]
pub(super) struct Bindings {
    pub(super) values: Vec<(Name, Value)>,
    pub(super) textures: Vec<(Name, Versioned)>,
}

impl Bindings {
    pub(super) fn set<T: Data>(&mut self, uniform: Uniform<T>, value: T) {
        self.values.push((uniform.name, Value::new(value)));
    }

    pub(super) fn set_texture<K: Kind>(&mut self, image: Image<K>, texture: &Versioned) {
        self.textures
            .extend(image.name.map(|name| (name, texture.clone())));
    }

    pub(super) fn extend(&mut self, more: &Self) {
        self.values.extend_from_slice(&more.values);
        self.textures.extend_from_slice(&more.textures);
    }

    pub(super) fn apply(&self, pipeline: &mut Pipeline) -> Result<(), GpuError> {
        pipeline.offer(&self.values, self.bare_textures())
    }

    pub(super) fn apply_to_batch(&self, batch: &mut Batch, pipeline: &Pipeline) {
        pipeline.offer_to(batch, &self.values, self.bare_textures());
    }

    fn bare_textures(&self) -> impl Iterator<Item = (Name, &Texture)> {
        self.textures.iter().map(|(name, it)| (*name, &it.texture))
    }
}
