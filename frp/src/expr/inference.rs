//! A default for a type that the compiler does not know yet.
//!
//! A word that took only a `bool` would tell the type of an `x` from `g.forward()`. One that takes
//! an event as well would not, and `x.map(|x| !x)` after it would need an annotation. The bound
//! `Infer<V, bool>: Hint` tells it all the same.
//!
//! That bound holds for every `V`, so it forbids nothing. But to find `Outcome` the compiler tries
//! a trait object's own implementation first, which decides a `V` that is still unknown. Rust does
//! not promise that order. Without it such programs would need the annotation, as the tests of
//! inference would show.

use std::marker::PhantomData;

/// A bound that always holds.
pub trait Hint {}

/// No hint at all.
impl Hint for () {}

/// The hint that `V`, if nothing has decided it, is `Likely`.
pub struct Infer<V, Likely>(PhantomData<(V, Likely)>);

impl<V, Likely> Hint for Infer<V, Likely> where
    dyn Suggests<Likely, Outcome = ()>: Suggests<V, Outcome = ()>
{
}

pub trait Suggests<V> {
    type Outcome;
}

impl<Any: ?Sized, V> Suggests<V> for Any {
    type Outcome = ();
}
