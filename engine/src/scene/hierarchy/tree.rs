//! The tree of transforms, and its changes.

use std::sync::LazyLock;

use fnv::FnvHashMap;
use nalgebra::Isometry3;
use tidewheel_frp::World;
use tidewheel_physics::{BodyId, BodyView, Physics};

use super::transform::{PivotId, Place, Resolved, Role, Target, Tick, Transform};
use crate::event::Input;
use crate::plugin::{Id, Plugin, Report, Store};
use crate::scene::model::Instance;

#[derive(Clone)]
pub(crate) struct Hierarchy {
    pub(super) transforms: Store<Transform>,
    /// The transforms that stand for bodies and for models' nodes, while anything is attached.
    proxies: FnvHashMap<Target, Id<Transform>>,
    pub(super) models: Store<(PivotId, Instance)>,
    pub(super) tick: Tick,
}

impl Default for Hierarchy {
    fn default() -> Self {
        Self::with_camera().0
    }
}

impl Plugin for Hierarchy {
    fn before_signals(&mut self, _: &mut World, _: &[Input]) {
        self.tick.0 += 1;
        for (_, instance) in self.models.values_mut() {
            instance.begin_tick();
        }
    }

    fn after_physics(&mut self, world: &mut World) {
        if let Some(physics) = world.get::<Physics>() {
            for &proxy in self.proxies.values() {
                if self.transforms[proxy].trails_body(physics) {
                    self.transforms[proxy].open(self.tick).follow_body(physics);
                }
            }
        }
        for (_, instance) in self.models.values_mut() {
            instance.playback.end_tick();
        }
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("transforms", self.transforms.len());
        report.add("models", self.models().count());
    }
}

impl Hierarchy {
    fn with_camera() -> (Self, PivotId) {
        let mut hierarchy = Self {
            transforms: Store::default(),
            proxies: FnvHashMap::default(),
            models: Store::default(),
            tick: Tick::default(),
        };
        let camera = hierarchy.insert(Isometry3::identity());
        (hierarchy, camera)
    }

    /// The first camera's pivot, which is the same in every game.
    pub(crate) fn camera() -> PivotId {
        static CAMERA: LazyLock<PivotId> = LazyLock::new(|| Hierarchy::with_camera().1);
        *CAMERA
    }

    pub(crate) fn insert(&mut self, pose: Isometry3<f32>) -> PivotId {
        let transform = Transform::new(Role::Pivot, pose, self.tick);
        PivotId(self.transforms.insert(transform))
    }

    /// Shows a model at a pivot, for as long as that lasts.
    pub(crate) fn add_model(&mut self, pivot: PivotId, instance: Instance) {
        let model = self.models.insert((pivot, instance));
        self.transforms[pivot.0].role = Role::Model(model);
    }

    /// Ends a pivot. While it has children it stays behind, still, as it `last` was.
    pub(super) fn end(&mut self, pivot: PivotId, last: Resolved) {
        let Some(transform) = self.get_mut(pivot) else {
            return;
        };
        let parent = transform.freeze(last);
        if let Some(model) = transform.model() {
            self.models[model].1.freeze();
        }
        self.release(parent);
        self.release(Some(pivot.0));
    }

    /// The transform of a pivot that has not ended.
    #[inline]
    pub(super) fn get(&self, pivot: PivotId) -> Option<&Transform> {
        self.transforms.get(pivot.0).filter(|it| !it.has_ended)
    }

    #[inline]
    pub(super) fn get_mut(&mut self, pivot: PivotId) -> Option<&mut Transform> {
        let transform = self.transforms.get_mut(pivot.0)?;
        (!transform.has_ended).then(|| transform.open(self.tick))
    }

    /// The body that a pivot is attached to, with nothing in between.
    pub(crate) fn body_of(&self, pivot: PivotId) -> Option<BodyId> {
        self.get(pivot)?.body()
    }

    /// The models that have not ended.
    pub(crate) fn models(&self) -> impl Iterator<Item = &(PivotId, Instance)> {
        let models = self.models.values();
        models.filter(|(pivot, _)| self.get(*pivot).is_some())
    }

    pub(crate) fn model(&self, pivot: PivotId) -> Option<&Instance> {
        Some(&self.models[self.get(pivot)?.model()?].1)
    }

    pub(crate) fn model_mut(&mut self, pivot: PivotId) -> Option<&mut Instance> {
        let model = self.get(pivot)?.model()?;
        Some(&mut self.models[model].1)
    }

    /// Whether `place` is `pivot` itself, or is carried by it.
    pub(super) fn carries(&self, pivot: PivotId, place: Place) -> bool {
        let (Target::Pivot(start) | Target::Node(start, _)) = place.0 else {
            return false;
        };
        // A long chain is built by adding leaves, each of which must not walk all of it.
        if !self.get(pivot).is_some_and(Transform::has_children) {
            return start == pivot;
        }
        let parent = |id: &Id<Transform>| self.transforms.get(*id)?.parent;
        std::iter::successors(Some(start.0), parent).any(|id| id == pivot.0)
    }

    /// Attaches a pivot to a place that it does not carry. `body` is the place, if that is a live one.
    pub(super) fn attach(&mut self, pivot: PivotId, place: Place, body: Option<BodyView<'_>>) {
        if self.get(pivot).is_none_or(|it| it.attached_to == place) {
            return;
        }
        let parent = self.acquire(place.0, body);
        let transform = self.transforms[pivot.0].open(self.tick);
        transform.attached_to = place;
        transform.local.cut();
        let former = std::mem::replace(&mut transform.parent, parent);
        self.release(former);
    }

    /// The transform that stands for a place, with one more user. There is none for the world, or
    /// for a place that has ended.
    fn acquire(&mut self, target: Target, body: Option<BodyView<'_>>) -> Option<Id<Transform>> {
        let id = match target {
            Target::World => return None,
            Target::Pivot(pivot) => self.get(pivot).map(|_| pivot.0)?,
            Target::Body(_) => {
                let body = body?;
                let tick = self.tick;
                self.proxy(target, |_| Transform::of_body(body, tick))
            }
            Target::Node(pivot, index) => {
                self.model(pivot).filter(|it| it.has_node(index))?;
                let model = self.get(pivot)?.model()?;
                self.proxy(target, |transforms| {
                    transforms[pivot.0].users += 1;
                    Transform::of_node(pivot, model, index)
                })
            }
        };
        self.transforms[id].users += 1;
        Some(id)
    }

    fn proxy(
        &mut self,
        target: Target,
        new: impl FnOnce(&mut Store<Transform>) -> Transform,
    ) -> Id<Transform> {
        *self.proxies.entry(target).or_insert_with(|| {
            let transform = new(&mut self.transforms);
            self.transforms.insert(transform)
        })
    }

    /// Takes a user from a transform, and drops it and its ancestors as they lose their last.
    fn release(&mut self, mut next: Option<Id<Transform>>) {
        while let Some(id) = next {
            let transform = &mut self.transforms[id];
            transform.users -= 1;
            if transform.users > 0 {
                return;
            }
            next = transform.parent;
            match transform.role {
                Role::Pivot => {}
                Role::Model(model) => drop(self.models.remove(model)),
                Role::Body { body, .. } => drop(self.proxies.remove(&Target::Body(body))),
                Role::Node { pivot, index, .. } => {
                    self.proxies.remove(&Target::Node(pivot, index));
                }
            }
            self.transforms.remove(id);
        }
    }
}
