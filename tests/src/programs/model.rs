//! The reference model, in which a signal is a function of time.
//!
//! It has no steps, no phases and no order of evaluation, and uses nothing of `tidewheel_frp`.
//! The only state is a cache of the function's results.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::syntax::{
    Block, Expr, Life, MODULUS, Name, Node, Plan, Program, crowd_block, crowd_size, hash,
};

type Time = usize;

/// A block with a start time.
struct Run {
    life: Life,
    block: Rc<Block>,
    start: Time,
    nth: u32,
    outer: Option<Rc<Run>>,
}

impl Run {
    fn begin(self: &Rc<Self>, name: Name, block: &Rc<Block>, start: Time, nth: u32) -> Rc<Self> {
        Rc::new(Self {
            life: self.life.child(name, start, nth),
            block: block.clone(),
            start,
            nth,
            outer: Some(self.clone()),
        })
    }
}

/// What a task that has started does, as far as some time.
#[derive(Default)]
struct Course {
    /// Its steps that take part in that time's step.
    steps: Vec<Rc<Run>>,
    /// If it is over by then: when whatever follows it starts, and its value.
    end: Option<(Time, u32)>,
}

/// When a run ends, after the last step in which it takes part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ending {
    /// At that step's commit.
    Commit,
    /// As the next step begins.
    NextStep,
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
            nth: 0,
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

    /// The result of each effect in step `t`.
    pub fn effects(&self, t: Time) -> Vec<(Life, Name, u32)> {
        self.values_of(t, |node| matches!(node, Node::Effect(_)))
    }

    /// What each driver writes in step `t`.
    pub fn writes(&self, t: Time) -> Vec<(Life, Name, u32)> {
        self.values_of(t, |node| matches!(node, Node::Drive(_)))
    }

    fn values_of(&self, t: Time, is_wanted: fn(&Node) -> bool) -> Vec<(Life, Name, u32)> {
        let mut runs = vec![self.main.clone()];
        let mut values = Vec::new();
        while let Some(run) = runs.pop() {
            for (name, node) in &run.block.lets {
                runs.extend(self.runs(&run, *name, node, t));
                if is_wanted(node) {
                    values.push((run.life, *name, self.signal(&run, *name, t)));
                }
            }
        }
        values
    }

    /// The runs whose last step is `t`.
    pub fn endings(&self, t: Time) -> HashMap<Life, Ending> {
        let mut runs = vec![(self.main.clone(), None)];
        let mut endings = HashMap::new();
        while let Some((run, ending)) = runs.pop() {
            for (name, node) in &run.block.lets {
                let later = self.runs(&run, *name, node, t + 1);
                for inner in self.runs(&run, *name, node, t) {
                    let own = match node {
                        _ if later.iter().any(|it| it.life == inner.life) => None,
                        Node::Task(_) => Some(Ending::NextStep),
                        _ => Some(Ending::Commit),
                    };
                    runs.push((inner, own.into_iter().chain(ending).min()));
                }
            }
            endings.extend(ending.map(|ending| (run.life, ending)));
        }
        endings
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
            Node::Memo(e) | Node::Drive(e) => at(e, t),
            Node::Nth => run.nth,
            Node::Snapshot(e) => at(e, start),
            Node::Stateful(x, d) => x + d * (t - start) as u32,
            Node::Transfer(x, e) => 3 * previous(*x) + at(e, t),
            Node::Effect(e) => 2 * previous(0) + at(e, t) + 1,
            Node::Edge(e) => (at(e, t) != 0 && (t == start || at(e, t - 1) == 0)).into(),
            Node::Till(e) => ((start..=t).find(|&u| at(e, u) != 0) == Some(t)).into(),
            Node::Generator(_) | Node::Switch(..) => runs().next().map_or(0, |r| self.out(&r, t)),
            Node::Collection(..) | Node::Crowd(..) | Node::Scope(_) => {
                staying().fold(0, |all, run| hash(all, &self.out(&run, t)))
            }
            Node::Task(plan) => match self.course(run, name, plan, start, t).end {
                Some((next, value)) if next.max(start + 1) == t + 1 => value + 1,
                _ => 0,
            },
        }
    }

    /// The runs of a node's block that take part in step `t`, those that end in it too.
    fn runs(&self, run: &Rc<Run>, name: Name, node: &Node, t: Time) -> Vec<Rc<Run>> {
        let begin = |block, start, nth| run.begin(name, block, start, nth);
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
            Node::Crowd(e, blocks) => {
                let member = |u, nth| begin(crowd_block(blocks, nth), u, nth);
                let born = |u| (0..crowd_size(self.expr(run, e, u))).map(move |nth| member(u, nth));
                (run.start..=t).flat_map(born).filter(lasted).collect()
            }
            Node::Scope(block) => Vec::from_iter(Some(begin(block, run.start, 0)).filter(lasted)),
            Node::Task(plan) => self.course(run, name, plan, run.start, t).steps,
            _ => Vec::new(),
        }
    }

    /// What a plan that starts at `start` does until `t`.
    fn course(&self, run: &Rc<Run>, name: Name, plan: &Plan, start: Time, t: Time) -> Course {
        let from = |plan, start| self.course(run, name, plan, start, t);
        let mut course = Course::default();
        match plan {
            Plan::Done(value) => course.end = Some((start, *value)),
            Plan::Step(nth, block) => {
                let step = run.begin(name, block, start, *nth);
                let last = (start..=t).find(|&u| !self.alive(&step, u));
                course.end = last.map(|u| (u + 1, self.out(&step, u)));
                if start <= t && last.is_none_or(|last| last == t) {
                    course.steps.push(step);
                }
            }
            Plan::Then(plans) => {
                course = from(&plans[0], start);
                if let Some((next, a)) = course.end {
                    let sequel = from(&plans[1 + a as usize % 2], next);
                    course.steps.extend(sequel.steps);
                    course.end = sequel.end.map(|(next, b)| (next, (a + b) % MODULUS));
                }
            }
            Plan::Repeat(body) => {
                course = from(body, start);
                if let Some((next, _)) = course.end.filter(|(_, value)| value % 2 == 1) {
                    let rest = from(plan, next);
                    course.steps.extend(rest.steps);
                    course.end = rest.end;
                }
            }
            Plan::Race(plans) => {
                let all = Vec::from_iter(plans.iter().map(|plan| from(plan, start)));
                course.end = all.iter().filter_map(|it| it.end).min_by_key(|end| end.0);
                if course.end.is_none_or(|(next, _)| next > t) {
                    course.steps.extend(all.into_iter().flat_map(|it| it.steps));
                }
            }
            Plan::All(plans) => {
                course.end = Some((start, 0));
                for part in plans.iter().map(|plan| from(plan, start)) {
                    course.steps.extend(part.steps);
                    let ends = course.end.zip(part.end);
                    course.end = ends.map(|(all, own)| (all.0.max(own.0), hash(all.1, &own.1)));
                }
            }
        }
        course
    }

    fn out(&self, run: &Rc<Run>, t: Time) -> u32 {
        self.expr(run, &run.block.out, t)
    }

    fn alive(&self, run: &Rc<Run>, t: Time) -> bool {
        self.expr(run, &run.block.alive, t) != 0
    }
}
