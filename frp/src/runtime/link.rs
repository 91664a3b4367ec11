//! Turning handles into pointers to slots, once, so that a step looks nothing up.

use std::rc::Rc;

use super::address::{Address, Place};
use super::feeds::InputId;
use super::slots::SlotRef;
use super::step::{Directory, Read, Source, Step};
use crate::error::Error;

/// A linked expression, with its type erased.
pub(crate) type Reader<T> = Rc<dyn Fn(&Step<'_>) -> Read<T>>;

/// What can make an expression's value change.
#[derive(Clone, Copy)]
pub(crate) enum Dependence {
    Nothing,
    /// This external input alone.
    Input(InputId),
    Anything,
}

/// Resolves the handles in one expression, and notes what they depend on.
pub struct Linker<'a> {
    directory: &'a dyn Directory,
    /// The generator of the scope that will read it, if that may run by columns.
    pub(crate) generator: Option<Place>,
    pub(crate) dependence: Dependence,
    /// Whether it may read another of that generator's scopes.
    pub(crate) reads_sibling: bool,
    /// The handles resolved so far, if anyone wants to know.
    pub(crate) sources: Option<Vec<Address>>,
}

impl<'a> Linker<'a> {
    pub(crate) fn new(directory: &'a dyn Directory) -> Self {
        Self {
            directory,
            generator: None,
            dependence: Dependence::Nothing,
            reads_sibling: false,
            sources: None,
        }
    }

    pub(crate) fn slot<T: 'static>(&mut self, address: Address) -> Result<SlotRef<T>, Error> {
        let Source { slots, row, .. } = self.find(address)?;
        let origin = address.origin;
        let slots = slots.downcast().map_err(|_| Error::Foreign { origin })?;
        Ok(SlotRef::new(slots, row))
    }

    fn find(&mut self, address: Address) -> Result<Source, Error> {
        let source = self.directory.find(address)?;
        self.dependence = match (self.dependence, source.input) {
            (Dependence::Nothing, Some(new)) => Dependence::Input(new),
            (Dependence::Input(old), Some(new)) if old == new => Dependence::Input(new),
            _ => Dependence::Anything,
        };
        if let Some(generator) = self.generator {
            self.reads_sibling |= self.directory.is_under(address.place.scope, generator);
        }
        if let Some(sources) = &mut self.sources {
            sources.push(address);
        }
        Ok(source)
    }

    pub(crate) fn depend_on_world(&mut self) {
        self.dependence = Dependence::Anything;
    }

    /// For an expression that chooses what to read as it runs.
    pub(crate) fn depend_on_any_signal(&mut self) {
        self.dependence = Dependence::Anything;
        self.reads_sibling = true;
    }
}
