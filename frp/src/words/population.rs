//! Many plain values in one node.

use crate::expr::{Signal, SignalExpr};
use crate::list::{List, Removals, SpareBuffers};
use crate::runtime::logic::WithState;
use crate::runtime::slots::edit;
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
        &self,
        arrivals: impl SignalExpr<Value: IntoIterator<Item = T>>,
        input: S,
        update: impl Fn(&S::Value, &mut T) -> bool + 'static,
    ) -> Signal<List<T>>
    where
        T: Clone + 'static,
        S: SignalExpr,
    {
        let read = self.builder().link((arrivals, input));
        let logic = WithState::new(PopulationBuffers::default(), move |buffers, out, step| {
            let (arrivals, input) = read(step)?;
            edit(&out.value, |list| {
                buffers.advance(list, arrivals, (), |member, ()| update(&input, member))
            });
            Ok(())
        });
        self.builder().add(Some(List::new()), logic)
    }

    /// A [`population`](Self::population) that also works out a tally, such as a count, a sum or
    /// a bounding box, without a second pass over its members.
    ///
    /// In each step the tally starts afresh from `zero`, and `update` may change it.
    ///
    /// ```text
    /// arrivals                    3       5          -
    /// tallied_population(total)  [2], 2  [1,4], 5   [3], 3
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let warmth = run([Some(3), Some(5), None], |g, arrivals| {
    ///     let sparks = g.tallied_population(arrivals, constant(1), 0, |fade, heat, total| {
    ///         *heat -= fade;
    ///         *total += *heat;
    ///         *heat > 0
    ///     });
    ///     sparks.map(|(sparks, total)| (sparks.len(), total))
    /// })?;
    /// assert_eq!(warmth, [(1, 2), (2, 5), (1, 3)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn tallied_population<T, S, Tally>(
        &self,
        arrivals: impl SignalExpr<Value: IntoIterator<Item = T>>,
        input: S,
        zero: Tally,
        update: impl Fn(&S::Value, &mut T, &mut Tally) -> bool + 'static,
    ) -> Signal<(List<T>, Tally)>
    where
        T: Clone + 'static,
        S: SignalExpr,
        Tally: Clone + 'static,
    {
        let read = self.builder().link((arrivals, input));
        let empty = (List::new(), zero.clone());
        let logic = WithState::new(PopulationBuffers::default(), move |buffers, out, step| {
            let (arrivals, input) = read(step)?;
            edit(&out.value, |(list, tally)| {
                *tally = buffers.advance(list, arrivals, zero.clone(), |member, tally| {
                    update(&input, member, tally)
                });
            });
            Ok(())
        });
        self.builder().add(Some(empty), logic)
    }
}

/// The working memory of a population.
#[derive(Clone)]
struct PopulationBuffers<T> {
    spares: SpareBuffers<T>,
    removals: Removals,
}

impl<T> Default for PopulationBuffers<T> {
    fn default() -> Self {
        let (spares, removals) = Default::default();
        Self { spares, removals }
    }
}

impl<T: Clone> PopulationBuffers<T> {
    #[inline]
    fn advance<Tally>(
        &mut self,
        list: &mut List<T>,
        arrivals: impl IntoIterator<Item = T>,
        mut tally: Tally,
        stays: impl Fn(&mut T, &mut Tally) -> bool,
    ) -> Tally {
        let members = self.spares.edited(list);
        members.extend(arrivals);
        for (position, member) in members.iter_mut().enumerate() {
            if !stays(member, &mut tally) {
                self.removals.note(position);
            }
        }
        self.removals.remove_from(members);
        tally
    }
}
