//! Saving and restoring.

use std::panic::{AssertUnwindSafe, catch_unwind};

use tidewheel_frp::Error;
use tidewheel_frp::prelude::*;

use crate::dial::NewDial;
use crate::journal::{self, age, at_end};

#[test]
fn a_restore_brings_back_an_ended_scope_with_its_handles_objects_and_drivers() {
    let mut network = Network::new();
    let program = |g: &SignalGen| {
        let age = age(g);
        at_end(g, "end");
        g.end_when(age.map(|age| age == 2));
        (
            age,
            g.make(NewDial(0), attrs![|dial| level :< dial.level() + 10]),
        )
    };
    let (age, dial) = network.step_with(program).unwrap();
    let saved = network.checkpoint();
    for _ in 0..3 {
        network.step().unwrap();
        assert_eq!(network.sample((age, dial.level())), Ok((1, 20)));
        assert_eq!(journal::of_steps(&mut network, 2), ["end", ""]);
        network.restore(&saved).unwrap();
        assert_eq!(network.sample((age, dial.level())), Ok((0, 10)));
    }
}

#[test]
fn a_handle_from_a_discarded_future_is_dead_until_that_future_is_restored() {
    let mut network = Network::new();
    let before = network.checkpoint();
    let discarded = network.step_with(|g| g.stateful(1, |n| n)).unwrap();
    let future = network.checkpoint();
    network.restore(&before).unwrap();
    let kept = network.step_with(|g| g.stateful(2, |n| n)).unwrap();
    assert!(matches!(
        network.sample(discarded),
        Err(Error::Ended { step: None, .. })
    ));
    network.restore(&future).unwrap();
    assert_eq!(network.sample(discarded), Ok(1));
    assert!(matches!(network.sample(kept), Err(Error::Ended { .. })));
}

#[test]
fn a_checkpoint_holds_a_program_that_is_yet_to_start_and_not_one_started_after_it() {
    let mut network = Network::new();
    let early = network.start(age);
    let saved = network.checkpoint();
    let late = network.start(|g| journal::each_step(g, "late"));
    assert_eq!(journal::of_steps(&mut network, 2), ["late"; 2]);
    network.restore(&saved).unwrap();
    assert!(matches!(
        network.sample(early),
        Err(Error::NotStarted { .. })
    ));
    assert_eq!(journal::of_steps(&mut network, 1), [""]);
    assert_eq!(network.sample(early), Ok(0));
    assert!(matches!(network.sample(late), Err(Error::Ended { .. })));
}

#[test]
fn effects_can_tell_that_a_step_is_run_again() {
    let mut network = Network::new();
    let rerun = network.start(|g| g.query((), |world, ()| world.is_rerun()));
    let saved = network.checkpoint();
    let mut seen = Vec::new();
    for steps in [2, 3] {
        network.restore(&saved).unwrap();
        seen.extend(
            (0..steps).map(|_| network.step().and_then(|()| network.sample(rerun)).unwrap()),
        );
    }
    assert_eq!(seen, [false, false, true, true, false]);
}

#[test]
fn restored_inputs_and_their_memos_go_on_from_their_saved_values() {
    let mut network = Network::new();
    let (level, levels) = network.external(1);
    let (batch, batches) = network.external_multi();
    let both = network.start(move |g| (g.memo(level * 2), g.memo(batch.view(|list| list.len()))));
    batches.send('a');
    network.step().unwrap();
    let saved = network.checkpoint();
    levels.send(5);
    (0..3).for_each(|_| network.step().unwrap());
    network.restore(&saved).unwrap();
    assert_eq!(network.sample(both), Ok((2, 1)));
    network.step().unwrap();
    assert_eq!(network.sample(both), Ok((2, 0)));
}

#[test]
fn random_signals_and_populations_repeat_after_a_restore() {
    let mut network = Network::new();
    let sparks = network.start(|g| {
        let heats = g.generator((), |g, ()| Some(g.rng().range(1..9)));
        let fade = g.random(|rng| rng.range(0..3));
        g.population(heats, fade, |fade, heat| {
            *heat -= fade;
            *heat > 0
        })
    });
    let play = |network: &mut Network| -> Vec<_> {
        (0..20)
            .map(|_| {
                network
                    .step()
                    .and_then(|()| network.sample(sparks))
                    .unwrap()
            })
            .collect()
    };
    let opening = play(&mut network);
    let saved = network.checkpoint();
    let sequel = play(&mut network);
    network.restore(&saved).unwrap();
    assert_eq!(play(&mut network), sequel);
    assert_ne!(opening, sequel);
}

#[test]
fn a_network_can_be_restored_after_a_panic_in_the_middle_of_a_generator() {
    let mut network = Network::new();
    let (explode, sender) = network.external(false);
    let members = network.start(move |g| {
        g.collection(explode.map(Some), |g, explode| {
            let age = age(g);
            assert!(!explode, "as planned");
            age
        })
    });
    network.step().unwrap();
    let saved = network.checkpoint();
    sender.send(true);
    catch_unwind(AssertUnwindSafe(|| network.step())).unwrap_err();
    assert!(matches!(network.step(), Err(Error::Halted { .. })));
    network.restore(&saved).unwrap();
    network.step().unwrap();
    assert_eq!(network.sample(members).unwrap(), [1, 0]);
}
