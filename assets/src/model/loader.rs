//! What every format needs while it loads.

use std::path::Path;

use tidewheel_render::Bitmap;

use super::warning::{ModelWarningKind, Warnings};
use crate::error::{LoadErrorKind, Loaded};
use crate::files::Files;
use crate::image::{ColorSpace, placeholder};
use crate::limits::Budget;

pub(super) struct Loader<'a> {
    /// The model's own file.
    pub(super) path: &'a Path,
    pub(super) files: Files<'a>,
    pub(super) budget: Budget,
    pub(super) warnings: Warnings<'a>,
}

impl<'a> Loader<'a> {
    pub(super) fn new(path: &'a Path, files: Files<'a>) -> Self {
        Self {
            path,
            files,
            budget: Budget::default(),
            warnings: Warnings::about(path),
        }
    }

    /// Does without a texture that failed to load, unless it failed on a limit.
    pub(super) fn texture_or_fallback(
        &mut self,
        name: &str,
        space: ColorSpace,
        texture: Loaded<Bitmap>,
    ) -> Loaded<Option<Bitmap>> {
        let fault = match texture {
            Ok(texture) => return Ok(Some(texture)),
            Err(fault) if fault.kind == LoadErrorKind::TooLarge => return Err(fault.at(name)),
            Err(fault) => fault,
        };
        let (stand_in, outcome) = match space {
            ColorSpace::Srgb => (Some(placeholder()?), "a placeholder is shown"),
            ColorSpace::Linear => (None, "it is left out"),
        };
        let message = format_args!("{name} cannot be loaded ({fault}), so {outcome}");
        self.warnings.add(ModelWarningKind::MissingTexture, message);
        Ok(stand_in)
    }
}
