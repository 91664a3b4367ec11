//! Working out where things are in the world.

use std::fmt;

use fnv::FnvHashMap;
use nalgebra::Isometry3;
use tidewheel_frp::World;

use super::transform::{PivotId, Place, Presence, Resolved, Role, Transform};
use super::tree::Hierarchy;
use crate::plugin::Id;

/// Where things are in the world at one moment, for a [plugin](crate::plugin) that draws or reads
/// them. It remembers parents, so use one for many questions.
///
/// ```
/// use tidewheel::{Pivot, Poses, prelude::*};
///
/// let mut pivot = None;
/// let mut game = Game::new(|g| {
///     let rising = g.stateful(0.0, |y| y + 2.0).map(|y| point(0.0, y, 0.0));
///     pivot = Some(g.make(Pivot::new(), attrs![position :< rising]));
/// })?;
/// game.idle(1)?;
/// let halfway = Poses::new(game.world(), 0.5).pose(pivot.unwrap());
/// assert_eq!(halfway, Some(Isometry3::translation(0.0, 1.0, 0.0)));
/// # Ok::<(), tidewheel::Error>(())
/// ```
pub struct Poses<'a> {
    hierarchy: Option<&'a Hierarchy>,
    blend: f32,
    /// The parents that have been resolved, but for roots, which are quicker to resolve again.
    known: FnvHashMap<Id<Transform>, Resolved>,
}

impl<'a> Poses<'a> {
    /// The poses a share `blend` of the way from the tick before to the latest.
    pub fn new(world: &'a World, blend: f32) -> Self {
        Self {
            hierarchy: world.get(),
            blend,
            known: FnvHashMap::default(),
        }
    }

    /// Where a pivot is. It is nowhere once it has ended, or if it was attached to something that
    /// had.
    pub fn pose(&mut self, pivot: PivotId) -> Option<Isometry3<f32>> {
        self.pose_if(pivot, Presence::Hidden)
    }

    /// Its [`pose`](Self::pose), unless it or anything that carries it is hidden.
    #[inline]
    pub fn shown(&mut self, pivot: PivotId) -> Option<Isometry3<f32>> {
        self.pose_if(pivot, Presence::Shown)
    }

    /// Its [`pose`](Self::pose), or if it is nowhere the one that it would have on the origin.
    pub(crate) fn world_pose(&mut self, pivot: PivotId) -> Option<Isometry3<f32>> {
        Some(self.resolve(pivot)?.pose)
    }

    #[inline]
    fn pose_if(&mut self, pivot: PivotId, least: Presence) -> Option<Isometry3<f32>> {
        let hierarchy = self.hierarchy?;
        let transform = hierarchy.get(pivot)?;
        if transform.attached_to == Place::WORLD {
            let is_there = transform.visible || least < Presence::Shown;
            return is_there.then(|| transform.local_at(hierarchy.tick, self.blend));
        }
        let has_ended = |parent: Id<Transform>| hierarchy.transforms[parent].has_ended;
        if transform.needs_body && transform.parent.is_some_and(has_ended) {
            return None;
        }
        let resolved = self.resolve(pivot)?;
        (resolved.presence >= least).then_some(resolved.pose)
    }

    pub(super) fn resolve(&mut self, pivot: PivotId) -> Option<Resolved> {
        let hierarchy = self.hierarchy?;
        let transform = hierarchy.get(pivot)?;
        let parent = transform.parent.map(|id| self.parent(hierarchy, id));
        Some(self.on(parent, hierarchy, transform))
    }

    /// Walks up to what is known, and down again. A chain may be too long for recursion.
    fn parent(&mut self, hierarchy: &Hierarchy, mut id: Id<Transform>) -> Resolved {
        let mut unknown = Vec::new();
        let mut resolved = loop {
            let transform = &hierarchy.transforms[id];
            let Some(parent) = transform.parent else {
                break self.on(None, hierarchy, transform);
            };
            if let Some(&known) = self.known.get(&id) {
                break known;
            }
            unknown.push(id);
            id = parent;
        };
        for id in unknown.into_iter().rev() {
            resolved = self.on(Some(resolved), hierarchy, &hierarchy.transforms[id]);
            self.known.insert(id, resolved);
        }
        resolved
    }

    fn on(&self, parent: Option<Resolved>, hierarchy: &Hierarchy, child: &Transform) -> Resolved {
        let (local, visible) = match child.role {
            Role::Node { model, index, .. } => {
                let (_, instance) = &hierarchy.models[model];
                (instance.node_pose(index, self.blend), instance.shows(index))
            }
            _ => (child.local_at(hierarchy.tick, self.blend), child.visible),
        };
        let presence = match (child.is_orphan(), visible) {
            (true, _) => Presence::Nowhere,
            (false, false) => Presence::Hidden,
            (false, true) => Presence::Shown,
        };
        let Some(parent) = parent else {
            return Resolved {
                pose: local,
                presence,
            };
        };
        Resolved {
            pose: match child.turns_with_parent {
                true => parent.pose * local,
                false => parent.pose.translation * local,
            },
            presence: presence.min(parent.presence),
        }
    }
}

impl fmt::Debug for Poses<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Poses");
        fields.field("blend", &self.blend).finish_non_exhaustive()
    }
}
