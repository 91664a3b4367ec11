//! External inputs, and the memos that follow them.

use std::cell::Cell;
use std::rc::Rc;

use tidewheel_frp::Error;
use tidewheel_frp::prelude::*;

use crate::journal::age;

#[test]
fn all_reads_in_a_step_agree_though_another_thread_writes_during_it() {
    let mut network = Network::new();
    let (input, sender) = network.external(0);
    let seen = network.start(move |g| {
        let before = g.query(input, |_, value| value);
        let sender = sender.clone();
        let written = g.effectful(before, move |_, value| {
            std::thread::scope(|threads| _ = threads.spawn(|| sender.send(value + 1)));
        });
        let spawned = g.generator(written, move |g, ()| g.snapshot(input));
        (
            before,
            g.query((written, input), |_, (_, value)| value),
            spawned,
        )
    });
    for step in 0..5 {
        network.step().unwrap();
        assert_eq!(network.sample(seen).unwrap(), (step, step, step));
    }
}

#[test]
fn nothing_is_lost_or_reordered_while_threads_send_and_the_network_steps() {
    const EACH: u32 = 20_000;
    let mut network = Network::new();
    let (batch, batches) = network.external_multi::<(usize, u32)>();
    let (latest, levels) = network.external(0);
    let threads = [0, 1].map(|thread| {
        let batches = batches.clone();
        let levels = levels.clone();
        std::thread::spawn(move || {
            for n in 0..EACH {
                batches.send((thread, n));
                levels.send(n + 1);
            }
        })
    });
    let mut next = [0, 0];
    let mut done = false;
    while !done {
        done = threads.iter().all(|thread| thread.is_finished());
        network.step().unwrap();
        for (thread, n) in network.sample(batch).unwrap() {
            assert_eq!(n, std::mem::replace(&mut next[thread], n + 1));
        }
    }
    assert_eq!((next, network.sample(latest).unwrap()), ([EACH; 2], EACH));
}

#[test]
fn two_readers_one_just_spawned_both_get_all_simultaneous_events() {
    let mut network = Network::new();
    let (keys, sender) = network.external_multi();
    let heard = network.start(move |g| {
        let any = keys.map(|keys| (!keys.is_empty()).then_some(()));
        (g.memo(keys), g.collection(any, move |g, ()| g.memo(keys)))
    });
    network.step().unwrap();
    "abc".chars().for_each(|key| sender.send(key));
    network.step().unwrap();
    let (old, spawned) = network.sample(heard).unwrap();
    assert_eq!(old, ['a', 'b', 'c']);
    assert_eq!(spawned, [old]);
    network.step().unwrap();
    assert_eq!(network.sample(heard).unwrap().0, []);
}

#[test]
fn what_an_effect_sends_to_an_input_arrives_in_the_next_step() {
    let mut network = Network::new();
    let (echo, sender) = network.external_multi();
    let heard = network.start(move |g| {
        let age = age(g);
        let sender = sender.clone();
        let sent = g.effectful(age, move |_, age| sender.send(age));
        (sent, echo).map(|((), echo)| echo)
    });
    for expected in [&[][..], &[0], &[1]] {
        network.step().unwrap();
        assert_eq!(network.sample(heard).unwrap(), expected);
    }
}

#[test]
fn a_memo_of_one_input_is_computed_only_when_something_was_sent() {
    let mut network = Network::new();
    let calls = Rc::new(Cell::new(0));
    let (input, sender) = network.external(1);
    let counted = calls.clone();
    let double = move |n| {
        counted.set(counted.get() + 1);
        n * 2
    };
    let doubled = network.step_with(|g| g.memo(input.map(double))).unwrap();
    for (sent, expected) in [(None, (2, 1)), (Some(5), (10, 2)), (None, (10, 2))] {
        sent.into_iter().for_each(|value| sender.send(value));
        network.step().unwrap();
        assert_eq!((network.sample(doubled).unwrap(), calls.get()), expected);
    }
}

#[test]
fn a_skipped_memo_still_fails_once_what_it_reads_has_ended() {
    for input_ends_too in [false, true] {
        let mut network = Network::new();
        let lasting = network.external(1).0;
        let program = |g: &SignalGen| {
            let age = age(g);
            let mut leaked = None;
            g.until(age.map(|age| age == 1), |g| {
                let input = if input_ends_too {
                    g.external(1).0
                } else {
                    lasting
                };
                leaked = Some(g.memo(input + 1));
            });
            g.memo(leaked.unwrap() + 1);
        };
        network.step_with(program).unwrap();
        network.step().unwrap();
        assert!(matches!(
            network.step(),
            Err(Error::Ended { step: Some(1), .. })
        ));
    }
}
