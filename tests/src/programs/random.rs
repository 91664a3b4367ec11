//! Random programs and inputs, which shrink.

use std::rc::Rc;

use proptest::collection::vec;
use proptest::prelude::*;

use super::syntax::{Block, Expr, MODULUS, Name, Node, Plan, Program};

/// How many inputs a random program has.
pub const INPUTS: usize = 2;

/// A program whose blocks nest up to `depth` deep. Every loop in it passes through a delay.
pub fn program(depth: u32) -> impl Strategy<Value = Program> {
    block(depth).prop_map(complete)
}

/// A program with one or two collections of many like members.
pub fn crowded_program() -> impl Strategy<Value = Program> {
    // Most can run by columns. The rest have effects, generators or joins.
    let member = |independent| {
        let block = prop_oneof![independent => independent_block(), 1 => block(1)];
        block.prop_map(Rc::new)
    };
    let crowd = (expr(), [member(5), member(1)]).prop_map(|(e, blocks)| Node::Crowd(e, blocks));
    // A crowd within a run goes when that does.
    let crowd = (crowd, expr(), 0..5).prop_map(|(crowd, e, nesting)| {
        let around = |crowd| Block {
            lets: vec![(0, crowd)],
            out: Expr::Name(0),
            alive: Expr::Number(1),
        };
        match nesting {
            0 => Node::Switch(e, around(crowd).into()),
            _ => crowd,
        }
    });
    (block(1), vec((crowd, 0..8_usize), 1..=2)).prop_map(|(mut block, crowds)| {
        for (crowd, position) in crowds {
            block
                .lets
                .insert(position.min(block.lets.len()), (0, crowd));
        }
        complete(block)
    })
}

fn complete(mut block: Block) -> Program {
    let inputs = (0..INPUTS).map(|k| (0, Node::Input(k)));
    block.lets.splice(..0, inputs);
    Binder::default().block(&mut block);
    Program::new(block)
}

/// The inputs of up to `steps` steps: a list for each input, all of one length.
pub fn inputs(steps: usize) -> impl Strategy<Value = Vec<Vec<u32>>> {
    vec([(0..2_u32).boxed(), number().boxed()], 1..=steps).prop_map(|steps| {
        (0..INPUTS)
            .map(|k| steps.iter().map(|step| step[k]).collect())
            .collect()
    })
}

fn number() -> impl Strategy<Value = u32> {
    prop_oneof![3 => 0..5_u32, 1 => 0..MODULUS]
}

/// Until a [`Binder`] has seen it, a name is only a choice among those that will be visible.
fn expr() -> BoxedStrategy<Expr> {
    let name = || 0..64_usize;
    let leaf = prop_oneof![1 => number().prop_map(Expr::Number), 4 => name().prop_map(Expr::Name)];
    let branch = move |inner: BoxedStrategy<Expr>| {
        let both = || [inner.clone(), inner.clone()].prop_map(Box::new);
        prop_oneof![
            both().prop_map(Expr::Add),
            both().prop_map(Expr::Multiply),
            both().prop_map(Expr::Less),
            both().prop_map(Expr::Remainder),
            [inner.clone(), inner.clone(), inner.clone()].prop_map(|all| Expr::If(Box::new(all))),
            (inner.clone(), [name(), name()]).prop_map(|(e, names)| Expr::Join(e.into(), names)),
        ]
    };
    leaf.prop_recursive(2, 5, 2, branch).boxed()
}

fn without_joins(expr: Expr) -> Expr {
    use Expr::*;
    match expr {
        Number(_) | Name(_) => expr,
        Add(both) => Add(both.map(without_joins).into()),
        Multiply(both) => Multiply(both.map(without_joins).into()),
        Less(both) => Less(both.map(without_joins).into()),
        Remainder(both) => Remainder(both.map(without_joins).into()),
        If(all) => If(all.map(without_joins).into()),
        Join(choice, [yes, no]) => If([without_joins(*choice), Name(yes), Name(no)].into()),
    }
}

fn pure_node(expr: BoxedStrategy<Expr>) -> BoxedStrategy<Node> {
    let expr = || expr.clone();
    prop_oneof![
        1 => expr().prop_map(Node::Memo),
        1 => (number(), number()).prop_map(|(x, d)| Node::Stateful(x, d)),
        3 => (number(), expr()).prop_map(|(x, e)| Node::Delay(x, e)),
        2 => expr().prop_map(Node::Snapshot),
        1 => (number(), expr()).prop_map(|(x, e)| Node::Transfer(x, e)),
        1 => expr().prop_map(Node::Edge),
        1 => expr().prop_map(Node::Till),
        1 => expr().prop_map(Node::Drive),
    ]
    .boxed()
}

fn independent_block() -> BoxedStrategy<Block> {
    let expr = expr().prop_map(without_joins).boxed();
    let lets = vec(pure_node(expr.clone()).prop_map(|node| (0, node)), 0..6);
    let parts = (lets, expr.clone(), expr);
    parts
        .prop_map(|(lets, out, alive)| Block { lets, out, alive })
        .boxed()
}

fn block(depth: u32) -> BoxedStrategy<Block> {
    let plain = prop_oneof![11 => pure_node(expr()), 3 => expr().prop_map(Node::Effect)];
    let node = match depth
        .checked_sub(1)
        .map(|depth| block(depth).prop_map(Rc::new))
    {
        None => plain.boxed(),
        Some(inner) => prop_oneof![
            8 => plain,
            1 => inner.clone().prop_map(Node::Generator),
            1 => inner.clone().prop_map(Node::Scope),
            1 => (expr(), inner.clone()).prop_map(|(e, block)| Node::Switch(e, block)),
            1 => (expr(), inner.clone()).prop_map(|(e, block)| Node::Collection(e, block)),
            1 => plan(inner.boxed()).prop_map(|plan| Node::Task(plan.into())),
        ]
        .boxed(),
    };
    let parts = (vec(node.prop_map(|node| (0, node)), 0..7), expr(), expr());
    parts
        .prop_map(|(lets, out, alive)| Block { lets, out, alive })
        .boxed()
}

fn plan(block: BoxedStrategy<Rc<Block>>) -> BoxedStrategy<Plan> {
    let step = block.prop_map(|block| Plan::Step(0, block)).boxed();
    let leaf = prop_oneof![1 => number().prop_map(Plan::Done), 3 => step.clone()];
    let branch = move |inner: BoxedStrategy<Plan>| {
        let after =
            |first| [first, inner.clone(), inner.clone()].prop_map(|all| Plan::Then(all.into()));
        prop_oneof![
            after(inner.clone()),
            after(step.clone()).prop_map(|round| Plan::Repeat(round.into())),
            vec(inner.clone(), 0..4).prop_map(Plan::Race),
            vec(inner.clone(), 0..4).prop_map(Plan::All),
        ]
    };
    leaf.prop_recursive(3, 8, 3, branch).boxed()
}

/// Names the nodes, and turns each choice into a name that may be used where it stands.
#[derive(Default)]
struct Binder {
    count: Name,
    /// The names of the blocks around, that have been defined so far.
    earlier: Vec<Name>,
    /// All the names of the blocks around.
    all: Vec<Name>,
}

impl Binder {
    fn block(&mut self, block: &mut Block) {
        let outside = (self.earlier.len(), self.all.len());
        for (name, _) in &mut block.lets {
            *name = self.count;
            self.count += 1;
            self.all.push(*name);
        }
        for (name, node) in &mut block.lets {
            self.node(node);
            self.earlier.push(*name);
        }
        bind(&mut block.out, &self.earlier);
        bind(&mut block.alive, &self.earlier);
        // The output takes in most nodes, so that wrong values show. The rest may go unread.
        for (name, _) in block.lets.iter().filter(|(name, _)| name % 4 != 3) {
            let scaled = Expr::Multiply(Box::new([block.out.clone(), Expr::Number(5)]));
            block.out = Expr::Add(Box::new([scaled, Expr::Name(*name)]));
        }
        self.earlier.truncate(outside.0);
        self.all.truncate(outside.1);
    }

    fn node(&mut self, node: &mut Node) {
        use Node::*;
        match node {
            Input(_) | Stateful(..) | Nth => {}
            Delay(_, e) => bind(e, &self.all),
            Memo(e) | Snapshot(e) | Transfer(_, e) | Effect(e) | Edge(e) | Till(e) | Drive(e) => {
                bind(e, &self.earlier);
            }
            Generator(block) | Scope(block) => self.block(Rc::make_mut(block)),
            Switch(e, block) | Collection(e, block) => {
                bind(e, &self.earlier);
                self.block(Rc::make_mut(block));
            }
            Crowd(e, blocks) => {
                bind(e, &self.earlier);
                for block in blocks {
                    self.member(Rc::make_mut(block));
                }
            }
            Task(plan) => self.plan(Rc::make_mut(plan), &mut 0),
        }
    }

    /// Has the members of a crowd differ, and about a third of them end in each step.
    fn member(&mut self, block: &mut Block) {
        let nth = Expr::Name(self.count);
        let clock = Expr::Name(self.count + 1);
        let own = [Node::Nth, Node::Transfer(1, Expr::Number(1))];
        block.lets.splice(..0, own.map(|node| (0, node)));
        self.block(block);
        let chance = Expr::Multiply([Expr::Add([nth, Expr::Number(99)].into()), clock].into());
        let alive = Expr::Add([block.alive.clone(), chance].into());
        block.alive = Expr::Remainder([alive, Expr::Number(3)].into());
    }

    fn plan(&mut self, plan: &mut Plan, steps: &mut u32) {
        let parts = match plan {
            Plan::Done(_) => return,
            Plan::Step(number, block) => {
                *number = *steps;
                *steps += 1;
                let block = Rc::make_mut(block);
                // Few expressions are ever 0, and most steps should end.
                block.alive = Expr::Remainder(Box::new([block.alive.clone(), Expr::Number(2)]));
                return self.block(block);
            }
            Plan::Then(plans) => &mut plans[..],
            Plan::Race(plans) | Plan::All(plans) => plans,
            Plan::Repeat(body) => std::slice::from_mut(&mut **body),
        };
        for part in parts {
            self.plan(part, steps);
        }
    }
}

fn bind(expr: &mut Expr, visible: &[Name]) {
    let choose = |name: &mut Name| *name = visible[*name % visible.len()];
    match expr {
        Expr::Number(_) => {}
        Expr::Name(name) => choose(name),
        Expr::Add(both) | Expr::Multiply(both) | Expr::Less(both) | Expr::Remainder(both) => {
            both.iter_mut().for_each(|e| bind(e, visible));
        }
        Expr::If(all) => all.iter_mut().for_each(|e| bind(e, visible)),
        Expr::Join(choice, names) => {
            bind(choice, visible);
            names.iter_mut().for_each(choose);
        }
    }
}
