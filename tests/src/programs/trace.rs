//! Reading a line of a trace file, and checking it on a network.

use std::collections::HashMap;
use std::rc::Rc;

use serde::Deserialize;
use serde_json::Value;
use tidewheel_frp::Network;

use super::syntax::{Block, Expr, MODULUS, Name, Node, Program};
use super::wiring::{Style, Wired};

/// A program, its inputs, and its right output at each step.
pub struct Trace {
    /// What failures call it.
    pub name: String,
    /// `inputs[k][t]` is input `k` at step `t`.
    pub inputs: Vec<Vec<u32>>,
    /// The program.
    pub program: Program,
    /// Its output at each step.
    pub expected: Vec<u32>,
}

#[derive(Deserialize)]
struct Line {
    name: String,
    inputs: Vec<Vec<u32>>,
    program: Value,
    expected: Vec<u32>,
}

impl Trace {
    /// Reads one line, however deeply it nests. That takes stack in proportion.
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut json = serde_json::Deserializer::from_str(text);
        json.disable_recursion_limit();
        let Line {
            name,
            inputs,
            program,
            expected,
        } = Line::deserialize(&mut json).map_err(|error| error.to_string())?;
        if inputs.iter().any(|input| input.len() < expected.len()) {
            return Err(format!(
                "`{name}` has an input with fewer steps than `expected`"
            ));
        }
        let mut parser = Parser {
            names: HashMap::new(),
            inputs: inputs.len(),
        };
        let block = parser
            .block(&program)
            .map_err(|error| format!("`{name}`: {error}"))?;
        let program = Program::new(block);
        match parser
            .names
            .iter()
            .find(|(_, id)| !program.sites.contains_key(id))
        {
            Some((unknown, _)) => Err(format!("`{name}` never defines `{unknown}`")),
            None => Ok(Self {
                name,
                inputs,
                program,
                expected,
            }),
        }
    }

    /// Runs it with no limit on recursion, and describes the first step that goes wrong.
    pub fn check(&self) -> Result<(), String> {
        let mut network = Network::new();
        network.limits_mut().nested_scopes = usize::MAX;
        network.limits_mut().snapshot_depth = usize::MAX;
        let mut wired = Wired::new(network, &self.program, self.inputs.len(), Style::default());
        for (t, &expected) in self.expected.iter().enumerate() {
            let fault = match wired.step(self.inputs.iter().map(|input| input[t])) {
                Ok(report) if report.output == expected => continue,
                Ok(report) => format!("expected {expected}, got {}", report.output),
                Err(error) => error.to_string(),
            };
            return Err(format!("case `{}`, step {t}: {fault}", self.name));
        }
        Ok(())
    }
}

struct Parser<'a> {
    names: HashMap<&'a str, Name>,
    inputs: usize,
}

impl<'a> Parser<'a> {
    fn block(&mut self, json: &'a Value) -> Result<Block, String> {
        let mut lets = Vec::new();
        for definition in json["let"].as_array().ok_or("a block has no `let`")? {
            let (name, [node]) = headed(definition)? else {
                return Err(format!("{definition} is not a name and a node"));
            };
            lets.push((self.name(name), self.node(node)?));
        }
        let out = self.expr(&json["out"])?;
        let alive = json
            .get("alive")
            .map_or(Ok(Expr::Number(1)), |e| self.expr(e))?;
        Ok(Block { lets, out, alive })
    }

    fn node(&mut self, json: &'a Value) -> Result<Node, String> {
        Ok(match headed(json)? {
            ("input", [k]) if (number(k)? as usize) < self.inputs => Node::Input(number(k)? as _),
            ("delay", [x, e]) => Node::Delay(number(x)?, self.expr(e)?),
            ("memo", [e]) => Node::Memo(self.expr(e)?),
            ("snapshot", [e]) => Node::Snapshot(self.expr(e)?),
            ("stateful", [x, d]) => Node::Stateful(number(x)?, number(d)?),
            ("transfer", [x, e]) => Node::Transfer(number(x)?, self.expr(e)?),
            ("effect", [e]) => Node::Effect(self.expr(e)?),
            ("edge", [e]) => Node::Edge(self.expr(e)?),
            ("till", [e]) => Node::Till(self.expr(e)?),
            ("generator", [block]) => Node::Generator(Rc::new(self.block(block)?)),
            ("switch", [e, block]) => Node::Switch(self.expr(e)?, Rc::new(self.block(block)?)),
            ("collection", [e, b]) => Node::Collection(self.expr(e)?, Rc::new(self.block(b)?)),
            _ => return Err(format!("{json} is not a node")),
        })
    }

    fn expr(&mut self, json: &'a Value) -> Result<Expr, String> {
        match json {
            Value::String(name) => return Ok(Expr::Name(self.name(name))),
            Value::Number(_) => return number(json).map(Expr::Number),
            _ => {}
        }
        let (operator, a, b): (fn(_) -> _, _, _) = match headed(json)? {
            ("+", [a, b]) => (Expr::Add, a, b),
            ("*", [a, b]) => (Expr::Multiply, a, b),
            ("<", [a, b]) => (Expr::Less, a, b),
            ("%", [a, b]) => (Expr::Remainder, a, b),
            ("if", [c, a, b]) => {
                return Ok(Expr::If(Box::new([
                    self.expr(c)?,
                    self.expr(a)?,
                    self.expr(b)?,
                ])));
            }
            _ => return Err(format!("{json} is not an expression")),
        };
        Ok(operator(Box::new([self.expr(a)?, self.expr(b)?])))
    }

    fn name(&mut self, name: &'a str) -> Name {
        let next = self.names.len();
        *self.names.entry(name).or_insert(next)
    }
}

fn headed(json: &Value) -> Result<(&str, &[Value]), String> {
    match json.as_array().map(Vec::as_slice) {
        Some([Value::String(head), rest @ ..]) => Ok((head, rest)),
        _ => Err(format!("{json} is not a list that starts with a string")),
    }
}

fn number(json: &Value) -> Result<u32, String> {
    let number = json.as_u64().map(|n| (n % u64::from(MODULUS)) as u32);
    number.ok_or_else(|| format!("{json} is not a natural number"))
}
