//! Places a barrier wherever a command could overtake a shader's use of a store.

use std::collections::HashSet;

use crate::ir::{Command, StoreUse};

pub(super) fn with_barriers(commands: Vec<Command>) -> Vec<Command> {
    let mut ordered = Vec::new();
    // The stores that shaders have used since the last barrier.
    let mut read = HashSet::new();
    let mut written = HashSet::new();
    for command in commands {
        let mut shader_uses = Vec::<&StoreUse>::new();
        let mut transfers = Vec::<usize>::new();
        match &command {
            Command::Draw(calls) => shader_uses.extend(calls.iter().flat_map(|call| &call.stores)),
            Command::ClearStore(store) => transfers.push(*store),
            Command::CopyStore { from, to } => transfers.extend([from, to]),
            _ => {}
        }
        let mut touched = shader_uses.iter().map(|used| used.store).chain(transfers);
        let overwrites = shader_uses
            .iter()
            .any(|used| used.writes && read.contains(&used.store));
        if overwrites || touched.any(|store| written.contains(&store)) {
            ordered.push(Command::Barrier);
            read.clear();
            written.clear();
        }
        for used in shader_uses {
            if used.writes { &mut written } else { &mut read }.insert(used.store);
        }
        ordered.push(command);
    }
    // The next execution begins by clearing the same stores.
    if !written.is_empty() {
        ordered.push(Command::Barrier);
    }
    ordered
}
