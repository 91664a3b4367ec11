//! Keeping every one of the events that occur at once.

use super::pointwise::{Lift, SignalExpr};
use crate::list::List;

/// [`gather`](Self::gather), for a signal of several events.
pub trait Gather: SignalExpr<Value: Occurrences> {
    /// All that occur in a step, in the order in which they stand, where `merge` keeps only the
    /// first. It takes a tuple of events, a `collection` whose members yield events, or any nest of
    /// those.
    ///
    /// ```text
    /// a                1    -   3
    /// b                -    -   4
    /// (a, b).gather()  [1]  []  [3, 4]
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let all = run([(Some(1), None), (None, None), (Some(3), Some(4))], |_, both| {
    ///     (both.map(|both| both.0), both.map(|both| both.1)).gather()
    /// })?;
    /// assert_eq!(all, [&[1][..], &[], &[3, 4]]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    fn gather(self) -> Lift<Self, (), List<<Self::Value as Occurrences>::Item>> {
        Lift::new(self, (), |(), occurrences| {
            let mut items = Vec::new();
            occurrences.add_to(&mut items);
            items.into()
        })
    }
}

impl<S: SignalExpr<Value: Occurrences>> Gather for S {}

/// Any number of events' values in one step.
pub trait Occurrences {
    type Item: Clone + 'static;

    fn add_to(&self, items: &mut Vec<Self::Item>);
}

impl<T: Clone + 'static> Occurrences for Option<T> {
    type Item = T;

    fn add_to(&self, items: &mut Vec<T>) {
        items.extend(self.clone());
    }
}

macro_rules! sequences {
    ($([$($parameters:tt)*] $Sequence:ty),+) => {$(
        impl<E: Occurrences, $($parameters)*> Occurrences for $Sequence {
            type Item = E::Item;

            fn add_to(&self, items: &mut Vec<E::Item>) {
                for element in self {
                    element.add_to(items);
                }
            }
        }
    )+};
}

sequences!([] List<E>, [] Vec<E>, [const N: usize] [E; N]);

macro_rules! tuples {
    ($(($($Other:ident . $index:tt),+))+) => {$(
        impl<A: Occurrences, $($Other: Occurrences<Item = A::Item>),+> Occurrences for (A, $($Other),+) {
            type Item = A::Item;

            fn add_to(&self, items: &mut Vec<A::Item>) {
                self.0.add_to(items);
                $(self.$index.add_to(items);)+
            }
        }
    )+};
}

tuples! {
    (B.1)
    (B.1, C.2)
    (B.1, C.2, D.3)
    (B.1, C.2, D.3, E.4)
    (B.1, C.2, D.3, E.4, F.5)
}
