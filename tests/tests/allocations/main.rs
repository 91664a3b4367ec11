//! What games ask of the heap. It is a binary of its own, since it replaces the allocator.

mod counter;
mod models;
mod rewind;

use tidewheel_frp::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Gauge;

impl Gauge {
    fn reading(self) -> Attr<Self, u64> {
        let get = |world: &World, _| Some(world.get().copied().unwrap_or(0));
        Attr::new(self, "reading", get, |world, _, reading| {
            world.insert(reading);
            Ok(())
        })
    }
}

/// One of nearly everything, none of which makes anything after the first step.
fn busy(g: &SignalGen, input: Signal<u64>, batch: Signal<List<u64>>) -> Signal<u64> {
    let (ahead, definition) = g.forward();
    let waiting = (0..50).fold(ahead, |v, _| g.memo(v + 1));
    let arrivals = g.delay(0..100, constant(0..0));
    let members = g.collection(arrivals, move |g, n| {
        g.end_when(input.map(|input| input == u64::MAX));
        g.feedback(n, |_, last| last + input)
    });
    let sparks = g.population(arrivals, input, |input, spark| {
        *spark ^= input;
        true
    });
    for list in [members, sparks, batch] {
        g.delay(List::new(), list);
    }
    g.generator(input, move |g, _| g.snapshot(waiting));
    g.machine((), |g, ()| g.after(1e6).then_some(()));
    g.effectful(input, |world, input| world.insert(input as u8));
    let time = g.time();
    g.spring(Spring::new(2.0), time);
    g.drive(Gauge.reading(), input);
    let copies = [input, g.memo(input)];
    let chosen = input.bind(move |n| copies[n as usize % 2]);
    g.close(definition, chosen + Gauge.reading().driven());
    waiting
}

#[test]
fn a_step_that_creates_nothing_allocates_nothing() {
    let mut network = Network::new();
    let (input, sender) = network.external(0);
    let (batch, _batches) = network.external_multi();
    let output = network.start(move |g| busy(g, input, batch));
    let mut run = |steps: std::ops::Range<u64>| {
        let before = counter::calls();
        for t in steps {
            sender.send(t);
            network.step().unwrap();
            assert_eq!(network.sample(output), Ok(2 * t + 50));
        }
        counter::calls() - before
    };
    assert!(
        run(0..5) > 0,
        "the first steps make the signals, and size the buffers"
    );
    assert_eq!(run(5..1_000), 0);
}

#[test]
fn a_node_takes_at_most_128_bytes() {
    /// One more than a power of two, where a growing list has the most room to spare.
    const NODES: isize = (1 << 14) + 1;
    type Link = fn(&SignalGen, Signal<u64>, Signal<u64>) -> Signal<u64>;
    let kinds: [(&str, Link); 7] = [
        ("memo", |g, _, last| g.memo(last + 1)),
        ("memo of two", |g, input, last| g.memo(last ^ input)),
        ("delay", |g, _, last| g.delay(0, last)),
        ("stateful", |g, _, _| g.stateful(0, |n| n + 1)),
        ("transfer", |g, _, last| {
            g.transfer(0, last, u64::wrapping_add)
        }),
        ("scan", |g, _, last| {
            g.scan(0, last, |now, before| std::mem::replace(before, now))
        }),
        ("effectful", |g, _, last| g.effectful(last, |_, n| n)),
    ];
    for (kind, link) in kinds {
        for external in [false, true] {
            let mut network = Network::new();
            let before = counter::bytes();
            let program = |g: &SignalGen| {
                let input = if external {
                    g.external(0).0
                } else {
                    g.stateful(0, |n| n + 1)
                };
                (0..NODES).fold(input, |last, _| link(g, input, last))
            };
            network.step_with(program).unwrap();
            network.step().unwrap();
            let each = (counter::bytes() - before) / NODES;
            println!("{kind}: {each} bytes");
            assert!((1..=128).contains(&each), "a {kind} takes {each} bytes");
        }
    }
}

#[test]
fn a_million_lives_leave_the_heap_and_the_node_count_flat() {
    let mut network = Network::new();
    let input = network.external(1_u64).0;
    network.start(move |g| {
        g.collection(constant(0..100), move |g, _| {
            let age = g.feedback(0, |_, last| last + input);
            g.end_when(age.map(|age| age == 5));
            g.drive(Gauge.reading(), input + 1);
            g.switch((), never(), |g, ()| {
                g.stateful(vec![0_u8; 16], |bytes| bytes)
            })
        })
    });
    let mut after = |steps| {
        (0..steps).for_each(|_| network.step().unwrap());
        (network.census(), counter::bytes())
    };
    let settled = after(100);
    assert_eq!(after(10_000), settled);
}
