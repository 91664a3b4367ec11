//! The reference model, in which a signal is a function of time.
//!
//! It has no steps, no phases and no order of evaluation, and uses nothing of `tidewheel_frp`.
//! The only state is a cache of the function's results.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::syntax::{Block, Expr, Life, MODULUS, Name, Node, Program};

type Time = usize;

/// A block with a start time.
struct Run {
    life: Life,
    block: Rc<Block>,
    start: Time,
    outer: Option<Rc<Run>>,
}

/// What a program means, for given inputs.
pub struct Model<'a> {
    inputs: &'a [Vec<u32>],
    main: Rc<Run>,
    values: RefCell<HashMap<(Life, Name, Time), u32>>,
}

impl<'a> Model<'a> {
    /// The meaning of `program` when started at time 0. `inputs[k][t]` is input `k` at time `t`.
    pub fn new(program: &Program, inputs: &'a [Vec<u32>]) -> Self {
        let life = Life::default();
        let block = program.block.clone();
        let values = RefCell::default();
        let main = Rc::new(Run {
            life,
            block,
            start: 0,
            outer: None,
        });
        Self {
            inputs,
            main,
            values,
        }
    }

    /// The program's output at `t`.
    pub fn output(&self, t: Time) -> u32 {
        self.out(&self.main, t)
    }

    /// The runs that take part in step `t`, with the name and result of each one's effects.
    pub fn living(&self, t: Time) -> Vec<(Life, Vec<(Name, u32)>)> {
        let mut runs = vec![self.main.clone()];
        let mut living = Vec::new();
        while let Some(run) = runs.pop() {
            let mut effects = Vec::new();
            for (name, node) in &run.block.lets {
                runs.extend(self.runs(&run, *name, node, t));
                if let Node::Effect(_) = node {
                    effects.push((*name, self.signal(&run, *name, t)));
                }
            }
            living.push((run.life, effects));
        }
        living
    }

    fn expr(&self, run: &Rc<Run>, expr: &Expr, t: Time) -> u32 {
        let at = |expr| self.expr(run, expr, t);
        match expr {
            Expr::Number(n) => *n,
            Expr::Name(name) => self.signal(run, *name, t),
            Expr::Add(e) => (at(&e[0]) + at(&e[1])) % MODULUS,
            Expr::Multiply(e) => at(&e[0]) * at(&e[1]) % MODULUS,
            Expr::Less(e) => (at(&e[0]) < at(&e[1])).into(),
            Expr::Remainder(e) => at(&e[0]) % at(&e[1]).max(1),
            Expr::If(e) => at(if at(&e[0]) != 0 { &e[1] } else { &e[2] }),
            Expr::Join(e, names) => self.signal(run, names[at(e) as usize % 2], t),
        }
    }

    /// The value at `t` of the signal that `run` knows as `name`.
    fn signal(&self, run: &Rc<Run>, name: Name, t: Time) -> u32 {
        let Some((_, node)) = run.block.lets.iter().find(|(own, _)| *own == name) else {
            return self.signal(run.outer.as_ref().expect("every name is bound"), name, t);
        };
        let cached = self.values.borrow().get(&(run.life, name, t)).copied();
        let value = cached.unwrap_or_else(|| self.node(run, name, node, t) % MODULUS);
        self.values.borrow_mut().insert((run.life, name, t), value);
        value
    }

    fn node(&self, run: &Rc<Run>, name: Name, node: &Node, t: Time) -> u32 {
        let start = run.start;
        let at = |expr, t| self.expr(run, expr, t);
        let previous = |first| {
            if t == start {
                first
            } else {
                self.signal(run, name, t - 1)
            }
        };
        let runs = || self.runs(run, name, node, t).into_iter();
        let staying = || runs().filter(|run| self.alive(run, t));
        match node {
            Node::Input(k) => self.inputs[*k][t],
            Node::Delay(x, _) if t == start => *x,
            Node::Delay(_, e) => at(e, t - 1),
            Node::Memo(e) => at(e, t),
            Node::Snapshot(e) => at(e, start),
            Node::Stateful(x, d) => x + d * (t - start) as u32,
            Node::Transfer(x, e) => 3 * previous(*x) + at(e, t),
            Node::Effect(e) => 2 * previous(0) + at(e, t) + 1,
            Node::Edge(e) => (at(e, t) != 0 && (t == start || at(e, t - 1) == 0)).into(),
            Node::Till(e) => ((start..=t).find(|&u| at(e, u) != 0) == Some(t)).into(),
            Node::Generator(_) | Node::Switch(..) => runs().next().map_or(0, |r| self.out(&r, t)),
            Node::Collection(..) | Node::Scope(_) => {
                staying().fold(0, |hash, run| (7 * hash + self.out(&run, t) + 1) % MODULUS)
            }
        }
    }

    /// The runs of a node's block that take part in step `t`, those that end in it too.
    fn runs(&self, run: &Rc<Run>, name: Name, node: &Node, t: Time) -> Vec<Rc<Run>> {
        let begin = |block: &Rc<Block>, start, nth| {
            let life = run.life.child(name, start, nth);
            let outer = Some(run.clone());
            Rc::new(Run {
                life,
                block: block.clone(),
                start,
                outer,
            })
        };
        let lasted = |member: &Rc<Run>| (member.start..t).all(|u| self.alive(member, u));
        match node {
            Node::Generator(block) => vec![begin(block, t, 0)],
            // A run that starts now, if any, and then the one from before.
            Node::Switch(e, block) => {
                let fires = |&u: &Time| self.expr(run, e, u) != 0;
                let starts = Some(t)
                    .filter(fires)
                    .into_iter()
                    .chain((run.start..t).rfind(fires));
                starts.map(|u| begin(block, u, 0)).collect()
            }
            Node::Collection(e, block) => {
                let born = |u| (0..self.expr(run, e, u) % 3).map(move |nth| begin(block, u, nth));
                (run.start..=t).flat_map(born).filter(lasted).collect()
            }
            Node::Scope(block) => Vec::from_iter(Some(begin(block, run.start, 0)).filter(lasted)),
            _ => Vec::new(),
        }
    }

    fn out(&self, run: &Rc<Run>, t: Time) -> u32 {
        self.expr(run, &run.block.out, t)
    }

    fn alive(&self, run: &Rc<Run>, t: Time) -> bool {
        self.expr(run, &run.block.alive, t) != 0
    }
}
