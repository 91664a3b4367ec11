//! Typed values on things.

use std::fmt;
use std::marker::PhantomData;

use fnv::FnvHashMap;
use nalgebra::Point3;
use tidewheel_frp::{Attr, List, Signal, SignalExpr, SignalGen, World};

use crate::plugin::{Id, Store};
use crate::scene::Place;

/// The world's resource of the tags of one type.
#[derive(Clone)]
struct Tags<T> {
    all: Store<Tag<T>>,
    /// The latest-made tag of each thing.
    top: FnvHashMap<Place, Id<Tag<T>>>,
}

#[derive(Clone)]
struct Tag<T> {
    on: Place,
    value: T,
    /// The one that shows again when this ends.
    below: Option<Id<Self>>,
    above: Option<Id<Self>>,
}

impl<T> Default for Tags<T> {
    fn default() -> Self {
        Self {
            all: Store::default(),
            top: FnvHashMap::default(),
        }
    }
}

impl<T> Tags<T> {
    fn insert(&mut self, on: Place, value: T) -> Id<Tag<T>> {
        let below = self.top.get(&on).copied();
        let id = self.all.insert(Tag {
            on,
            value,
            below,
            above: None,
        });
        if let Some(below) = below {
            self.all[below].above = Some(id);
        }
        self.top.insert(on, id);
        id
    }

    fn remove(&mut self, id: Id<Tag<T>>) {
        let Some(tag) = self.all.remove(id) else {
            return;
        };
        if let Some(below) = tag.below {
            self.all[below].above = tag.above;
        }
        match (tag.above, tag.below) {
            (Some(above), below) => self.all[above].below = below,
            (None, Some(below)) => _ = self.top.insert(tag.on, below),
            (None, None) => _ = self.top.remove(&tag.on),
        }
    }
}

/// A live tag, from [`g.tag`](super::Entities::tag).
pub struct TagId<T>(Id<Tag<T>>);

impl<T: Clone + 'static> TagId<T> {
    pub(super) fn add(g: &SignalGen<'_>, on: Place, value: T) -> Self {
        let id = g.execute(|world| world.get_or_default::<Tags<T>>().insert(on, value));
        g.on_end(move |world| world.get_or_default::<Tags<T>>().remove(id));
        Self(id)
    }

    /// What it says. Drive this to show others something that changes, such as health.
    #[track_caller]
    pub fn value(self) -> Attr<Self, T> {
        Attr::new(
            self,
            "value",
            |world, id| Some(world.get::<Tags<T>>()?.all.get(id.0)?.value.clone()),
            |world, id, value| {
                if let Some(tag) = world.get_or_default::<Tags<T>>().all.get_mut(id.0) {
                    tag.value = value;
                }
                Ok(())
            },
        )
    }
}

impl Place {
    /// Its tag of type `T`, for an effect or a plugin. It has none once it has ended.
    pub fn tag<T: 'static>(self, world: &World) -> Option<&T> {
        let tags = world.get::<Tags<T>>()?;
        let tag = &tags.all[*tags.top.get(&self)?];
        self.exists(world).then_some(&tag.value)
    }
}

/// The things that carry a `T`, from [`g.tagged`](super::Entities::tagged). Each method is a
/// signal of some of them.
pub struct Tagged<'a, 'g, T> {
    g: &'a SignalGen<'g>,
    tag: PhantomData<T>,
}

/// A tagged thing that is [within reach](Tagged::within).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearby<T> {
    /// What it is: an address for mail, or a target to follow.
    pub thing: Place,
    /// Where it is, in the world.
    pub position: Point3<f32>,
    /// How far away that is.
    pub distance: f32,
    /// What it carries.
    pub tag: T,
}

impl<'a, 'g, T: Clone + 'static> Tagged<'a, 'g, T> {
    pub(super) fn new(g: &'a SignalGen<'g>) -> Self {
        let tag = PhantomData;
        Self { g, tag }
    }

    /// What one thing carries, if anything.
    #[track_caller]
    pub fn on(self, thing: impl Into<Place>) -> Signal<Option<T>> {
        let thing = thing.into();
        self.g.query((), move |world, ()| thing.tag(world).cloned())
    }

    /// Those of some contacts, hits, bodies or places that carry one, in their order, each with
    /// its tag.
    #[track_caller]
    pub fn among<Thing>(
        self,
        things: impl SignalExpr<Value: IntoIterator<Item = Thing>>,
    ) -> Signal<List<(Thing, T)>>
    where
        Thing: Into<Place> + Clone + 'static,
    {
        self.g.query(things, |world, things| {
            let with_tag = |thing: Thing| {
                let tag = thing.clone().into().tag::<T>(world)?;
                Some((thing, tag.clone()))
            };
            things.into_iter().filter_map(with_tag).collect()
        })
    }

    /// Those whose origins are within `reach` of a point, nearest first. They need not be bodies.
    ///
    /// It looks at everything that carries a `T`. Where thousands each ask about thousands, give
    /// [`among`](Self::among) the result of `bodies_within`, which looks only nearby.
    #[track_caller]
    pub fn within(
        self,
        reach: f32,
        centre: impl SignalExpr<Value = Point3<f32>>,
    ) -> Signal<List<Nearby<T>>> {
        self.g.query(centre, move |world, centre| {
            let nearby = |tag: &Tag<T>| {
                let position = tag.on.position(world)?;
                let distance = (position - centre).norm();
                (tag.above.is_none() && distance <= reach).then(|| Nearby {
                    thing: tag.on,
                    position,
                    distance,
                    tag: tag.value.clone(),
                })
            };
            let tags = world.get::<Tags<T>>().into_iter();
            let all = tags.flat_map(|tags| tags.all.values());
            let mut found = Vec::from_iter(all.filter_map(nearby));
            found.sort_by(|a, b| a.distance.total_cmp(&b.distance));
            found.into()
        })
    }
}

impl<T> From<Nearby<T>> for Place {
    fn from(nearby: Nearby<T>) -> Self {
        nearby.thing
    }
}

impl<T> fmt::Debug for Tagged<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tagged").finish_non_exhaustive()
    }
}

crate::plugin::generic_handle!(TagId);
