//! State machines.

use crate::expr::{IntoEvent, Signal};
use crate::signal_gen::SignalGen;

impl SignalGen<'_> {
    /// A state machine, which yields its current state.
    ///
    /// `enter` makes all that exists in a state, and returns the event that leaves it, carrying
    /// the next state. That starts in the following step, at whose commit the old state's scope
    /// ends, as in a [`switch`](Self::switch). So no step *ends* with the objects of both, or of
    /// neither, but *within* that step both run: the new state can touch the old one's bodies, and
    /// the old one's effects happen once more.
    ///
    /// A machine whose state is `()` may return a `bool`, and starts afresh whenever that is true.
    /// Where `enter` is a `match`, give its arms one type by wrapping each in [`memo`](Self::memo).
    ///
    /// ```text
    /// push              F       T       F     T     F
    /// machine(Closed)   Closed  Closed  Open  Open  Closed
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// #[derive(Clone, Copy, Debug, PartialEq)]
    /// enum Door { Closed, Open }
    /// use Door::*;
    ///
    /// let door = run([false, true, false, true, false], |g, push| {
    ///     g.machine(Closed, move |_, door| push.then_some(if door == Open { Closed } else { Open }))
    /// })?;
    /// assert_eq!(door, [Closed, Closed, Open, Open, Closed]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn machine<State, Exit>(
        &self,
        initial: State,
        enter: impl Fn(&SignalGen<'_>, State) -> Exit + 'static,
    ) -> Signal<State>
    where
        State: Clone + 'static,
        Exit: IntoEvent<State>,
    {
        let (exit, definition) = self.forward();
        let entry = self.delay(None, exit);
        // The state is known before its scope runs, so the scope may read it.
        let state = self.hold(initial.clone(), entry);
        let exits = self.switch(initial, entry, move |g, state| enter(g, state).into_event());
        self.close(definition, exits);
        state
    }
}
