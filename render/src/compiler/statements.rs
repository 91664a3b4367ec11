//! Writes the body of a shader, computing each node once.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::access::Access;
use super::error::CompileError;
use super::liveness::LiveStage;
use crate::graph::{Atomic, Loop, NodeId, Op, post_order};
use crate::ir::{Type, Value};

/// A value that is used once stays inside the expression that uses it, up to this many characters.
const INLINE_LIMIT: usize = 48;

/// The GLSL for a value.
#[derive(Clone)]
enum Text {
    /// A name or a literal, which costs nothing to repeat.
    Name(String),
    /// A call, a swizzle or an index, which needs no brackets.
    Tight(String),
    /// An operator with its operands.
    Loose(String),
}

impl Text {
    /// For what has no value in GLSL.
    const NOTHING: Self = Self::Name(String::new());

    fn bare(&self) -> &str {
        let (Self::Name(text) | Self::Tight(text) | Self::Loose(text)) = self;
        text
    }

    fn operand(&self) -> String {
        match self {
            Self::Loose(text) => format!("({text})"),
            Self::Name(text) if text.starts_with('-') => format!("({text})"),
            _ => self.bare().into(),
        }
    }
}

pub(super) struct Statements<'a> {
    samplers: &'a [NodeId],
    stores: &'a [NodeId],
    /// What the names of incoming varyings start with.
    input_prefix: &'static str,
    uses: HashMap<NodeId, usize>,
    /// The writes that some effects end with.
    ordered: HashSet<NodeId>,
    known: HashMap<NodeId, Text>,
    names: usize,
    indent: usize,
    code: String,
}

impl<'a> Statements<'a> {
    pub(super) fn new(
        stage: &LiveStage,
        samplers: &'a [NodeId],
        stores: &'a [NodeId],
        prefix: &'static str,
    ) -> Self {
        let mut uses = HashMap::new();
        let inner = stage.nodes.iter().flat_map(|id| id.get().children());
        for id in inner.chain(stage.roots.iter().copied()) {
            *uses.entry(id).or_default() += 1;
        }
        let effects = stage.nodes.iter().map(|id| id.get());
        let effects = effects.filter(|node| node.op == Op::After);
        Self {
            ordered: effects.flat_map(|node| node.args.clone()).collect(),
            samplers,
            stores,
            input_prefix: prefix,
            uses,
            known: HashMap::new(),
            names: 0,
            indent: 1,
            code: String::new(),
        }
    }

    pub(super) fn finish(self) -> String {
        format!("\nvoid main() {{\n{}}}\n", self.code)
    }

    pub(super) fn line(&mut self, line: impl AsRef<str>) {
        let line = line.as_ref();
        self.indent -= usize::from(line.starts_with('}'));
        self.code += &format!("{}{line}\n", "    ".repeat(self.indent));
        self.indent += usize::from(line.ends_with('{'));
    }

    /// Writes whatever statements `root` still needs, and returns the GLSL for its value.
    pub(super) fn value(&mut self, root: NodeId) -> Result<String, CompileError> {
        let pending = post_order(&[root], |id| match self.known.get(&id) {
            Some(_) => Vec::new(),
            None => longest_chain_first(id.get().args.clone()),
        });
        for id in pending {
            if !self.known.contains_key(&id) {
                let text = self.translate(id)?;
                let text = self.settle(id, text);
                self.known.insert(id, text);
            }
        }
        Ok(self.known[&root].bare().into())
    }

    /// Gives the value a variable if it is shared, is long or takes a derivative.
    fn settle(&mut self, id: NodeId, text: Text) -> Text {
        // After `&&` or in a branch it might be skipped, which leaves its neighbours' undefined.
        let derives = matches!(
            id.get().op,
            Op::Call("texture" | "dFdx" | "dFdy" | "fwidth")
        );
        let inline =
            !derives && self.uses.get(&id) == Some(&1) && text.bare().len() <= INLINE_LIMIT;
        if inline || matches!(text, Text::Name(_)) {
            return text;
        }
        Text::Name(self.declare(id.get().ty, text.bare()))
    }

    fn declare(&mut self, ty: Type, value: &str) -> String {
        let name = self.fresh_name("t");
        self.line(format!("{ty} {name} = {value};"));
        name
    }

    fn fresh_name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn translate(&mut self, id: NodeId) -> Result<Text, CompileError> {
        let node = id.get();
        let args: Vec<_> = node.args.iter().map(|a| self.known[a].clone()).collect();
        let operand = |index: usize| args[index].operand();
        let prefix = self.input_prefix;
        Ok(match &node.op {
            Op::Constant(value) if value.ty.components() == 1 => Text::Name(literal(value)),
            Op::Constant(value) => Text::Tight(literal(value)),
            Op::Uniform(name) => Text::Name(format!("u_{name}")),
            Op::Attribute(name) => Text::Name(format!("a_{name}")),
            Op::Varying { index, corner } => Text::Name(match corner {
                Some(corner) => format!("{prefix}{index}[{corner}]"),
                None => format!("{prefix}{index}"),
            }),
            Op::CornerPosition(corner) => Text::Name(format!("gl_in[{corner}].gl_Position")),
            Op::Builtin(name) => Text::Name((*name).into()),
            Op::Prefix(sign) => Text::Loose(format!("{sign}{}", operand(0))),
            Op::Infix(sign @ ("/" | "%")) if node.ty.scalar() == Type::Int => {
                self.divide_signed(sign, node.ty, &args)
            }
            Op::Infix(sign) => Text::Loose(format!("{} {sign} {}", operand(0), operand(1))),
            Op::Call(function) => {
                let args: Vec<_> = args.iter().map(Text::bare).collect();
                Text::Tight(format!("{function}({})", args.join(", ")))
            }
            Op::Swizzle(letters) => Text::Tight(format!("{}.{letters}", operand(0))),
            Op::Index => Text::Tight(format!("{}[{}]", operand(0), args[1].bare())),
            Op::Select => {
                // A branch of `?:` may be skipped, which would leave derivatives in it undefined.
                let [then, otherwise] = [1, 2].map(|index| match &args[index] {
                    Text::Name(_) => operand(index),
                    text => self.declare(node.ty, text.bare()),
                });
                Text::Loose(format!("{} ? {then} : {otherwise}", operand(0)))
            }
            Op::Image(..) | Op::Store(..) | Op::After => Text::NOTHING,
            Op::Load => Text::Loose(Access::new(self.stores, node.args[0]).load(args[1].bare())),
            Op::Write(operation) => self.write_store(id, *operation, &args[2..]),
            Op::Sampler(_) => {
                let unit = self.samplers.iter().take_while(|&&known| known != id);
                Text::Name(format!("image{}", unit.count()))
            }
            Op::Loop(body) => Text::Name(self.write_loop(body, &args)?),
            Op::LoopVariable(..) => return Err(CompileError::Escaped("the state of a loop")),
            Op::LoopResult(index) => Text::Name(format!("{}_{index}", args[0].bare())),
        })
    }

    /// GLSL leaves `%` of a negative number undefined, and drivers round its `/` either way. So this
    /// divides the magnitudes as unsigned numbers, and gives the result the sign that Rust would.
    fn divide_signed(&mut self, operator: &str, ty: Type, args: &[Text]) -> Text {
        let unsigned = match ty.rows() {
            1 => "uint".into(),
            rows => format!("uvec{rows}"),
        };
        // A sign is 0 or -1, so that `(x ^ sign) - sign` negates `x` or leaves it.
        let [(left, left_sign), (right, right_sign)] = [0, 1].map(|index| {
            let value = self.declare(ty, &format!("{ty}({})", args[index].bare()));
            let sign = self.declare(ty, &format!("{value} >> 31"));
            (format!("{unsigned}(({value} ^ {sign}) - {sign})"), sign)
        });
        let sign = match operator {
            "/" => self.declare(ty, &format!("{left_sign} ^ {right_sign}")),
            _ => left_sign,
        };
        Text::Loose(format!(
            "({ty}({left} {operator} {right}) ^ {sign}) - {sign}"
        ))
    }

    /// `args` are the place, the value and perhaps a condition. Returns what the place held, if that
    /// is read.
    fn write_store(&mut self, id: NodeId, operation: Option<Atomic>, args: &[Text]) -> Text {
        let node = id.get();
        let access = Access::new(self.stores, node.args[1]);
        let at = args[0].bare();
        let mut statement = access.write(operation, at, args[1].bare());
        let mut before = Text::NOTHING;
        // One use is that of the effects that follow.
        let only_ordered = self.uses[&id] == 1 && self.ordered.contains(&id);
        if operation.is_some() && !only_ordered {
            let name = self.declare(node.ty, &format!("{}(0)", node.ty));
            statement = format!("{name} = {statement}");
            before = Text::Name(name);
        }
        let conditions = args.get(2).map(Text::operand).into_iter();
        match &Vec::from_iter(conditions.chain(access.bounds(at)))[..] {
            [] => self.line(format!("{statement};")),
            all => self.line(format!("if ({}) {statement};", all.join(" && "))),
        }
        before
    }

    /// Returns what the names of the loop's variables start with.
    fn write_loop(&mut self, body: &Loop, initial: &[Text]) -> Result<String, CompileError> {
        let stem = self.fresh_name("loop");
        for (index, (&variable, first)) in body.variables.iter().zip(initial).enumerate() {
            let ty = variable.get().ty;
            let name = format!("{stem}_{index}");
            if ty != Type::Void {
                self.line(format!("{ty} {name} = {};", first.bare()));
            }
            self.known.insert(variable, Text::Name(name));
        }
        self.line("while (true) {");
        let condition = self.value(body.condition)?;
        self.line(format!("if (!({condition})) break;"));
        // Every next value is computed from the old state before any variable changes.
        let mut next = Vec::new();
        for (index, &id) in body.next.iter().enumerate() {
            let value = self.value(id)?;
            let ty = id.get().ty;
            if ty != Type::Void {
                next.push((index, self.declare(ty, &value)));
            }
        }
        for (index, value) in next {
            self.line(format!("{stem}_{index} = {value};"));
        }
        self.line("}");
        self.known.retain(|id, _| !id.varies_in(body.depth));
        Ok(stem)
    }
}

/// A software renderer keeps the order of statements, and can overlap other work with a slow chain of
/// roots and divisions only if that chain starts early.
fn longest_chain_first(mut args: Vec<NodeId>) -> Vec<NodeId> {
    args.sort_by_key(|arg| Reverse(arg.height()));
    args
}

fn literal(value: &Value) -> String {
    let component = |&word: &u32| match value.ty.scalar() {
        Type::Bool => (word != 0).to_string(),
        Type::Uint => format!("{word}u"),
        Type::Int if word.cast_signed() == i32::MIN => format!("int({word}u)"),
        Type::Int => word.cast_signed().to_string(),
        _ if f32::from_bits(word).is_finite() => format!("{:?}", f32::from_bits(word)),
        _ => format!("uintBitsToFloat({word}u)"),
    };
    let components: Vec<_> = value.words().iter().map(component).collect();
    match &components[..] {
        [scalar] => scalar.clone(),
        _ => format!("{}({})", value.ty, components.join(", ")),
    }
}
