//! Shapes a million deep, stepped, saved, restored and dropped on a small stack.

use tidewheel_frp::Error;
use tidewheel_frp::prelude::*;

use crate::journal::age;

const DEPTH: u32 = 1_000_000;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

/// Checks the first two outputs of a shape whose input counts the steps.
fn check(expected: [u32; 2], shape: fn(&SignalGen, Signal<u32>) -> Signal<u32>) {
    on_a_small_stack(move || {
        let mut network = Network::new();
        network.limits_mut().nested_scopes = DEPTH as usize;
        let out = network.start(move |g| {
            let age = age(g);
            shape(g, age)
        });
        let outputs = [(); 2].map(|()| {
            network.step().unwrap();
            network.sample(out).unwrap()
        });
        assert_eq!(outputs, expected);
        network.restore(&network.checkpoint()).unwrap();
        assert!(network.scopes()[0].total_nodes >= DEPTH as usize);
    });
}

/// Declares a chain in which each link reads the next to be defined, and ends in `last`.
fn backwards(g: &SignalGen, last: Signal<u32>) -> Signal<u32> {
    let (head, mut definition) = g.forward();
    for _ in 0..DEPTH {
        let (next, later) = g.forward();
        g.close(std::mem::replace(&mut definition, later), next + 1);
    }
    g.close(definition, last);
    head
}

#[test]
fn a_chain_of_memos() {
    check([DEPTH, DEPTH + 1], |g, age| {
        (0..DEPTH).fold(age, |v, _| g.memo(v + 1))
    });
}

#[test]
fn a_chain_of_memos_of_an_external_input() {
    check([DEPTH; 2], |g, _| {
        (0..DEPTH).fold(g.external(0).0, |v, _| g.memo(v + 1))
    });
}

#[test]
fn a_chain_of_delays() {
    check([DEPTH, DEPTH - 1], |g, age| {
        (1..=DEPTH).fold(age, |v, n| g.delay(n, v))
    });
}

#[test]
fn a_chain_reached_ahead_through_forward_declarations() {
    check([DEPTH, DEPTH + 1], backwards);
}

#[test]
fn a_chain_reached_ahead_through_a_snapshot() {
    check([DEPTH, DEPTH + 1], |g, age| {
        let head = backwards(g, age);
        g.generator((), move |g, ()| g.snapshot(head))
    });
}

#[test]
fn a_chain_reached_ahead_through_joins() {
    check([DEPTH, DEPTH + 1], |g, age| {
        let (links, definition) = g.forward::<Vec<Signal<u32>>>();
        let link = |n| g.memo(links.view(move |links| links[n as usize]).join() + 1);
        let chain: Vec<_> = (1..=DEPTH).map(link).chain([age]).collect();
        let head = chain[0];
        g.close(definition, constant(chain));
        head
    });
}

#[test]
fn scopes_within_scopes() {
    fn nest(g: &SignalGen, depth: u32, age: Signal<u32>) -> Signal<u32> {
        g.switch((), never(), move |g, ()| match depth {
            1 => age,
            _ => nest(g, depth - 1, age),
        })
    }
    check([0, 1], |g, age| nest(g, DEPTH, age));
}

#[test]
fn a_loop_without_a_delay() {
    on_a_small_stack(|| {
        let result = Network::new().step_with(|g| {
            let (first, definition) = g.forward::<u32>();
            let last = (0..DEPTH).fold(first, |v, _| g.memo(v));
            g.close(definition, last);
        });
        let Err(Error::Loop { signals, .. }) = result else {
            panic!("the loop was not found");
        };
        assert_eq!(signals.len(), DEPTH as usize + 1);
    });
}
