//! Running a program on a network, through the public API.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use tidewheel_frp::expr::Boxed;
use tidewheel_frp::prelude::*;
use tidewheel_frp::{Result, Sender};

use super::syntax::{
    Block, Expr, Life, MODULUS, Name, Node, Plan, Program, crowd_block, crowd_size, hash,
};

/// Ways of writing a program that must not change what it means.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// Declare all of each block's names first, and define them in the order that this seed gives.
    pub shuffle: Option<u64>,
    /// Give every part of every expression a memo.
    pub memos: bool,
    /// Also read every node through a memo, a snapshot and a delay that nothing uses.
    pub extra_reads: bool,
    /// Give every run an effect and a scope that do nothing, so that none can run by columns.
    pub in_turn: bool,
    /// Read what each driver gives back from its attribute.
    pub driven: bool,
}

/// Something that a program did to the world.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    /// A run began.
    Born(Life),
    /// An effect of a run gave a value.
    Effect(Life, Name, u32),
    /// A run made a driver.
    Drives(Life, Name),
    /// A driver wrote a value, which it had worked out when the step's log was so long.
    Written(Life, Name, u32, usize),
    /// The first (0) or the second (1) finaliser that a run made has been called.
    Finalised(Life, u8),
}

/// What one step gave.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// The program's output.
    pub output: u32,
    /// What it did, in order.
    pub log: Vec<Entry>,
}

/// A program on a network.
pub struct Wired {
    /// The network, to checkpoint or to count.
    pub network: Network,
    inputs: Vec<(Signal<u32>, Sender<u32>)>,
    output: Signal<u32>,
}

impl Wired {
    /// Has `program` start on `network` in its next step.
    pub fn new(mut network: Network, program: &Program, inputs: usize, style: Style) -> Self {
        let inputs: Vec<_> = (0..inputs).map(|_| network.external(0)).collect();
        let shared = Rc::new(Shared {
            program: program.clone(),
            inputs: inputs.iter().map(|(signal, _)| *signal).collect(),
            style,
        });
        let output = network.start(move |g| {
            let block = &shared.program.block;
            Run::begin(g, &shared, None, (Life::default(), 0), block).expr(g, &block.out)
        });
        Self {
            network,
            inputs,
            output,
        }
    }

    /// Runs one step. Only the inputs that change are sent, so memos of the others are skipped.
    pub fn step(&mut self, values: impl IntoIterator<Item = u32>) -> Result<Report> {
        for ((signal, sender), value) in self.inputs.iter().zip(values) {
            if self.network.sample(*signal)? != value {
                sender.send(value);
            }
        }
        self.network.step()?;
        let log = std::mem::take(self.network.world_mut().get_or_default());
        let output = self.network.sample(self.output)?;
        Ok(Report { output, log })
    }
}

fn log(world: &mut World, entry: Entry) {
    world.get_or_default::<Vec<Entry>>().push(entry);
}

/// The cells of the live effects.
type Cells = HashMap<(Life, Name), u32>;

struct Shared {
    program: Program,
    inputs: Vec<Signal<u32>>,
    style: Style,
}

/// The signals of one run of a block.
struct Run {
    shared: Rc<Shared>,
    outer: Option<Rc<Run>>,
    level: usize,
    life: Life,
    nth: u32,
    signals: Vec<OnceCell<Signal<u32>>>,
}

impl Run {
    fn begin(
        g: &SignalGen,
        shared: &Rc<Shared>,
        outer: Option<Rc<Run>>,
        (life, nth): (Life, u32),
        block: &Block,
    ) -> Rc<Self> {
        g.execute(|world| log(world, Entry::Born(life)));
        g.on_end(move |world| log(world, Entry::Finalised(life, 0)));
        let run = Rc::new(Self {
            shared: shared.clone(),
            level: outer.as_ref().map_or(0, |outer| outer.level + 1),
            outer,
            life,
            nth,
            signals: vec![OnceCell::new(); block.lets.len()],
        });
        if shared.style.in_turn {
            g.effectful((), |_, ()| ());
            g.scope(|_| ());
        }
        run.define_all(g, block);
        g.on_end(move |world| log(world, Entry::Finalised(life, 1)));
        run
    }

    fn define_all(self: &Rc<Self>, g: &SignalGen, block: &Block) {
        let Shared { program, style, .. } = &*self.shared;
        let mut definitions = Vec::new();
        for ((name, node), cell) in block.lets.iter().zip(&self.signals) {
            let early = style.shuffle.is_some() || program.sites[name].used_early;
            let forward = early.then(|| g.forward()).map(|(signal, forward)| {
                cell.get_or_init(|| signal);
                forward
            });
            definitions.push((*name, node, cell, forward));
        }
        if let Some(seed) = style.shuffle {
            definitions.sort_by_key(|(name, ..)| Rng::new(seed ^ *name as u64).next_u64());
        }
        for (name, node, cell, forward) in definitions {
            let signal = self.node(g, name, node);
            if let Some(forward) = forward {
                g.close(forward, signal);
            }
            cell.get_or_init(|| signal);
        }
        if style.extra_reads {
            for &signal in self.signals.iter().filter_map(OnceCell::get) {
                g.memo(signal + signal);
                g.delay(0, signal);
                g.generator((), move |g, ()| g.snapshot(signal));
            }
        }
    }

    fn node(self: &Rc<Self>, g: &SignalGen, name: Name, node: &Node) -> Signal<u32> {
        let run = self.clone();
        let life = self.life;
        let input = self.expr(g, node.parts().0.unwrap_or(&Expr::Number(0)));
        let holds = input.clone().map(|value| value != 0);
        match node {
            Node::Input(k) => self.shared.inputs[*k],
            Node::Stateful(x, d) => {
                let d = *d;
                g.stateful(*x, move |n| (n + d) % MODULUS)
            }
            Node::Delay(x, _) => g.delay(*x, input),
            Node::Memo(_) => g.memo(input),
            Node::Snapshot(_) => self.snapshot(g, input),
            Node::Transfer(x, _) => g.transfer(*x, input, |e, last| (3 * last + e) % MODULUS),
            Node::Effect(_) => effect(g, input, life, name),
            Node::Edge(_) => {
                let rises = g.edge(holds);
                g.memo(rises.map(u32::from))
            }
            Node::Till(_) => {
                let first = g.till(holds);
                g.memo(first.map(u32::from))
            }
            Node::Generator(block) => {
                let block = block.clone();
                let newest = g.generator((), move |g, ()| {
                    let out = run.enter(g, name, 0, &block).expr(g, &block.out);
                    g.end_when(constant(true));
                    g.memo(out)
                });
                g.memo(newest.join())
            }
            Node::Switch(_, block) => {
                let fires = holds.then_some(true);
                let block = block.clone();
                g.switch(false, fires, move |g, fired| match fired {
                    true => run.enter(g, name, 0, &block).expr(g, &block.out),
                    false => Boxed::new(constant(0)),
                })
            }
            Node::Collection(_, block) => {
                let arrivals = input.map(|e| 0..e % 3);
                let block = block.clone();
                let members =
                    g.collection(arrivals, move |g, nth| run.member(g, name, nth, &block));
                g.memo(members.map(|outs| outs.iter().fold(0, hash)))
            }
            Node::Crowd(_, blocks) => {
                let blocks = blocks.clone();
                let members = g.collection(input.map(|e| 0..crowd_size(e)), move |g, nth| {
                    run.member(g, name, nth, crowd_block(&blocks, nth))
                });
                g.memo(members.map(|outs| outs.iter().fold(0, hash)))
            }
            Node::Nth => g.memo(constant(self.nth)),
            Node::Drive(_) => self.drive(g, name, input),
            Node::Scope(block) => {
                let out = g.scope(|g| run.member(g, name, 0, block));
                g.memo(out.map(|out| out.iter().fold(0, hash)))
            }
            Node::Task(plan) => {
                let out = g.run(self.task(name, plan));
                g.memo(out.map(|out| out.iter().fold(0, hash)))
            }
        }
    }

    fn task(self: &Rc<Self>, name: Name, plan: &Plan) -> Task<u32> {
        let task = |plan| self.task(name, plan);
        match plan {
            Plan::Done(value) => Task::done(*value),
            Plan::Step(number, block) => {
                let outer = self.clone();
                let number = *number;
                let block = block.clone();
                Task::new(move |g| {
                    let run = outer.enter(g, name, number, &block);
                    let ends = run.expr(g, &block.alive).equals(0);
                    run.expr(g, &block.out).when(ends)
                })
            }
            Plan::Then(plans) => {
                let [first, sequels @ ..] = plans.each_ref().map(task);
                first.and_then(move |a| {
                    let sequel = sequels[a as usize % 2].clone();
                    sequel.map(move |b| (a + b) % MODULUS)
                })
            }
            Plan::Race(plans) => Task::race(plans.iter().map(task)),
            Plan::All(plans) => {
                Task::all(plans.iter().map(task)).map(|all| all.iter().fold(0, hash))
            }
            Plan::Repeat(body) => task(body).repeat_until(|value| value % 2 == 0),
        }
    }

    fn drive(&self, g: &SignalGen, name: Name, input: Boxed<u32>) -> Signal<u32> {
        let life = self.life;
        let attribute = Attr::new(
            (life, name),
            "logged",
            |_, _| Some((0, 0)),
            |world, (life, name), (value, seen)| {
                log(world, Entry::Written(life, name, value, seen));
                Ok(())
            },
        );
        let seen = observe(|world| world.get().map_or(0, Vec::<Entry>::len));
        g.execute(|world| log(world, Entry::Drives(life, name)));
        g.drive(attribute, (input.clone(), seen));
        match self.shared.style.driven {
            true => g.memo(attribute.driven().map(|(value, _)| value)),
            false => g.memo(input),
        }
    }

    fn snapshot(&self, g: &SignalGen, e: Boxed<u32>) -> Signal<u32> {
        if self.shared.style.shuffle.is_none() {
            let value = g.snapshot(e);
            return g.memo(constant(value));
        }
        // Its input may have no definition yet, and a generator waits for that.
        g.switch((), never(), move |g, ()| constant(g.snapshot(e.clone())))
    }

    fn enter(self: &Rc<Self>, g: &SignalGen, name: Name, nth: u32, block: &Block) -> Rc<Self> {
        let life = self
            .life
            .child(name, g.execute(|world| world.step_number()) as usize, nth);
        Self::begin(g, &self.shared, Some(self.clone()), (life, nth), block)
    }

    fn member(self: &Rc<Self>, g: &SignalGen, name: Name, nth: u32, block: &Block) -> Boxed<u32> {
        let run = self.enter(g, name, nth, block);
        let alive = run.expr(g, &block.alive);
        g.end_when(alive.map(|alive| alive == 0));
        run.expr(g, &block.out)
    }

    fn signal(&self, name: Name) -> Signal<u32> {
        let site = self.shared.program.sites[&name];
        let mut run = self;
        while run.level > site.level {
            run = run.outer.as_ref().expect("only level 0 has no outer run");
        }
        *run.signals[site.position]
            .get()
            .expect("a name is declared before its use")
    }

    fn expr(&self, g: &SignalGen, expr: &Expr) -> Boxed<u32> {
        let operands: Vec<_> = expr.operands().iter().map(|e| self.expr(g, e)).collect();
        let operand = |n: usize| operands[n].clone();
        let wired = match expr {
            Expr::Number(n) => Boxed::new(constant(*n)),
            Expr::Name(name) => Boxed::new(self.signal(*name)),
            Expr::Add(_) => Boxed::new((operand(0) + operand(1)) % MODULUS),
            Expr::Multiply(_) => Boxed::new(operand(0) * operand(1) % MODULUS),
            Expr::Less(_) => Boxed::new((operand(0), operand(1)).map(|(a, b)| u32::from(a < b))),
            Expr::Remainder(_) => Boxed::new(operand(0) % operand(1).map(|b| b.max(1))),
            Expr::If(_) => Boxed::new(operand(0).map(|c| c != 0).select(operand(1), operand(2))),
            Expr::Join(_, names) => {
                let signals = names.map(|name| self.signal(name));
                Boxed::new(operand(0).map(move |e| signals[e as usize % 2]).join())
            }
        };
        match self.shared.style.memos {
            true => Boxed::new(g.memo(wired)),
            false => wired,
        }
    }
}

fn effect(g: &SignalGen, input: Boxed<u32>, life: Life, name: Name) -> Signal<u32> {
    g.on_end(move |world| _ = world.get_or_default::<Cells>().remove(&(life, name)));
    g.effectful(input, move |world, input| {
        let cell = world
            .get_or_default::<Cells>()
            .entry((life, name))
            .or_default();
        *cell = (2 * *cell + input + 1) % MODULUS;
        let value = *cell;
        log(world, Entry::Effect(life, name, value));
        value
    })
}
