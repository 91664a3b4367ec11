//! What can be loaded.

use std::error::Error;
use std::path::Path;

/// What [`g.load`](super::Loading::load) can load: a `Model`, a `Bitmap`, a `Sound`, a `Font`, or
/// a type of your own.
///
/// ```
/// use std::{error::Error, path::Path, sync::Arc};
/// use tidewheel::{Asset, files};
///
/// #[derive(Clone)]
/// struct Script(Arc<str>);
///
/// impl Asset for Script {
///     const KIND: &str = "script";
///
///     fn read(path: &Path) -> Result<Self, Box<dyn Error>> {
///         Ok(Self(String::from_utf8(files::read(path)?)?.into()))
///     }
/// }
/// ```
///
/// Signals clone it, so share what is large with an `Arc`.
pub trait Asset: Clone + Send + 'static {
    /// What recordings call this type. No other may have the same name.
    const KIND: &'static str;

    /// Reads one, through [`files`](crate::files) alone. This runs on another thread. In a browser
    /// it runs again each time that it has met a file which had yet to be downloaded.
    ///
    /// # Errors
    /// Whatever the game is to be told, as the asset's [`failure`](super::AssetId::failure).
    fn read(path: &Path) -> Result<Self, Box<dyn Error>>;
}
