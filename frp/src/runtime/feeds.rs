//! External inputs, and which of them have news, so that a quiet one costs a step nothing.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::address::ScopeKey;

/// Names one external input of a network.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct InputId(u64);

/// The inputs that the next step must look at.
#[derive(Default)]
struct News {
    inputs: Vec<InputId>,
    /// How often the list has been taken.
    edition: u64,
}

fn lock(news: &Mutex<News>) -> MutexGuard<'_, News> {
    news.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The means to say, from any thread, that one input has news.
#[derive(Clone)]
pub(crate) struct Herald(Arc<Shared>);

struct Shared {
    input: InputId,
    news: Arc<Mutex<News>>,
    /// The latest edition that lists the input. The lock on the news guards it.
    listed_in: AtomicU64,
}

impl Herald {
    /// Has the next step look at the input, and see all that was sent before this call.
    pub(crate) fn announce(&self) {
        let mut news = lock(&self.0.news);
        if self.0.listed_in.load(Ordering::Relaxed) != news.edition {
            self.0.listed_in.store(news.edition, Ordering::Relaxed);
            news.inputs.push(self.0.input);
        }
    }

    pub(crate) fn input(&self) -> InputId {
        self.0.input
    }
}

/// The scopes that are left out of the walk, and run when one input has news.
#[derive(Clone)]
pub(crate) struct Feed {
    pub(crate) herald: Herald,
    /// The input's own, and then those of the memos that depend on it alone, oldest first. Some may
    /// have ended since it last had news.
    pub(crate) scopes: Vec<ScopeKey>,
}

/// A network's external inputs.
#[derive(Default)]
pub(crate) struct Feeds {
    /// The part that a checkpoint holds.
    pub(crate) live: BTreeMap<InputId, Feed>,
    news: Arc<Mutex<News>>,
    made: u64,
}

impl Feeds {
    /// Makes an input, which has no scope yet.
    pub(crate) fn add(&mut self) -> Herald {
        self.made += 1;
        let herald = Herald(Arc::new(Shared {
            input: InputId(self.made),
            news: self.news.clone(),
            listed_in: AtomicU64::new(u64::MAX),
        }));
        let feed = Feed {
            herald: herald.clone(),
            scopes: Vec::new(),
        };
        self.live.insert(herald.input(), feed);
        herald
    }

    /// Moves the inputs that have news to `inputs`, oldest first.
    pub(crate) fn take_news(&self, inputs: &mut Vec<InputId>) {
        let mut news = lock(&self.news);
        news.edition += 1;
        inputs.append(&mut news.inputs);
        drop(news);
        inputs.sort_unstable();
    }
}
