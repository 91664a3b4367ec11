//! Moves a geometry stage into the vertex stage, for OpenGL ES.
//!
//! The geometry is then drawn once for each emission and layer. A uniform tells the vertex stage which
//! those are, so one program serves them all. A vertex sees only itself, so this works for a stage
//! that treats its corners alike and apart.

use nalgebra::Vector4;

use super::interface::intern;
use super::liveness::LiveStage;
use crate::graph::{
    Corner, Emission, GeometryStage, Interpolation, Node, NodeId, Op, Pass, reachable, substitute,
};
use crate::ir::{Destination, LAYER_PASS, Shape, Type, Value};

/// A pass with no geometry stage, and how it must be drawn.
pub(super) struct LayerPasses {
    pub(super) pass: Pass,
    pub(super) emissions: Vec<Destination>,
    /// The attributes that are taken to be the same at all corners.
    pub(super) per_instance: Vec<String>,
}

/// There is nothing if the stage cannot be moved. `target` is the shape of what is drawn on.
pub(super) fn layer_passes(
    pass: &Pass,
    fragment: &LiveStage,
    target: Shape,
) -> Option<LayerPasses> {
    let mut result = LayerPasses {
        pass: pass.clone(),
        emissions: vec![Destination::Layer(0)],
        per_instance: Vec::new(),
    };
    let Some(GeometryStage {
        primitive,
        emissions,
    }) = result.pass.geometry.take()
    else {
        return Some(result);
    };
    if primitive != pass.primitive {
        return None;
    }
    let mut mover = Mover {
        vertex: &pass.vertex,
        fragment,
        is_layered: matches!(target, Shape::Layered(_) | Shape::Cube),
        per_instance: Vec::new(),
    };
    let moved = emissions.iter().map(|emission| mover.emission(emission));
    let (corners, destinations): (Vec<_>, _) = moved.collect::<Option<_>>()?;
    result.pass.vertex = chosen(corners)?;
    result.emissions = destinations;
    result.per_instance = mover.per_instance;
    Some(result)
}

struct Mover<'a> {
    vertex: &'a Corner,
    fragment: &'a LiveStage,
    is_layered: bool,
    per_instance: Vec<String>,
}

impl Mover<'_> {
    /// What each vertex computes in the draw for one emission.
    fn emission(&mut self, emission: &Emission) -> Option<(Corner, Destination)> {
        let corners = &emission.corners;
        let last = corners.len() - 1;
        let mut corner = corners[last].clone();
        corner.position = self.alike(corners, |it| it.position)?;
        for (&index, varying) in &self.fragment.inputs {
            corner.varyings[index].value = match varying.interpolation {
                // Only the last corner's is used.
                Interpolation::Flat => self.value(corner.varyings[index].value, Some(last))?,
                _ => self.alike(corners, |it| it.varyings[index].value)?,
            };
        }

        // What holds for the whole primitive belongs to no corner, unless it has just the one.
        let own = (last == 0).then_some(0);
        if let Some(condition) = emission.condition.filter(|_| !emission.condition_is_hint) {
            corner.position = only_if(self.value(condition, own)?, corner.position);
        }
        let Some(layer) = emission.layer.filter(|_| self.is_layered) else {
            return Some((corner, Destination::Layer(0)));
        };
        if let Op::Constant(layer) = &layer.get().op {
            return Some((corner, Destination::Layer(layer.get()?)));
        }
        let is_drawn = equal(self.value(layer, own)?, layer_pass("y"));
        corner.position = only_if(is_drawn, corner.position);
        Some((corner, Destination::Computed))
    }

    /// The one expression that gives `part` of every corner, if there is one.
    fn alike(&mut self, corners: &[Corner], part: impl Fn(&Corner) -> NodeId) -> Option<NodeId> {
        let first = self.value(part(&corners[0]), Some(0))?;
        for (own, corner) in corners.iter().enumerate().skip(1) {
            if self.value(part(corner), Some(own))? != first {
                return None;
            }
        }
        Some(first)
    }

    /// A value of the geometry stage, as the vertex of the corner `own` computes it.
    fn value(&mut self, root: NodeId, own: Option<usize>) -> Option<NodeId> {
        for id in reachable(&[root]) {
            match id.get().op {
                Op::CornerPosition(corner) if Some(corner) != own => return None,
                Op::Varying { index, corner } if corner != own => self.share(index)?,
                _ => {}
            }
        }
        let from_vertex = |node: &Node| match node.op {
            Op::CornerPosition(_) => Some(self.vertex.position),
            Op::Varying { index, .. } => Some(self.vertex.varyings[index].value),
            _ => None,
        };
        Some(substitute(&[root], from_vertex)[&root])
    }

    /// Notes what it takes for a varying to be the same at all corners, if it can be.
    fn share(&mut self, index: usize) -> Option<()> {
        let varying = self.vertex.varyings[index];
        if varying.interpolation != Interpolation::Flat {
            return None;
        }
        for id in reachable(&[varying.value]) {
            match &id.get().op {
                Op::Builtin("gl_VertexID") => return None,
                Op::Attribute(name) => _ = intern(&mut self.per_instance, name.clone()),
                _ => {}
            }
        }
        Some(())
    }
}

/// The one of `corners` that belongs to the emission being drawn.
fn chosen(corners: Vec<Corner>) -> Option<Corner> {
    let mut corners = (0_i32..).zip(corners);
    let (_, mut result) = corners.next()?;
    for (index, corner) in corners {
        let index = NodeId::new(Op::Constant(Value::new(index)), &[], Type::Int);
        let is_drawn = equal(layer_pass("x"), index);
        result.position = select(is_drawn, corner.position, result.position);
        for (so_far, own) in result.varyings.iter_mut().zip(corner.varyings) {
            so_far.value = select(is_drawn, own.value, so_far.value);
        }
    }
    Some(result)
}

/// A primitive is dropped by putting all its corners on one point out of view.
fn only_if(condition: NodeId, position: NodeId) -> NodeId {
    let outside = Op::Constant(Value::new(Vector4::new(2.0_f32, 2.0, 2.0, 1.0)));
    select(condition, position, NodeId::new(outside, &[], Type::Vec4))
}

fn layer_pass(component: &'static str) -> NodeId {
    let both = NodeId::new(Op::Builtin(LAYER_PASS), &[], Type::IVec2);
    NodeId::new(Op::Swizzle(component), &[both], Type::Int)
}

fn equal(left: NodeId, right: NodeId) -> NodeId {
    NodeId::new(Op::Infix("=="), &[left, right], Type::Bool)
}

fn select(condition: NodeId, then: NodeId, otherwise: NodeId) -> NodeId {
    if then == otherwise {
        return then;
    }
    NodeId::new(Op::Select, &[condition, then, otherwise], then.get().ty)
}
