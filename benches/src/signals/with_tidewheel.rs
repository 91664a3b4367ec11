//! The workloads as signals.

use tidewheel_frp::prelude::*;

use super::{LIFETIME, SPARSE_WIDTH, STEPS, link, touched};
use crate::Outcome;
use crate::timing::{Run, time_steps};

/// Times a program whose one input is the step number.
fn timed<S: SignalExpr<Value = u64>>(
    program: impl Fn(&SignalGen<'_>, Signal<u64>) -> S + 'static,
) -> Outcome<Run> {
    let mut network = Network::new();
    let (input, sender) = network.external(0);
    let output = network.start(move |g| program(g, input));
    time_steps(STEPS, |t| {
        sender.send(t);
        network.step()?;
        Ok(network.sample(output)?)
    })
}

fn total(signals: impl IntoIterator<Item = Signal<u64>>) -> impl SignalExpr<Value = u64> {
    fold(signals, 0, u64::wrapping_add)
}

fn links(g: &SignalGen<'_>, input: Signal<u64>, length: u64) -> Signal<u64> {
    (0..length).fold(input, |v, _| g.memo(v.map(link)))
}

pub fn chain(length: u64) -> Outcome<Run> {
    timed(move |g, t| links(g, t, length))
}

pub fn wide(width: u64) -> Outcome<Run> {
    timed(move |g, t| {
        let accumulator = |i| g.transfer(0, t, move |t, sum: u64| sum.wrapping_add(t ^ i));
        total((0..width).map(accumulator).collect::<Vec<_>>())
    })
}

pub fn lattice(layers: u64) -> Outcome<Run> {
    timed(move |g, t| {
        let first = [0_u64, 1, 2, 3].map(|k| g.memo(t + k));
        total((0..layers).fold(first, |[a, b, c, d], _| {
            [
                g.memo((b, c).map(|(b, c)| b.wrapping_add(c))),
                g.memo((a, c).map(|(a, c)| a.wrapping_sub(c))),
                g.memo((b, d).map(|(b, d)| b.wrapping_add(d))),
                g.memo(c ^ a),
            ]
        }))
    })
}

pub fn churn(births: u64) -> Outcome<Run> {
    timed(move |g, t| {
        let positions = g.collection(constant(0..births), move |g, j| {
            let age = g.stateful(0, |age| age + 1);
            let velocity = g.transfer(j, t, u64::wrapping_add);
            g.end_when(age.map(|age| age == LIFETIME));
            g.transfer(0, velocity, u64::wrapping_add)
        });
        positions.view(|positions| positions.iter().sum())
    })
}

pub fn sparse(count: u64) -> Outcome<Run> {
    let mut network = Network::new();
    let (inputs, senders): (Vec<_>, Vec<_>) = (0..count).map(|_| network.external(0)).unzip();
    let output = network.start(move |g| {
        let ends = inputs.iter().map(|&input| links(g, input, SPARSE_WIDTH));
        total(ends.collect::<Vec<_>>())
    });
    time_steps(STEPS, |t| {
        touched(t, count).for_each(|input| senders[input].send(t));
        network.step()?;
        Ok(network.sample(output)?)
    })
}

#[derive(Clone)]
struct Accumulator {
    number: u64,
    sum: u64,
}

pub fn wide_flat(width: u64) -> Outcome<Run> {
    timed(move |g, t| {
        let newcomers = g.delay(0..width, constant(0..0));
        let arrivals =
            newcomers.map(|numbers| numbers.map(|number| Accumulator { number, sum: 0 }));
        let accumulators = g.tallied_population(arrivals, t, 0, |t, member, total| {
            member.sum = member.sum.wrapping_add(t ^ member.number);
            *total += member.sum;
            true
        });
        accumulators.view(|(_, total)| *total)
    })
}

#[derive(Clone)]
struct Particle {
    age: u64,
    velocity: u64,
    position: u64,
}

pub fn churn_flat(births: u64) -> Outcome<Run> {
    timed(move |g, t| {
        let arrivals = constant((0..births).map(|velocity| Particle {
            age: 0,
            velocity,
            position: 0,
        }));
        let particles = g.population(arrivals, t, |&t, particle| {
            particle.age += 1;
            particle.velocity = particle.velocity.wrapping_add(t);
            particle.position = particle.position.wrapping_add(particle.velocity);
            particle.age <= LIFETIME
        });
        particles.view(|all| all.iter().map(|particle| particle.position).sum())
    })
}
