//! The state that effects and attributes reach.

use std::any::{Any, TypeId};
use std::fmt::{self, Display};
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::error::Warning;

/// Warnings kept for a caller who never collects them.
const MAX_WARNINGS: usize = 1_000;

/// Everything that a network acts on: one value, or *resource*, of each type.
///
/// Effects are handed the world instead of capturing what they change, so a checkpoint saves it
/// together with the signals.
///
/// ```
/// # use tidewheel_frp::World;
/// #[derive(Clone, Default)]
/// struct Score(u32);
///
/// let mut world = World::default();
/// world.get_or_default::<Score>().0 += 5;
/// assert_eq!(world.get::<Score>().map(|score| score.0), Some(5));
/// ```
pub struct World {
    saved: Saved,
    /// The first step that has never been run.
    frontier: u64,
    /// What whoever runs the network has said, if anything.
    is_live: Option<bool>,
    warnings: Vec<Warning>,
}

/// The part of the world that a checkpoint holds.
#[derive(Clone)]
pub(crate) struct Saved {
    resources: Vec<(TypeId, Box<dyn Resource>)>,
    /// For each [`bucket`], the position of a resource in it, which is tried before a search.
    hints: [u8; BUCKETS],
    step: u64,
    dt: f32,
}

const BUCKETS: usize = 256;

/// It is worked out at compile time.
#[inline]
fn bucket<R: 'static>() -> usize {
    FxBuildHasher.hash_one(TypeId::of::<R>()) as usize % BUCKETS
}

/// Keeps the place of a resource that is lent out.
#[derive(Clone)]
struct Vacancy;

trait Resource: Any {
    fn duplicate(&self) -> Box<dyn Resource>;
}

impl<R: Clone + 'static> Resource for R {
    fn duplicate(&self) -> Box<dyn Resource> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Resource> {
    fn clone(&self) -> Self {
        (**self).duplicate()
    }
}

impl Default for World {
    fn default() -> Self {
        Self {
            saved: Saved {
                resources: Vec::new(),
                hints: [0; BUCKETS],
                step: 0,
                dt: 1.0 / 60.0,
            },
            frontier: 0,
            is_live: None,
            warnings: Vec::new(),
        }
    }
}

impl World {
    /// Adds a resource, in place of any other of its type.
    pub fn insert<R: Clone + 'static>(&mut self, resource: R) {
        match self.get_mut() {
            Some(old) => *old = resource,
            None => {
                let resources = &mut self.saved.resources;
                self.saved.hints[bucket::<R>()] = resources.len() as u8;
                resources.push((TypeId::of::<R>(), Box::new(resource)));
            }
        }
    }

    /// The resource of type `R`, if there is one.
    #[inline]
    pub fn get<R: 'static>(&self) -> Option<&R> {
        let resource: &dyn Any = &*self.saved.resources[self.position::<R>()?].1;
        resource.downcast_ref()
    }

    /// The resource of type `R`, if there is one, to change.
    #[inline]
    pub fn get_mut<R: 'static>(&mut self) -> Option<&mut R> {
        let position = self.position::<R>()?;
        let resource: &mut dyn Any = &mut *self.saved.resources[position].1;
        resource.downcast_mut()
    }

    /// Two resources of different types, if both are there: the first to change, by the second.
    pub fn get_both<A: 'static, B: 'static>(&mut self) -> Option<(&mut A, &B)> {
        let positions = [self.position::<A>()?, self.position::<B>()?];
        let [(_, a), (_, b)] = self.saved.resources.get_disjoint_mut(positions).ok()?;
        let (a, b): (&mut dyn Any, &dyn Any) = (&mut **a, &**b);
        a.downcast_mut().zip(b.downcast_ref())
    }

    /// The resource of type `R`, made from its default on first use.
    #[inline]
    pub fn get_or_default<R: Clone + Default + 'static>(&mut self) -> &mut R {
        if self.position::<R>().is_none() {
            self.insert(R::default());
        }
        self.get_mut().expect("it was just inserted")
    }

    /// Takes a resource out of the world while `f` works on both, and then puts it back. If there is
    /// none, `f` does not run.
    ///
    /// Meanwhile the world has no `R`, and any that is put there is dropped afterwards.
    ///
    /// ```
    /// # use tidewheel_frp::World;
    /// let mut world = World::default();
    /// world.insert(vec![1_u32, 2]);
    /// world.lend(|list: &mut Vec<u32>, world| world.insert(list.drain(..).sum::<u32>()));
    /// assert_eq!(world.get::<u32>(), Some(&3));
    /// assert_eq!(world.get::<Vec<u32>>(), Some(&vec![]));
    /// ```
    pub fn lend<R: 'static, T>(&mut self, f: impl FnOnce(&mut R, &mut Self) -> T) -> Option<T> {
        let position = self.position::<R>()?;
        let count = self.saved.resources.len();
        let vacancy = (TypeId::of::<Vacancy>(), Box::new(Vacancy) as _);
        let mut entry = std::mem::replace(&mut self.saved.resources[position], vacancy);
        let resource: &mut dyn Any = &mut *entry.1;
        let result = resource.downcast_mut().map(|resource| f(resource, self));
        match self.saved.resources.get_mut(position) {
            Some(place) if place.0 == TypeId::of::<Vacancy>() => *place = entry,
            // `f` has replaced the whole world.
            _ => return result,
        }
        // A twin is newer than any resource that is still out, so removing it shifts none of those.
        let mut added = self.saved.resources.iter().skip(count);
        if let Some(twin) = added.position(|(id, _)| *id == TypeId::of::<R>()) {
            self.saved.resources.remove(count + twin);
        }
        result
    }

    /// The number of the running step, or between steps of the next one. The first is 0.
    pub fn step_number(&self) -> u64 {
        self.saved.step
    }

    /// The length of a step, in seconds.
    pub fn dt(&self) -> f32 {
        self.saved.dt
    }

    /// Whether this step has run before, and a restore has brought it round again.
    ///
    /// What only shows the step, such as a sound, should then hold back.
    pub fn is_rerun(&self) -> bool {
        self.saved.step < self.frontier
    }

    /// Whether this step is really happening, and for the first time. An effect that leaves a mark
    /// outside, such as a file, a request to a server or an achievement, should ask this first.
    ///
    /// A rerun is not live. In a game, neither is a replay, nor a tick that runs on a guess at
    /// another player's input.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// let mut network = Network::new();
    /// let is_live = network.start(|_| observe(World::is_live));
    /// let saved = network.checkpoint();
    /// network.step()?;
    /// assert!(network.sample(is_live)?);
    /// network.restore(&saved)?;
    /// network.step()?;
    /// assert!(!network.sample(is_live)?);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    pub fn is_live(&self) -> bool {
        self.is_live.unwrap_or(!self.is_rerun())
    }

    pub(crate) fn set_live(&mut self, is_live: bool) {
        self.is_live = Some(is_live);
    }

    /// Reports a fault that need not stop the network. It is dropped if the step is a rerun.
    pub fn warn(&mut self, message: impl Display) {
        if !self.is_rerun() {
            self.warn_always(message);
        }
    }

    pub(crate) fn warn_always(&mut self, message: impl Display) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(Warning {
                step: self.saved.step,
                message: message.to_string(),
            });
        }
    }

    #[inline]
    fn position<R: 'static>(&self) -> Option<usize> {
        let wanted = TypeId::of::<R>();
        let hint = usize::from(self.saved.hints[bucket::<R>()]);
        match self.saved.resources.get(hint) {
            Some((id, _)) if *id == wanted => Some(hint),
            _ => self.search(wanted),
        }
    }

    fn search(&self, wanted: TypeId) -> Option<usize> {
        let mut resources = self.saved.resources.iter();
        resources.position(|(id, _)| *id == wanted)
    }

    pub(crate) fn set_dt(&mut self, dt: f32) {
        self.saved.dt = dt;
    }

    pub(crate) fn take_warnings(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.warnings)
    }

    pub(crate) fn forget_future(&mut self) {
        self.frontier = self.saved.step;
    }

    pub(crate) fn finish_step(&mut self) {
        self.saved.step += 1;
        self.frontier = self.frontier.max(self.saved.step);
    }

    pub(crate) fn save(&self) -> Saved {
        self.saved.clone()
    }

    pub(crate) fn load(&mut self, saved: &Saved) {
        self.saved = saved.clone();
    }
}

impl Saved {
    pub(crate) fn step_number(&self) -> u64 {
        self.step
    }
}

impl fmt::Debug for World {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("World")
            .field("step", &self.saved.step)
            .field("resources", &self.saved.resources.len())
            .finish_non_exhaustive()
    }
}
