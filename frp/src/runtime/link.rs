//! Turning handles into pointers to slots, once, so that a step looks nothing up.

use std::rc::Rc;

use super::dirty_flag::DirtyFlag;
use super::scopes::Address;
use super::slot::{Directory, Read, Slot, Step};
use crate::error::Error;

/// A linked expression, with its type erased.
pub(crate) type Reader<T> = Rc<dyn Fn(&Step<'_>) -> Read<T>>;

/// What can make an expression's value change.
#[derive(Clone)]
pub(crate) enum Dependence {
    Nothing,
    /// This external input alone.
    Input(DirtyFlag),
    Anything,
}

/// Resolves the handles in one expression, and notes what they depend on.
pub struct Linker<'a> {
    directory: &'a dyn Directory,
    pub(crate) dependence: Dependence,
    /// The handles resolved so far, if anyone wants to know.
    pub(crate) sources: Option<Vec<Address>>,
}

impl<'a> Linker<'a> {
    pub(crate) fn new(directory: &'a dyn Directory) -> Self {
        Self {
            directory,
            dependence: Dependence::Nothing,
            sources: None,
        }
    }

    pub(crate) fn slot<T: 'static>(&mut self, address: Address) -> Result<Rc<Slot<T>>, Error> {
        let (slot, input) = self.directory.find(address)?;
        match (&self.dependence, input) {
            (Dependence::Nothing, Some(new)) => self.dependence = Dependence::Input(new.clone()),
            (Dependence::Input(old), Some(new)) if old.same_input(new) => {}
            _ => self.depend_on_anything(),
        }
        if let Some(sources) = &mut self.sources {
            sources.push(address);
        }
        let origin = address.origin;
        slot.downcast().map_err(|_| Error::Foreign { origin })
    }

    pub(crate) fn depend_on_anything(&mut self) {
        self.dependence = Dependence::Anything;
    }
}
