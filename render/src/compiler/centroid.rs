//! Centroid sampling, for passes onto a multisampled target.
//!
//! A triangle can cover some of a pixel's samples and not its centre. Varyings are extrapolated
//! there, without bound on a sliver, and edges sparkle. A `centroid` varying stays within the
//! triangle, but then its places in neighbouring pixels are not a pixel apart, which spoils
//! derivatives. So values come from centroid copies of the varyings, and derivatives, those that
//! choose a mipmap level included, from the originals.

use std::collections::HashMap;

use crate::graph::{Corner, Interpolation, NodeId, Op, Pass, Varying, reachable};
use crate::ir::{Filter, TextureKind, Type, Value};

pub(super) fn with_centroid_varyings(pass: &Pass) -> Pass {
    let mut pass = pass.clone();
    // The screen's triangle has no edge in view, and a write must not be repeated for a derivative.
    let is_screen = pass.slot.is_none() && pass.geometry.is_none();
    if pass.extrapolates || is_screen || !pass.effects.is_empty() {
        return pass;
    }
    // The copies follow the originals, and the unit comes last. Those not read are dropped later.
    let mut originals = Vec::new();
    for corner in rasterised_corners(&mut pass) {
        originals = corner.varyings.clone();
        corner
            .varyings
            .extend(originals.iter().map(|&varying| Varying {
                centroid: true,
                ..varying
            }));
        corner.varyings.push(unit(corner.position));
    }

    let mut rewritten = HashMap::new();
    for id in reachable(&pass.fragment_roots()) {
        rewritten.insert(id, rewrite(id, &originals, &rewritten));
    }
    pass.replace_fragment_roots(&rewritten);
    pass
}

/// A varying that is 1 at every corner, in a form that a driver cannot fold away.
///
/// Mesa's software renderer corrects a centroid varying for perspective with the w of the pixel's
/// centre, which takes positions off their surface. It scales this one alike, so dividing undoes that.
fn unit(position: NodeId) -> Varying {
    let w = NodeId::new(Op::Swizzle("w"), &[position], Type::Float);
    let never = NodeId::new(Op::Constant(Value::new(-1e38_f32)), &[], Type::Float);
    let always = NodeId::new(Op::Infix("!="), &[w, never], Type::Bool);
    Varying {
        value: NodeId::new(Op::Call("float"), &[always], Type::Float),
        ty: Type::Float,
        interpolation: Interpolation::Smooth,
        centroid: true,
    }
}

/// What a fragment reads for the centroid copy of the varying `index`.
fn centroid_copy(index: usize, varyings: &[Varying]) -> NodeId {
    let read = |index, ty| {
        NodeId::new(
            Op::Varying {
                index,
                corner: None,
            },
            &[],
            ty,
        )
    };
    let Varying {
        ty, interpolation, ..
    } = varyings[index];
    let copy = varyings.len() + index;
    match interpolation {
        Interpolation::Flat => read(index, ty),
        Interpolation::NoPerspective => read(copy, ty),
        Interpolation::Smooth => {
            let unit = read(varyings.len() * 2, Type::Float);
            NodeId::new(Op::Infix("/"), &[read(copy, ty), unit], ty)
        }
    }
}

fn rasterised_corners(pass: &mut Pass) -> Vec<&mut Corner> {
    match &mut pass.geometry {
        Some(stage) => Vec::from_iter(stage.emissions.iter_mut().flat_map(|it| &mut it.corners)),
        None => vec![&mut pass.vertex],
    }
}

/// `rewritten` must hold the node's children.
fn rewrite(id: NodeId, varyings: &[Varying], rewritten: &HashMap<NodeId, NodeId>) -> NodeId {
    let node = id.get();
    let args = Vec::from_iter(node.args.iter().map(|arg| rewritten[arg]));
    // A loop's state exists only once, and has no derivatives to speak of.
    let has_original = !id.varies_in_a_loop();
    let mut op = node.op.clone();
    match &mut op {
        Op::Varying { index, .. } => {
            // One that has escaped from another pass is left for the check that reports it.
            let is_offered = varyings.get(*index).is_some_and(|it| it.ty == node.ty);
            return if is_offered {
                centroid_copy(*index, varyings)
            } else {
                id
            };
        }
        Op::Call("dFdx" | "dFdy" | "fwidth") if has_original => return id,
        Op::Call("texture") if has_original && args != node.args && has_mipmaps(args[0]) => {
            let [across, up] = gradients(args[0], node.args[1]);
            let args = [args[0], args[1], across, up];
            return NodeId::new(Op::Call("textureGrad"), &args, node.ty);
        }
        Op::Loop(body) => {
            for part in body.next.iter_mut().chain([&mut body.condition]) {
                *part = rewritten[part];
            }
        }
        _ => {}
    }
    NodeId::new(op, &args, node.ty)
}

fn has_mipmaps(sampler: NodeId) -> bool {
    match sampler.get().op {
        Op::Sampler(sampler) => sampler.filter == Filter::Mipmapped && sampler.compare.is_none(),
        _ => false,
    }
}

/// How the place at which `sampler` is read changes from pixel to pixel, across and up.
fn gradients(sampler: NodeId, mut place: NodeId) -> [NodeId; 2] {
    if let Op::Image(_, TextureKind::Layered) = sampler.get().args[0].get().op {
        place = NodeId::new(Op::Swizzle("xy"), &[place], Type::Vec2);
    }
    ["dFdx", "dFdy"].map(|function| NodeId::new(Op::Call(function), &[place], place.get().ty))
}
