//! Writes the shaders of one pass.

use super::access::Access;
use super::error::CompileError;
use super::interface::{declare_variable, intern};
use super::layer_passes::layer_passes;
use super::liveness::{LivePass, LiveStage};
use super::no_perspective::{reads_no_perspective, replace_no_perspective};
use super::statements::Statements;
use crate::graph::{Corner, GeometryStage, Interpolation, NodeId, Op, Pass};
use crate::ir::{
    EsProgram, LAYER_PASS, Primitive, Program, Rewritten, Shape, TextureKind, Type, Variable,
};

/// What the names of varyings start with, after the stage that writes them.
const FROM_VERTEX: &str = "vertex";
const FROM_GEOMETRY: &str = "corner";

/// Adds the uniforms and attributes that the pass reads to those already known. `attributes` is
/// `None` if the pass has no slot, and `target` is the shape of what it draws on.
pub(super) fn write_program(
    pass: &Pass,
    live: &LivePass,
    target: Shape,
    uniforms: &mut Vec<Variable>,
    attributes: Option<&mut Vec<Variable>>,
) -> Result<Program, CompileError> {
    let mut writer = Writer {
        pass,
        live,
        samplers: &live.samplers(),
        stores: &live.stores(),
        all_uniforms: uniforms,
        uniforms: Vec::new(),
        attributes,
    };
    let geometry = pass.geometry.as_ref().zip(live.geometry.as_ref());
    let geometry = geometry.map(|(geometry, stage)| writer.geometry(geometry, stage));
    Ok(Program {
        vertex: writer.vertex(FROM_VERTEX, "")?,
        geometry: geometry.transpose()?,
        fragment: writer.fragment(writer.rasterised_prefix())?,
        es: writer.es_program(target)?,
        units: writer.samplers.len(),
        uniforms: writer.uniforms,
    })
}

struct Writer<'a> {
    pass: &'a Pass,
    live: &'a LivePass,
    samplers: &'a [NodeId],
    stores: &'a [NodeId],
    all_uniforms: &'a mut Vec<Variable>,
    uniforms: Vec<usize>,
    attributes: Option<&'a mut Vec<Variable>>,
}

impl Writer<'_> {
    fn rasterised_prefix(&self) -> &'static str {
        match self.pass.geometry {
            Some(_) => FROM_GEOMETRY,
            None => FROM_VERTEX,
        }
    }

    /// Writes again whatever OpenGL ES cannot take as it is. That reads nothing new.
    fn es_program(&mut self, target: Shape) -> Result<EsProgram, CompileError> {
        let has_points = self.pass.primitive == Primitive::Points;
        let no_perspective = reads_no_perspective(&self.live.fragment);
        if self.pass.geometry.is_none() && !has_points && !no_perspective {
            return Ok(EsProgram::Same);
        }
        let Some(mut moved) = layer_passes(self.pass, &self.live.fragment, target) else {
            return Ok(EsProgram::NeedsGeometryStage);
        };
        if no_perspective {
            replace_no_perspective(&mut moved.pass);
        }
        let prefix = self.rasterised_prefix();
        let mut writer = Writer {
            pass: &moved.pass,
            live: &LivePass::new(&moved.pass)?,
            samplers: self.samplers,
            stores: self.stores,
            all_uniforms: self.all_uniforms,
            uniforms: Vec::new(),
            attributes: self.attributes.as_deref_mut(),
        };
        // OpenGL ES leaves the size of a point undefined unless it is written.
        let point_size = if has_points {
            "gl_PointSize = 1.0;"
        } else {
            ""
        };
        let fragment = no_perspective.then(|| writer.fragment(prefix));
        Ok(EsProgram::Rewritten(Rewritten {
            vertex: writer.vertex(prefix, point_size)?,
            fragment: fragment.transpose()?,
            emissions: moved.emissions,
            per_instance: moved.per_instance,
        }))
    }

    /// The names of its varyings start with `prefix`, and it ends with the statements `ending`.
    fn vertex(&mut self, prefix: &str, ending: &str) -> Result<String, CompileError> {
        let live = self.live;
        let next = live.geometry.as_ref().unwrap_or(&live.fragment);
        let head = self.declarations(&live.vertex)? + &varyings(next, "out", prefix, "");
        let mut body = Statements::new(&live.vertex, self.samplers, self.stores, "");
        for line in assignments(&mut body, &self.pass.vertex, next, prefix)? {
            body.line(line);
        }
        ending.lines().for_each(|line| body.line(line));
        Ok(head + &body.finish())
    }

    fn geometry(
        &mut self,
        stage: &GeometryStage,
        live: &LiveStage,
    ) -> Result<String, CompileError> {
        let input = match self.pass.primitive {
            Primitive::Points => "points",
            Primitive::Lines => "lines",
            Primitive::Triangles => "triangles",
        };
        let output = match stage.primitive {
            Primitive::Points => "points",
            Primitive::Lines => "line_strip",
            Primitive::Triangles => "triangle_strip",
        };
        let most: usize = stage.emissions.iter().map(|e| e.corners.len()).sum();
        let next = &self.live.fragment;
        let head = self.declarations(live)?
            + &format!("layout({input}) in;\nlayout({output}, max_vertices = {most}) out;\n")
            + &varyings(live, "in", FROM_VERTEX, "[]")
            + &varyings(next, "out", FROM_GEOMETRY, "");

        let mut body = Statements::new(live, self.samplers, self.stores, FROM_VERTEX);
        let layered = stage.emissions.iter().any(|e| e.layer.is_some());
        for emission in &stage.emissions {
            let layer = emission.layer.map(|id| body.value(id)).transpose()?;
            let layer = layer.or_else(|| layered.then(|| "0".into()));
            let mut lines = Vec::new();
            for corner in &emission.corners {
                lines.extend(assignments(&mut body, corner, next, FROM_GEOMETRY)?);
                lines.extend(layer.iter().map(|layer| format!("gl_Layer = {layer};")));
                lines.push("EmitVertex();".into());
            }
            lines.push("EndPrimitive();".into());
            if let Some(condition) = emission.condition {
                lines.insert(0, format!("if ({}) {{", body.value(condition)?));
                lines.push("}".into());
            }
            lines.iter().for_each(|line| body.line(line));
        }
        Ok(head + &body.finish())
    }

    fn fragment(&mut self, prefix: &'static str) -> Result<String, CompileError> {
        let live = &self.live.fragment;
        let mut head = self.declarations(live)? + &varyings(live, "in", prefix, "");
        let mut body = Statements::new(live, self.samplers, self.stores, prefix);
        if self.stores.iter().any(|id| id.store().1.is_none()) {
            if self.pass.discard.or(self.pass.depth).is_some() {
                return Err(CompileError::TestedEarly);
            }
            head += "layout(early_fragment_tests) in;\n";
        }
        for &effects in &self.pass.effects {
            body.value(effects)?;
        }
        for (index, &color) in self.pass.colors.iter().enumerate() {
            head += &format!("layout(location = {index}) out vec4 color{index};\n");
            let value = as_rgba(color.get().ty, &body.value(color)?)?;
            body.line(format!("color{index} = {value};"));
        }
        if let Some(depth) = self.pass.depth {
            let depth = body.value(depth)?;
            body.line(format!("gl_FragDepth = {depth};"));
        }
        // Discarding comes last, so that the neighbours' derivatives stay defined.
        if let Some(condition) = self.pass.discard {
            let condition = body.value(condition)?;
            body.line(format!("if ({condition}) discard;"));
        }
        Ok(head + &body.finish())
    }

    /// The version line, and the uniforms, attributes, samplers and stores that a stage uses.
    fn declarations(&mut self, stage: &LiveStage) -> Result<String, CompileError> {
        let version = if self.stores.is_empty() { 330 } else { 430 };
        let mut text = format!("#version {version} core\n");
        for node in stage.nodes.iter().map(|id| id.get()) {
            match &node.op {
                Op::Uniform(name) => {
                    let index = declare_variable(self.all_uniforms, name, node.ty)?;
                    intern(&mut self.uniforms, index);
                    text += &format!("uniform {} u_{name};\n", node.ty);
                }
                Op::Attribute(name) => text += &self.attribute(name, node.ty)?,
                Op::Builtin(LAYER_PASS) => text += &format!("uniform {} {LAYER_PASS};\n", node.ty),
                _ => {}
            }
        }
        for (unit, id) in self.samplers.iter().enumerate() {
            if stage.nodes.contains(id) {
                text += &format!("uniform {} image{unit};\n", sampler_type(*id));
            }
        }
        for &id in self.stores.iter().filter(|id| stage.nodes.contains(id)) {
            text += &Access::new(self.stores, id).declaration();
        }
        Ok(text)
    }

    fn attribute(&mut self, name: &str, ty: Type) -> Result<String, CompileError> {
        if ty.scalar() != Type::Float {
            return Err(CompileError::BadType {
                what: format!("the attribute `{name}`"),
                found: ty,
                allowed: "floats, and convert them with `to_int`",
            });
        }
        let attributes = self.attributes.as_deref_mut();
        let attributes = attributes.ok_or(CompileError::Escaped("an attribute"))?;
        let index = declare_variable(attributes, name, ty)?;
        let location: usize = attributes[..index].iter().map(|a| a.ty.columns()).sum();
        Ok(format!("layout(location = {location}) in {ty} a_{name};\n"))
    }
}

/// Declares the varyings that `reader` takes.
fn varyings(reader: &LiveStage, direction: &str, prefix: &str, suffix: &str) -> String {
    let declarations = reader.inputs.iter().map(|(index, varying)| {
        let qualifier = match varying.interpolation {
            Interpolation::Smooth => "",
            Interpolation::Flat => "flat ",
            Interpolation::NoPerspective => "noperspective ",
        };
        let ty = varying.ty;
        let location = if varying.centroid { "centroid " } else { "" };
        format!("{qualifier}{location}{direction} {ty} {prefix}{index}{suffix};\n")
    });
    declarations.collect()
}

/// The statements that hand `corner` to `reader`, whose values are first computed in `body`.
fn assignments(
    body: &mut Statements<'_>,
    corner: &Corner,
    reader: &LiveStage,
    prefix: &str,
) -> Result<Vec<String>, CompileError> {
    let mut lines = vec![format!("gl_Position = {};", body.value(corner.position)?)];
    for &index in reader.inputs.keys() {
        let value = body.value(corner.varyings[index].value)?;
        lines.push(format!("{prefix}{index} = {value};"));
    }
    Ok(lines)
}

fn as_rgba(ty: Type, value: &str) -> Result<String, CompileError> {
    match ty {
        Type::Float => Ok(format!("vec4({value}, 0.0, 0.0, 1.0)")),
        Type::Vec2 => Ok(format!("vec4({value}, 0.0, 1.0)")),
        Type::Vec3 => Ok(format!("vec4({value}, 1.0)")),
        Type::Vec4 => Ok(value.into()),
        found => Err(CompileError::BadType {
            what: "a fragment's colour".into(),
            found,
            allowed: "one to four floats",
        }),
    }
}

fn sampler_type(sampler: NodeId) -> String {
    let node = sampler.get();
    let shape = match node.args[0].get().op {
        Op::Image(_, TextureKind::Layered) => "2DArray",
        Op::Image(_, TextureKind::Cube) => "Cube",
        _ => "2D",
    };
    match node.op {
        Op::Sampler(sampler) if sampler.compare.is_some() => format!("sampler{shape}Shadow"),
        _ => format!("sampler{shape}"),
    }
}
