//! Conditionals and loops that run on the GPU. A loop of known length can be a plain Rust one.

use std::cell::Cell;

use super::bundle::{Bundle, parts, rebuild};
use super::expr::{Expr, Operand};
use super::stage::Stage;
use crate::graph::{Loop, LoopDepth, NodeId, Op, post_order};
use crate::ir::{Data, Type};

impl<S: Stage> Expr<S, bool> {
    /// `then` where this holds, and `otherwise` elsewhere.
    ///
    /// Both sides may sample images and take derivatives, and a NaN on the side that is not chosen
    /// does no harm.
    pub fn select<T: Data>(
        self,
        then: impl Operand<S, Type = T>,
        otherwise: impl Operand<S, Type = T>,
    ) -> Expr<S, T> {
        Expr::new(Op::Select, &[self.id, then.expr().id, otherwise.expr().id])
    }
}

thread_local! {
    static OPEN_LOOPS: Cell<u32> = const { Cell::new(0) };
}

/// Applies `step` to a state, from `initial`, for as long as `condition` holds of it.
///
/// Neighbouring pixels may leave the loop at different times, so inside it sample images with
/// [`Image::sample_level`](super::Image::sample_level) and take no derivatives.
///
/// ```
/// # use tidewheel_render::pipeline::*;
/// /// How many halvings bring `x` down to 1.
/// fn halvings<S: Stage>(x: Expr<S, f32>) -> Expr<S, i32> {
///     let start = (x, Expr::constant(0));
///     repeat_while(start, |(x, _)| x.gt(1.0), |(x, count)| (x / 2.0, count + 1)).1
/// }
/// ```
pub fn repeat_while<S: Stage, B: Bundle<S, In<S> = B>>(
    initial: B,
    condition: impl FnOnce(B) -> Expr<S, bool>,
    step: impl FnOnce(B) -> B,
) -> B {
    let values = |state: B| Vec::from_iter(parts(state).iter().map(|part| part.value));
    let depth = LoopDepth(OPEN_LOOPS.get());
    let state = rebuild::<S, S, B>(initial, |index, part| {
        NodeId::new(Op::LoopVariable(depth, index), &[], part.ty)
    });
    OPEN_LOOPS.set(depth.0 + 1);
    let body = Loop {
        depth,
        variables: values(state),
        condition: condition(state).id,
        next: values(step(state)),
    };
    OPEN_LOOPS.set(depth.0);

    let args = [values(initial), invariants(&body)].concat();
    let whole = NodeId::new(Op::Loop(body), &args, Type::Bool);
    rebuild::<S, S, B>(initial, |index, part| {
        NodeId::new(Op::LoopResult(index), &[whole], part.ty)
    })
}

/// Applies `step` to a state, from `initial`, once for each index from 0 up to `count`.
///
/// ```
/// # use tidewheel_render::pipeline::*;
/// fn power<S: Stage>(x: Expr<S, f32>) -> Expr<S, f32> {
///     repeat(uniform::<i32>("exponent"), Expr::constant(1.0), |product, _| product * x)
/// }
/// ```
pub fn repeat<S: Stage, B: Bundle<S, In<S> = B>>(
    count: impl Operand<S, Type = i32>,
    initial: B,
    step: impl FnOnce(B, Expr<S, i32>) -> B,
) -> B {
    let (last, _) = repeat_while(
        (initial, Expr::<S, i32>::constant(0)),
        |(_, index)| index.lt(count),
        |(state, index)| (step(state, index), index + 1),
    );
    last
}

/// The largest parts of a loop's body that are the same in every round.
fn invariants(body: &Loop) -> Vec<NodeId> {
    let roots = [&[body.condition], &body.next[..]].concat();
    let mut nodes = post_order(&roots, |id| {
        if id.varies_in(body.depth) {
            id.get().args.clone()
        } else {
            Vec::new()
        }
    });
    nodes.retain(|id| !id.varies_in(body.depth));
    nodes
}
