//! Collects the names by which a caller reaches a pipeline, and checks that they agree.

use super::error::CompileError;
use crate::ir::{Input, Plan, Primitive, Slot, TextureKind, Type, Variable};

/// The place of `item` in `list`, to which it is added if it is new.
pub(super) fn intern<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    let known = list.iter().position(|known| *known == item);
    known.unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

pub(super) fn declare_variable(
    variables: &mut Vec<Variable>,
    name: &str,
    ty: Type,
) -> Result<usize, CompileError> {
    let is_word = |word: &str| !word.is_empty() && word.bytes().all(|b| b.is_ascii_alphanumeric());
    if !name.split('_').all(is_word) {
        return Err(CompileError::BadName(name.into()));
    }
    if let Some(known) = variables.iter().find(|known| known.name == name) {
        agree(name, known.ty, ty)?;
    }
    let name = name.into();
    Ok(intern(variables, Variable { name, ty }))
}

pub(super) fn declare_input(
    plan: &mut Plan,
    name: &str,
    kind: TextureKind,
) -> Result<usize, CompileError> {
    if let Some(known) = plan.inputs.iter().find(|known| known.name == name) {
        agree(name, known.kind, kind)?;
    }
    let name = name.into();
    Ok(intern(&mut plan.inputs, Input { name, kind }))
}

pub(super) fn declare_slot(
    plan: &mut Plan,
    name: &str,
    primitive: Primitive,
) -> Result<usize, CompileError> {
    if let Some(index) = plan.slots.iter().position(|known| known.name == name) {
        agree(name, plan.slots[index].primitive, primitive)?;
        return Ok(index);
    }
    plan.slots.push(Slot {
        name: name.into(),
        primitive,
        attributes: Vec::new(),
    });
    Ok(plan.slots.len() - 1)
}

fn agree<T: PartialEq + std::fmt::Debug>(name: &str, old: T, new: T) -> Result<(), CompileError> {
    if old == new {
        return Ok(());
    }
    Err(CompileError::NameClash {
        name: name.into(),
        first: format!("{old:?}"),
        second: format!("{new:?}"),
    })
}
