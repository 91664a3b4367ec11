use crate::ir::Type;
use crate::pipeline::CompileError;

/// What is wrong with a [`Shader`](super::Shader), or with a value for it.
///
/// Fields that describe a thing in words are for people, and their wording may change.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShaderError {
    /// The code declares no such name, or nothing that it puts out depends on it.
    #[error(
        "the shader reads no {kind} called `{name}`; it reads: {}",
        if known.is_empty() { "none".into() } else { known.join(", ") }
    )]
    #[non_exhaustive]
    UnknownName {
        /// A uniform or a texture.
        kind: &'static str,
        /// The name that was given.
        name: String,
        /// The names that exist.
        known: Vec<String>,
    },
    /// A uniform has another type.
    #[error("the shader's uniform `{name}` is of type {expected}, not {found}")]
    #[non_exhaustive]
    WrongType {
        /// The uniform.
        name: String,
        /// The type that the code declares.
        expected: Type,
        /// The type that was used.
        found: Type,
    },
    /// A texture was never given.
    #[error("the shader's texture `{0}` is not set; give it a bitmap with `with_texture`")]
    NoTexture(String),
    /// A scene's pipeline gives an image that cannot be the frame.
    #[error("the pipeline's image does not follow the window; give its target `Size::Window`")]
    NotWindowSized,
    /// The code has no meaning.
    #[error(transparent)]
    Compile(#[from] CompileError),
}
