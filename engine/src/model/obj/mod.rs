//! Wavefront OBJ, with MTL.
//!
//! `tobj` parses the statements and joins their indices into vertices. It panics on some faults,
//! names no lines, and mixes up faces that differ in what they have, so it is handed a tidy copy.

mod library;
mod material;
mod mtl;
mod polygon;
mod statements;
mod surface;
mod tidy;

use std::collections::BTreeMap;

use super::contents::{Contents, Node, Surface};
use super::error::{Fault, Loaded};
use super::limits::Limit;
use super::loader::Loader;
use library::Library;
use surface::Patch;
use tidy::Tidy;

pub(super) fn is_recognised(text: &str) -> bool {
    statements::split(text).any(|statement| statement.keyword() == "v")
}

pub(super) fn parse(text: &str, loader: &mut Loader<'_>) -> Loaded<Contents> {
    let tidy = Tidy::new(text, loader)?;
    let options = tobj::LoadOptions {
        single_index: true,
        ..Default::default()
    };
    let mut reader = std::io::Read::chain(tidy.vertices.as_bytes(), tidy.faces.as_bytes());
    let (models, _) = tobj::load_obj_buf(&mut reader, &options, |_| Ok(Default::default()))
        .map_err(Fault::malformed)?;

    let mut patches = BTreeMap::<_, Patch>::new();
    for (run, model) in tidy.runs.iter().zip(models) {
        let patch = patches.entry((run.object, run.material)).or_default();
        patch.add(
            &model.mesh,
            run.smoothing,
            tidy.brightest,
            &mut loader.budget,
        )?;
    }
    loader.budget.charge(Limit::Parts, patches.len())?;

    let mut library = Library::load(&tidy.libraries, loader)?;
    let materials = tidy
        .materials
        .iter()
        .map(|name| library.material(name, loader));
    let materials = materials.collect::<Loaded<Vec<_>>>()?;
    let mut objects = BTreeMap::<_, Vec<_>>::new();
    for ((object, material), patch) in patches {
        let colored = patch.has_colors();
        let material = material.and_then(|index| materials[index].clone());
        let material = material.unwrap_or_else(|| material::plain(colored));
        let surface = patch.finish()?.map(|mesh| Surface::new(mesh, material));
        objects.entry(object).or_default().extend(surface);
    }
    let mut contents = Contents::default();
    for surfaces in objects.into_values() {
        contents.push(Node::default(), surfaces);
    }
    Ok(contents)
}
