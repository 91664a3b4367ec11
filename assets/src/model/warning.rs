//! What a model lacks, though it loads.

use std::fmt::{self, Display};
use std::path::Path;

/// More warnings of one kind would tell nothing new.
const MOST_OF_A_KIND: usize = 20;

/// Something in a model's file that is not shown as the file says. It prints with the file's name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ModelWarning {
    kind: ModelWarningKind,
    message: String,
}

/// What a [`ModelWarning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModelWarningKind {
    /// A texture is missing, remote or damaged. A placeholder stands in for a map of colours.
    MissingTexture,
    /// An OBJ file's material is missing or damaged.
    MissingMaterial,
    /// Geometry that is not triangles, such as points and lines, is left out.
    SkippedGeometry,
    /// A feature, such as morph targets or an extension, is ignored or approximated.
    IgnoredFeature,
}

impl ModelWarning {
    /// What it is about.
    pub fn kind(&self) -> ModelWarningKind {
        self.kind
    }
}

impl Display for ModelWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The warnings about one file, each once.
pub(super) struct Warnings<'a> {
    file: &'a Path,
    pub(super) list: Vec<ModelWarning>,
}

impl<'a> Warnings<'a> {
    pub(super) fn about(file: &'a Path) -> Self {
        let list = Vec::new();
        Self { file, list }
    }

    pub(super) fn add(&mut self, kind: ModelWarningKind, message: impl Display) {
        if self.list.iter().filter(|old| old.kind == kind).count() < MOST_OF_A_KIND {
            let message = format!("{}: {message}", self.file.display());
            let warning = ModelWarning { kind, message };
            if !self.list.contains(&warning) {
                self.list.push(warning);
            }
        }
    }

    pub(super) fn ignore(&mut self, message: impl Display) {
        self.add(ModelWarningKind::IgnoredFeature, message);
    }

    pub(super) fn skip(&mut self, what: &str) {
        let message = format_args!("its {what} are skipped, since only triangles are drawn");
        self.add(ModelWarningKind::SkippedGeometry, message);
    }
}
