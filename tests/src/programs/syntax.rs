//! The shape of a program.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

/// All arithmetic wraps at this number.
pub const MODULUS: u32 = 1009;

/// The name of a node. No two in a program are equal.
pub type Name = usize;

/// A stateless signal.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the traces' README defines them")]
pub enum Expr {
    Number(u32),
    Name(Name),
    Add(Box<[Expr; 2]>),
    Multiply(Box<[Expr; 2]>),
    Less(Box<[Expr; 2]>),
    Remainder(Box<[Expr; 2]>),
    If(Box<[Expr; 3]>),
    /// The first signal if the expression is even, else the second, read through a `join`.
    Join(Box<Expr>, [Name; 2]),
}

/// A signal with a start time.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the traces' README defines them")]
pub enum Node {
    Input(usize),
    Delay(u32, Expr),
    Memo(Expr),
    Snapshot(Expr),
    Stateful(u32, u32),
    Transfer(u32, Expr),
    Effect(Expr),
    Edge(Expr),
    Till(Expr),
    Generator(Rc<Block>),
    Switch(Expr, Rc<Block>),
    Collection(Expr, Rc<Block>),
    /// One run, from the start time: its output plus one, and 0 once it has not been alive.
    Scope(Rc<Block>),
    /// A task, from the start time: its value plus one in its last step, and otherwise 0.
    Task(Rc<Plan>),
    /// A collection of many. See [`crowd_size`] and [`crowd_block`].
    Crowd(Expr, [Rc<Block>; 2]),
    /// Which of the runs that began together this one is, so that like members differ.
    Nth,
    /// A driver of an attribute of its own, and the value that it gives that.
    Drive(Expr),
}

/// How many join a crowd whose input is `e`: at times more than one call on a column takes.
pub fn crowd_size(e: u32) -> u32 {
    [19, 2, 0, 7, 1, 30, 0, 70][e as usize % 8]
}

/// Which block the `nth` of them runs. The odd one out is not always there.
pub fn crowd_block(blocks: &[Rc<Block>; 2], nth: u32) -> &Rc<Block> {
    &blocks[usize::from(nth % 25 == 24)]
}

/// A task that ends with a number.
#[derive(Clone, Debug)]
pub enum Plan {
    /// It takes no time.
    Done(u32),
    /// A run of a block, which ends with its output when it is first not alive. No other step of
    /// the task has its number.
    Step(u32, Rc<Block>),
    /// The first, and then the second if its value was even, or else the third; with their sum.
    Then(Box<[Plan; 3]>),
    /// The first to end.
    Race(Vec<Plan>),
    /// All of them, with a hash of their values.
    All(Vec<Plan>),
    /// Again and again, until its value is even. Each round must take time.
    Repeat(Box<Plan>),
}

impl Plan {
    fn blocks(&self) -> Vec<&Block> {
        match self {
            Self::Done(_) => Vec::new(),
            Self::Step(_, block) => vec![block],
            Self::Then(plans) => plans.iter().flat_map(Self::blocks).collect(),
            Self::Race(plans) | Self::All(plans) => plans.iter().flat_map(Self::blocks).collect(),
            Self::Repeat(body) => body.blocks(),
        }
    }
}

/// Adds a value to the hash of a list.
pub fn hash(hash: u32, value: &u32) -> u32 {
    (7 * hash + value + 1) % MODULUS
}

/// What one generator run makes.
#[derive(Clone, Debug)]
pub struct Block {
    /// Its nodes, in the order in which they are written.
    pub lets: Vec<(Name, Node)>,
    /// Its output.
    pub out: Expr,
    /// In a collection or a scope, the run ends in the first step in which this is false.
    pub alive: Expr,
}

/// Tells one run of a block from all others, in the same way on the model and on a network.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Life(u64);

impl Life {
    /// The `nth` run that this one's node `name` starts at step `start`.
    pub fn child(self, name: Name, start: usize, nth: u32) -> Self {
        let mut hasher = DefaultHasher::new();
        (self, name, start, nth).hash(&mut hasher);
        Self(hasher.finish())
    }
}

/// Where a name is defined.
#[derive(Clone, Copy, Debug, Default)]
pub struct Site {
    /// How many blocks are around its own.
    pub level: usize,
    /// Its place in its block.
    pub position: usize,
    /// Whether it is used before it is defined.
    pub used_early: bool,
}

/// A block, and where each of its names stands.
#[derive(Clone, Debug)]
pub struct Program {
    /// The outermost block.
    pub block: Rc<Block>,
    /// Every name in it.
    pub sites: HashMap<Name, Site>,
}

impl Program {
    /// Finds the names in `block`.
    pub fn new(block: Block) -> Self {
        let block = Rc::new(block);
        let sites = HashMap::new();
        let mut program = Self { block, sites };
        program.survey(&program.block.clone(), 0, &mut Vec::new());
        program
    }

    fn survey(&mut self, block: &Block, level: usize, used: &mut Vec<bool>) {
        for (position, (name, node)) in block.lets.iter().enumerate() {
            let (input, inner) = node.parts();
            input.into_iter().for_each(|input| input.mark_names(used));
            for inner in inner {
                self.survey(inner, level + 1, used);
            }
            let used_early = used.get(*name) == Some(&true);
            self.sites.insert(
                *name,
                Site {
                    level,
                    position,
                    used_early,
                },
            );
        }
        block.out.mark_names(used);
        block.alive.mark_names(used);
    }
}

impl Node {
    /// Its input and its blocks, as far as it has them.
    pub fn parts(&self) -> (Option<&Expr>, Vec<&Block>) {
        use Node::*;
        match self {
            Input(_) | Stateful(..) | Nth => (None, vec![]),
            Delay(_, e) | Memo(e) | Snapshot(e) | Transfer(_, e) => (Some(e), vec![]),
            Effect(e) | Edge(e) | Till(e) | Drive(e) => (Some(e), vec![]),
            Generator(block) | Scope(block) => (None, vec![block]),
            Switch(e, block) | Collection(e, block) => (Some(e), vec![block]),
            Crowd(e, [usual, odd]) => (Some(e), vec![usual, odd]),
            Task(plan) => (None, plan.blocks()),
        }
    }
}

impl Expr {
    /// The expressions directly within this one.
    pub fn operands(&self) -> &[Expr] {
        use Expr::*;
        match self {
            Number(_) | Name(_) => &[],
            Add(both) | Multiply(both) | Less(both) | Remainder(both) => &both[..],
            If(all) => &all[..],
            Join(choice, _) => std::slice::from_ref(choice),
        }
    }

    fn mark_names(&self, used: &mut Vec<bool>) {
        let names = match self {
            Self::Name(name) => std::slice::from_ref(name),
            Self::Join(_, names) => names,
            _ => &[],
        };
        for &name in names {
            used.resize(used.len().max(name + 1), false);
            used[name] = true;
        }
        self.operands()
            .iter()
            .for_each(|operand| operand.mark_names(used));
    }
}
