//! Bytes to plain data: glTF and OBJ models, PNG and JPEG images, WAV and Ogg Vorbis sounds.
//!
//! Nothing here knows of signals, a window or a disk. Files come from memory, or from a
//! [`FileSystem`] that the caller gives. A damaged file is an error, and never a panic.
//!
//! ```
//! use tidewheel_assets::ModelData;
//!
//! let obj = "o sail\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3";
//! let model = ModelData::from_files(&[("boat.obj", obj.as_bytes())])?;
//! assert_eq!(model.nodes()[0].name, "sail");
//! assert_eq!(model.parts()[0].surface.mesh.data().triangles.len(), 1);
//! # Ok::<(), tidewheel_assets::LoadError>(())
//! ```

#![forbid(unsafe_code)]

mod error;
mod files;
mod image;
mod limits;
mod model;
mod sound;
mod text;

pub use error::{LoadError, LoadErrorKind};
pub use files::FileSystem;
pub use image::{ColorSpace, decode_image, load_image};
pub use model::{
    Animation, ModelData, ModelWarning, ModelWarningKind, Node, Part, Skin, Surface, Transform,
};
pub use sound::{SoundData, SoundError};
