//! Many plain values in one node.

use crate::expr::{Signal, SignalExpr};
use crate::list::{Leavers, List, Spares};
use crate::runtime::node::WithState;
use crate::runtime::slot::edit;
use crate::signal_gen::SignalGen;

impl SignalGen<'_> {
    /// Plain values that come and go, side by side in one node: a
    /// [`collection`](Self::collection) for members, such as particles, that need no signals of
    /// their own.
    ///
    /// Each step appends the `arrivals`, and then runs `update` on every member, oldest first,
    /// with that step's `input`. A member stays if `update` returns true.
    ///
    /// ```text
    /// arrivals                 3    -    5      -
    /// population(count down)  [2]  [1]  [4]    [3]
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let sparks = run([Some(3), None, Some(5), None], |g, arrivals| {
    ///     g.population(arrivals, constant(1), |fade, heat| {
    ///         *heat -= fade;
    ///         *heat > 0
    ///     })
    /// })?;
    /// assert_eq!(sparks, [[2], [1], [4], [3]]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn population<T, S>(
        &mut self,
        arrivals: impl SignalExpr<Value: IntoIterator<Item = T>>,
        input: S,
        update: impl Fn(&S::Value, &mut T) -> bool + 'static,
    ) -> Signal<List<T>>
    where
        T: Clone + 'static,
        S: SignalExpr,
    {
        let read = self.link((arrivals, input));
        let logic = WithState::new(
            (Spares::default(), Leavers::default()),
            move |(spares, leavers), out, step| {
                let (arrivals, input) = read(step)?;
                edit(&out.value, |list| {
                    let members = spares.edited(list);
                    members.extend(arrivals);
                    for (position, member) in members.iter_mut().enumerate() {
                        if !update(&input, member) {
                            leavers.note(position);
                        }
                    }
                    leavers.remove_from(members);
                });
                Ok(())
            },
        );
        self.add(Some(List::new()), logic)
    }
}
