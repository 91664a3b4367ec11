//! The workloads in `incremental`. A stateful node is a `map` whose closure owns the state.

use std::collections::VecDeque;

use incremental::{Incr, IncrState};

use super::{LIFETIME, SPARSE_WIDTH, STEPS, link, touched};
use crate::Outcome;
use crate::timing::{Run, time_steps};

/// Times a graph of at most `height` levels whose one input is the step number.
fn timed(height: u64, build: impl FnOnce(&IncrState, Incr<u64>) -> Incr<u64>) -> Outcome<Run> {
    let state = IncrState::new_with_height(height as usize + 4);
    let input = state.var(0);
    let output = build(&state, input.watch()).observe();
    time_steps(STEPS, |t| {
        input.set(t);
        state.stabilise();
        Ok(output.value())
    })
}

fn total(state: &IncrState, nodes: impl IntoIterator<Item = Incr<u64>>) -> Incr<u64> {
    state.fold(nodes.into_iter().collect(), 0, add)
}

fn add(sum: u64, value: &u64) -> u64 {
    sum.wrapping_add(*value)
}

fn links(input: Incr<u64>, length: u64) -> Incr<u64> {
    (0..length).fold(input, |v, _| v.map(|&v| link(v)))
}

/// A node that starts from `sum`, and adds `f` of each new input.
fn accumulator(mut sum: u64, input: &Incr<u64>, f: impl Fn(u64) -> u64 + 'static) -> Incr<u64> {
    input.map(move |&input| {
        sum = sum.wrapping_add(f(input));
        sum
    })
}

pub fn chain(length: u64) -> Outcome<Run> {
    timed(length, |_, t| links(t, length))
}

pub fn wide(width: u64) -> Outcome<Run> {
    timed(2, |state, t| {
        let accumulators = (0..width).map(|i| accumulator(0, &t, move |t| t ^ i));
        total(state, accumulators)
    })
}

pub fn lattice(layers: u64) -> Outcome<Run> {
    timed(layers, |state, t| {
        let first = [0, 1, 2, 3].map(|k| t.map(move |t| t + k));
        let last = (0..layers).fold(first, |[a, b, c, d], _| {
            [
                b.map2(&c, |b, c| b.wrapping_add(*c)),
                a.map2(&c, |a, c| a.wrapping_sub(*c)),
                b.map2(&d, |b, d| b.wrapping_add(*d)),
                c.map2(&a, |c, a| c ^ a),
            ]
        });
        total(state, last)
    })
}

/// The particles of one step share a sum and an observer, so no edge is ever relinked.
pub fn churn(births: u64) -> Outcome<Run> {
    let state = IncrState::new();
    let input = state.var(0);
    let particle = |j| {
        let age = accumulator(0, &input.watch(), |_| 1);
        let velocity = accumulator(j, &input.watch(), |t| t);
        let mut position = 0;
        velocity.map2(&age, move |velocity, _| {
            position = add(position, velocity);
            position
        })
    };
    let mut cohorts = VecDeque::new();
    time_steps(STEPS, |t| {
        input.set(t);
        if cohorts.len() as u64 == LIFETIME {
            cohorts.pop_front();
        }
        cohorts.push_back(total(&state, (0..births).map(particle)).observe());
        state.stabilise();
        Ok(cohorts.iter().map(|cohort| cohort.value()).sum())
    })
}

pub fn sparse(count: u64) -> Outcome<Run> {
    let state = IncrState::new();
    let inputs: Vec<_> = (0..count).map(|_| state.var(0)).collect();
    let ends = (inputs.iter()).map(|input| links(input.watch(), SPARSE_WIDTH));
    let output = total(&state, ends).observe();
    time_steps(STEPS, |t| {
        touched(t, count).for_each(|input| inputs[input].set(t));
        state.stabilise();
        Ok(output.value())
    })
}
