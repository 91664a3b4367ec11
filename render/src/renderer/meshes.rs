//! Keeps a copy of each mesh on the GPU for as long as the mesh exists.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::backend::{Gpu, GpuError, Layout, Vertices};
use crate::pipeline::Vec3;
use crate::scene::{Mesh, WeakMesh};

#[derive(Default)]
pub(super) struct Meshes(HashMap<usize, (WeakMesh, Vertices)>);

impl Meshes {
    pub(super) fn free_unused(&mut self) {
        self.0.retain(|_, (mesh, _)| mesh.is_alive());
    }

    pub(super) fn vertices(&mut self, gpu: &Gpu, mesh: &Mesh) -> Result<Vertices, GpuError> {
        let (_, vertices) = match self.0.entry(mesh.key()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert((mesh.downgrade(), upload(gpu, mesh)?)),
        };
        Ok(vertices.clone())
    }
}

fn upload(gpu: &Gpu, mesh: &Mesh) -> Result<Vertices, GpuError> {
    let layout = Layout::new()
        .with::<Vec3>("position")
        .with::<Vec3>("normal");
    let data = mesh.data();
    let vertices = data.positions.iter().zip(&data.normals);
    let floats = vertices.flat_map(|(position, normal)| position.iter().chain(normal));
    let floats: Vec<_> = floats.copied().collect();
    Vertices::indexed(gpu, &layout, &floats, data.triangles.as_flattened())
}
