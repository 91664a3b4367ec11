//! Asking for an asset, and its handle.

use std::marker::PhantomData;

use tidewheel_frp::{ReadOnly, SignalGen, World};

use super::asset::Asset;
use super::plugin::{Assets, Request};
use crate::event::LoadStatus;
use crate::plugin::{Id, Plugin, generic_handle};
use crate::sealed::Sealed;

/// The method of a [`SignalGen`] that loads while the game runs.
pub trait Loading: Sealed {
    /// Starts to load a file in the background, and keeps it until this scope ends. All who ask for
    /// one path share one copy, and have it at once if it is there.
    ///
    /// ```
    /// use tidewheel::prelude::*;
    ///
    /// let mut game = Game::new(|g| {
    ///     let level = g.load::<Model>("assets/no such level.glb");
    ///     g.gauge(Anchor::Center, Color::WHITE, level.progress());
    ///     g.on(g.first(level.value()), |g, level| g.make(&level, attrs![]));
    ///     g.watch("failure", level.failure());
    /// })?;
    /// game.idle(1)?;
    /// assert!(game.watched::<String>("failure")?.contains("no such level.glb"));
    /// # Ok::<(), tidewheel::Error>(())
    /// ```
    ///
    /// The tick in which it arrives is input. With no window that is always the next one.
    fn load<T: Asset>(&self, path: impl AsRef<str>) -> AssetId<T>;
}

impl Loading for SignalGen<'_> {
    #[track_caller]
    fn load<T: Asset>(&self, path: impl AsRef<str>) -> AssetId<T> {
        let id = self.accept(self.execute(|world| Assets::acquire::<T>(world, path.as_ref())));
        self.on_end(move |world| Assets::join(world).release(id));
        AssetId(id, PhantomData)
    }
}

/// An asset that has been asked for, with [`g.load`](Loading::load).
pub struct AssetId<T>(Id<Request>, PhantomData<fn() -> T>);

generic_handle!(AssetId);

impl<T: Asset> AssetId<T> {
    /// The asset, from the tick in which it arrives. `g.first` of this is the event of that, and
    /// `Task::until` waits for it.
    #[track_caller]
    pub fn value(self) -> ReadOnly<Self, Option<T>> {
        ReadOnly::new(self, "value", |world, id| {
            let request = id.find(world)?;
            let has_arrived = request.status == LoadStatus::Arrived;
            Some(request.load.asset().filter(|_| has_arrived).cloned())
        })
    }

    /// How far it has got, from 0. It is 1 once it has arrived or failed, and not before.
    #[track_caller]
    pub fn progress(self) -> ReadOnly<Self, f32> {
        ReadOnly::new(self, "progress", |world, id| match id.find(world)?.status {
            LoadStatus::Percent(percent) => Some(f32::from(percent.min(99)) / 100.0),
            _ => Some(1.0),
        })
    }

    /// Why it will never arrive, in words to show.
    #[track_caller]
    pub fn failure(self) -> ReadOnly<Self, Option<String>> {
        ReadOnly::new(self, "failure", |world, id| match &id.find(world)?.status {
            LoadStatus::Failed(cause) => Some(Some(cause.clone())),
            _ => Some(None),
        })
    }

    fn find(self, world: &World) -> Option<&Request> {
        world.get::<Assets>()?.requests.get(self.0)
    }
}
