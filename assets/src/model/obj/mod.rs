//! Wavefront OBJ, with MTL.
//!
//! They are parsed here, since the crates for them panic on some faults, name no lines, and mix
//! up faces that differ in what they have.

mod geometry;
mod indices;
mod library;
mod material;
mod mesh;
mod mtl;
mod polygon;
mod statements;

use std::collections::BTreeMap;

use super::data::{ModelData, Node, Surface};
use super::loader::Loader;
use crate::error::Loaded;
use crate::limits::Limit;
use geometry::Geometry;
use library::Library;
use mesh::MeshBuilder;

pub(super) fn is_recognised(text: &str) -> bool {
    statements::split(text).any(|statement| statement.keyword() == "v")
}

pub(super) fn parse(text: &str, loader: &mut Loader<'_>) -> Loaded<ModelData> {
    let geometry = Geometry::parse(text, loader)?;
    let mut meshes = BTreeMap::<_, MeshBuilder>::new();
    for (run, faces) in geometry.runs() {
        let mesh = meshes.entry((run.object, run.material)).or_default();
        mesh.add(&geometry, faces, run.smoothing, &mut loader.budget)?;
    }
    loader.budget.charge(Limit::Parts, meshes.len())?;

    let mut library = Library::load(&geometry.libraries, loader)?;
    let mut materials = Vec::new();
    for name in &geometry.materials {
        materials.push(library.material(name, loader)?);
    }
    let mut objects = BTreeMap::<_, Vec<_>>::new();
    for ((object, material), mesh) in meshes {
        let material = material.and_then(|index| materials[index].clone());
        let material = material.unwrap_or_else(|| material::plain(mesh.has_colors()));
        let surface = mesh.finish()?.map(|mesh| Surface::new(mesh, material));
        objects.entry(object).or_default().extend(surface);
    }
    let mut model = ModelData::default();
    for (object, surfaces) in objects {
        let node = Node {
            name: geometry.objects[object].clone(),
            ..Node::default()
        };
        model.push(node, surfaces);
    }
    Ok(model)
}
