//! Gathers a frame's joint matrices into one texture, so that bent objects share draw calls too.

use std::collections::HashMap;
use std::sync::Arc;

use nalgebra::Matrix4;

use super::bindings::{Version, Versioned, version_of};
use crate::backend::{Gpu, GpuError, Texture};
use crate::pipeline::Format;

/// The matrices in a row of the texture, which then has a width that every GPU allows.
const ROW: usize = 256;

/// Where an object's matrices are.
#[derive(Clone, Copy, Default)]
pub(super) struct Skeleton {
    pub(super) first: usize,
    pub(super) version: Version,
}

#[derive(Default)]
pub(super) struct Skeletons {
    matrices: Vec<[[f32; 4]; 4]>,
    /// By address, since the parts of a model share one list.
    known: HashMap<usize, Option<Skeleton>>,
    texture: Option<Texture>,
}

impl Skeletons {
    pub(super) fn begin_frame(&mut self) {
        self.matrices.clear();
        self.known.clear();
    }

    /// There is no skeleton if a matrix is not finite.
    pub(super) fn add(&mut self, joints: &Arc<[Matrix4<f32>]>) -> Option<Skeleton> {
        let place = self.known.entry(Arc::as_ptr(joints).addr());
        *place.or_insert_with(|| {
            let first = self.matrices.len();
            let finite = joints.iter().all(|joint| joint.sum().is_finite());
            finite.then(|| {
                self.matrices
                    .extend(joints.iter().map(|&joint| <[[f32; 4]; 4]>::from(joint)));
                let version = version_of(bytemuck::cast_slice::<_, u8>(&self.matrices[first..]));
                Skeleton { first, version }
            })
        })
    }

    /// The texture of all that were added, if any were.
    pub(super) fn upload(&mut self, gpu: &Gpu) -> Result<Option<Versioned>, GpuError> {
        if self.matrices.is_empty() {
            self.texture = None;
            return Ok(None);
        }
        let rows = self.matrices.len().div_ceil(ROW);
        self.matrices.resize(rows * ROW, Default::default());
        let size = [ROW as u32 * 4, rows as u32];
        let bytes = bytemuck::cast_slice(&self.matrices);
        match &self.texture {
            Some(texture) if texture.size()[1] >= size[1] => texture.write([0, 0], size, bytes)?,
            _ => self.texture = Some(Texture::new(gpu, size, Format::Rgba32F, bytes)?),
        }
        // Each item has the version of its own matrices.
        Ok(self.texture.clone().map(Versioned::untracked))
    }
}
