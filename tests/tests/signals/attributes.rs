//! Setting, driving and reading attributes.

use tidewheel_frp::Error;
use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::{run, run_for};

use crate::dial::{NewDial, TOP};
use crate::journal::age;

#[test]
fn an_attribute_reads_as_before_this_steps_writes_and_driven_as_after() {
    let levels = run([Some(5), None, Some(7)], |g, writes| {
        let dial = g.make(NewDial(1), attrs![]);
        let after = g.memo(dial.level().driven());
        g.drive(dial.level(), writes);
        (dial.level(), after)
    });
    assert_eq!(levels.unwrap(), [(1, 5), (5, 5), (5, 7)]);
}

#[test]
fn driven_sees_a_driver_that_a_later_generator_makes_in_that_step() {
    let levels = run([None, Some(9), None], |g, grabs| {
        let dial = g.make(NewDial(0), attrs![level :< constant(1)]);
        let after = g.memo(dial.level().driven());
        g.on(grabs, move |g, level| {
            g.set(dial, attrs![level :< constant(level)]);
            g.end_when(constant(true));
        });
        after
    });
    assert_eq!(levels.unwrap(), [1, 9, 1]);
}

#[test]
fn a_driver_that_reads_its_own_result_is_a_loop_unless_delayed() {
    let direct = run_for(1, |g| {
        g.make(
            NewDial(0),
            attrs![|dial| level :< dial.level().driven() + 1],
        );
    });
    assert!(matches!(direct, Err(Error::Loop { .. })), "{direct:?}");
    let delayed = run_for(3, |g| {
        let dial = g.make(NewDial(0), attrs![]);
        let last = g.delay(10, dial.level().driven());
        g.drive(dial.level(), last + 1);
        dial.level()
    });
    assert_eq!(delayed.unwrap(), [0, 11, 12]);
}

#[test]
fn a_driver_writes_in_the_step_that_ends_its_scope_and_never_again() {
    let levels = run_for(4, |g| {
        let dial = g.make(NewDial(0), attrs![]);
        let age = age(g);
        g.until(age.map(|age| age == 1), |g| {
            g.drive(dial.level(), dial.level() + 1)
        });
        dial.level()
    });
    assert_eq!(levels.unwrap(), [0, 1, 2, 2]);
}

#[test]
fn a_refused_one_off_value_fails_the_step() {
    let results = [
        run_for(1, |g| _ = g.make(NewDial(TOP + 1), attrs![])),
        run_for(1, |g| _ = g.make(NewDial(0), attrs![level := TOP + 1])),
        run_for(1, |g| {
            let dial = g.make(NewDial(TOP), attrs![]);
            g.set(dial, attrs![level :~ |level| level + 1]);
        }),
    ];
    for result in results {
        assert!(matches!(result, Err(Error::Refused { origin, .. }) if origin.file() == file!()));
    }
}

#[test]
fn a_drivers_refused_values_are_skipped_with_one_warning() {
    let mut network = Network::new();
    let program = |g: &SignalGen| g.make(NewDial(TOP - 1), attrs![|d| level :< d.level() + 1]);
    let dial = network.step_with(program).unwrap();
    (0..3).for_each(|_| network.step().unwrap());
    assert_eq!(network.sample(dial.level()), Ok(TOP));
    let steps: Vec<_> = network
        .take_warnings()
        .iter()
        .map(|warning| warning.step())
        .collect();
    assert_eq!(steps, [1]);
}

#[test]
fn an_attribute_of_an_ended_object_is_an_error_or_optionally_none() {
    let mut network = Network::new();
    let program = |g: &SignalGen| {
        g.end_when(constant(true));
        g.make(NewDial(0), attrs![])
    };
    let level = network.step_with(program).unwrap().level();
    assert_eq!(network.sample(level.optional()), Ok(None));
    assert!(matches!(
        network.sample(level),
        Err(Error::ObjectEnded {
            attribute: "level",
            ..
        })
    ));
}
