//! The workloads in `incremental`. A stateful node is a `map` whose closure owns the state.

use std::cell::Cell;
use std::rc::Rc;

use incremental::{Incr, IncrState, expert};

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

/// A sum that visits only the nodes that changed. When all of them change, [`total`] is faster.
fn running_total(state: &IncrState, nodes: impl IntoIterator<Item = Incr<u64>>) -> Incr<u64> {
    let sum = Rc::new(Cell::new(0_u64));
    let output = expert::Node::new(&state.weak(), {
        let sum = sum.clone();
        move || sum.get()
    });
    for node in nodes {
        let sum = sum.clone();
        let mut last = 0;
        output.add_dependency_with(&node, move |&value| {
            sum.set(sum.get().wrapping_sub(last).wrapping_add(value));
            last = value;
        });
    }
    output.watch()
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

/// A particle's three nodes. The last gives its age and its position.
fn particle(j: u64, t: &Incr<u64>) -> Incr<(u64, u64)> {
    let age = accumulator(0, t, |_| 1);
    let velocity = accumulator(j, t, |t| t);
    let mut position = 0;
    age.map2(&velocity, move |&age, velocity| {
        position = add(position, velocity);
        (age, position)
    })
}

fn add_position(sum: u64, (_, position): &(u64, u64)) -> u64 {
    add(sum, position)
}

/// One graph with one output, as ours is. Each step's particles have a fold of their own, so that
/// the `bind` over whichever are alive rebuilds few edges. An `expert` node with an edge to each
/// particle is slower.
pub fn churn(births: u64) -> Outcome<Run> {
    let state = IncrState::new();
    let input = state.var(0);
    let cohorts = state.var(Vec::new());
    let weak = state.weak();
    let sum = move |cohorts: &Vec<_>| weak.fold(cohorts.clone(), 0, add);
    let output = cohorts.bind(sum).observe();
    time_steps(STEPS, |t| {
        input.set(t);
        let particles = (0..births).map(|j| particle(j, &input.watch()));
        let cohort = state.fold(particles.collect(), 0, add_position);
        cohorts.modify(|cohorts| {
            cohorts.drain(..usize::from(t >= LIFETIME));
            cohorts.push(cohort);
        });
        state.stabilise();
        Ok(output.value())
    })
}

pub fn sparse(count: u64) -> Outcome<Run> {
    let state = IncrState::new();
    let inputs: Vec<_> = (0..count).map(|_| state.var(0)).collect();
    let ends = inputs
        .iter()
        .map(|input| links(input.watch(), SPARSE_WIDTH));
    let output = running_total(&state, ends).observe();
    time_steps(STEPS, |t| {
        touched(t, count).for_each(|input| inputs[input].set(t));
        state.stabilise();
        Ok(output.value())
    })
}
