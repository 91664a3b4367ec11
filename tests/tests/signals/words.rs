//! The words of games, beyond what their examples show.

use nalgebra::Vector2;
use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::{run, run_for};

use crate::journal::{self, age, at_end, each_step};

#[test]
fn an_integral_across_a_switch_counts_no_time_twice_and_loses_none() {
    let switches = [None, Some(()), None, Some(()), Some(()), None];
    let distances = run(switches, |g, switches| {
        g.embed(constant(0.5), |g| {
            let (distance, definition) = g.forward();
            // A run hands over by its handle, since it still takes part in the step that ends it.
            let (previous, handover) = g.forward::<Option<Signal<f32>>>();
            let runs = g.switch((), switches, move |g, ()| {
                let from = g.snapshot(previous).map_or(0.0, |run| g.snapshot(run));
                constant(g.integral(from, constant(2.0)))
            });
            let last = g.delay(None, runs.map(Some));
            g.close(handover, last);
            g.close(definition, runs.join());
            distance
        })
    });
    assert_eq!(distances.unwrap(), [0.0, 1.0, 2.0, 3.0, 4.0, 5.0]);
}

#[test]
fn integrals_close_a_loop_with_no_delay() {
    let orbit = run_for(61, |g| {
        let (position, definition) = g.forward::<Vector2<f32>>();
        let velocity = g.integral(Vector2::y(), -position);
        let moved = g.integral(Vector2::x(), velocity);
        g.close(definition, moved);
        position
    });
    let after_a_second = Vector2::new(1.0_f32.cos(), 1.0_f32.sin());
    assert!((orbit.unwrap()[60] - after_a_second).norm() < 0.01);
}

#[test]
fn a_machine_ends_every_step_with_exactly_one_state_even_when_one_leaves_at_once() {
    let mut network = Network::new();
    network.start(|g| {
        each_step(g, "<");
        g.machine(0, |g, state: usize| {
            each_step(g, ["a", "b"][state]);
            at_end(g, "end");
            age(g).map(move |age| (age as usize == state).then_some(1 - state))
        });
        each_step(g, ">");
    });
    let log = journal::of_steps(&mut network, 4);
    assert_eq!(log, ["< a >", "< a b > end", "< b >", "< b a > end"]);
}

#[test]
fn a_state_may_take_a_snapshot_of_its_own_machine() {
    let states = run_for(3, |g| {
        let (own, definition) = g.forward();
        let state = g.machine(1, move |g, _| constant(Some(g.snapshot(own) * 2)));
        g.close(definition, state);
        state
    });
    assert_eq!(states.unwrap(), [1, 2, 4]);
}

#[test]
fn a_timer_does_not_drift_in_an_hour() {
    let beats = run_for(216_001, |g| g.every(0.1)).unwrap();
    assert!((1..beats.len()).all(|step| beats[step] == (step % 6 == 0)));
}

#[test]
fn what_a_generator_makes_later_keeps_its_embedded_time() {
    let times = run([None, Some(()), None, None], |g, births| {
        g.embed(constant(2.0), |g| g.switch((), births, |g, ()| g.time()))
    });
    assert_eq!(times.unwrap(), [0.0, 0.0, 2.0, 4.0]);
}

#[test]
fn a_spring_settles_at_any_stiffness() {
    for hertz in [1.0, 30.0, 1e6, f32::INFINITY] {
        let targets = (0..240).map(|step| f32::from(step > 0));
        let path = run(targets, |g, target| g.spring(Spring::new(hertz), target)).unwrap();
        assert!(path.iter().all(|x| (0.0..=1.0001).contains(x)) && path[239] > 0.999);
    }
}

#[test]
fn a_population_keeps_its_order_whoever_leaves() {
    let members = run([vec![0], vec![3], vec![1, 5], vec![]], |g, leaving| {
        let arrivals = g.delay(0..6, constant(0..0));
        g.population(arrivals, leaving, |leaving, member| {
            !leaving.contains(member)
        })
    });
    assert_eq!(
        members.unwrap(),
        [&[1, 2, 3, 4, 5][..], &[1, 2, 4, 5], &[2, 4], &[2, 4]]
    );
}

#[test]
fn points_move_as_vectors_do() {
    let from = nalgebra::Point2::new(1.0_f32, 2.0);
    let to = nalgebra::Point2::new(5.0, -2.0);
    let paths = run([from, to, to], |g, target| {
        g.embed(constant(0.5), |g| {
            let rate = constant(to - from);
            (
                g.tween(from, to, 1.0, Ease::Linear),
                g.integral(from, rate),
                g.spring(Spring::new(99.0), target),
            )
        })
    });
    let middle = nalgebra::center(&from, &to);
    assert_eq!(
        paths.unwrap(),
        [(from, from, from), (middle, middle, to), (to, to, to)]
    );
}
