//! Loading models, images and sounds from the disk.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tidewheel_assets::{
    ColorSpace, FileSystem, LoadError, ModelData, SoundData, SoundError, decode_image, load_image,
};
use tidewheel_render::Bitmap;

use crate::audio::Sound;
use crate::scene::Model;
use crate::sealed::Sealed;

struct Disk;

impl FileSystem for Disk {
    /// Opening a pipe could wait for ever, and a device may never end.
    fn size(&self, file: &Path) -> io::Result<u64> {
        let metadata = fs::metadata(file)?;
        if metadata.is_file() {
            Ok(metadata.len())
        } else if metadata.is_dir() {
            Err(io::Error::other("it is a folder, not a file"))
        } else {
            Err(io::Error::other("it is a device or a pipe, not a file"))
        }
    }

    fn read(&self, file: &Path, size: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(size as usize);
        File::open(file)?.take(size).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn resolve(&self, path: &Path) -> Option<PathBuf> {
        // Some of Windows' drives have no canonical paths.
        let as_given = || path.exists().then(|| path.to_owned());
        path.canonicalize().ok().or_else(as_given)
    }

    fn list(&self, folder: &Path) -> Vec<OsString> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        entries.map(|entry| entry.file_name()).collect()
    }
}

impl Model {
    /// Loads a `.gltf`, `.glb` or `.obj` file, with the files that it names.
    ///
    /// # Errors
    /// If it cannot be read, is damaged, is past a limit or requires an unsupported extension. A
    /// missing texture or material is only a [warning](Self::warnings).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        ModelData::load(path.as_ref(), &Disk).map(Self::new)
    }
}

impl Sound {
    /// Reads a WAV or Ogg Vorbis file.
    ///
    /// # Errors
    /// If it cannot be read, or is neither.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, SoundError> {
        let data = SoundData::load(path.as_ref(), &Disk)?;
        Ok(Self::from_samples(data.rate, data.samples))
    }
}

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
        load_image(path.as_ref(), &Disk, ColorSpace::Srgb)
    }

    fn load_linear(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        load_image(path.as_ref(), &Disk, ColorSpace::Linear)
    }

    fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, LoadError> {
        decode_image(name.as_ref(), bytes, ColorSpace::Srgb)
    }

    fn from_bytes_linear(name: &str, bytes: &[u8]) -> Result<Self, LoadError> {
        decode_image(name.as_ref(), bytes, ColorSpace::Linear)
    }
}
