//! The GLSL that declares, reads and writes stores.
//!
//! OpenGL leaves an access outside a buffer undefined, so each is checked. Images check themselves.

use crate::graph::{Atomic, NodeId};
use crate::ir::{Store, StoreKind, Type};

/// A store as one program sees it.
pub(super) struct Access {
    pub(super) binding: u32,
    pub(super) writes: bool,
    layout: Store,
}

impl Access {
    /// `id` is one of the program's `stores`.
    pub(super) fn new(stores: &[NodeId], id: NodeId) -> Self {
        let (store, frame) = id.store();
        let before = stores.iter().take_while(|&&other| other != id);
        let alike = before.filter(|other| other.store().0.layout.kind == store.layout.kind);
        Self {
            binding: alike.count() as u32,
            writes: frame.is_none(),
            layout: store.layout,
        }
    }

    pub(super) fn declaration(&self) -> String {
        let name = self.name();
        let binding = self.binding;
        let element = self.layout.element;
        let access = if self.writes { "coherent" } else { "readonly" };
        match self.layout.kind {
            StoreKind::Buffer => format!(
                "layout(std430, binding = {binding}) {access} buffer Buffer{binding} \
                 {{ {element} {name}[]; }};\n"
            ),
            StoreKind::Image => {
                let channels = &"rgba"[..element.rows()];
                let (prefix, suffix) = self.affixes();
                format!(
                    "layout({channels}32{suffix}, binding = {binding}) {access} \
                     uniform {prefix}image2D {name};\n"
                )
            }
        }
    }

    /// What must hold for the place `at` to be used.
    pub(super) fn bounds(&self, at: &str) -> Option<String> {
        let check = || format!("uint({at}) < uint({}.length())", self.name());
        (self.layout.kind == StoreKind::Buffer).then(check)
    }

    pub(super) fn load(&self, at: &str) -> String {
        let name = self.name();
        let element = self.layout.element;
        match self.bounds(at) {
            Some(inside) => format!("{inside} ? {name}[{at}] : {element}(0)"),
            None => format!("{element}(imageLoad({name}, {at}))"),
        }
    }

    pub(super) fn write(&self, operation: Option<Atomic>, at: &str, value: &str) -> String {
        let name = self.name();
        // The operations have the names that GLSL gives them.
        match (self.layout.kind, operation) {
            (StoreKind::Buffer, None) => format!("{name}[{at}] = {value}"),
            (StoreKind::Buffer, Some(how)) => format!("atomic{how:?}({name}[{at}], {value})"),
            (StoreKind::Image, Some(how)) => format!("imageAtomic{how:?}({name}, {at}, {value})"),
            (StoreKind::Image, None) => {
                let padding = ", 0".repeat(4 - self.layout.element.rows());
                let (prefix, _) = self.affixes();
                format!("imageStore({name}, {at}, {prefix}vec4({value}{padding}))")
            }
        }
    }

    fn name(&self) -> String {
        match self.layout.kind {
            StoreKind::Buffer => format!("buffer{}", self.binding),
            StoreKind::Image => format!("grid{}", self.binding),
        }
    }

    /// What marks the element's scalar before a type, and after a format.
    fn affixes(&self) -> (&'static str, &'static str) {
        match self.layout.element.scalar() {
            Type::Int => ("i", "i"),
            Type::Uint => ("u", "ui"),
            _ => ("", "f"),
        }
    }
}
