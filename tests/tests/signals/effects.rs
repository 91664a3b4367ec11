//! When effects run, and in what order.

use tidewheel_frp::prelude::*;

use crate::journal::{self, after, age, each_step};

#[test]
fn an_effect_whose_handle_is_dropped_runs_until_its_scope_ends() {
    let mut network = Network::new();
    network.start(|g| {
        let _ = each_step(g, "tick");
        let age = age(g);
        g.end_when(age.map(|age| age == 2));
    });
    assert_eq!(
        journal::of_steps(&mut network, 5),
        ["tick", "tick", "tick", "", ""]
    );
}

#[test]
fn signals_made_by_a_generator_within_a_generator_advance_in_that_step() {
    let mut network = Network::new();
    let sums = network.start(|g| {
        let age = age(g);
        g.switch(
            false,
            age.map(|age| (age == 2).then_some(true)),
            move |g, begun| {
                g.collection(begun_once(begun), move |g, ()| {
                    each_step(g, "inner");
                    g.transfer(100, age, |age, sum| sum + age)
                })
            },
        )
    });
    assert_eq!(journal::of_steps(&mut network, 3), ["", "", "inner"]);
    assert_eq!(network.sample(sums).unwrap(), [102]);
}

fn begun_once(begun: bool) -> impl EventExpr<()> {
    constant(begun.then_some(()))
}

#[test]
fn one_more_snapshot_or_read_leaves_the_effect_log_unchanged() {
    let log = |nosy: bool| {
        let mut network = Network::new();
        network.start(move |g| {
            let (last, definition) = g.forward();
            if nosy {
                g.memo(last);
            }
            let first = each_step(g, "a");
            if nosy {
                g.snapshot(first);
                g.generator((), move |g, ()| g.snapshot((first, first)));
            }
            each_step(g, "b");
            let c = each_step(g, "c");
            g.close(definition, c);
        });
        journal::of_steps(&mut network, 3)
    };
    assert_eq!(log(false), ["a b c"; 3]);
    assert_eq!(log(true), log(false));
}

#[test]
fn an_effect_runs_after_what_it_depends_on_and_otherwise_as_written() {
    let mut network = Network::new();
    network.start(|g| {
        let (late, definition) = g.forward();
        after(g, late, "reader");
        each_step(g, "free");
        let source = each_step(g, "source");
        g.close(definition, source);
    });
    assert_eq!(
        journal::of_steps(&mut network, 2),
        ["free source reader"; 2]
    );
}

#[test]
fn members_run_where_their_collection_stands_oldest_first() {
    let mut network = Network::new();
    network.start(|g| {
        each_step(g, "<");
        let age = age(g);
        g.collection(
            age.map(|age| ["a", "b"].get(age as usize).copied()),
            each_step,
        );
        each_step(g, ">");
    });
    assert_eq!(
        journal::of_steps(&mut network, 3),
        ["< a >", "< a b >", "< a b >"]
    );
}

#[test]
fn a_generator_that_waits_for_a_forward_declaration_keeps_its_place_in_the_order() {
    for nosy in [false, true] {
        let mut network = Network::new();
        network.start(move |g| {
            g.feedback((), |g, _| {
                g.switch((), never(), |g, ()| each_step(g, "a"));
                let b = each_step(g, "b");
                nosy.then(|| g.snapshot(b));
                each_step(g, "c")
            })
        });
        assert_eq!(journal::of_steps(&mut network, 2), ["a b c"; 2]);
    }
}
