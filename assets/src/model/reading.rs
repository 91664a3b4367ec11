//! Telling a model's format, and reading it.

use std::path::Path;

use super::data::ModelData;
use super::loader::Loader;
use super::{gltf, obj};
use crate::error::{Fault, LoadError, Loaded};
use crate::files::{FileSystem, Files};
use crate::text;

impl ModelData {
    /// Loads a `.gltf`, `.glb` or `.obj` file, with the files that it names.
    ///
    /// # Errors
    /// If it cannot be read, is damaged, is past a limit or requires an unsupported extension. A
    /// missing texture or material is only a [warning](Self::warnings).
    pub fn load(path: &Path, system: &dyn FileSystem) -> Result<Self, LoadError> {
        Self::read(path, Files::in_system(system))
    }

    /// Loads the first of some named files in memory. The others are those that it names.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn from_files(files: &[(&str, &[u8])]) -> Result<Self, LoadError> {
        let name = files.first().map_or("a model", |(name, _)| name);
        Self::read(name.as_ref(), Files::Memory(files))
    }

    fn read<'a>(path: &'a Path, files: Files<'a>) -> Result<Self, LoadError> {
        let mut loader = Loader::new(path, files);
        let mut model = parse(&mut loader).map_err(|fault| fault.of(path))?;
        model.file = path.into();
        model.warnings = loader.warnings.list;
        Ok(model)
    }
}

/// Reads the model's own file in the format that its first bytes show, whatever it is called.
fn parse(loader: &mut Loader<'_>) -> Loaded<ModelData> {
    let bytes = loader.files.read(loader.path, &mut loader.budget)?;
    if bytes.starts_with(gltf::MAGIC) {
        return gltf::binary(&bytes, loader);
    }
    let text = text::decode(&bytes);
    let start = text.trim_start();
    if start.is_empty() {
        Err(Fault::malformed("it is empty"))
    } else if start.starts_with('{') {
        gltf::text(&text, None, loader)
    } else if start.starts_with("version https://git-lfs") {
        Err(Fault::unreadable(
            "it is only a Git LFS pointer, until `git lfs pull` is run",
        ))
    } else if obj::is_recognised(&text) {
        obj::parse(&text, loader)
    } else {
        Err(Fault::unsupported("it is neither glTF nor OBJ"))
    }
}
