//! The ends of scopes.

use std::rc::Rc;

use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::run_for;

use crate::dial::NewDial;
use crate::journal::{self, age, at_end, each_step};

#[test]
fn a_scope_ends_its_children_first_and_then_its_finalisers_newest_first() {
    let mut network = Network::new();
    network.start(|g| {
        at_end(g, "first");
        g.scope(|g| {
            at_end(g, "child");
            g.scope(|g| at_end(g, "grandchild"));
            g.end_when(constant(true));
        });
        at_end(g, "last");
        each_step(g, "effect");
        g.end_when(constant(true));
    });
    assert_eq!(
        journal::of_steps(&mut network, 2),
        ["effect grandchild child last first", ""]
    );
}

#[test]
fn any_of_several_conditions_ends_a_scope() {
    for limits in [[1, 3], [3, 1]] {
        let ages = run_for(3, |g| {
            g.scope(|g| {
                let age = age(g);
                limits
                    .into_iter()
                    .for_each(|limit| g.end_when(age.map(move |age| age == limit)));
                age
            })
        });
        assert_eq!(ages.unwrap(), [Some(0), None, None]);
    }
}

#[test]
fn a_hundred_thousand_switches_leave_the_node_count_flat_and_no_old_effect_running() {
    let mut network = Network::new();
    network.start(|g| {
        let age = age(g);
        g.switch(0, age.map(Some), |g, born| {
            g.effectful((), move |world, ()| {
                world.get_or_default::<Vec<u32>>().push(born)
            })
        })
    });
    network.step().unwrap();
    let census = network.census();
    for step in 1..=100_000_u32 {
        network.world_mut().insert(Vec::<u32>::new());
        network.step().unwrap();
        // The replaced run takes part in the step that ends it.
        assert_eq!(network.world().get(), Some(&vec![step - 1, step]));
        assert_eq!(network.census(), census);
    }
}

#[test]
fn a_switch_whose_trigger_is_always_true_switches_once_a_step() {
    let runs = run_for(4, |g| {
        g.switch((), constant(Some(())), |g, ()| {
            constant(g.execute(|world| {
                *world.get_or_default::<u32>() += 1;
                *world.get_or_default::<u32>()
            }))
        })
    });
    assert_eq!(runs.unwrap(), [1, 2, 3, 4]);
}

#[test]
fn a_generator_run_that_makes_nothing_leaves_nothing() {
    let mut network = Network::new();
    let program = |g: &SignalGen| {
        let dial = g.make(NewDial(0), attrs![]);
        let age = age(g);
        g.generator((), move |g, ()| g.snapshot(age));
        g.generator((), move |g, ()| {
            g.set(dial, attrs![level :~ |level| level + 1])
        });
        dial
    };
    let dial = network.step_with(program).unwrap();
    let census = network.census();
    (1..100).for_each(|_| network.step().unwrap());
    assert_eq!(network.sample(dial.level()), Ok(100));
    assert_eq!(network.census(), census);
}

#[test]
fn dropping_a_network_with_loops_drops_every_value_and_runs_every_finaliser_once() {
    let value = Rc::new(());
    let finalised = Rc::new(std::cell::Cell::new(0));
    let mut network = Network::new();
    let token = value.clone();
    let count = finalised.clone();
    network.start(move |g| {
        let token = token.clone();
        let count = count.clone();
        let (all, definition) = g.forward::<List<Rc<()>>>();
        let members = g.collection(constant(Some(token)), move |g, token| {
            let count = count.clone();
            g.on_end(move |_| count.set(count.get() + 1));
            g.delay(List::new(), all);
            g.feedback(token, |_, last| last)
        });
        g.close(definition, members);
    });
    (0..10).for_each(|_| network.step().unwrap());
    let checkpoint = network.checkpoint();
    drop(network);
    assert_eq!(finalised.get(), 10);
    drop(checkpoint);
    assert_eq!(
        (Rc::strong_count(&value), Rc::strong_count(&finalised)),
        (1, 1)
    );
}

#[test]
fn dropping_a_failed_network_finalises_what_was_half_made() {
    let mut network = Network::new();
    let finalised = Rc::new(std::cell::Cell::new(0));
    let count = finalised.clone();
    let failed = network.step_with(|g| {
        g.scope(|g| {
            g.on_end(move |_| count.set(count.get() + 1));
            let _ = g.forward::<u8>();
        })
    });
    assert!(failed.is_err());
    drop(network);
    assert_eq!(finalised.get(), 1);
}
