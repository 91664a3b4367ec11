//! The untyped graph behind the pipeline language.
//!
//! Each thread interns its expressions and framebuffers in one table, and the typed values of the
//! language are indices into it. That makes them `Copy`, makes equal subexpressions one node, and
//! leaves no deep structure to drop. Building the same pipeline again adds nothing to the table.

mod frame;
mod name;
mod node;
mod store;

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::rc::Rc;

pub(crate) use frame::{
    Corner, Emission, Frame, GeometryStage, Interpolation, Pass, TargetLayout, Varying,
};
pub(crate) use name::{Name, prefixed, with_prefix};
pub(crate) use node::{Attachment, ImageSource, Loop, LoopDepth, Node, Op};
pub use store::Atomic;
pub(crate) use store::NamedStore;

use crate::ir::{Shape, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FrameId(usize);

#[derive(Default)]
struct Table {
    nodes: Vec<Entry>,
    ids: HashMap<Rc<Node>, NodeId>,
    frames: Vec<Rc<Frame>>,
}

struct Entry {
    node: Rc<Node>,
    /// The depth of every loop whose variables it reads.
    loops: Vec<LoopDepth>,
    height: usize,
}

thread_local! {
    static TABLE: RefCell<Table> = RefCell::default();
}

/// How many expressions, framebuffers and names this thread keeps.
///
/// Each distinct one is kept until the thread ends, so this rises only when something is built that
/// never was before. If it rises all the time, a constant should be a uniform.
pub fn table_entries() -> usize {
    TABLE.with_borrow(|table| table.nodes.len() + table.frames.len()) + Name::count()
}

impl NodeId {
    pub(crate) fn new(op: Op, args: &[NodeId], ty: Type) -> Self {
        let args = args.to_vec();
        let node = Node { op, args, ty };
        TABLE.with_borrow_mut(|table| {
            if let Some(&id) = table.ids.get(&node) {
                return id;
            }
            let args = node.args.iter().map(|arg| &table.nodes[arg.0]);
            let height = args.clone().map(|arg| arg.height + 1).max().unwrap_or(0);
            let mut loops: Vec<_> = args.flat_map(|arg| &arg.loops).copied().collect();
            if let Op::LoopVariable(depth, _) = node.op {
                loops.push(depth);
            }
            loops.sort_unstable();
            loops.dedup();
            let id = Self(table.nodes.len());
            let node = Rc::new(node);
            table.ids.insert(node.clone(), id);
            table.nodes.push(Entry {
                node,
                loops,
                height,
            });
            id
        })
    }

    pub(crate) fn get(self) -> Rc<Node> {
        TABLE.with_borrow(|table| table.nodes[self.0].node.clone())
    }

    /// The parts of an [`Op::Store`].
    pub(crate) fn store(self) -> (NamedStore, Option<FrameId>) {
        match &self.get().op {
            Op::Store(store, frame) => (store.clone(), *frame),
            _ => unreachable!("the language reads and writes only stores"),
        }
    }

    /// The length of the longest chain of operations that leads to the value.
    pub(crate) fn height(self) -> usize {
        TABLE.with_borrow(|table| table.nodes[self.0].height)
    }

    /// Whether the value changes from one round to the next of any loop.
    pub(crate) fn varies_in_a_loop(self) -> bool {
        TABLE.with_borrow(|table| !table.nodes[self.0].loops.is_empty())
    }

    /// Whether the value changes from one round to the next of the loop at `depth`.
    pub(crate) fn varies_in(self, depth: LoopDepth) -> bool {
        TABLE.with_borrow(|table| table.nodes[self.0].loops.contains(&depth))
    }
}

impl FrameId {
    pub(crate) fn new(frame: Frame) -> Self {
        TABLE.with_borrow_mut(|table| {
            let known = table.frames.iter().position(|known| **known == frame);
            Self(known.unwrap_or_else(|| {
                table.frames.push(Rc::new(frame));
                table.frames.len() - 1
            }))
        })
    }

    pub(crate) fn get(self) -> Rc<Frame> {
        TABLE.with_borrow(|table| table.frames[self.0].clone())
    }

    /// The shape of the framebuffer's images.
    pub(crate) fn shape(mut self) -> Shape {
        loop {
            match &*self.get() {
                Frame::Cleared(layout) => return layout.shape,
                Frame::Drawn { onto, .. } => self = *onto,
            }
        }
    }
}

/// Everything reachable from `roots`, once each and after its own children, without recursion.
pub(crate) fn post_order<T: Copy + Eq + Hash>(
    roots: &[T],
    mut children: impl FnMut(T) -> Vec<T>,
) -> Vec<T> {
    enum Visit<T> {
        Enter(T),
        Leave(T),
    }
    let mut seen = HashSet::new();
    let mut order = Vec::new();
    let mut stack: Vec<_> = roots.iter().rev().copied().map(Visit::Enter).collect();
    while let Some(visit) = stack.pop() {
        match visit {
            Visit::Enter(item) if seen.insert(item) => {
                stack.push(Visit::Leave(item));
                stack.extend(children(item).into_iter().rev().map(Visit::Enter));
            }
            Visit::Enter(_) => {}
            Visit::Leave(item) => order.push(item),
        }
    }
    order
}

/// Every node that `roots` need, those in the bodies of loops included.
pub(crate) fn reachable(roots: &[NodeId]) -> Vec<NodeId> {
    post_order(roots, |id| id.get().children())
}

/// What each node that `roots` need becomes, if those for which `replace` gives another are replaced.
pub(crate) fn substitute(
    roots: &[NodeId],
    replace: impl Fn(&Node) -> Option<NodeId>,
) -> HashMap<NodeId, NodeId> {
    let mut rewritten = HashMap::new();
    for id in reachable(roots) {
        let node = id.get();
        let new = replace(&node).unwrap_or_else(|| {
            let args = Vec::from_iter(node.args.iter().map(|arg| rewritten[arg]));
            let mut op = node.op.clone();
            if let Op::Loop(body) = &mut op {
                for part in body.next.iter_mut().chain([&mut body.condition]) {
                    *part = rewritten[part];
                }
            }
            NodeId::new(op, &args, node.ty)
        });
        rewritten.insert(id, new);
    }
    rewritten
}
