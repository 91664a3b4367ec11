use std::collections::HashMap;

use super::{FrameId, NamedStore, NodeId};
use crate::ir::{Format, Primitive, Shape, Size, State, Type};

/// A framebuffer, as the history that fills it.
#[derive(Debug, PartialEq)]
pub(crate) enum Frame {
    Cleared(TargetLayout),
    Drawn { onto: FrameId, passes: Vec<Pass> },
}

/// The images of a framebuffer, and what they hold at first.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TargetLayout {
    pub(crate) size: Size,
    pub(crate) shape: Shape,
    pub(crate) colors: Vec<(Format, [f32; 4])>,
    pub(crate) depth: Option<Format>,
    pub(crate) stores: Vec<NamedStore>,
}

/// Geometry on its way through all the stages.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pass {
    /// Without a slot, the pass draws one triangle that has no attributes.
    pub(crate) slot: Option<String>,
    pub(crate) primitive: Primitive,
    pub(crate) vertex: Corner,
    pub(crate) geometry: Option<GeometryStage>,
    pub(crate) colors: Vec<NodeId>,
    pub(crate) effects: Vec<NodeId>,
    pub(crate) discard: Option<NodeId>,
    pub(crate) depth: Option<NodeId>,
    pub(crate) state: State,
    /// Whether varyings are evaluated at the centre of a pixel even on a multisampled target.
    pub(crate) extrapolates: bool,
}

/// What a stage computes for one vertex.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Corner {
    pub(crate) position: NodeId,
    pub(crate) varyings: Vec<Varying>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Varying {
    pub(crate) value: NodeId,
    pub(crate) ty: Type,
    pub(crate) interpolation: Interpolation,
    /// Whether it is evaluated within the primitive, even if the pixel's centre lies outside.
    pub(crate) centroid: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Interpolation {
    Smooth,
    Flat,
    NoPerspective,
}

/// A geometry stage.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GeometryStage {
    pub(crate) primitive: Primitive,
    pub(crate) emissions: Vec<Emission>,
}

/// One primitive that a geometry stage puts out.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Emission {
    pub(crate) corners: Vec<Corner>,
    pub(crate) layer: Option<NodeId>,
    pub(crate) condition: Option<NodeId>,
    /// Whether the condition only saves work, and the picture is the same without it.
    pub(crate) condition_is_hint: bool,
}

impl Pass {
    /// The results of the fragment stage.
    pub(crate) fn fragment_roots(&self) -> Vec<NodeId> {
        let extras = self.discard.iter().chain(&self.depth).chain(&self.effects);
        self.colors.iter().chain(extras).copied().collect()
    }

    /// Replaces each result of the fragment stage with its entry in `rewritten`.
    pub(crate) fn replace_fragment_roots(&mut self, rewritten: &HashMap<NodeId, NodeId>) {
        let extras = self.discard.iter_mut().chain(&mut self.depth);
        for root in self
            .colors
            .iter_mut()
            .chain(extras)
            .chain(&mut self.effects)
        {
            *root = rewritten[root];
        }
    }
}
