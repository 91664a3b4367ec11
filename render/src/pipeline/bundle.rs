use super::expr::Expr;
use super::stage::Stage;
use crate::graph::{Interpolation, NodeId, Varying};
use crate::ir::{Data, Type};

/// Expressions that travel together: as varyings, as the state of a loop, or as a fragment's
/// colours.
///
/// An expression is a bundle, and so are `()`, tuples and arrays of bundles, and structs declared
/// with [`bundle!`](crate::bundle). As varyings, floats are interpolated smoothly unless they are
/// wrapped in [`Flat`] or [`NoPerspective`]; other types are always flat. Varyings that the next
/// stage does not read cost nothing.
pub trait Bundle<S: Stage>: Copy {
    /// The same expressions as stage `R` sees them.
    type In<R: Stage>;

    /// Rebuilds the bundle by calling `carry` on each of its parts.
    fn carry<R: Stage>(self, carrier: &mut Carrier<'_>) -> Self::In<R>;
}

/// What [`Bundle::carry`] hands from part to part.
pub struct Carrier<'a> {
    interpolation: Interpolation,
    replace: &'a mut dyn FnMut(Varying) -> NodeId,
}

impl Carrier<'_> {
    pub(super) fn carry(&mut self, value: NodeId, ty: Type) -> NodeId {
        let interpolation = match ty.scalar() {
            Type::Float => self.interpolation,
            _ => Interpolation::Flat,
        };
        (self.replace)(Varying {
            value,
            ty,
            interpolation,
            centroid: false,
        })
    }
}

/// Rebuilds `bundle` from what `replace` makes of each expression and its place in the bundle.
pub(super) fn rebuild<S: Stage, R: Stage, B: Bundle<S>>(
    bundle: B,
    mut replace: impl FnMut(usize, Varying) -> NodeId,
) -> B::In<R> {
    let mut count = 0;
    bundle.carry(&mut Carrier {
        interpolation: Interpolation::Smooth,
        replace: &mut |part| {
            count += 1;
            replace(count - 1, part)
        },
    })
}

/// The expressions of `bundle`, in order.
pub(super) fn parts<S: Stage>(bundle: impl Bundle<S>) -> Vec<Varying> {
    let mut parts = Vec::new();
    rebuild::<S, S, _>(bundle, |_, part| {
        parts.push(part);
        part.value
    });
    parts
}

impl<S: Stage, T: Data> Bundle<S> for Expr<S, T> {
    type In<R: Stage> = Expr<R, T>;

    fn carry<R: Stage>(self, carrier: &mut Carrier<'_>) -> Expr<R, T> {
        Expr::from_id(carrier.carry(self.id, T::TYPE))
    }
}

macro_rules! interpolations {
    ($($(#[$doc:meta])* $name:ident)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name<B>(pub B);

        impl<S: Stage, B: Bundle<S>> Bundle<S> for $name<B> {
            type In<R: Stage> = B::In<R>;

            fn carry<R: Stage>(self, carrier: &mut Carrier<'_>) -> B::In<R> {
                self.0.carry(&mut Carrier {
                    interpolation: Interpolation::$name,
                    replace: carrier.replace,
                })
            }
        }
    )+};
}

interpolations! {
    /// Varyings that hold their value at a primitive's last corner all over it.
    Flat
    /// Varyings that change evenly across the screen instead of across the surface.
    NoPerspective
}

impl<S: Stage> Bundle<S> for () {
    type In<R: Stage> = ();

    fn carry<R: Stage>(self, _: &mut Carrier<'_>) {}
}

impl<S: Stage, B: Bundle<S>, const N: usize> Bundle<S> for [B; N] {
    type In<R: Stage> = [B::In<R>; N];

    fn carry<R: Stage>(self, carrier: &mut Carrier<'_>) -> Self::In<R> {
        self.map(|part| part.carry(carrier))
    }
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),+))+) => {$(
        impl<S: Stage, $($part: Bundle<S>),+> Bundle<S> for ($($part,)+) {
            type In<R: Stage> = ($($part::In<R>,)+);

            fn carry<R: Stage>(self, carrier: &mut Carrier<'_>) -> Self::In<R> {
                ($(self.$index.carry(carrier),)+)
            }
        }
    )+};
}

tuples! {
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}

/// Declares a struct of expressions, generic in their stage, that is a
/// [`Bundle`](crate::pipeline::Bundle).
///
/// ```
/// # use tidewheel_render::pipeline::*;
/// bundle! {
///     /// What a sprite's vertices tell its fragments.
///     struct Sprite {
///         uv: Vec2,
///         tint: Vec4 as Flat,
///     }
/// }
///
/// fn paint(sprite: Sprite<Fragment>) -> Expr<Fragment, Vec4> {
///     texture::<Planar>("atlas").sample(sprite.uv) * sprite.tint
/// }
/// ```
#[macro_export]
macro_rules! bundle {
    (
        $(#[$meta:meta])*
        $vis:vis struct $name:ident {
            $($(#[$field_meta:meta])* $field_vis:vis $field:ident: $ty:ty $(as $wrap:ident)?),+ $(,)?
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug)]
        $vis struct $name<S> {
            $($(#[$field_meta])* $field_vis $field: $crate::pipeline::Expr<S, $ty>),+
        }

        impl<S: $crate::pipeline::Stage> $crate::pipeline::Bundle<S> for $name<S> {
            type In<R: $crate::pipeline::Stage> = $name<R>;

            fn carry<R: $crate::pipeline::Stage>(
                self,
                carrier: &mut $crate::pipeline::Carrier<'_>,
            ) -> $name<R> {
                $name {
                    $($field: {
                        let part = self.$field;
                        $(let part = $crate::pipeline::$wrap(part);)?
                        $crate::pipeline::Bundle::<S>::carry::<R>(part, carrier)
                    }),+
                }
            }
        }
    };
}
