//! Programs whose types are known only from the word that they are given to. That a word takes a
//! `bool` or an event, and an operator a plain vector, must not make any of them ambiguous.

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::{run, run_for};
use tidewheel_frp::{Result, expr::Fold};

#[test]
fn a_forward_declaration_given_as_a_trigger_is_a_bool() -> Result<()> {
    let counts = run([false, true, false], |g, input| {
        let (hit, definition) = g.forward();
        let hits = g.count(hit);
        // `!` needs the type now, before `close` tells it.
        let missed = hit.map(|hit| !hit);
        g.close(definition, input);
        (hits, missed)
    })?;
    assert_eq!(counts, [(0, true), (1, false), (1, true)]);

    let events = run([false, true], |g, input| {
        let (first, first_definition) = g.forward();
        let (second, second_definition) = g.forward();
        let events = (first.then_some(1), constant(2).when(second));
        let neither = (first, second).map(|(first, second)| !first && !second);
        g.close(first_definition, input);
        g.close(second_definition, input);
        (events, neither)
    })?;
    assert_eq!(events, [((None, None), true), ((Some(1), Some(2)), false)]);
    Ok(())
}

#[test]
fn a_forward_declaration_given_as_an_event_is_an_option() -> Result<()> {
    let ages = run([None, None, Some(())], |g, input| {
        let (restart, definition) = g.forward();
        let age = g.switch((), restart, |g, ()| g.stateful(0, |age| age + 1));
        let restarts = restart.map(|restart| restart.is_some());
        g.close(definition, input);
        (age, restarts)
    })?;
    assert_eq!(ages, [(0, false), (1, false), (0, true)]);
    Ok(())
}

#[test]
fn a_value_of_any_type_becomes_what_the_word_takes() -> Result<()> {
    let outputs = run(["false", "true"], |g, text| {
        let flag = observe(|world| world.get().copied().unwrap_or_default());
        g.end_when(flag);
        (
            g.count(text.map(|text| text.parse().unwrap())),
            g.switch(1, never(), |_, seed| constant(seed)),
            g.switch((), constant(None), |_, ()| constant(2)),
            g.switch((), constant(Default::default()), |_, ()| constant(3)),
            g.machine(4, |_, _| never()),
            g.collection(never(), |_, seed: u8| constant(seed))
                .view(|all| all.len()),
        )
    })?;
    assert_eq!(outputs, [(0, 1, 2, 3, 4, 0), (1, 1, 2, 3, 4, 0)]);
    Ok(())
}

#[test]
fn generic_functions_pass_on_their_bools_events_and_arrivals() -> Result<()> {
    fn tally(g: &SignalGen, hit: impl SignalExpr<Value = bool>) -> Signal<u32> {
        g.count(hit)
    }
    fn latest<T: Clone + 'static>(g: &SignalGen, first: T, next: impl EventExpr<T>) -> Signal<T> {
        g.switch::<T, _>(first, next, |_, value| constant(value))
    }
    fn size<I>(g: &SignalGen, arrivals: impl SignalExpr<Value = I>) -> Signal<usize>
    where
        I: IntoIterator + Clone + 'static,
    {
        let members = g.collection::<I, _>(arrivals, |_, _| ());
        g.memo(members.view(|members| members.len()))
    }
    fn total(all: [Signal<u32>; 2]) -> Fold<Signal<u32>, u32, impl Fn(u32, u32) -> u32 + Copy> {
        sum::<_, u32, _>(all)
    }

    let outputs = run([None, Some(5)], |g, event| {
        let both = [tally(g, event.is_some()), latest(g, 1, event)];
        (total(both), size(g, event))
    })?;
    assert_eq!(outputs, [(1, 0), (6, 1)]);
    Ok(())
}

#[test]
fn a_closure_combines_a_signal_with_its_parameter() -> Result<()> {
    let outputs = run([false, true], |_, playing| {
        let while_playing = |pressed| (playing & pressed).either(1, 0);
        while_playing(constant(true))
    })?;
    assert_eq!(outputs, [0, 1]);
    Ok(())
}

#[test]
fn ordinary_maths_infers_its_types() -> Result<()> {
    let up = Vector3::new(0.0_f32, 1.0, 0.0);
    let place = Point3::new(2.0_f32, 4.0, 6.0);
    assert_eq!((place * 2_u8.into()).x, 4.0);
    assert_eq!((place / 2_u8.into()).x, 1.0);
    assert_eq!((2.0 * up + up * 3.0 - up / 2.0).norm(), 4.5);
    assert_eq!((place + Vector3::x() - Point3::origin()).x, 3.0);
    assert_eq!(up.map(|part| part + 1.0), Vector3::new(1.0, 2.0, 1.0));

    let scaled = |by| up * by;
    assert_eq!(scaled(2.0_f32).y, 2.0);
    let doubled = |x| 2.0 * x;
    assert_eq!(doubled(up), up + up);

    let pose = Isometry3::translation(1.0_f32, 0.0, 0.0) * UnitQuaternion::identity();
    assert_eq!(run_for(1, |_| constant(pose * place))?[0].x, 3.0);
    Ok(())
}
