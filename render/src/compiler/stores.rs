//! Gives the stores of each framebuffer memory for as long as it is needed.

use std::collections::HashMap;

use super::access::Access;
use super::error::CompileError;
use super::pool::Pool;
use crate::graph::{Frame, FrameId, NamedStore, NodeId};
use crate::ir::{Command, Plan, StoreUse};

#[derive(Default)]
pub(super) struct Stores {
    /// Each with its place in the plan.
    held: HashMap<FrameId, Vec<(NamedStore, usize)>>,
    pool: Pool,
}

impl Stores {
    /// Gives `frame` the stores of `onto`: new ones if that is blank, its own if this is its last
    /// use, and otherwise copies.
    pub(super) fn inherit(&mut self, plan: &mut Plan, frame: FrameId, onto: FrameId, last: bool) {
        let stores = if let Frame::Cleared(blank) = &*onto.get() {
            let clear = |store: &NamedStore| {
                let index = self.pool.acquire(&mut plan.stores, store.layout);
                plan.commands.push(Command::ClearStore(index));
                (store.clone(), index)
            };
            blank.stores.iter().map(clear).collect()
        } else if last {
            self.held.remove(&onto).unwrap_or_default()
        } else {
            let copy = |&(ref store, from): &(NamedStore, usize)| {
                let to = self.pool.acquire(&mut plan.stores, store.layout);
                plan.commands.push(Command::CopyStore { from, to });
                (store.clone(), to)
            };
            self.held[&onto].iter().map(copy).collect()
        };
        self.held.insert(frame, stores);
    }

    /// Where the `stores` of a program that fills `frame` are.
    pub(super) fn uses(
        &self,
        frame: FrameId,
        stores: &[NodeId],
    ) -> Result<Vec<StoreUse>, CompileError> {
        let find = |&id: &NodeId| {
            let (wanted, owner) = id.store();
            let access = Access::new(stores, id);
            let held = &self.held[&owner.unwrap_or(frame)];
            let found = held.iter().find(|(store, _)| *store == wanted);
            let &(_, store) = found.ok_or_else(|| {
                let name = wanted.name;
                let layout = wanted.layout;
                let element = layout.element;
                let size = layout.size;
                CompileError::MissingImage(format!("a store `{name}` of {element}, {size:?},"))
            })?;
            Ok(StoreUse {
                store,
                binding: access.binding,
                writes: access.writes,
            })
        };
        stores.iter().map(find).collect()
    }

    pub(super) fn release(&mut self, frame: FrameId) {
        let held = self.held.remove(&frame).into_iter().flatten();
        self.pool.release(held.map(|(_, index)| index));
    }
}
