//! A plan as a graph of what each step reads.

use std::collections::{BTreeSet, HashMap};

use super::{Command, DrawCall, Plan, Source, TextureRef};

impl Plan {
    /// The flow of data from slots and textures through the passes, in Graphviz's language.
    ///
    /// `dot -Tsvg` draws it. Dashed arrows lead to a pass from the one that it draws over.
    pub fn to_graphviz(&self) -> String {
        let mut graph = Graph::default();
        for (index, slot) in self.slots.iter().enumerate() {
            graph.node(format!("slot{index}"), &slot.name, "ellipse");
        }
        for (index, input) in self.inputs.iter().enumerate() {
            graph.node(format!("input{index}"), &input.name, "note");
        }
        let mut target = Vec::new();
        for (index, command) in self.commands.iter().enumerate() {
            let step = format!("step{index}");
            match *command {
                Command::SetTarget(bound) => {
                    let bound = self.targets.get(bound).into_iter();
                    let images = bound.flat_map(|t| t.colors.iter().chain(&t.depth));
                    target = images.copied().map(Memory::Texture).collect();
                }
                Command::Clear(_) => graph.writers.retain(|memory, _| !target.contains(memory)),
                Command::ClearStore(store) => drop(graph.writers.remove(&Memory::Store(store))),
                Command::Barrier => {}
                Command::Draw(ref calls) => graph.draw(&step, calls, &target),
                Command::BuildMipmaps(texture) => {
                    graph.transfer(&step, "mipmaps", [texture; 2].map(Memory::Texture));
                }
                Command::Copy { from, to } => {
                    graph.transfer(&step, "copy", [from, to].map(Memory::Texture));
                }
                Command::CopyStore { from, to } => {
                    graph.transfer(&step, "copy", [from, to].map(Memory::Store));
                }
            }
        }
        for (index, &texture) in self.outputs.iter().enumerate() {
            let name = format!("output{index}");
            graph.node(name.clone(), &format!("output {index}"), "doubleoctagon");
            graph.read(Memory::Texture(texture), &name, "solid");
        }
        let lines = graph.nodes.into_iter().chain(graph.edges);
        let body: String = lines.map(|line| format!("    {line};\n")).collect();
        format!("digraph pipeline {{\n    rankdir = LR;\n{body}}}\n")
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Memory {
    Texture(usize),
    Store(usize),
}

#[derive(Default)]
struct Graph {
    nodes: Vec<String>,
    edges: BTreeSet<String>,
    /// The step whose result each memory holds.
    writers: HashMap<Memory, String>,
}

impl Graph {
    fn node(&mut self, name: String, label: &str, shape: &str) {
        let label = label.replace('\\', "\\\\").replace('"', "\\\"");
        let label = label.replace('\n', "\\n");
        self.nodes
            .push(format!("{name} [label = \"{label}\", shape = {shape}]"));
    }

    fn read(&mut self, memory: Memory, reader: &str, style: &str) {
        let label = match memory {
            Memory::Texture(index) => format!("texture {index}"),
            Memory::Store(index) => format!("store {index}"),
        };
        let writer = self.writers.get(&memory);
        let edge = |writer| format!("{writer} -> {reader} [label = \"{label}\", style = {style}]");
        self.edges.extend(writer.map(edge));
    }

    fn transfer(&mut self, step: &str, label: &str, [from, to]: [Memory; 2]) {
        self.node(step.into(), label, "plain");
        self.read(from, step, "solid");
        self.writers.insert(to, step.into());
    }

    fn draw(&mut self, step: &str, calls: &[DrawCall], target: &[Memory]) {
        let programs = Vec::from_iter(calls.iter().map(|c| format!("program {}", c.program)));
        self.node(step.into(), &programs.join("\n"), "box");
        let mut written = target.to_vec();
        for call in calls {
            if let Source::Slot(slot) = call.source {
                self.edges.insert(format!("slot{slot} -> {step}"));
            }
            for unit in &call.units {
                match unit.texture {
                    TextureRef::Owned(index) => self.read(Memory::Texture(index), step, "solid"),
                    TextureRef::Input(index) => {
                        self.edges.insert(format!("input{index} -> {step}"));
                    }
                }
            }
            for used in &call.stores {
                if used.writes {
                    written.push(Memory::Store(used.store));
                } else {
                    self.read(Memory::Store(used.store), step, "solid");
                }
            }
        }
        for &memory in &written {
            self.read(memory, step, "dashed");
        }
        self.writers
            .extend(written.into_iter().map(|memory| (memory, step.into())));
    }
}
