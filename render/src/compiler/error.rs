/// Why a pipeline has no meaning.
///
/// Fields that describe a thing in words are for people, and their wording may change.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {
    /// A uniform or attribute has a name that GLSL cannot spell.
    #[error(
        "`{0}` cannot name a uniform or an attribute; \
         use ASCII letters and digits, with single underscores between them"
    )]
    BadName(String),
    /// One name stands for two things.
    #[error("`{name}` is used both as {first} and as {second}; rename one of them")]
    #[non_exhaustive]
    NameClash {
        /// The name.
        name: String,
        /// What it was used as at first.
        first: String,
        /// What it was used as later.
        second: String,
    },
    /// A value has a type that its place does not allow.
    #[error("{what} cannot be of type {found}; use {allowed}")]
    #[non_exhaustive]
    BadType {
        /// The value.
        what: String,
        /// Its type.
        found: crate::ir::Type,
        /// The types that would do.
        allowed: &'static str,
    },
    /// A fragment stage does not match its target.
    #[error(
        "a draw gives {given} colours to a target with {images} colour images; \
         give one for each, or `()` for none"
    )]
    #[non_exhaustive]
    ColorCount {
        /// How many colours the fragment stage gives.
        given: usize,
        /// How many colour images the target has.
        images: usize,
    },
    /// An image or a store is used that its framebuffer does not have.
    #[error("{0} is used, but the target has none; add it to the `Target`")]
    MissingImage(String),
    /// A target cannot exist.
    #[error("a target {0}")]
    BadTarget(&'static str),
    /// A colour image is sampled with a depth comparison.
    #[error("`compare` is used on a colour image; use it on a framebuffer's `depth()`")]
    CompareOnColor,
    /// A depth image is filtered with mipmaps, which not every driver can build.
    #[error("a depth image cannot have mipmaps; draw it into a colour image first")]
    MipmapsOfDepth,
    /// A fragment stage writes to stores, and also asks for what must come before the depth test.
    #[error(
        "a draw that writes to a store tests depth before it is shaded, so it cannot discard or \
         set its depth; use `Writes::when`, or two draws"
    )]
    TestedEarly,
    /// A technique is given more of something than it can take.
    #[error("{what} is {asked}, but can be at most {limit}; ask for less")]
    #[non_exhaustive]
    OverLimit {
        /// What there is too much of.
        what: &'static str,
        /// How much there is.
        asked: usize,
        /// How much there may be.
        limit: usize,
    },
    /// A geometry stage never emits.
    #[error("a geometry stage emits nothing; call `emit` at least once")]
    NothingEmitted,
    /// An expression was smuggled out of the closure that it was given to.
    #[error("{0} is used outside the closure that received it; return it from there instead")]
    Escaped(&'static str),
    /// An output is not the pipeline's own.
    #[error("the output `{0}` is a texture that the caller supplies; draw it with `screen` first")]
    InputAsOutput(String),
}
