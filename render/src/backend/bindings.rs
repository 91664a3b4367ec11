//! Matches what a caller supplies with what a plan asks for.

use std::fmt::Debug;

use super::batch::Batch;
use super::error::GpuError;
use super::gpu::Gpu;
use super::texture::Texture;
use super::vertices::Vertices;
use crate::graph::Name;
use crate::ir::{Plan, Primitive, Source, TextureKind, Type, Value, Variable};

/// WebGL's limit, in bytes. OpenGL ES is held to it too, so that it can stand in for a browser.
const MAX_ES_STRIDE: u64 = 255;

/// The names and types of one kind of thing in a plan, in the plan's order.
#[derive(Debug)]
pub(super) struct NameTable<T> {
    kind: &'static str,
    pub(super) entries: Vec<(Name, T)>,
}

impl<T: PartialEq + Debug> NameTable<T> {
    fn new<'a>(kind: &'static str, entries: impl Iterator<Item = (&'a String, T)>) -> Self {
        let entries = entries.map(|(name, ty)| (Name::new(name), ty)).collect();
        Self { kind, entries }
    }

    pub(super) fn position(&self, name: Name) -> Option<usize> {
        self.entries.iter().position(|entry| entry.0 == name)
    }

    pub(super) fn find(&self, name: Name, ty: T) -> Result<usize, GpuError> {
        let index = self.position(name).ok_or_else(|| GpuError::UnknownName {
            kind: self.kind,
            name: name.to_string(),
            known: self.entries.iter().map(|e| e.0.to_string()).collect(),
        })?;
        let expected = &self.entries[index].1;
        if *expected != ty {
            return Err(GpuError::WrongType {
                kind: self.kind,
                name: name.to_string(),
                expected: format!("{expected:?}"),
                found: format!("{ty:?}"),
            });
        }
        Ok(index)
    }

    pub(super) fn unset(&self, index: usize) -> GpuError {
        let kind = self.kind;
        let name = self.entries[index].0.to_string();
        GpuError::Unset { kind, name }
    }
}

/// Everything that a caller reaches by name.
#[derive(Debug)]
pub(super) struct Interface {
    pub(super) uniforms: NameTable<Type>,
    pub(super) inputs: NameTable<TextureKind>,
    pub(super) slots: NameTable<Primitive>,
    /// For each slot.
    attributes: Vec<NameTable<Type>>,
    /// The slots and names of the attributes that this GPU can take only from instances.
    per_instance: Vec<(usize, Name)>,
}

/// A batch whose names have all been turned into places in the plan.
#[derive(Debug)]
pub(super) struct BoundBatch {
    pub(super) batch: Batch,
    pub(super) uniforms: Vec<(usize, Value)>,
    pub(super) textures: Vec<(usize, Texture)>,
    /// One for each attribute location, in order.
    pub(super) columns: Vec<Column>,
}

/// Where in a buffer a vector, or one column of a matrix, is found.
#[derive(Debug)]
pub(super) struct Column {
    pub(super) buffer: glow::Buffer,
    pub(super) per_instance: bool,
    /// These three count floats.
    pub(super) length: usize,
    pub(super) offset: usize,
    pub(super) stride: usize,
}

impl Interface {
    pub(super) fn new(gpu: &Gpu, plan: &Plan) -> Self {
        let variables =
            |kind, list: &[Variable]| NameTable::new(kind, list.iter().map(|v| (&v.name, v.ty)));
        let slots = plan.slots.iter();
        Self {
            uniforms: variables("uniform", &plan.uniforms),
            inputs: NameTable::new("texture", plan.inputs.iter().map(|i| (&i.name, i.kind))),
            slots: NameTable::new("slot", slots.clone().map(|s| (&s.name, s.primitive))),
            attributes: slots
                .map(|s| variables("attribute", &s.attributes))
                .collect(),
            per_instance: if gpu.is_es() {
                shared_by_corners(plan)
            } else {
                Vec::new()
            },
        }
    }

    /// The place of the input `name`, if `texture` can fill it in a pipeline that draws into `own`.
    pub(super) fn input(
        &self,
        gpu: &Gpu,
        own: &[Texture],
        name: Option<Name>,
        texture: &Texture,
    ) -> Result<usize, GpuError> {
        let name = name.ok_or_else(|| {
            let fault = "a framebuffer's image cannot be set; name one with `texture` instead";
            GpuError::BadData(fault.into())
        })?;
        gpu.check_same(texture.gpu(), "texture")?;
        if own
            .iter()
            .any(|own| std::rc::Rc::ptr_eq(&own.0, &texture.0))
        {
            return Err(GpuError::Feedback(name.to_string()));
        }
        self.inputs.find(name, texture.0.shape.kind())
    }

    pub(super) fn bind(
        &self,
        gpu: &Gpu,
        own: &[Texture],
        slot: usize,
        mut batch: Batch,
    ) -> Result<BoundBatch, GpuError> {
        let uniforms = batch
            .uniforms
            .drain(..)
            .map(|(name, value)| Ok((self.uniforms.find(name, value.ty)?, value)));
        let uniforms = uniforms.collect::<Result<_, GpuError>>()?;
        let textures = batch
            .textures
            .drain(..)
            .map(|(name, texture)| Ok((self.input(gpu, own, name, &texture)?, texture)));
        let textures = textures.collect::<Result<_, GpuError>>()?;
        for &(_, name) in self.per_instance.iter().filter(|it| it.0 == slot) {
            if batch.vertices.0.layout.find(name).is_some() {
                return Err(GpuError::BadData(format!(
                    "a geometry stage uses one corner's `{name}` for the whole primitive, but \
                     OpenGL ES has no such stage; give that attribute with the instances"
                )));
            }
        }
        Ok(BoundBatch {
            columns: columns(gpu, &self.attributes[slot], &batch)?,
            batch,
            uniforms,
            textures,
        })
    }
}

fn shared_by_corners(plan: &Plan) -> Vec<(usize, Name)> {
    let mut shared = Vec::new();
    for call in plan.draw_calls() {
        if let Source::Slot(slot) = call.source
            && let Some(rewritten) = plan.programs[call.program].rewritten()
        {
            shared.extend(
                rewritten
                    .per_instance
                    .iter()
                    .map(|it| (slot, Name::new(it))),
            );
        }
    }
    shared
}

fn columns(gpu: &Gpu, wanted: &NameTable<Type>, batch: &Batch) -> Result<Vec<Column>, GpuError> {
    // Each buffer, with its first instance if it holds instances.
    let instances = batch
        .instances
        .iter()
        .map(|(i, range)| (i, Some(range.start)));
    let buffers = [(&batch.vertices, None)].into_iter().chain(instances);
    for (Vertices(source), _) in buffers.clone() {
        gpu.check_same(&source.buffer.gpu, "buffer")?;
        let asked = (source.layout.stride() * size_of::<f32>()) as u64;
        if gpu.is_es() && asked > MAX_ES_STRIDE {
            let what = "the size of a vertex or an instance in bytes";
            let limit = MAX_ES_STRIDE;
            return Err(GpuError::OverLimit { what, asked, limit });
        }
    }
    let mut columns = Vec::new();
    for &(name, _) in &wanted.entries {
        let found = buffers
            .clone()
            .find_map(|(Vertices(source), first)| Some((source, first, source.layout.find(name)?)));
        let (source, first, (ty, offset)) = found.ok_or_else(|| GpuError::UnknownName {
            kind: "attribute in the batch",
            name: name.to_string(),
            known: buffers
                .clone()
                .flat_map(|(v, _)| v.0.layout.names())
                .collect(),
        })?;
        wanted.find(name, ty)?;
        let stride = source.layout.stride();
        let start = first.unwrap_or(0).saturating_mul(stride);
        columns.extend((0..ty.columns()).map(|column| Column {
            buffer: source.buffer.handle,
            per_instance: first.is_some(),
            length: ty.rows(),
            offset: start.saturating_add(offset + column * ty.rows()),
            stride,
        }));
    }
    Ok(columns)
}
