//! The objects that the last frame showed, so that the next pays only for what has changed.

use std::cell::RefCell;

use fnv::FnvHashMap;
use tidewheel_render::Object;

use super::objects::VisualState;
use crate::plugin::{Id, Store};
use crate::scene::hierarchy::{Hierarchy, Lookout, PivotId, Poses};

/// Objects are kept track of only after this many frames in which few changed.
const CALM_FRAMES: u32 = 60;

/// No checkpoint holds it.
#[derive(Default)]
pub(super) struct LastFrame(pub(super) RefCell<Drawn>);

impl Clone for LastFrame {
    fn clone(&self) -> Self {
        Self::default()
    }
}

#[derive(Default)]
pub(super) struct Drawn {
    pub(super) objects: Vec<Object>,
    ledger: Option<Ledger>,
    calm_frames: u32,
}

/// Which visual each object shows.
struct Ledger {
    lookout: Lookout,
    /// For each object.
    owners: Vec<Id<VisualState>>,
    /// Each visual's pivot, and the position of its object unless it is hidden.
    entries: FnvHashMap<Id<VisualState>, (PivotId, Option<usize>)>,
    visuals: FnvHashMap<PivotId, Id<VisualState>>,
}

impl Drawn {
    pub(super) fn update(
        &mut self,
        visuals: &Store<VisualState>,
        hierarchy: &Hierarchy,
        poses: &mut Poses<'_>,
    ) {
        let changes = visuals.take_changes().zip(hierarchy.take_written());
        self.calm_frames = self.calm_frames.saturating_add(1);
        let objects = &mut self.objects;
        match (changes, &mut self.ledger) {
            (Some((changed, written)), Some(ledger)) => {
                let stirred = ledger.lookout.stirred(hierarchy, written);
                // Keeping track of an object costs a few times as much as drawing it.
                if stirred.len() <= visuals.len() / 4 + 64 {
                    let moved = stirred.iter().filter_map(|it| ledger.visuals.get(it));
                    for id in Vec::from_iter(moved.copied().chain(changed)) {
                        ledger.erase(id, objects);
                        if let Some(visual) = visuals.get(id) {
                            ledger.draw(id, visual, poses, objects);
                        }
                    }
                    return;
                }
                self.calm_frames = 0;
            }
            (Some(_), None) => {}
            (None, _) => self.calm_frames = 0,
        }
        objects.clear();
        objects.reserve(visuals.len());
        self.ledger = (self.calm_frames >= CALM_FRAMES).then(|| Ledger::new(hierarchy));
        for (id, visual) in visuals.iter() {
            match &mut self.ledger {
                Some(ledger) => ledger.draw(id, visual, poses, objects),
                None => visual.draw(poses, objects),
            }
        }
    }
}

impl Ledger {
    fn new(hierarchy: &Hierarchy) -> Self {
        Self {
            lookout: Lookout::new(hierarchy),
            owners: Vec::new(),
            entries: FnvHashMap::default(),
            visuals: FnvHashMap::default(),
        }
    }

    fn draw(
        &mut self,
        id: Id<VisualState>,
        visual: &VisualState,
        poses: &mut Poses<'_>,
        objects: &mut Vec<Object>,
    ) {
        let next = objects.len();
        visual.draw(poses, objects);
        let position = (objects.len() > next).then_some(next);
        self.owners.resize(objects.len(), id);
        self.entries.insert(id, (visual.pivot, position));
        self.visuals.insert(visual.pivot, id);
    }

    fn erase(&mut self, id: Id<VisualState>, objects: &mut Vec<Object>) {
        let Some((pivot, position)) = self.entries.remove(&id) else {
            return;
        };
        self.visuals.remove(&pivot);
        let Some(position) = position else {
            return;
        };
        objects.swap_remove(position);
        self.owners.swap_remove(position);
        let moved = self.owners.get(position);
        if let Some((_, entry)) = moved.and_then(|it| self.entries.get_mut(it)) {
            *entry = Some(position);
        }
    }
}
