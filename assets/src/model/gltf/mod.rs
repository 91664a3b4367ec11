//! glTF 2.0.
//!
//! The `gltf` crate gives the schema. Its checks and its readers panic on some faults, and refuse
//! some sound files, so every index and range is checked here, where it is used.

mod accessor;
mod animation;
mod buffers;
mod container;
mod document;
mod hierarchy;
mod material;
mod primitive;
mod scene;
mod texture;

pub(super) use container::MAGIC;

use super::data::ModelData;
use super::loader::Loader;
use crate::error::Loaded;
use buffers::Buffers;
use document::Document;
use hierarchy::Hierarchy;

pub(super) fn binary(bytes: &[u8], loader: &mut Loader<'_>) -> Loaded<ModelData> {
    let (json, chunk) = container::split(bytes)?;
    text(&crate::text::decode(json), chunk, loader)
}

/// `chunk` is the data that follows the JSON in a binary file.
pub(super) fn text(json: &str, chunk: Option<&[u8]>, loader: &mut Loader<'_>) -> Loaded<ModelData> {
    let document = Document::parse(json, loader)?;
    let hierarchy = Hierarchy::of(&document)?;
    let buffers = Buffers::load(&document, chunk, loader)?;
    let mut model = scene::build(&buffers, &hierarchy, loader)?;
    model.animations = animation::read_all(&buffers, &hierarchy, loader)?;
    Ok(model)
}
