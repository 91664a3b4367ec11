//! Interpolation without perspective, for OpenGL ES, which has no word for it.
//!
//! The rasteriser divides each varying by clip w before it interpolates. So a value times w, over w
//! itself as a second varying, changes evenly across the screen.

use super::liveness::LiveStage;
use crate::graph::{Interpolation, NodeId, Op, Pass, Varying, substitute};
use crate::ir::Type;

pub(super) fn reads_no_perspective(fragment: &LiveStage) -> bool {
    let mut inputs = fragment.inputs.values();
    inputs.any(|it| it.interpolation == Interpolation::NoPerspective)
}

/// `pass` must have no geometry stage.
pub(super) fn replace_no_perspective(pass: &mut Pass) {
    let originals = pass.vertex.varyings.clone();
    let w = NodeId::new(Op::Swizzle("w"), &[pass.vertex.position], Type::Float);
    for varying in &mut pass.vertex.varyings {
        if varying.interpolation == Interpolation::NoPerspective {
            varying.interpolation = Interpolation::Smooth;
            varying.value = NodeId::new(Op::Infix("*"), &[varying.value, w], varying.ty);
        }
    }
    // The divisor must be taken at the same place in the pixel as what it divides.
    pass.vertex
        .varyings
        .extend([false, true].map(|centroid| Varying {
            value: w,
            ty: Type::Float,
            interpolation: Interpolation::Smooth,
            centroid,
        }));

    let read = |index, ty| {
        let corner = None;
        NodeId::new(Op::Varying { index, corner }, &[], ty)
    };
    let rewritten = substitute(&pass.fragment_roots(), |node| match node.op {
        Op::Varying { index, .. }
            if originals[index].interpolation == Interpolation::NoPerspective =>
        {
            let divisor = originals.len() + usize::from(originals[index].centroid);
            let args = [read(index, node.ty), read(divisor, Type::Float)];
            Some(NodeId::new(Op::Infix("/"), &args, node.ty))
        }
        _ => None,
    });
    pass.replace_fragment_roots(&rewritten);
}
