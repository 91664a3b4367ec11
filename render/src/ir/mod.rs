//! A compiled pipeline as plain data, which can be printed, compared and serialised.
//!
//! The compiler writes a [`Plan`] and the back end runs it. Its parts refer to each other by their
//! places in the plan's lists.

mod es;
mod feature;
mod graphviz;
mod print;
mod state;
mod store;
mod texture;
mod value;

use serde::{Deserialize, Serialize};

pub(crate) use es::{Destination, EsProgram, LAYER_PASS, Rewritten};
pub use feature::Feature;
pub use state::{Blend, BlendFactor, BlendOp, Compare, Cull, State, Stencil, StencilOp};
pub use store::{Store, StoreKind, StoreUse};
pub use texture::{Filter, Format, Sampler, Shape, Size, TextureKind, TextureLayout, Wrap};
pub(crate) use value::Value;
pub use value::{Data, Type};

/// Everything that a back end needs to draw a pipeline.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// The values that the caller sets.
    pub uniforms: Vec<Variable>,
    /// The textures that the caller supplies.
    pub inputs: Vec<Input>,
    /// The places where the caller adds geometry.
    pub slots: Vec<Slot>,
    /// The textures that the pipeline owns and draws into.
    pub textures: Vec<TextureLayout>,
    /// The storage buffers and images that the pipeline owns.
    pub stores: Vec<Store>,
    /// The ways in which textures are read.
    pub samplers: Vec<Sampler>,
    /// The sets of textures that are drawn into together.
    pub targets: Vec<RenderTarget>,
    /// The shaders.
    pub programs: Vec<Program>,
    /// What one execution does, in order.
    pub commands: Vec<Command>,
    /// The textures that hold the results afterwards.
    pub outputs: Vec<usize>,
}

impl Plan {
    /// The calls of every [`Command::Draw`].
    pub(crate) fn draw_calls(&self) -> impl Iterator<Item = &DrawCall> {
        self.commands.iter().flat_map(|command| match command {
            Command::Draw(calls) => &calls[..],
            _ => &[],
        })
    }
}

/// A uniform or a vertex attribute.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Variable {
    /// The name that the pipeline gave it.
    pub name: String,
    /// Its type.
    pub ty: Type,
}

/// A texture that the caller supplies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Input {
    /// The name that the pipeline gave it.
    pub name: String,
    /// What kind of texture it must be.
    pub kind: TextureKind,
}

/// A named place for geometry.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Slot {
    /// The name that the pipeline gave it.
    pub name: String,
    /// What its vertices form.
    pub primitive: Primitive,
    /// What geometry must supply. Locations count up from 0 in this order, one for each column.
    pub attributes: Vec<Variable>,
}

/// What a run of vertices forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Primitive {
    /// One vertex each.
    Points,
    /// Two vertices each.
    Lines,
    /// Three vertices each.
    Triangles,
}

/// Textures that are drawn into together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RenderTarget {
    /// One texture for each output of the fragment stage.
    pub colors: Vec<usize>,
    /// The texture for depth, and perhaps stencil.
    pub depth: Option<usize>,
}

/// The GLSL of one draw.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Program {
    /// The vertex shader.
    pub vertex: String,
    /// The geometry shader, if there is one.
    pub geometry: Option<String>,
    /// The fragment shader.
    pub fragment: String,
    /// The uniforms that it reads. Each is called `u_` and then its name.
    pub uniforms: Vec<usize>,
    /// How many texture units it reads. Unit 0 is called `image0`, and so on.
    pub units: usize,
    /// What stands in for these shaders on OpenGL ES.
    #[serde(default)]
    pub(crate) es: EsProgram,
}

/// One step of an execution.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Command {
    /// Directs the clears and draws that follow to a render target.
    SetTarget(usize),
    /// Fills the target's colour textures with these values, its depth with 1 and stencil with 0.
    Clear(Vec<[f32; 4]>),
    /// Draws. The batches of several calls take turns, in the order in which they were added.
    Draw(Vec<DrawCall>),
    /// Fills a texture's smaller levels from its largest.
    BuildMipmaps(usize),
    /// Copies a texture, averaging its samples if the copy has only one.
    #[non_exhaustive]
    Copy {
        /// The texture that is read.
        from: usize,
        /// The texture that is written.
        to: usize,
    },
    /// Fills a store with zeros. A target must be set again afterwards.
    ClearStore(usize),
    /// Copies a store to one like it.
    #[non_exhaustive]
    CopyStore {
        /// The store that is read.
        from: usize,
        /// The store that is written.
        to: usize,
    },
    /// Makes later commands wait for what shaders have done with stores.
    Barrier,
}

/// A program, with all that it runs on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DrawCall {
    /// Where the vertices come from.
    pub source: Source,
    /// The shaders.
    pub program: usize,
    /// The fixed-function settings.
    pub state: State,
    /// What each texture unit holds.
    pub units: Vec<Unit>,
    /// The stores that it reads and writes.
    pub stores: Vec<StoreUse>,
}

/// Where a draw's vertices come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Source {
    /// Every batch in a slot.
    Slot(usize),
    /// Three vertices without attributes.
    Triangle,
}

/// A texture and the way it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unit {
    /// The texture.
    pub texture: TextureRef,
    /// The sampler.
    pub sampler: usize,
}

/// A texture, wherever it comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TextureRef {
    /// One of [`Plan::textures`].
    Owned(usize),
    /// One of [`Plan::inputs`].
    Input(usize),
}
