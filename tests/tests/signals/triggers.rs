//! A `bool` and an event stand for each other.

use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::run;
use tidewheel_frp::{IntoEvent, Result, Trigger};

const HITS: [bool; 6] = [false, true, true, false, false, true];
/// At the same moments. What an event carries is beside the point, even if that is `false`.
const EVENTS: [Option<bool>; 6] = [None, Some(false), Some(true), None, None, Some(false)];

fn age(g: &SignalGen) -> Signal<u32> {
    g.stateful(0, |age| age + 1)
}

/// Checks that a word gives `expected` both for the `bool` and for the event.
macro_rules! assert_both_give {
    (|$g:tt, $trigger:ident| $word:expr, $expected:expr) => {
        assert_eq!(run(HITS, |$g, $trigger| $word)?, $expected);
        assert_eq!(run(EVENTS, |$g, $trigger| $word)?, $expected);
    };
}

#[test]
fn words_that_need_a_moment_take_either() -> Result<()> {
    assert_both_give!(|g, it| g.count(it), [0, 1, 2, 2, 2, 3]);
    assert_both_give!(|g, it| g.countdown(2, it), [2, 1, 0, 0, 0, 0]);
    assert_both_give!(|g, it| g.till(it).either(1, 0), [0, 1, 0, 0, 0, 0]);
    assert_both_give!(|g, it| g.since(it).either(1, 0), [0, 1, 1, 1, 1, 1]);
    assert_both_give!(|g, it| g.toggle(false, it).either(1, 0), [0, 1, 0, 0, 0, 1]);
    assert_both_give!(|_, it| it.then_some(7).unwrap_or(0), [0, 7, 7, 0, 0, 7]);
    assert_both_give!(|g, it| age(g).when(it).unwrap_or(0), [0, 1, 2, 0, 0, 5]);
    assert_both_give!(
        |g, it| g.embed(constant(1.0), |g| g.throttle(2.0, it).either(1, 0)),
        [0, 1, 0, 0, 0, 1]
    );
    assert_both_give!(
        |g, it| g.embed(constant(1.0), |g| g.pulse(2.0, it)),
        [0.0, 1.0, 1.0, 0.5, 0.0, 1.0]
    );
    Ok(())
}

#[test]
fn either_ends_a_scope() -> Result<()> {
    assert_both_give!(|g, it| g.until(it, age).unwrap_or(9), [0, 9, 9, 9, 9, 9]);
    assert_both_give!(
        |g, it| g.scope(|g| g.end_after(it)).is_some(),
        [true, true, false, false, false, false]
    );
    Ok(())
}

#[test]
fn words_that_hand_on_an_event_take_a_bool_as_an_event_of_nothing() -> Result<()> {
    let restarted = run(HITS, |g, hit| g.switch((), hit, |g, ()| age(g)))?;
    assert_eq!(restarted, [0, 0, 0, 1, 2, 0]);
    let answered = run(HITS, |g, hit| g.on(hit, |_, ()| 7).unwrap_or(0))?;
    assert_eq!(answered, [0, 7, 7, 0, 0, 7]);
    let doubled = run(HITS, |g, hit| g.accumulate(1, hit, |(), n| n * 2))?;
    assert_eq!(doubled, [1, 2, 4, 4, 4, 8]);
    let first = run(HITS, |g, hit| g.count(g.first(hit)))?;
    assert_eq!(first, [0, 1, 1, 1, 1, 1]);
    let echoes = run(HITS, |g, hit| {
        g.embed(constant(1.0), |g| g.count(g.later(2.0, hit)))
    })?;
    assert_eq!(echoes, [0, 0, 0, 1, 2, 2]);
    let members = run(HITS, |g, hit| g.collection(hit, |g, ()| age(g)))?;
    assert_eq!(members[5], [4, 3, 0]);
    Ok(())
}

#[test]
fn a_machine_of_one_state_starts_afresh_on_a_bool() -> Result<()> {
    let entries = run(HITS, |g, hit| {
        g.machine((), move |g, ()| {
            g.execute(|world| *world.get_or_default::<u32>() += 1);
            hit
        });
        g.query((), |world, ()| world.get::<u32>().copied().unwrap_or(0))
    })?;
    assert_eq!(entries, [1, 1, 2, 3, 3, 3]);
    Ok(())
}

/// The type of these takes the compiler several rounds to find, and it must not guess meanwhile.
#[test]
fn deep_expressions_keep_their_own_type() -> Result<()> {
    let expected = [0, 1, 2, 2, 2, 3];
    assert_both_give!(|g, it| g.count(constant(it).join()), expected);
    assert_both_give!(
        |g, it| g.count(constant(constant(constant(it))).join().join().join()),
        expected
    );
    assert_both_give!(
        |g, it| g.count(it.bind(move |_| it.bind(move |_| it.view(|it| *it)))),
        expected
    );
    assert_both_give!(
        |g, it| g.count(it.map(Some).map(Option::unwrap).map(std::convert::identity)),
        expected
    );
    assert_both_give!(
        |g, it| g.count(constant(true).select(constant(it).join(), it)),
        expected
    );
    assert_both_give!(
        |g, it| g.count(g.on(constant(constant(it)).join().join(), |_, _| ())),
        expected
    );
    assert_both_give!(
        |g, it| g.count(g.on(!!it.fires() & constant(it.fires()).join(), |_, ()| ())),
        expected
    );
    Ok(())
}

#[test]
fn a_word_of_ones_own_can_take_either() -> Result<()> {
    fn twice(g: &SignalGen, trigger: impl Trigger + Copy) -> Signal<u32> {
        g.memo(g.count(trigger) + g.count(g.first(trigger)))
    }
    fn heard<T: Clone + 'static>(g: &SignalGen, events: impl IntoEvent<T>) -> Signal<u32> {
        g.count(g.on(events, |_, payload| payload))
    }
    assert_both_give!(|g, it| twice(g, it), [0, 2, 3, 3, 3, 4]);
    assert_both_give!(|g, it| heard(g, it), [0, 1, 2, 2, 2, 3]);
    Ok(())
}
