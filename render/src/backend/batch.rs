use std::ops::Range;

use super::texture::Texture;
use super::vertices::Vertices;
use crate::graph::Name;
use crate::ir::{Data, Value};
use crate::pipeline::{Image, Kind, Uniform};

pub(super) const WHOLE_DEPTH_RANGE: [f32; 2] = [0.0, 1.0];

/// Geometry for one draw call, with the uniforms and textures that are its own.
#[derive(Clone, Debug)]
#[must_use]
pub struct Batch {
    pub(super) vertices: Vertices,
    pub(super) instances: Option<(Vertices, Range<usize>)>,
    pub(super) uniforms: Vec<(Name, Value)>,
    pub(super) textures: Vec<(Option<Name>, Texture)>,
    pub(super) mirrored: bool,
    pub(super) depth_range: [f32; 2],
    /// The one layer that a geometry stage is known to send it to.
    pub(super) layer: Option<u32>,
}

/// Names a batch within the pipeline that it was added to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BatchId(pub(super) u64);

impl Batch {
    /// Draws `vertices` once.
    pub fn new(vertices: &Vertices) -> Self {
        Self {
            vertices: vertices.clone(),
            instances: None,
            uniforms: Vec::new(),
            textures: Vec::new(),
            mirrored: false,
            depth_range: WHOLE_DEPTH_RANGE,
            layer: None,
        }
    }

    /// Draws the vertices once for each of a range of `instances`, whose attributes they share.
    pub fn with_instances(mut self, instances: &Vertices, range: Range<usize>) -> Self {
        self.instances = Some((instances.clone(), range));
        self
    }

    /// Overrides a uniform for this batch.
    pub fn with<T: Data>(mut self, uniform: Uniform<T>, value: T) -> Self {
        self.uniforms.push((uniform.name, Value::new(value)));
        self
    }

    /// Overrides a texture for this batch.
    pub fn with_texture<K: Kind>(mut self, image: Image<K>, texture: &Texture) -> Self {
        self.textures.push((image.name, texture.clone()));
        self
    }

    /// Says whether the batch's transform mirrors it, so that the front of a triangle is where its
    /// corners run clockwise.
    pub fn with_mirrored(self, mirrored: bool) -> Self {
        Self { mirrored, ..self }
    }

    /// Spares OpenGL ES, which draws each layer apart, from drawing it onto any layer but this.
    pub(crate) fn with_only_layer(self, layer: u32) -> Self {
        let layer = Some(layer);
        Self { layer, ..self }
    }

    /// Sets the depths that are stored for the near plane and for the far one.
    pub(crate) fn with_depth_range(self, depth_range: [f32; 2]) -> Self {
        Self {
            depth_range,
            ..self
        }
    }
}
