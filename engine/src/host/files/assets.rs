//! Loading models, images and sounds from files.

use std::error::Error;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use tidewheel_assets::{
    ColorSpace, FileSystem, LoadError, ModelData, SoundData, SoundError, decode_image, load_image,
};
use tidewheel_render::{Bitmap, Font};

use crate::audio::Sound;
use crate::host::platform::console::note_failure;
use crate::loading::Asset;
use crate::scene::Model;
use crate::sealed::Sealed;

struct Files;

impl FileSystem for Files {
    fn size(&self, file: &Path) -> io::Result<u64> {
        tidewheel_files::size(file)
    }

    fn read(&self, file: &Path, size: u64) -> io::Result<Vec<u8>> {
        tidewheel_files::read_up_to(file, size).map_err(|cause| match cause.kind() {
            io::ErrorKind::FileTooLarge => io::Error::other("it grew while it was read"),
            _ => cause,
        })
    }

    fn resolve(&self, path: &Path) -> Option<PathBuf> {
        tidewheel_files::resolve(path)
    }

    fn list(&self, folder: &Path) -> Vec<OsString> {
        tidewheel_files::list(folder)
    }
}

impl Model {
    /// Loads a `.gltf`, `.glb` or `.obj` file, with the files that it names.
    ///
    /// # Errors
    /// If it cannot be read, is damaged, is past a limit or requires an unsupported extension. A
    /// missing texture or material is only a [warning](Self::warnings).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        ModelData::load(path.as_ref(), &Files)
            .map(Self::new)
            .inspect_err(note_failure)
    }
}

impl Sound {
    /// Reads a WAV or Ogg Vorbis file.
    ///
    /// # Errors
    /// If it cannot be read, or is neither.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, SoundError> {
        let data = SoundData::load(path.as_ref(), &Files).inspect_err(note_failure)?;
        Ok(Self::from_samples(data.rate, data.samples))
    }
}

macro_rules! assets {
    ($($Type:ident = $kind:literal),+) => {$(
        impl Asset for $Type {
            const KIND: &str = $kind;

            fn read(path: &Path) -> Result<Self, Box<dyn Error>> {
                Ok(Self::load(path)?)
            }
        }
    )+};
}

assets!(
    Bitmap = "bitmap",
    Font = "font",
    Model = "model",
    Sound = "sound"
);

/// Loads a [`Bitmap`] from a PNG or JPEG file.
///
/// ```no_run
/// use tidewheel::prelude::*;
///
/// let bricks = Material::from(Bitmap::load("bricks.jpg")?)
///     .with_normal_map(Bitmap::load_linear("bricks-normal.png")?);
/// # Ok::<(), tidewheel::Error>(())
/// ```
///
/// Each fails if the file cannot be read, is damaged or is too large.
pub trait LoadBitmap: Sealed + Sized {
    /// Loads an image of colours. A photograph is turned upright as its camera noted.
    fn load(path: impl AsRef<Path>) -> Result<Self, LoadError>;

    /// Loads an image of numbers that are not colours, such as normals or roughness.
    fn load_linear(path: impl AsRef<Path>) -> Result<Self, LoadError>;

    /// As [`load`](Self::load), from memory. `name` is for messages.
    fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, LoadError>;

    /// As [`load_linear`](Self::load_linear), from memory. `name` is for messages.
    fn from_bytes_linear(name: &str, bytes: &[u8]) -> Result<Self, LoadError>;
}

impl Sealed for Bitmap {}

impl LoadBitmap for Bitmap {
    fn load(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        load_image(path.as_ref(), &Files, ColorSpace::Srgb).inspect_err(note_failure)
    }

    fn load_linear(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        load_image(path.as_ref(), &Files, ColorSpace::Linear).inspect_err(note_failure)
    }

    fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, LoadError> {
        decode_image(name.as_ref(), bytes, ColorSpace::Srgb).inspect_err(note_failure)
    }

    fn from_bytes_linear(name: &str, bytes: &[u8]) -> Result<Self, LoadError> {
        decode_image(name.as_ref(), bytes, ColorSpace::Linear).inspect_err(note_failure)
    }
}
