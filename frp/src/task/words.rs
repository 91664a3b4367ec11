//! The ways to make a task.

use std::panic::Location;
use std::rc::Rc;

use super::plan::{Plan, Task, Value, erase, typed};
use crate::attr::{Attr, Object};
use crate::expr::{EventExpr, IntoEvent, SignalExpr};
use crate::signal_gen::SignalGen;
use crate::words::{Ease, Linear};

impl<T: Clone + 'static> Task<T> {
    /// A step. `build` makes all that exists during it, and returns the event that ends it. It
    /// takes at least one tick.
    ///
    /// ```text
    /// key                   F  F  T  F
    /// run(new(ticks, key))  -  -  2  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let waited = run([false, false, true, false], |g, key| {
    ///     g.run(Task::new(move |g| g.stateful(0, |ticks| ticks + 1).when(key)))
    /// })?;
    /// assert_eq!(waited, [None, None, Some(2), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn new<End: IntoEvent<T>>(build: impl Fn(&SignalGen<'_>) -> End + 'static) -> Self {
        let erased = move |g: &SignalGen<'_>| g.memo(build(g).into_event().map_some(erase));
        Self::of(Plan::Step(Location::caller(), Rc::new(erased)))
    }

    /// A step that makes nothing, and waits for an event or for a `bool` to be true.
    ///
    /// ```text
    /// events              -  7  8
    /// run(until(events))  -  7  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// assert_eq!(run([None, Some(7), Some(8)], |g, e| g.run(Task::until(e)))?, [None, Some(7), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn until(end: impl IntoEvent<T> + Clone) -> Self {
        Self::new(move |_| end.clone())
    }

    /// Ends with `value`, and takes no time.
    ///
    /// ```text
    /// run(done(7))  7  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run_for};
    /// assert_eq!(run_for(2, |g| g.run(Task::done(7)))?, [Some(7), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn done(value: T) -> Self {
        Self::of(Plan::Done(erase(value)))
    }

    /// Runs `act`, ends with what it returns, and takes no time: to play a sound, set an attribute
    /// or take a snapshot. As with [`on`](SignalGen::on), what it makes stays, until its own
    /// `end_when` or the end of the scope that runs the task.
    ///
    /// ```text
    /// a                                       1  2  3  4
    /// run(until(a > 2).then(now(snapshot a)))  -  -  3  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let seen = run([1, 2, 3, 4], |g, a| {
    ///     g.run(Task::until(a.above(2)).then(Task::now(move |g| g.snapshot(a))))
    /// })?;
    /// assert_eq!(seen, [None, None, Some(3), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn now(act: impl Fn(&SignalGen<'_>) -> T + 'static) -> Self {
        let erased = move |g: &SignalGen<'_>| erase(act(g));
        Self::of(Plan::Now(Location::caller(), Box::new(erased)))
    }

    /// This, and then `next`. [`SignalGen::run`] has its timeline.
    #[track_caller]
    pub fn then<U: Clone + 'static>(self, next: Task<U>) -> Task<U> {
        self.and_then(move |_| next.clone())
    }

    /// This, and then the task that `next` makes of its value: a choice in a dialogue, say. A
    /// function that ends by calling itself from here can do so for ever.
    ///
    /// ```text
    /// n                                          -  2  1  2
    /// run(until(n).and_then(until n is that))    -  -  -  ()
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let again = run([None, Some(2), Some(1), Some(2)], |g, n| {
    ///     g.run(Task::until(n).and_then(move |first| Task::until(n.equals(Some(first)))))
    /// })?;
    /// assert_eq!(again, [None, None, None, Some(())]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn and_then<U: Clone + 'static>(self, next: impl Fn(T) -> Task<U> + 'static) -> Task<U> {
        let sequel = move |value: Value| next(typed::<T>(&value).clone()).plan;
        Task::of(Plan::Then(Location::caller(), self.plan, Rc::new(sequel)))
    }

    /// This, with a function of its value.
    #[track_caller]
    pub fn map<U: Clone + 'static>(self, f: impl Fn(T) -> U + 'static) -> Task<U> {
        self.and_then(move |value| Task::done(f(value)))
    }

    /// Runs tasks side by side, and ends with the first to end. The others end with it. A race of
    /// none never ends.
    ///
    /// ```text
    /// a                              -  -  1
    /// b                              -  -  2
    /// run(race[until(a), until(b)])  -  -  1
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let first = run([false, false, true], |g, go| {
    ///     g.run(Task::race([1, 2].map(|n| Task::until(go.then_some(n)))))
    /// })?;
    /// assert_eq!(first, [None, None, Some(1)]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn race(tasks: impl IntoIterator<Item = Self>) -> Self {
        let plans = tasks.into_iter().map(|task| task.plan).collect();
        Self::of(Plan::Race(Location::caller(), plans))
    }

    /// Runs tasks side by side, and ends with the last to end, with each one's value.
    ///
    /// ```text
    /// n                                    1  2  3       4
    /// run(all[until(n > 2), until(n > 0)])  -  -  [3, 1]  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let both = run([1, 2, 3, 4], |g, n| {
    ///     g.run(Task::all([2, 0].map(|least| Task::until(n.when(n.above(least))))))
    /// })?;
    /// assert_eq!(both, [None, None, Some(vec![3, 1]), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn all(tasks: impl IntoIterator<Item = Self>) -> Task<Vec<T>> {
        let plans = tasks.into_iter().map(|task| task.plan).collect();
        let erased = Task::<Vec<Value>>::of(Plan::All(Location::caller(), plans));
        erased.map(|values| values.iter().map(typed::<T>).cloned().collect())
    }

    /// This, again and again, for ever or until a race is lost.
    ///
    /// ```text
    /// key                                 T  F  T  T
    /// rounds of repeat(until(key)) begun  1  2  2  3
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let rounds = run([true, false, true, true], |g, key| {
    ///     let round = Task::new(move |g| {
    ///         g.execute(|world| *world.get_or_default::<u32>() += 1);
    ///         key
    ///     });
    ///     g.run(round.repeat());
    ///     observe(|world| world.get::<u32>().copied())
    /// })?;
    /// assert_eq!(rounds, [1, 2, 2, 3].map(Some));
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn repeat(self) -> Self {
        self.repeat_until(|_| false)
    }

    /// This, again and again, until it ends with a value that passes a test.
    ///
    /// ```text
    /// guess                               3  -  5  7
    /// run(until(guess).repeat_until(= 5))  -  -  5  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let right = run([Some(3), None, Some(5), Some(7)], |g, guess| {
    ///     g.run(Task::until(guess).repeat_until(|&guess| guess == 5))
    /// })?;
    /// assert_eq!(right, [None, None, Some(5), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn repeat_until(self, is_over: impl Fn(&T) -> bool + 'static) -> Self {
        let test = move |value: &Value| is_over(typed(value));
        Self::of(Plan::Repeat(Location::caller(), self.plan, Rc::new(test)))
    }

    /// This, for `seconds` at most. It ends with `None` if the time ran out first.
    ///
    /// ```text
    /// key (dt = 1)                 F  F        F  T
    /// run(until(key).timeout(2))   -  Some(-)  -  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let answer = run([false, false, false, true], |g, key| {
    ///     g.embed(constant(1.0), |g| g.run(Task::until(key).timeout(2.0)))
    /// })?;
    /// assert_eq!(answer, [None, Some(None), None, None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn timeout(self, seconds: f32) -> Task<Option<T>> {
        Task::race([self.map(Some), Task::wait(seconds).map(|()| None)])
    }
}

impl Task<()> {
    /// Takes `seconds` of local time, rounded up to whole ticks: the next step starts that long
    /// after this one did. Zero or less takes no time.
    ///
    /// ```text
    /// time            0  0.5  1
    /// run(wait(1.0))  -  ()   -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let waited = run([0.5; 3], |g, dt| g.embed(dt, |g| g.run(Task::wait(1.0))))?;
    /// assert_eq!(waited, [None, Some(()), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn wait(seconds: f32) -> Self {
        if seconds > 0.0 {
            Self::new(move |g| g.share_spent(seconds).equals(1.0))
        } else {
            Self::done(())
        }
    }

    /// A step that moves an attribute from wherever it is to `to`, in `seconds`. If its object ends
    /// meanwhile, the step still takes its time.
    ///
    /// ```text
    /// time                                0  0.5  1
    /// level, after run(tween(level, 8))   4  8    8
    /// ```
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let level = Attr::new((), "level", |world, ()| world.get().copied(), |world, (), level: f32| {
    ///     world.insert(level);
    ///     Ok(())
    /// });
    /// let mut network = Network::new();
    /// network.world_mut().insert(0.0_f32);
    /// network.start(move |g| g.embed(constant(0.5), |g| g.run(Task::tween(level, 8.0, 1.0, Ease::Linear))));
    /// for expected in [4.0, 8.0, 8.0] {
    ///     network.step()?;
    ///     assert_eq!(network.sample(level)?, expected);
    /// }
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn tween<O: Object, V: Linear>(attr: Attr<O, V>, to: V, seconds: f32, ease: Ease) -> Self {
        Self::new(move |g| {
            let from = g.snapshot(attr.optional());
            let to = to.clone();
            let spent = g.share_spent(seconds);
            let between = move |spent: f32| match from.clone() {
                Some(from) if spent < 1.0 => {
                    let way = to.clone().relative_to(from.clone());
                    from.moved_by(way * ease.at(spent))
                }
                _ => to.clone(),
            };
            g.drive(attr, spent.map(between));
            spent.equals(1.0)
        })
    }

    /// Runs tasks one after another: the lines of a speech, or one task several times.
    ///
    /// ```text
    /// key                            T  F  T   T
    /// run(sequence[until(key); 2])   -  -  ()  -
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run};
    /// let twice = run([true, false, true, true], |g, key| {
    ///     g.run(Task::sequence(vec![Task::until(key); 2]))
    /// })?;
    /// assert_eq!(twice, [None, None, Some(()), None]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn sequence(tasks: impl IntoIterator<Item = Self>) -> Self {
        rest_of(tasks.into_iter().collect(), 0)
    }
}

/// Made one at a time, so that a checkpoint does not grow with the list.
fn rest_of(tasks: Rc<[Task<()>]>, next: usize) -> Task<()> {
    match tasks.get(next).cloned() {
        Some(task) => task.and_then(move |()| rest_of(tasks.clone(), next + 1)),
        None => Task::done(()),
    }
}
