//! Why a file cannot be loaded.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

/// Why a model or an image cannot be loaded. The message names the file, the cause and the remedy.
///
/// Its `Debug` form is that message too, since that is what a failing `main` prints.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("cannot load {}: {}; {}", .file.display(), .fault, .fault.kind.remedy())]
pub struct LoadError {
    file: PathBuf,
    fault: Fault,
}

/// What kind of fault a [`LoadError`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LoadErrorKind {
    /// The file, or one that it cannot do without, cannot be read.
    Unreadable,
    /// It breaks the rules of its format, or is cut short.
    Malformed,
    /// It is in a format, or needs an extension, that is not supported.
    Unsupported,
    /// It is past a limit on sizes or counts.
    TooLarge,
    /// It has nothing of the name that was asked for.
    NoSuchName,
}

impl LoadErrorKind {
    fn remedy(self) -> &'static str {
        match self {
            Self::Unreadable => "check the path, and keep a model together with its other files",
            Self::Malformed => "copy or export it again",
            Self::Unsupported => "export plain glTF 2.0 or OBJ, with images as PNG or JPEG",
            Self::TooLarge => "simplify it, or split it into several files",
            Self::NoSuchName => "use a name that it has",
        }
    }
}

impl LoadError {
    /// The file that was being loaded.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// What kind of fault it is.
    pub fn kind(&self) -> LoadErrorKind {
        self.fault.kind
    }
}

impl fmt::Debug for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

pub(crate) type Loaded<T = ()> = Result<T, Fault>;

/// A [`LoadError`] that has yet to learn its file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub(crate) struct Fault {
    pub(crate) kind: LoadErrorKind,
    cause: String,
}

impl Fault {
    pub(crate) fn new(kind: LoadErrorKind, cause: impl Display) -> Self {
        let cause = cause.to_string();
        Self { kind, cause }
    }

    pub(crate) fn unreadable(cause: impl Display) -> Self {
        Self::new(LoadErrorKind::Unreadable, cause)
    }

    pub(crate) fn malformed(cause: impl Display) -> Self {
        Self::new(LoadErrorKind::Malformed, cause)
    }

    pub(crate) fn unsupported(cause: impl Display) -> Self {
        Self::new(LoadErrorKind::Unsupported, cause)
    }

    /// Says where in the file it is.
    pub(crate) fn at(self, place: impl Display) -> Self {
        Self::new(self.kind, format_args!("{place}: {self}"))
    }

    pub(crate) fn of(self, file: &Path) -> LoadError {
        let file = file.to_owned();
        LoadError { file, fault: self }
    }
}

/// The item at an index that a file gave.
pub(crate) fn item<'a, T>(list: &'a [T], what: &str, index: usize) -> Loaded<&'a T> {
    list.get(index).ok_or_else(|| {
        let count = list.len();
        Fault::malformed(format!(
            "{what} {index} is out of range, as there are {count}"
        ))
    })
}
