use std::fmt;

use super::{Command, DrawCall, Plan, Source, TextureRef};

/// Lists the plan's resources and commands. The alternate form, `{:#}`, adds the GLSL.
impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for uniform in &self.uniforms {
            writeln!(f, "uniform {}: {}", uniform.name, uniform.ty)?;
        }
        for (index, input) in self.inputs.iter().enumerate() {
            writeln!(f, "input {index}: {} ({:?})", input.name, input.kind)?;
        }
        for (index, slot) in self.slots.iter().enumerate() {
            write!(f, "slot {index}: {} ({:?})", slot.name, slot.primitive)?;
            for attribute in &slot.attributes {
                write!(f, ", {}: {}", attribute.name, attribute.ty)?;
            }
            writeln!(f)?;
        }
        for (index, texture) in self.textures.iter().enumerate() {
            let format = texture.format;
            let shape = texture.shape;
            let size = texture.size;
            writeln!(f, "texture {index}: {format:?}, {shape:?}, {size:?}")?;
        }
        for (index, store) in self.stores.iter().enumerate() {
            let kind = store.kind;
            let element = store.element;
            let size = store.size;
            writeln!(f, "store {index}: {kind:?} of {element}, {size:?}")?;
        }
        for (index, target) in self.targets.iter().enumerate() {
            let colors = &target.colors;
            let depth = target.depth;
            writeln!(f, "target {index}: colours {colors:?}, depth {depth:?}")?;
        }
        for command in &self.commands {
            writeln!(f, "{command}")?;
        }
        writeln!(f, "outputs: textures {:?}", self.outputs)?;
        if f.alternate() {
            for (index, program) in self.programs.iter().enumerate() {
                write!(f, "\n// program {index}, vertex\n{}", program.vertex)?;
                if let Some(geometry) = &program.geometry {
                    write!(f, "\n// program {index}, geometry\n{geometry}")?;
                }
                write!(f, "\n// program {index}, fragment\n{}", program.fragment)?;
                if let Some(rewritten) = program.rewritten() {
                    let [vertex, fragment] = program.es_shaders();
                    write!(f, "\n// program {index}, vertex on OpenGL ES\n{vertex}")?;
                    if rewritten.fragment.is_some() {
                        write!(f, "\n// program {index}, fragment on OpenGL ES\n{fragment}")?;
                    }
                }
            }
        }
        Ok(())
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SetTarget(target) => write!(f, "on target {target}"),
            Self::Clear(colors) => write!(f, "  clear to {colors:?}"),
            Self::Draw(calls) => {
                let calls: Vec<_> = calls.iter().map(DrawCall::to_string).collect();
                write!(f, "  draw {}", calls.join("\n   and "))
            }
            Self::BuildMipmaps(texture) => write!(f, "build mipmaps of texture {texture}"),
            Self::Copy { from, to } => write!(f, "copy texture {from} to texture {to}"),
            Self::ClearStore(store) => write!(f, "clear store {store}"),
            Self::CopyStore { from, to } => write!(f, "copy store {from} to store {to}"),
            Self::Barrier => write!(f, "barrier"),
        }
    }
}

impl fmt::Display for DrawCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.source {
            Source::Slot(slot) => write!(f, "slot {slot}")?,
            Source::Triangle => write!(f, "one triangle")?,
        }
        write!(f, " with program {}", self.program)?;
        self.units.iter().try_for_each(|unit| match unit.texture {
            TextureRef::Owned(texture) => write!(f, ", reading texture {texture}"),
            TextureRef::Input(input) => write!(f, ", reading input {input}"),
        })?;
        self.stores.iter().try_for_each(|used| {
            let verb = if used.writes { "writing" } else { "reading" };
            write!(f, ", {verb} store {}", used.store)
        })
    }
}
