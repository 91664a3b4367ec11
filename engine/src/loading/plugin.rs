//! The assets that a game has asked for, and what it has heard of each.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::rc::Rc;

use tidewheel_frp::{Refusal, World};

use super::asset::Asset;
use super::loader::{Load, Loader, Name, Pace};
use crate::event::{Input, LoadNews, LoadStatus};
use crate::game::{Standing, overhear};
use crate::plugin::{Id, Plugin, Report, Store};

#[derive(Clone, Default)]
pub(crate) struct Assets {
    pub(crate) pace: Pace,
    loader: Rc<Loader>,
    pub(super) requests: Store<Request>,
    by_name: BTreeMap<Name, Id<Request>>,
}

#[derive(Clone)]
pub(super) struct Request {
    name: Name,
    type_id: TypeId,
    /// The tick that first asked for it.
    #[cfg(feature = "net")]
    tick: u64,
    users: usize,
    pub(super) status: LoadStatus,
    pub(super) load: Rc<Load>,
}

impl Plugin for Assets {
    fn before_signals(&mut self, world: &mut World, input: &[Input]) {
        for input in input {
            if let Input::Load(news) = input {
                self.hear(world, news);
            }
        }
        let ask: fn(&Load) -> LoadStatus = match (Standing::of(world), self.pace) {
            (Standing::Live | Standing::Rerun, Pace::NextTick) => Load::wait,
            (Standing::Live, Pace::WhenReady) => Load::poll,
            _ => return,
        };
        for request in self.requests.values_mut().filter(|it| it.is_waiting()) {
            let status = ask(&request.load);
            if status != request.status {
                overhear(world, request.news(status.clone()));
                request.take(world, status);
            }
        }
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        let waiting = self.requests.values().filter(|it| it.is_waiting());
        report.add("assets", self.requests.len());
        report.add("loading", waiting.count());
    }
}

impl Assets {
    pub(super) fn acquire<T: Asset>(world: &mut World, path: &str) -> Result<Id<Request>, Refusal> {
        #[cfg(feature = "net")]
        let tick = world.step_number();
        let assets = Self::join(world);
        let name = Name {
            kind: T::KIND,
            path: path.into(),
        };
        let id = *assets.by_name.entry(name.clone()).or_insert_with(|| {
            assets.requests.insert(Request {
                load: assets.loader.start::<T>(&name),
                name,
                type_id: TypeId::of::<T>(),
                #[cfg(feature = "net")]
                tick,
                users: 0,
                status: LoadStatus::Percent(0),
            })
        });
        let request = &mut assets.requests[id];
        if request.type_id != TypeId::of::<T>() {
            return Err(Refusal::new(
                "KIND",
                T::KIND,
                "that of no other type of asset",
            ));
        }
        request.users += 1;
        Ok(id)
    }

    pub(super) fn release(&mut self, id: Id<Request>) {
        if let Some(request) = self.requests.get_mut(id) {
            request.users -= 1;
            if request.users == 0 {
                self.by_name.remove(&request.name);
                self.requests.remove(id);
            }
        }
    }

    fn hear(&mut self, world: &mut World, news: &LoadNews) {
        let is_meant = |it: &&mut Request| {
            it.is_waiting() && it.name.kind == news.kind && *it.name.path == *news.path
        };
        if let Some(request) = self.requests.values_mut().find(is_meant) {
            // It has arrived when the input says so, however long this machine needs.
            let status = match &news.status {
                LoadStatus::Arrived => request.load.wait(),
                other => other.clone(),
            };
            request.take(world, status);
        }
    }
}

/// Machines that share a game tell each other how far they have loaded, as the number of a tick.
#[cfg(feature = "net")]
impl Assets {
    fn waiting(world: &World) -> impl Iterator<Item = &Request> {
        let assets = world.get::<Self>().into_iter();
        let requests = assets.flat_map(|assets| assets.requests.values());
        requests.filter(|it| it.is_waiting())
    }

    /// A tick before which all that was asked for is ready here, as far as the tick `certain`. It
    /// changes only when a load ends, so that other machines seldom guess it wrong.
    pub(crate) fn ready_before(world: &World, certain: u64) -> u64 {
        let asked = || Self::waiting(world).filter(|it| it.tick <= certain);
        let unready = asked().filter(|it| matches!(it.load.poll(), LoadStatus::Percent(_)));
        let first_unready = unready.map(|it| it.tick).min().unwrap_or(u64::MAX);
        let ready = asked().filter(|it| it.tick < first_unready);
        ready.map(|it| it.tick + 1).max().unwrap_or(0)
    }

    /// The input that ends each load which was asked for before a tick.
    pub(crate) fn arrivals(world: &World, before: u64) -> impl Iterator<Item = Input> {
        let due = Self::waiting(world).filter(move |it| it.tick < before);
        due.map(|it| it.news(it.load.wait()))
    }
}

impl Request {
    fn is_waiting(&self) -> bool {
        matches!(self.status, LoadStatus::Percent(_))
    }

    fn news(&self, status: LoadStatus) -> Input {
        Input::Load(Box::new(LoadNews {
            kind: self.name.kind.to_owned(),
            path: self.name.path.to_string(),
            status,
        }))
    }

    fn take(&mut self, world: &mut World, status: LoadStatus) {
        if let LoadStatus::Failed(cause) = &status {
            world.warn(format_args!("a {} did not load: {cause}", self.name.kind));
        }
        self.status = status;
    }
}
