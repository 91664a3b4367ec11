//! Fetching geometry, and the vertex stage.

use std::marker::PhantomData;

use super::bundle::{Bundle, parts, rebuild};
use super::draw::{Draw, Shaded};
use super::expr::Expr;
use super::stage::{Fragment, Stage, Vertex};
use super::vectors::{Vec2, Vec4, vec2};
use crate::graph::{Corner, Name, NodeId, Op, Pass};
use crate::ir::{Compare, Data, Primitive, State};

/// A named source of primitives with `N` corners each.
///
/// It is also the key for [`Pipeline::add`](crate::backend::Pipeline::add).
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Slot<const N: usize = 3> {
    pub(crate) name: Name,
    /// Keeps the handle on the thread that interned its name.
    thread: PhantomData<*const ()>,
}

/// The triangles that the caller adds to the slot called `name`.
pub fn triangles(name: impl AsRef<str>) -> Slot<3> {
    Slot::new(name.as_ref())
}

/// The lines that the caller adds to the slot called `name`.
pub fn lines(name: impl AsRef<str>) -> Slot<2> {
    Slot::new(name.as_ref())
}

/// The points that the caller adds to the slot called `name`.
pub fn points(name: impl AsRef<str>) -> Slot<1> {
    Slot::new(name.as_ref())
}

/// One triangle that covers the target, at the far plane.
///
/// Its varying runs from (0, 0) at the target's bottom left to (1, 1) at its top right.
pub fn screen_triangle() -> Primitives<Expr<Vertex, Vec2>, 3> {
    Primitives::new(None, |vertex| {
        let index = vertex.index();
        let uv = vec2((index & 1).to_float(), (index >> 1).to_float()) * 2.0;
        ((uv * 2.0 - 1.0).extend(1.0).extend(1.0), uv)
    })
}

/// Shades every pixel of the target, whatever its depth, from its place between (0, 0) at the
/// bottom left and (1, 1) at the top right.
pub fn screen<O: Into<Shaded>>(shade: impl FnOnce(Expr<Fragment, Vec2>) -> O) -> Draw {
    let draw = screen_triangle().shade(shade);
    draw.depth_test(Compare::Always).depth_write(false)
}

impl<const N: usize> Slot<N> {
    fn new(name: &str) -> Self {
        let name = Name::new(name);
        let thread = PhantomData;
        Self { name, thread }
    }

    pub(crate) fn primitive(self) -> Primitive {
        primitive::<N>()
    }

    /// The vertex stage: gives each vertex a position in clip space, and varyings.
    pub fn transform<B: Bundle<Vertex>>(
        self,
        transform: impl FnOnce(Attributes) -> (Expr<Vertex, Vec4>, B),
    ) -> Primitives<B, N> {
        Primitives::new(Some(self.name.to_string()), transform)
    }
}

/// What the vertex stage can read about its vertex.
#[derive(Clone, Copy, Debug)]
pub struct Attributes(());

impl Attributes {
    /// The attribute called `name`, from the batch's vertices or else from its instances.
    ///
    /// Attributes are floats, or vectors or matrices of floats.
    pub fn attribute<T: Data>(self, name: impl AsRef<str>) -> Expr<Vertex, T> {
        Expr::new(Op::Attribute(name.as_ref().into()), &[])
    }

    /// The vertex's place in its buffer.
    pub fn index(self) -> Expr<Vertex, i32> {
        Expr::new(Op::Builtin("gl_VertexID"), &[])
    }

    /// The instance's place in its batch.
    pub fn instance(self) -> Expr<Vertex, i32> {
        Expr::new(Op::Builtin("gl_InstanceID"), &[])
    }
}

/// Primitives whose `N` corners each have a position and the varyings `B`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Primitives<B, const N: usize> {
    pub(super) pass: Pass,
    pub(super) varyings: B,
}

impl<B: Bundle<Vertex>, const N: usize> Primitives<B, N> {
    fn new(
        slot: Option<String>,
        transform: impl FnOnce(Attributes) -> (Expr<Vertex, Vec4>, B),
    ) -> Self {
        let (position, varyings) = transform(Attributes(()));
        let pass = Pass {
            slot,
            primitive: primitive::<N>(),
            vertex: corner(position, varyings),
            geometry: None,
            colors: Vec::new(),
            effects: Vec::new(),
            discard: None,
            depth: None,
            state: State::default(),
            extrapolates: false,
        };
        Self { pass, varyings }
    }

    /// The fragment stage: turns the interpolated varyings into one colour for each colour image of
    /// the target, or into a [`Shaded`].
    pub fn shade<O: Into<Shaded>>(self, shade: impl FnOnce(B::In<Fragment>) -> O) -> Draw {
        Draw::new(self.pass, shade(receive(self.varyings, None)).into())
    }
}

pub(super) fn primitive<const N: usize>() -> Primitive {
    const {
        match N {
            1 => Primitive::Points,
            2 => Primitive::Lines,
            3 => Primitive::Triangles,
            _ => panic!("a primitive has one, two or three corners"),
        }
    }
}

pub(super) fn corner<S: Stage>(position: Expr<S, Vec4>, varyings: impl Bundle<S>) -> Corner {
    Corner {
        position: position.id,
        varyings: parts(varyings),
    }
}

/// `varyings` as the next stage reads them.
pub(super) fn receive<S: Stage, R: Stage, B: Bundle<S>>(
    varyings: B,
    corner: Option<usize>,
) -> B::In<R> {
    rebuild::<S, R, B>(varyings, |index, part| {
        NodeId::new(Op::Varying { index, corner }, &[], part.ty)
    })
}
