//! The geometry stage.

use std::array;

use super::bundle::Bundle;
use super::draw::{Draw, Shaded};
use super::expr::{Expr, Operand};
use super::primitives::{Primitives, corner, primitive, receive};
use super::stage::{Fragment, Geometry, Vertex};
use super::vectors::Vec4;
use crate::graph::{Emission, GeometryStage, Op, Pass};

impl<B: Bundle<Vertex>, const N: usize> Primitives<B, N> {
    /// The geometry stage: replaces each primitive with those that `reassemble` emits, given the
    /// position and varyings of each corner.
    ///
    /// OpenGL ES and WebGL have no such stage, and draw once for each emission and layer instead.
    /// That works if every corner is made from its own input in the same way. A layer, a condition or
    /// another corner may read only uniforms, and flat varyings that come from the instance. Any other
    /// stage needs [`Feature::GeometryStage`](super::Feature::GeometryStage).
    ///
    /// ```
    /// # use tidewheel_render::pipeline::*;
    /// let to_four_layers = triangles("casters")
    ///     .transform(|vertex| (vertex.attribute::<Vec3>("position").extend(1.0), ()))
    ///     .reassemble(|corners, out| {
    ///         for layer in 0..4 {
    ///             let view = uniform::<Mat4>(format!("view{layer}"));
    ///             out.emit(corners.map(|(world, ())| (view * world, ()))).to_layer(layer);
    ///         }
    ///     })
    ///     .shade(|()| ());
    /// ```
    pub fn reassemble<C: Bundle<Geometry>, const M: usize>(
        self,
        reassemble: impl FnOnce([(Expr<Geometry, Vec4>, B::In<Geometry>); N], &mut Emitter<C, M>),
    ) -> Reassembled<C> {
        let corners = array::from_fn(|index| {
            let position = Expr::new(Op::CornerPosition(index), &[]);
            (position, receive(self.varyings, Some(index)))
        });
        let mut emitter = Emitter {
            emissions: Vec::new(),
            varyings: None,
        };
        reassemble(corners, &mut emitter);
        let mut pass = self.pass;
        pass.geometry = Some(GeometryStage {
            primitive: primitive::<M>(),
            emissions: emitter.emissions,
        });
        let varyings = emitter.varyings;
        Reassembled { pass, varyings }
    }
}

/// Collects primitives of `M` corners, each with the varyings `B`.
#[derive(Debug)]
pub struct Emitter<B, const M: usize> {
    emissions: Vec<Emission>,
    varyings: Option<B>,
}

impl<B: Bundle<Geometry>, const M: usize> Emitter<B, M> {
    /// Adds a point, line or triangle, from each corner's clip-space position and varyings.
    pub fn emit(&mut self, corners: [(Expr<Geometry, Vec4>, B); M]) -> Emitted<'_> {
        self.varyings = corners.first().map(|&(_, varyings)| varyings);
        Emitted(self.emissions.push_mut(Emission {
            corners: corners.map(|(at, varyings)| corner(at, varyings)).into(),
            layer: None,
            condition: None,
            condition_is_hint: false,
        }))
    }
}

/// The primitive that was just emitted.
#[derive(Debug)]
pub struct Emitted<'a>(&'a mut Emission);

impl Emitted<'_> {
    /// Sends it to a layer of a layered target, or a face of a cube, other than the first.
    pub fn to_layer(self, layer: impl Operand<Geometry, Type = i32>) -> Self {
        self.0.layer = Some(layer.expr().id);
        self
    }

    /// Drops it unless `condition` holds.
    pub fn only_if(self, condition: impl Operand<Geometry, Type = bool>) -> Self {
        self.0.condition = Some(condition.expr().id);
        self
    }

    /// Like [`only_if`](Self::only_if), for a primitive that would be clipped away in any case.
    /// OpenGL ES leaves that to the rasteriser.
    pub(crate) fn culled_unless(self, shows: Expr<Geometry, bool>) -> Self {
        self.0.condition_is_hint = true;
        self.only_if(shows)
    }
}

/// The primitives that a geometry stage put out, with the varyings `B`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Reassembled<B> {
    pass: Pass,
    varyings: Option<B>,
}

impl<B: Bundle<Geometry>> Reassembled<B> {
    /// The fragment stage, as in [`Primitives::shade`].
    pub fn shade<O: Into<Shaded>>(self, shade: impl FnOnce(B::In<Fragment>) -> O) -> Draw {
        // With nothing emitted there are no varyings to shade, which the compiler reports.
        let shaded = self.varyings.map(|sent| shade(receive(sent, None)).into());
        Draw::new(self.pass, shaded.unwrap_or_else(|| ().into()))
    }
}
