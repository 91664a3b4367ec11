use super::{Atomic, FrameId, NamedStore, NodeId};
use crate::ir::{Sampler, TextureKind, Type, Value};

/// One operation, and the nodes that must be computed before it.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub(crate) op: Op,
    pub(crate) args: Vec<NodeId>,
    pub(crate) ty: Type,
}

impl Node {
    /// The arguments and, for a loop, its body.
    pub(crate) fn children(&self) -> Vec<NodeId> {
        let mut children = self.args.clone();
        if let Op::Loop(body) = &self.op {
            children.push(body.condition);
            children.extend(&body.next);
        }
        children
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Constant(Value),
    Uniform(String),
    Attribute(String),
    /// An output of the stage before; the geometry stage reads it at one corner.
    Varying {
        index: usize,
        corner: Option<usize>,
    },
    /// The position of one corner, in the geometry stage.
    CornerPosition(usize),
    Builtin(&'static str),
    Prefix(&'static str),
    Infix(&'static str),
    Call(&'static str),
    Swizzle(&'static str),
    Index,
    Select,
    /// An image, which only a `Sampler` takes as its argument.
    Image(ImageSource, TextureKind),
    Sampler(Sampler),
    /// A store to read in some framebuffer, or with none, to write in the one that is being drawn.
    Store(NamedStore, Option<FrameId>),
    /// The arguments are a store and a place.
    Load,
    /// The arguments are the effects before it, a store, a place, a value and perhaps a condition.
    Write(Option<Atomic>),
    /// The effects up to the write that is the argument, or none.
    After,
    /// The arguments are the variables' first values, then all that the body reads from outside.
    Loop(Loop),
    /// A variable as the body of its loop sees it.
    LoopVariable(LoopDepth, usize),
    /// A variable of the loop that is the argument, once it has ended.
    LoopResult(usize),
}

/// How many loops were being built around a loop. It names that loop's variables, so that building
/// a loop twice gives the same nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LoopDepth(pub(crate) u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Loop {
    pub(crate) depth: LoopDepth,
    pub(crate) variables: Vec<NodeId>,
    pub(crate) condition: NodeId,
    pub(crate) next: Vec<NodeId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ImageSource {
    Frame(FrameId, Attachment),
    Input(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Attachment {
    Color(usize),
    Depth,
}
