//! MTL files, and the images that they name.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use tidewheel_render::{AlphaMode, Bitmap, Color, Material};

use super::material;
use super::mtl::{self, Mtl, after_options};
use super::statements;
use crate::error::{LoadErrorKind, Loaded};
use crate::image::{ColorSpace, as_stored};
use crate::limits::Limit;
use crate::model::loader::Loader;
use crate::model::warning::ModelWarningKind::MissingMaterial;
use crate::text::{decode, quoted};

struct Definition {
    mtl: Mtl,
    file: Rc<Path>,
    by_blender: bool,
}

/// A file, and its statements of a colour map and of a mask.
type CutOut = (Rc<Path>, Option<String>, Option<String>);

#[derive(Default)]
pub(super) struct Library {
    definitions: HashMap<String, Rc<Definition>>,
    images: HashMap<(PathBuf, ColorSpace), Option<Bitmap>>,
    cut_out: HashMap<CutOut, Bitmap>,
    /// Whether a file is missing, which explains any material that is.
    incomplete: bool,
}

impl Library {
    /// Reads the files that `mtllib` statements name.
    pub(super) fn load(statements: &[String], loader: &mut Loader<'_>) -> Loaded<Self> {
        let mut library = Self::default();
        let mut seen = HashSet::new();
        for names in statements.iter().filter(|names| !names.is_empty()) {
            // Spaces may be within one name, or between several.
            let mut find = |name: &str| loader.files.find(loader.path, name.trim_matches('"'));
            let paths = find(names).map(|path| vec![path]).or_else(|fault| {
                let each = names.split_whitespace().map(&mut find);
                each.collect::<Loaded<_>>().or(Err(fault))
            });
            let read = paths.and_then(|paths| {
                let mut new = paths.iter().filter(|&path| seen.insert(path.clone()));
                new.try_for_each(|path| library.read(path, loader))
            });
            match read {
                Err(fault) if fault.kind == LoadErrorKind::TooLarge => return Err(fault),
                Err(fault) => {
                    library.incomplete = true;
                    let message = format!(
                        "{} cannot be loaded ({fault}), so its materials are grey",
                        quoted(names)
                    );
                    loader.warnings.add(MissingMaterial, message);
                }
                Ok(()) => {}
            }
        }
        Ok(library)
    }

    fn read(&mut self, path: &Path, loader: &mut Loader<'_>) -> Loaded {
        let bytes = loader.files.read(path, &mut loader.budget)?;
        let text = decode(&bytes);
        let mut materials = Vec::<(Option<String>, Mtl)>::new();
        for statement in statements::split(&text) {
            let taken = if statement.keyword().eq_ignore_ascii_case("newmtl") {
                loader.budget.charge(Limit::Runs, 1)?;
                // Even with no name, what follows must not go to the material before.
                let name = mtl::name(&statement);
                materials.push((name.clone().ok(), Mtl::default()));
                name.map(drop)
            } else {
                let latest = materials.last_mut();
                latest.map_or(Ok(()), |(_, mtl)| mtl.take(&statement))
            };
            if let Err(fault) = taken {
                let line = statement.line;
                let file = path.display();
                let message = format_args!("line {line} of {file} is skipped, since {fault}");
                loader.warnings.add(MissingMaterial, message);
            }
        }
        let file = Rc::<Path>::from(path);
        let by_blender = text.trim_start().starts_with("# Blender");
        for (name, mtl) in materials {
            let definition = Rc::new(Definition {
                mtl,
                file: file.clone(),
                by_blender,
            });
            self.definitions.extend(name.map(|name| (name, definition)));
        }
        Ok(())
    }

    /// `None` if no file defines it.
    pub(super) fn material(
        &mut self,
        name: &str,
        loader: &mut Loader<'_>,
    ) -> Loaded<Option<Material>> {
        let Some(definition) = self.definitions.get(name).cloned() else {
            // Blender writes these for faces with no material.
            if !self.incomplete && !matches!(name, "(null)" | "None") {
                let message = format!(
                    "the material {} is not defined, so it is grey",
                    quoted(name)
                );
                loader.warnings.add(MissingMaterial, message);
            }
            return Ok(None);
        };
        let Definition {
            mtl,
            file,
            by_blender,
        } = &*definition;
        let mut material = material::factors(mtl, *by_blender);
        let mut map = |statement: Option<&String>, space| match statement {
            Some(statement) => self.map(statement, file, space, loader),
            None => Ok(None),
        };
        material.color_map = map(mtl.diffuse_map.as_ref(), ColorSpace::Srgb)?;
        material.emissive_map = map(mtl.emissive_map.as_ref(), ColorSpace::Srgb)?;
        let normals = mtl.normal_map.as_ref().or(mtl.bump_map.as_ref());
        material.normal_map = map(normals, ColorSpace::Linear)?;
        // A mask that is the colour image means that image's own opacity.
        let mask = mtl
            .opacity_map
            .as_ref()
            .filter(|&it| Some(it) != mtl.diffuse_map.as_ref());
        let mask = map(mask, ColorSpace::Linear)?;
        if let Some(mask) = &mask {
            let key = (
                file.clone(),
                mtl.diffuse_map.clone(),
                mtl.opacity_map.clone(),
            );
            material.color_map = Some(match self.cut_out.entry(key) {
                Entry::Occupied(known) => known.get().clone(),
                Entry::Vacant(place) => {
                    let cut =
                        material::cut_out(material.color_map.as_ref(), mask, &mut loader.budget)?;
                    place.insert(cut).clone()
                }
            });
        }
        if mtl.opacity_map.is_some() && material.color.a == 1.0 {
            material.alpha_mode = AlphaMode::Mask { cutoff: 0.5 };
        }
        if material.emissive_map.is_some() && material.emissive == Color::BLACK {
            material.emissive = Color::WHITE;
        }
        if material
            .normal_map
            .take_if(|map| material::is_grey(map))
            .is_some()
        {
            loader
                .warnings
                .ignore("bump maps of heights are ignored, unlike those of normals");
        }
        Ok(Some(material))
    }

    /// `statement` is options, and then a file's name.
    fn map(
        &mut self,
        statement: &str,
        from: &Path,
        space: ColorSpace,
        loader: &mut Loader<'_>,
    ) -> Loaded<Option<Bitmap>> {
        let (name, wrap) = after_options(statement, loader);
        let label = format!("image {}", quoted(name));
        let found = loader
            .files
            .find(from, name)
            .or_else(|_| loader.files.find(loader.path, name));
        let key = match found {
            Ok(path) => (path, space),
            Err(fault) => return loader.texture_or_fallback(&label, space, Err(fault)),
        };
        if !self.images.contains_key(&key) {
            let bytes = loader.files.read(&key.0, &mut loader.budget);
            let bitmap = bytes.and_then(|bytes| as_stored(&bytes, space, &mut loader.budget));
            self.images.insert(
                key.clone(),
                loader.texture_or_fallback(&label, space, bitmap)?,
            );
        }
        Ok(self.images[&key]
            .clone()
            .map(|bitmap| bitmap.with_wrap(wrap, wrap)))
    }
}
