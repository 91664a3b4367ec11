//! Finds what each stage of a pass must compute, working back from the fragment's results.

use std::collections::BTreeMap;

use super::error::CompileError;
use crate::graph::{Corner, NodeId, Op, Pass, Varying, reachable};
use crate::ir::Type;

/// The part of one stage that matters.
#[derive(Default)]
pub(super) struct LiveStage {
    /// The values that leave the stage, once for each use.
    pub(super) roots: Vec<NodeId>,
    /// Every node that they need.
    pub(super) nodes: Vec<NodeId>,
    /// The varyings that it reads from the stage before, by index.
    pub(super) inputs: BTreeMap<usize, Varying>,
}

pub(super) struct LivePass {
    pub(super) vertex: LiveStage,
    pub(super) geometry: Option<LiveStage>,
    pub(super) fragment: LiveStage,
}

impl LivePass {
    pub(super) fn new(pass: &Pass) -> Result<Self, CompileError> {
        let rasterised = match &pass.geometry {
            None => &pass.vertex,
            Some(geometry) => {
                let first = geometry.emissions.first();
                &first.ok_or(CompileError::NothingEmitted)?.corners[0]
            }
        };
        let fragment = LiveStage::new(pass.fragment_roots(), &rasterised.varyings)?;
        let geometry = pass.geometry.as_ref().map(|geometry| {
            let mut roots = Vec::new();
            for emission in &geometry.emissions {
                roots.extend(emission.condition);
                for corner in &emission.corners {
                    roots.extend(emission.layer);
                    roots.extend(fragment.needs(corner));
                }
            }
            LiveStage::new(roots, &pass.vertex.varyings)
        });
        let geometry = geometry.transpose()?;
        let second = geometry.as_ref().unwrap_or(&fragment);
        let vertex = LiveStage::new(second.needs(&pass.vertex), &[])?;
        Ok(Self {
            vertex,
            geometry,
            fragment,
        })
    }

    /// The distinct samplers that any stage reads. Their places are their texture units.
    pub(super) fn samplers(&self) -> Vec<NodeId> {
        self.distinct(|op| matches!(op, Op::Sampler(_)))
    }

    /// Whether any stage reads between the texels of `sampler`, and not just whole ones or its size.
    pub(super) fn filters(&self, sampler: NodeId) -> bool {
        let stages = [&self.vertex, &self.fragment].into_iter();
        let nodes = stages.chain(&self.geometry).flat_map(|stage| &stage.nodes);
        nodes.map(|id| id.get()).any(|node| {
            let samples = matches!(node.op, Op::Call("texture" | "textureLod" | "textureGrad"));
            samples && node.args[0] == sampler
        })
    }

    /// The distinct stores that any stage reads or writes.
    pub(super) fn stores(&self) -> Vec<NodeId> {
        self.distinct(|op| matches!(op, Op::Store(..)))
    }

    fn distinct(&self, wanted: impl Fn(&Op) -> bool) -> Vec<NodeId> {
        let stages = [&self.vertex, &self.fragment].into_iter();
        let mut found = Vec::new();
        for &id in stages.chain(&self.geometry).flat_map(|stage| &stage.nodes) {
            if wanted(&id.get().op) && !found.contains(&id) {
                found.push(id);
            }
        }
        found
    }
}

impl LiveStage {
    fn new(roots: Vec<NodeId>, offered: &[Varying]) -> Result<Self, CompileError> {
        let nodes = reachable(&roots);
        let mut inputs = BTreeMap::new();
        for node in nodes.iter().map(|id| id.get()) {
            if let Op::Varying { index, .. } = node.op {
                let varying = offered.get(index).filter(|varying| varying.ty == node.ty);
                inputs.insert(index, *varying.ok_or(CompileError::Escaped("a varying"))?);
                if node.ty == Type::Bool {
                    return Err(CompileError::BadType {
                        what: "a varying".into(),
                        found: node.ty,
                        allowed: "an integer, from `to_int`",
                    });
                }
            }
        }
        Ok(Self {
            roots,
            nodes,
            inputs,
        })
    }

    /// What the stage before must compute for `corner`, for this one to run.
    fn needs(&self, corner: &Corner) -> Vec<NodeId> {
        let varyings = self.inputs.keys().map(|&i| corner.varyings[i].value);
        [corner.position].into_iter().chain(varyings).collect()
    }
}
