//! Reading ahead, and the work that a step does.

use std::cell::Cell;
use std::rc::Rc;

use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::run_for;

use crate::dial::NewDial;
use crate::journal::age;

/// A function that passes its argument on, and the count of its calls.
fn counted<T>() -> (impl Fn(T) -> T + Clone, Rc<Cell<usize>>) {
    let calls = Rc::new(Cell::new(0));
    let count = calls.clone();
    let pass = move |value| {
        count.set(count.get() + 1);
        value
    };
    (pass, calls)
}

#[test]
fn stacked_diamonds_compute_each_node_once_a_step() {
    const DIAMONDS: usize = 1_000;
    let (pass, calls) = counted();
    let tips = run_for(3, |g| {
        (0..DIAMONDS).fold(age(g), |top, _| {
            let [left, right] = [(); 2].map(|()| g.memo(top.map(pass.clone())));
            g.memo((left + right) / 2)
        })
    });
    assert_eq!(
        (tips.unwrap(), calls.get()),
        (vec![0, 1, 2], 3 * 2 * DIAMONDS)
    );
}

#[test]
fn a_collection_whose_members_all_wait_reads_each_a_few_times_only() {
    const MEMBERS: usize = 1_000;
    let (pass, calls) = counted();
    let lengths = run_for(2, |g| {
        let arrivals = g.delay(0..MEMBERS, constant(0..0));
        let members = g.collection(arrivals, move |g, _| {
            g.end_when(constant(false).map(pass.clone()));
            g.make(NewDial(0), attrs![]).level().driven()
        });
        members.view(|members| members.len())
    });
    assert_eq!(lengths.unwrap(), [MEMBERS; 2]);
    assert!(calls.get() <= 2 * 3 * MEMBERS, "{} reads", calls.get());
}

#[test]
fn a_generator_may_take_a_snapshot_of_a_signal_that_is_defined_after_it() {
    let seen = run_for(3, |g| {
        let (later, definition) = g.forward();
        let seen = g.generator((), move |g, ()| g.snapshot(later));
        let age = age(g);
        g.close(definition, age + 10);
        seen
    });
    assert_eq!(seen.unwrap(), [10, 11, 12]);
}

#[test]
fn members_may_read_their_own_collection_if_their_outputs_do_not_need_it() {
    let mut network = Network::new();
    network.start(|g| {
        let (all, definition) = g.forward::<List<()>>();
        let members = g.collection(constant(Some(())), move |g, ()| {
            g.effectful(all, |world, all| {
                world.get_or_default::<Vec<usize>>().push(all.len())
            });
        });
        g.close(definition, members);
    });
    (0..3).for_each(|_| network.step().unwrap());
    assert_eq!(network.world().get(), Some(&vec![1_usize, 2, 2, 3, 3, 3]));
}

#[test]
fn a_long_row_of_like_nodes_keeps_its_order_around_scopes_and_nodes_that_wait() {
    fn note(g: &SignalGen, input: Signal<u32>, n: u32) {
        g.effectful(input, move |world, _| {
            world.get_or_default::<Vec<u32>>().push(n)
        });
    }
    let mut network = Network::new();
    network.start(|g| {
        let age = age(g);
        let (late, definition) = g.forward();
        for n in 0..200 {
            match n {
                40 | 150 => note(g, late, n),
                100 => _ = g.scope(|g| note(g, age, n)),
                _ => note(g, age, n),
            }
        }
        g.close(definition, age);
    });
    let expected: Vec<u32> = (0..200)
        .filter(|n| ![40, 150].contains(n))
        .chain([40, 150])
        .collect();
    for _ in 0..3 {
        network.step().unwrap();
        assert_eq!(
            std::mem::take(network.world_mut().get_or_default::<Vec<u32>>()),
            expected
        );
        network.restore(&network.checkpoint()).unwrap();
    }
}
