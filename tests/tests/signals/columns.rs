//! Large families, which run by columns where that cannot be told from running each in its turn.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use tidewheel_frp::Error;
use tidewheel_frp::prelude::*;

use crate::dial::NewDial;
use crate::journal::age;

const MANY: u32 = 200;

fn note(g: &SignalGen, after: impl SignalExpr, number: u32) {
    g.effectful(after, move |world, _| {
        world.get_or_default::<Vec<u32>>().push(number)
    });
}

/// What the effects note in the second step, which is the first that walks the members.
fn notes_of(program: impl Fn(&SignalGen) + 'static) -> Vec<u32> {
    let mut network = Network::new();
    network.start(program);
    network.step().unwrap();
    network.world_mut().insert(Vec::<u32>::new());
    network.step().unwrap();
    std::mem::take(network.world_mut().get_or_default())
}

/// The order in which the two nodes of each member run. Only an impure function can tell.
fn calls_when(extra: fn(&SignalGen, u32)) -> Vec<char> {
    let calls = Rc::new(RefCell::new(Vec::new()));
    let log = calls.clone();
    let mut network = Network::new();
    network.start(move |g| {
        let log = log.clone();
        g.collection(g.at_start(0..MANY), move |g, number| {
            for name in ['a', 'b'] {
                let log = log.clone();
                g.stateful((), move |()| log.borrow_mut().push(name));
            }
            extra(g, number);
        })
    });
    (0..3).for_each(|_| network.step().unwrap());
    calls.take().split_off(2 * MANY as usize)
}

#[test]
fn members_run_by_columns_unless_one_has_an_effect_a_generator_or_a_join() {
    let by_columns = |extra| calls_when(extra).ends_with(&['b'; 100]);
    assert!(by_columns(|_, _| {}));
    assert!(by_columns(|g, _| _ = g.query((), |world, ()| world.dt())));
    assert!(by_columns(|g, _| _ = g.feedback(0, |_, last| last + 1)));
    assert!(by_columns(|g, _| {
        g.make(NewDial(0), attrs![|dial| level :< dial.level() + 1]);
    }));
    assert!(!by_columns(|g, n| _ = (n == 99).then(|| note(g, (), n))));
    assert!(!by_columns(|g, _| _ = g.on(constant(false), |_, ()| ())));
    assert!(!by_columns(|g, _| _ = g.memo(constant(g.dt()).join())));
    // It has gone by the last step.
    assert!(by_columns(|g, n| {
        if n == 99 {
            note(g, (), n);
            g.end_when(age(g).equals(1));
        }
    }));
}

#[test]
fn a_member_that_reads_an_older_sibling_does_not_hold_up_its_collection() {
    let notes = notes_of(|g| {
        let elder = Cell::new(g.dt());
        let members = g.collection(g.at_start(0..MANY), move |g, _| {
            let heard = g.memo(elder.get());
            elder.set(g.memo(heard + 1.0));
            heard
        });
        note(g, members, 1);
        note(g, (), 2);
    });
    assert_eq!(notes, [1, 2]);
}

#[test]
fn a_member_that_reads_a_younger_sibling_holds_up_its_collection() {
    let notes = notes_of(|g| {
        let (all, definition) = g.forward::<List<Signal<u32>>>();
        let all = g.delay(List::new(), all);
        let members = g.collection(g.at_start(0..MANY), move |g, number| {
            let own = age(g);
            let youngest = all.view(move |all| all.last().copied().unwrap_or(own));
            let read = (number == 99).then(|| g.memo(youngest.join()));
            read.unwrap_or(own).map(move |_| own)
        });
        g.close(definition, members);
        note(g, members, 1);
        note(g, (), 2);
    });
    assert_eq!(notes, [2, 1]);
}

#[test]
fn members_that_wait_are_taken_up_again_oldest_first() {
    let notes = notes_of(|g| {
        let (late, definition) = g.forward::<u32>();
        let (all, list) = g.forward::<List<Signal<u32>>>();
        let all = g.delay(List::new(), all);
        for (number, member) in [(1, 150), (2, 100)] {
            let chosen = all.view(move |all| all.get(member).copied().unwrap_or(late));
            note(g, chosen.join(), number);
        }
        let members = g.collection(g.at_start(0..MANY), move |g, number| {
            // The older of the two waits in a later column.
            (0..u32::from(number == 100)).for_each(|_| _ = age(g));
            constant(g.memo(late))
        });
        g.close(list, members);
        g.close(definition, age(g));
    });
    assert_eq!(notes, [2, 1]);
}

#[test]
fn of_two_members_that_fail_the_older_is_reported() {
    let mut network = Network::new();
    let mut line = 0;
    let program = |g: &SignalGen| {
        let mut doomed = Vec::new();
        g.scope(|g| {
            line = line!() + 1;
            doomed.push(g.stateful(0, |n| n));
            doomed.push(g.stateful(0, |n| n));
            g.end_when(constant(true));
        });
        g.collection(g.at_start(0..MANY), move |g, number| {
            (number == 150).then(|| g.memo(doomed[1]));
            age(g);
            (number == 100).then(|| g.memo(doomed[0]));
        });
    };
    network.step_with(program).unwrap();
    let Err(Error::Ended { origin, .. }) = network.step() else {
        panic!("the step did not fail");
    };
    assert_eq!(origin.line(), line);
}

#[test]
fn a_reader_that_outlives_a_member_never_sees_the_one_that_follows_it() {
    let mut network = Network::new();
    let (look, looks) = network.external(false);
    network.start(move |g| {
        let members = g.collection(constant(0..MANY), |g, _| {
            let age = age(g);
            g.end_when(age.equals(1));
            constant(age)
        });
        let chosen = g.snapshot(members)[100];
        g.memo(chosen.when(look))
    });
    (0..20).for_each(|_| network.step().unwrap());
    looks.send(true);
    let result = network.step();
    assert!(matches!(result, Err(Error::Ended { step: Some(1), .. })));
}

#[test]
fn what_a_member_captures_is_dropped_when_it_has_ended_and_no_checkpoint_has_it() {
    let token = Rc::new(());
    let weak = Rc::downgrade(&token);
    let mut network = Network::new();
    network.start(move |g| {
        let weak = weak.clone();
        g.collection(g.at_start(0..MANY), move |g, _| {
            let [in_node, in_end] = [weak.upgrade(), weak.upgrade()];
            g.stateful(false, move |_| in_node.is_some());
            g.end_when(age(g).map(move |age| age == 1 && in_end.is_some()));
        })
    });
    network.step().unwrap();
    let saved = network.checkpoint();
    network.step().unwrap();
    assert_eq!(Rc::strong_count(&token), 1 + 2 * MANY as usize);
    drop(saved);
    assert_eq!(Rc::strong_count(&token), 1);
}

#[test]
fn a_bad_driver_warns_once_even_in_a_row_that_another_has_had() {
    let mut network = Network::new();
    network.start(|g| {
        g.collection(constant(true), |g, ()| {
            let age = age(g);
            g.make(NewDial(0), attrs![level :< age.map(|_| i64::MAX)]);
            g.end_when(age.equals(2));
        })
    });
    for _ in 0..100 {
        network.step().unwrap();
    }
    assert_eq!(network.take_warnings().len(), 100);
}

#[test]
fn the_time_of_a_step_goes_to_the_scopes_that_took_it() {
    thread_local!(static NOW: Cell<Duration> = const { Cell::new(Duration::ZERO) });
    fn spend(g: &SignalGen, millis: u64) {
        g.stateful((), move |()| {
            NOW.set(NOW.get() + Duration::from_millis(millis))
        });
    }
    let mut network = Network::new();
    let program = |g: &SignalGen| {
        spend(g, 1);
        g.collection(g.at_start(0..MANY), |g, _| spend(g, 2));
        g.scope(|g| spend(g, 30));
        spend(g, 4);
    };
    network.step_with(program).unwrap();
    network.time_scopes(Some(|| NOW.get()));
    network.step().unwrap();
    let scopes = network.scopes();
    let own = Vec::from_iter(scopes.iter().map(|scope| scope.time.as_millis()));
    assert_eq!(own, [&[0, 5][..], &[2; MANY as usize], &[30]].concat());
    assert_eq!(scopes[0].total_time.as_millis(), 435);

    network.time_scopes(None);
    network.step().unwrap();
    assert!(network.scopes()[0].total_time.is_zero());
}
