/// Why the GPU could not do what was asked.
///
/// Fields that describe a thing in words are for people, and their wording may change.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GpuError {
    /// No context was current, or the loader found no functions.
    #[error("no OpenGL context is current on this thread; make one current first")]
    NoContext,
    /// The context is older than OpenGL 3.3, or than OpenGL ES 3.0.
    #[error(
        "the driver offers OpenGL {0}, but OpenGL 3.3 or OpenGL ES 3.0 is needed; \
         update the graphics driver, or install Mesa"
    )]
    OldVersion(String),
    /// A plan needs something that this GPU lacks.
    #[error(
        "the pipeline uses {0}, which this driver lacks; \
         update the driver, or ask `Gpu::supports` first and use another technique"
    )]
    MissingFeature(crate::ir::Feature),
    /// Something is larger than this GPU allows.
    #[error("{what} is {asked}, but this GPU allows at most {limit}; ask for less")]
    #[non_exhaustive]
    OverLimit {
        /// What is too large.
        what: &'static str,
        /// How large it is.
        asked: u64,
        /// How large it may be.
        limit: u64,
    },
    /// The driver could not make an object or find memory for it.
    #[error("the driver could not allocate a {0}; use smaller or fewer textures and meshes")]
    Allocation(&'static str),
    /// The driver refused a shader.
    #[error(
        "the driver refused a shader, perhaps because it exceeds a limit; \
         print the plan with `{{:#}}` to see its GLSL. The driver says:\n{0}"
    )]
    Shader(String),
    /// The driver cannot draw into a set of textures.
    #[error("the driver cannot draw into {0}; use other formats or fewer samples")]
    UnsupportedTarget(String),
    /// The window's own framebuffer has several samples in each pixel.
    #[error("the window is multisampled, so pictures cannot be copied to it; ask for 0 samples")]
    MultisampledWindow,
    /// A name is not among those that exist.
    #[error("there is no {kind} called `{name}`; there are: {}", list(known))]
    #[non_exhaustive]
    UnknownName {
        /// What was looked for: a uniform, a texture, a slot or an attribute.
        kind: &'static str,
        /// The name that was given.
        name: String,
        /// The names that exist.
        known: Vec<String>,
    },
    /// A name exists, with another type.
    #[error("the {kind} `{name}` must be {expected}, but {found} was given")]
    #[non_exhaustive]
    WrongType {
        /// What it names: a uniform, a texture, a slot or an attribute.
        kind: &'static str,
        /// The name.
        name: String,
        /// The type that the pipeline uses.
        expected: String,
        /// The type that was given.
        found: String,
    },
    /// A draw needs a value that was never given.
    #[error("the {kind} `{name}` has no value; set it on the pipeline or on the batch")]
    #[non_exhaustive]
    Unset {
        /// A uniform or a texture.
        kind: &'static str,
        /// Its name.
        name: String,
    },
    /// A pipeline is given one of its own textures to sample.
    #[error(
        "the texture `{0}` is one that this pipeline draws into; \
         alternate between two pipelines to feed a result back"
    )]
    Feedback(String),
    /// A texture or buffer was made on another [`Gpu`](super::Gpu).
    #[error("a {0} belongs to another OpenGL context; make it with the same `Gpu`")]
    WrongGpu(&'static str),
    /// Data does not fit its description.
    #[error("{0}")]
    BadData(String),
    /// A plan refers to a part that it does not have.
    #[error("the plan refers to a {0} that it does not have; compile it again")]
    MalformedPlan(&'static str),
    /// The browser has taken the context away, with all that was in it.
    #[error("the WebGL context was lost; once it is restored, make a new `Gpu` and renderer")]
    ContextLost,
}

fn list(names: &[String]) -> String {
    match names {
        [] => "none".into(),
        _ => names.join(", "),
    }
}
