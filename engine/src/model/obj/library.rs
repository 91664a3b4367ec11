//! MTL files, and the images that they name.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use tidewheel_render::{AlphaMode, Bitmap, Color, Material};

use super::material;
use super::mtl::{after_options, tidied};
use super::statements;
use crate::model::bitmap::{Meaning, as_stored};
use crate::model::error::{Fault, LoadErrorKind, Loaded};
use crate::model::limits::Limit;
use crate::model::loader::Loader;
use crate::model::text::{decode, quoted};
use crate::model::warning::ModelWarningKind::MissingMaterial;

struct Definition {
    mtl: tobj::Material,
    file: Rc<Path>,
    by_blender: bool,
}

/// A file, and its statements of a colour map and of a mask.
type CutOut = (Rc<Path>, Option<String>, Option<String>);

#[derive(Default)]
pub(super) struct Library {
    definitions: HashMap<String, Rc<Definition>>,
    images: HashMap<(PathBuf, Meaning), Option<Bitmap>>,
    cut_out: HashMap<CutOut, Bitmap>,
    /// Whether a file is missing, which explains any material that is.
    incomplete: bool,
}

impl Library {
    /// Reads the files that `mtllib` statements name.
    pub(super) fn load(statements: &[String], loader: &mut Loader<'_>) -> Loaded<Self> {
        let (mut library, mut seen) = (Self::default(), HashSet::new());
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
        let (text, mut tidy) = (decode(&bytes), String::new());
        for statement in statements::split(&text) {
            let is_new = statement.keyword().eq_ignore_ascii_case("newmtl");
            loader.budget.charge(Limit::Runs, u8::from(is_new))?;
            match tidied(&statement) {
                Ok(line) => tidy.extend(line),
                Err(fault) => {
                    let (line, file) = (statement.line, path.display());
                    let message = format_args!("line {line} of {file} is skipped, since {fault}");
                    loader.warnings.add(MissingMaterial, message);
                    // What follows must not go to the material before. No face asks for this name.
                    tidy.extend(is_new.then_some("newmtl (null)\n"));
                }
            }
        }
        let (materials, _) = tobj::load_mtl_buf(&mut tidy.as_bytes()).map_err(Fault::malformed)?;
        let (file, by_blender) = (
            Rc::<Path>::from(path),
            text.trim_start().starts_with("# Blender"),
        );
        for mtl in materials {
            let (name, file) = (mtl.name.clone(), file.clone());
            self.definitions.insert(
                name,
                Rc::new(Definition {
                    mtl,
                    file,
                    by_blender,
                }),
            );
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
            if !self.incomplete {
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
        let mut map = |statement: Option<&String>, meaning| match statement {
            Some(statement) => self.map(statement, file, meaning, loader),
            None => Ok(None),
        };
        material.color_map = map(mtl.diffuse_texture.as_ref(), Meaning::Colors)?;
        material.emissive_map = map(mtl.unknown_param.get("map_Ke"), Meaning::Colors)?;
        let normals = mtl
            .unknown_param
            .get("norm")
            .or(mtl.normal_texture.as_ref());
        material.normal_map = map(normals, Meaning::Numbers)?;
        // A mask that is the colour image means that image's own opacity.
        let mask =
            (mtl.dissolve_texture.as_ref()).filter(|&it| Some(it) != mtl.diffuse_texture.as_ref());
        let mask = map(mask, Meaning::Numbers)?;
        if let Some(mask) = &mask {
            let key = (
                file.clone(),
                mtl.diffuse_texture.clone(),
                mtl.dissolve_texture.clone(),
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
        if mtl.dissolve_texture.is_some() && material.color.a == 1.0 {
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
        meaning: Meaning,
        loader: &mut Loader<'_>,
    ) -> Loaded<Option<Bitmap>> {
        let (name, wrap) = after_options(statement, loader);
        let label = format!("image {}", quoted(name));
        let found =
            (loader.files.find(from, name)).or_else(|_| loader.files.find(loader.path, name));
        let key = match found {
            Ok(path) => (path, meaning),
            Err(fault) => return loader.forgive(&label, meaning, Err(fault)),
        };
        if !self.images.contains_key(&key) {
            let bytes = loader.files.read(&key.0, &mut loader.budget);
            let bitmap = bytes.and_then(|bytes| as_stored(&bytes, meaning, &mut loader.budget));
            self.images
                .insert(key.clone(), loader.forgive(&label, meaning, bitmap)?);
        }
        Ok(self.images[&key]
            .clone()
            .map(|bitmap| bitmap.with_wrap(wrap, wrap)))
    }
}
