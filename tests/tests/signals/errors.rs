//! Each way in which a step can fail.

use tidewheel_frp::Error;
use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::run_for;

use crate::journal::age;

#[test]
fn a_loop_without_a_delay_lists_its_signals_and_no_others() {
    let mut lines = Vec::new();
    let result = run_for(1, |g| {
        let (a, definition) = g.forward::<u8>();
        let declared = line!() - 1;
        g.memo(a + 1);
        let b = g.memo(a + 1);
        let first = line!() - 1;
        let c = g.memo(b + 1);
        let second = line!() - 1;
        g.close(definition, c);
        lines = vec![declared, first, second];
    });
    let Err(ref error @ Error::Loop { ref signals, .. }) = result else {
        panic!("{result:?}");
    };
    let mut listed: Vec<_> = signals.iter().map(|origin| origin.line()).collect();
    listed.sort();
    assert_eq!(listed, lines);
    assert!(
        error
            .to_string()
            .contains(&format!("{}:{}", file!(), lines[1]))
    );
}

#[test]
fn a_loop_that_a_join_closes_later_fails_in_that_step() {
    let mut network = Network::new();
    network.start(|g| {
        let age = age(g);
        let (own, definition) = g.forward();
        g.close(
            definition,
            age.bind(move |now| if now == 2 { own } else { age }),
        );
    });
    assert_eq!((network.step(), network.step()), (Ok(()), Ok(())));
    assert!(matches!(network.step(), Err(Error::Loop { .. })));
}

#[test]
fn a_generator_that_takes_a_snapshot_of_its_own_output_is_a_loop() {
    let result = run_for(1, |g| {
        let (own, definition) = g.forward::<u8>();
        let out = g.generator((), move |g, ()| g.snapshot(own));
        g.close(definition, out);
    });
    assert!(matches!(result, Err(Error::Loop { .. })), "{result:?}");
}

#[test]
fn an_unclosed_forward_declaration_is_named_whether_it_is_read_or_not() {
    for read in [false, true] {
        let mut line = 0;
        let result = run_for(1, |g| {
            let (signal, _definition) = g.forward::<u8>();
            line = line!() - 1;
            read.then(|| g.snapshot(signal));
        });
        assert!(matches!(result, Err(Error::Unclosed { origin, .. }) if origin.line() == line));
    }
}

#[test]
fn a_handle_from_another_network_is_refused() {
    let mut ours = Network::new();
    let mut theirs = Network::new();
    let _ = ours.external(1);
    let foreign = theirs.external(2).0;
    assert!(matches!(ours.sample(foreign), Err(Error::Foreign { .. })));
    assert!(matches!(
        ours.restore(&theirs.checkpoint()),
        Err(Error::ForeignCheckpoint { .. })
    ));
    ours.start(move |_| constant(foreign).join());
    assert!(matches!(ours.step(), Err(Error::Foreign { .. })));
}

#[test]
fn a_signal_read_after_its_scope_ended_is_named_and_never_yields_another_value() {
    let mut network = Network::new();
    let newest = network.start(|g| g.generator((), brief));
    let line = line!() - 1;
    network.step().unwrap();
    let first = network.sample(newest).unwrap();
    // Later runs take over its memory.
    (0..5).for_each(|_| network.step().unwrap());
    let error = network.sample(first).unwrap_err();
    let Error::Ended { origin, step, .. } = error else {
        panic!("{error}");
    };
    assert_eq!((origin.file(), step), (file!(), Some(1)));
    assert!(origin.line() > line && error.to_string().contains("at step 1"));
    assert_eq!(network.step_with(|g| g.memo(first)), Err(error));
}

/// A signal whose scope ends in its second step.
fn brief(g: &SignalGen, (): ()) -> Signal<u32> {
    let count = g.stateful(0, |n| n + 1);
    g.end_when(count.map(|n| n == 1));
    count
}

#[test]
fn a_reader_that_outlives_its_input_fails_in_the_next_step_even_behind_a_delay() {
    let mut network = Network::new();
    let program = |g: &SignalGen| {
        let once = g.delay(Some(()), never());
        let made = g.on(once, brief);
        let count = g.snapshot(made).unwrap();
        g.delay(0, count);
    };
    assert_eq!(
        (network.step_with(program), network.step()),
        (Ok(()), Ok(()))
    );
    assert!(matches!(
        network.step(),
        Err(Error::Ended { step: Some(1), .. })
    ));
}

#[test]
fn a_signal_has_no_value_before_its_first_step() {
    let mut network = Network::new();
    let age = network.start(age);
    assert!(matches!(network.sample(age), Err(Error::NotStarted { .. })));
}

fn limit_reached(program: fn(&SignalGen)) -> usize {
    let mut network = Network::new();
    network.limits_mut().nested_scopes = 20_000;
    match network.step_with(program) {
        Err(Error::Runaway { limit, .. }) => limit,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_generator_that_spawns_without_end_meets_the_limit() {
    fn narrow(g: &SignalGen) {
        g.generator((), |g, ()| narrow(g));
    }
    fn wide(g: &SignalGen) {
        g.collection(constant(0..10), |g, _| wide(g));
    }
    /// Each trigger waits for a later node, so the tree grows level by level.
    fn breadth_first(g: &SignalGen) {
        let (count, definition) = g.forward();
        let late = g.memo(count);
        g.collection(late.map(|count| 0..count), |g, _| breadth_first(g));
        g.close(definition, constant(10));
    }
    for program in [narrow, wide, breadth_first] {
        assert_eq!(limit_reached(program), 20_000);
    }
    assert!(matches!(
        run_for(1, narrow),
        Err(Error::Runaway { limit: 250_000, .. })
    ));
}

#[test]
fn snapshots_that_nest_without_end_meet_the_limit_before_the_stack_does() {
    fn bottomless(g: &SignalGen) {
        let inner = g.generator((), |g, ()| bottomless(g));
        g.snapshot(inner);
    }
    assert_eq!(limit_reached(bottomless), 128);
}

#[test]
fn a_failed_network_refuses_to_go_on_until_it_is_restored() {
    let mut network = Network::new();
    let age = network.step_with(age).unwrap();
    let saved = network.checkpoint();
    network.step_with(|g| _ = g.forward::<u8>()).unwrap_err();
    assert!(matches!(network.step(), Err(Error::Halted { step: 1, .. })));
    assert!(matches!(network.sample(age), Err(Error::Halted { .. })));
    network.restore(&saved).unwrap();
    network.step().unwrap();
    assert_eq!(network.sample(age), Ok(1));
}

#[test]
fn an_outer_generator_used_within_its_own_scope_or_effect_is_named() {
    let programs: [fn(&SignalGen); 3] = [
        |outer| {
            _ = outer.scope(|_| _ = outer.make(tidewheel_physics::Ragdoll::humanoid(), attrs![]))
        },
        |outer| _ = outer.scope(|_| outer.time()),
        |outer| _ = outer.execute(|_| outer.count(constant(true))),
    ];
    for program in programs {
        let error = Network::new().step_with(program).unwrap_err();
        assert!(
            matches!(error, Error::Busy { .. }) && error.to_string().contains(file!()),
            "{error}"
        );
    }
}
