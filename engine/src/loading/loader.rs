//! The loads that are under way. They are outside the game's state, and no tick sees them but
//! through its input.

use std::any::Any;
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::{Rc, Weak};

use tidewheel_files::background::Job;

use super::asset::Asset;
use crate::event::LoadStatus;

/// Progress is told in steps of so many percent, since each is a line of a recording.
const PERCENT_STEP: u8 = 5;

/// When a live game hears that an asset has arrived.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Pace {
    /// In the tick after it asked, which waits for that. So a test repeats exactly.
    #[default]
    NextTick,
    WhenReady,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name {
    pub(super) kind: &'static str,
    pub(super) path: Rc<str>,
}

type Outcome = Result<Box<dyn Any + Send>, String>;

pub(super) struct Load {
    job: RefCell<Job<Outcome>>,
    outcome: OnceCell<Outcome>,
}

/// Finds a load again for as long as anything holds it, as a checkpoint may.
#[derive(Default)]
pub(super) struct Loader(RefCell<BTreeMap<Name, Weak<Load>>>);

impl Loader {
    pub(super) fn start<T: Asset>(&self, name: &Name) -> Rc<Load> {
        let mut loads = self.0.borrow_mut();
        // One that has failed is tried again.
        let known = loads.get(name).and_then(Weak::upgrade);
        if let Some(load) = known.filter(|load| !matches!(load.outcome.get(), Some(Err(_)))) {
            return load;
        }
        let path = PathBuf::from(&*name.path);
        let job = Job::start(move || match T::read(&path) {
            Ok(asset) => Ok(Box::new(asset) as _),
            Err(cause) => Err(cause.to_string()),
        });
        let load = Rc::new(Load {
            job: RefCell::new(job),
            outcome: OnceCell::new(),
        });
        if loads.len().is_power_of_two() {
            loads.retain(|_, load| load.strong_count() > 0);
        }
        loads.insert(name.clone(), Rc::downgrade(&load));
        load
    }
}

impl Load {
    /// How far it has got, without waiting.
    pub(super) fn poll(&self) -> LoadStatus {
        if self.outcome.get().is_none() && !self.job.borrow_mut().is_finished() {
            // Decoding is still to come when all has been read.
            let percent = (self.job.borrow().progress() * 90.0) as u8;
            return LoadStatus::Percent(percent - percent % PERCENT_STEP);
        }
        self.wait()
    }

    pub(super) fn wait(&self) -> LoadStatus {
        let outcome = self.outcome.get_or_init(|| {
            let finished = self.job.borrow_mut().finish();
            finished.unwrap_or_else(|| Err("the code that loads it panicked".to_owned()))
        });
        match outcome {
            Ok(_) => LoadStatus::Arrived,
            Err(cause) => LoadStatus::Failed(cause.clone()),
        }
    }

    pub(super) fn asset<T: 'static>(&self) -> Option<&T> {
        self.outcome.get()?.as_ref().ok()?.downcast_ref()
    }
}
