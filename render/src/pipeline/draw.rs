//! What fragments put out, and how it joins a framebuffer.

use std::marker::PhantomData;

use super::bundle::{Bundle, parts};
use super::expr::Expr;
use super::stage::Fragment;
use super::vectors::Vec4;
use crate::graph::{NodeId, Op, Pass};
use crate::ir::{Blend, Compare, Cull, Stencil, Type};

/// The result of a fragment stage that does more than give colours.
#[derive(Clone, Debug)]
#[must_use]
pub struct Shaded {
    colors: Vec<NodeId>,
    effects: Vec<NodeId>,
    discard: Option<Expr<Fragment, bool>>,
    depth: Option<Expr<Fragment, f32>>,
}

impl Shaded {
    /// One colour for each colour image of the target, or `()` to leave them all alone.
    ///
    /// A colour is one to four floats. Missing channels are 0, and a missing alpha is 1.
    /// [`Writes`](super::Writes) may stand among the colours.
    pub fn new(colors: impl Bundle<Fragment>) -> Self {
        let values = parts(colors).into_iter().map(|part| part.value);
        let (effects, colors) = values.partition(|value| value.get().ty == Type::Void);
        Self {
            colors,
            effects,
            discard: None,
            depth: None,
        }
    }

    /// Drops the fragment where `condition` holds.
    pub fn discard_if(mut self, condition: Expr<Fragment, bool>) -> Self {
        self.discard = Some(self.discard.map_or(condition, |other| other | condition));
        self
    }

    /// Replaces the fragment's depth, from 0 at the near plane to 1 at the far one.
    pub fn with_depth(mut self, depth: Expr<Fragment, f32>) -> Self {
        self.depth = Some(depth);
        self
    }
}

impl<B: Bundle<Fragment>> From<B> for Shaded {
    fn from(colors: B) -> Self {
        Self::new(colors)
    }
}

/// Shaded geometry, ready for [`Framebuffer::draw`](super::Framebuffer::draw).
///
/// At first both sides of a triangle are drawn, and the nearest fragment replaces the others.
#[derive(Clone, Debug)]
#[must_use]
pub struct Draw {
    pub(super) pass: Pass,
    /// Keeps the handles inside on the thread that made them.
    thread: PhantomData<*const ()>,
}

impl Draw {
    pub(super) fn new(mut pass: Pass, shaded: Shaded) -> Self {
        pass.state.color_write = !shaded.colors.is_empty();
        pass.colors = shaded.colors;
        pass.effects = shaded.effects;
        pass.discard = shaded.discard.map(|condition| condition.id);
        pass.depth = shaded.depth.map(|depth| depth.id);
        let thread = PhantomData;
        Self { pass, thread }
    }

    /// Drops triangles by the side that they show.
    pub fn cull(mut self, cull: Cull) -> Self {
        self.pass.state.cull = cull;
        self
    }

    /// Sets how a fragment's depth must compare with the stored depth.
    pub fn depth_test(mut self, test: Compare) -> Self {
        self.pass.state.depth_test = test;
        self
    }

    /// Sets whether fragments store their depth.
    pub fn depth_write(mut self, write: bool) -> Self {
        self.pass.state.depth_write = write;
        self
    }

    /// Pushes triangles back by `slope` times their change of depth across a pixel, plus `steps` of
    /// the smallest difference that the depth image can hold.
    pub fn depth_bias(mut self, slope: f32, steps: f32) -> Self {
        self.pass.state.depth_bias = [slope, steps];
        self
    }

    /// Tests and writes the target's stencil image.
    pub fn stencil(mut self, stencil: Stencil) -> Self {
        self.pass.state.stencil = Some(stencil);
        self
    }

    /// Does without centroid sampling, for a shader that smooths edges of its own.
    pub(crate) fn at_pixel_centres(mut self) -> Self {
        self.pass.extrapolates = true;
        self
    }

    /// Combines colours with those already there.
    pub fn blend(mut self, blend: Blend) -> Self {
        self.pass.state.blend = Some(blend);
        self
    }
}

/// The pixel's centre, from the bottom left of the target; then its depth, and 1 over clip w.
pub fn fragment_position() -> Expr<Fragment, Vec4> {
    Expr::new(Op::Builtin("gl_FragCoord"), &[])
}

/// Whether the triangle is seen from its front.
pub fn front_facing() -> Expr<Fragment, bool> {
    Expr::new(Op::Builtin("gl_FrontFacing"), &[])
}
