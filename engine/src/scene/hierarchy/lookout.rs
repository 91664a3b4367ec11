//! Telling which things may have moved since the last frame, without looking at the rest.

use fnv::{FnvHashMap, FnvHashSet};

use super::transform::{PivotId, Transform};
use super::tree::Hierarchy;
use crate::plugin::Id;

/// The shape of the tree, as the last frame saw it.
#[derive(Default)]
pub(crate) struct Lookout {
    parents: FnvHashMap<Id<Transform>, Id<Transform>>,
    children: FnvHashMap<Id<Transform>, FnvHashSet<Id<Transform>>>,
    /// Those that the last frame showed on their way.
    restless: Vec<Id<Transform>>,
}

/// The transforms that have been written to.
pub(crate) struct Written(Vec<Id<Transform>>);

impl Hierarchy {
    /// What has been written to since the last call, unless that is not known or is much.
    pub(crate) fn take_written(&self) -> Option<Written> {
        Some(Written(self.transforms.take_changes()?.collect()))
    }
}

impl Lookout {
    pub(crate) fn new(hierarchy: &Hierarchy) -> Self {
        let mut lookout = Self::default();
        for (id, transform) in hierarchy.transforms.iter() {
            lookout.note(id, Some(transform), hierarchy);
        }
        lookout
    }

    /// The pivots that this frame may show elsewhere than the last did, or not at all.
    pub(crate) fn stirred(&mut self, hierarchy: &Hierarchy, written: Written) -> Vec<PivotId> {
        let mut seen = FnvHashSet::default();
        let mut stirred = written.0;
        stirred.append(&mut self.restless);
        stirred.retain(|&id| seen.insert(id));
        for &id in &stirred {
            self.note(id, hierarchy.transforms.get(id), hierarchy);
        }
        let mut next = 0;
        while let Some(id) = stirred.get(next) {
            let children = self.children.get(id).into_iter().flatten();
            stirred.extend(children.filter(|&&child| seen.insert(child)));
            next += 1;
        }
        stirred.into_iter().map(PivotId).collect()
    }

    fn note(&mut self, id: Id<Transform>, transform: Option<&Transform>, hierarchy: &Hierarchy) {
        if transform.is_some_and(|it| it.is_restless(hierarchy.tick)) {
            self.restless.push(id);
        }
        let parent = transform.and_then(|it| it.parent);
        let former = match parent {
            Some(parent) => self.parents.insert(id, parent),
            None => self.parents.remove(&id),
        };
        if former != parent {
            if let Some(siblings) = former.and_then(|it| self.children.get_mut(&it)) {
                siblings.remove(&id);
            }
            if let Some(parent) = parent {
                self.children.entry(parent).or_default().insert(id);
            }
        }
        if transform.is_none() {
            self.children.remove(&id);
        }
    }
}
