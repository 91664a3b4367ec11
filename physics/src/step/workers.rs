//! Choosing the threads that a tick runs on.
//!
//! rapier hands its work to whichever of rayon's pools it is called in. The global pool would cost
//! a small world more than its whole step in waking threads, and can deadlock if every worker is
//! stepping a game. rayon's `use_current_thread` would capture the game's own uses of rayon for
//! good. So each tick has a pool of its own, whose first worker is the thread that asked.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::LazyLock;
use std::sync::mpsc::{Sender, channel, sync_channel};

use rayon::{ThreadBuilder, ThreadPoolBuilder};

use crate::state::Physics;
use crate::threads::Threads;

/// With fewer bodies awake, threads wait for each other longer than they work.
const CROWD: usize = 200;
const MOST_AUTOMATIC: usize = 8;

static CORES: LazyLock<usize> = LazyLock::new(|| {
    let asked = std::env::var("RAYON_NUM_THREADS").ok();
    let asked = asked.and_then(|it| it.parse().ok()).filter(|&it| it > 0);
    asked.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
});

/// A thread that works in each pool that it is sent, and ends when no more can come.
type Helper = Sender<ThreadBuilder>;

thread_local! {
    static HELPERS: RefCell<Vec<Helper>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn run<T: Send + 'static>(
    physics: &mut Physics,
    work: impl FnOnce(&mut Physics) -> T + Send + 'static,
) -> T {
    let wanted = match physics.settings.threads {
        Threads::Exactly(count) => usize::from(count),
        Threads::Automatic if physics.rapier.islands.num_active_bodies() < CROWD => 1,
        Threads::Automatic => CORES.min(MOST_AUTOMATIC),
    };
    // A thread can work for only one pool.
    let own = usize::from(rayon::current_thread_index().is_none());
    let count = own + spawn_helpers(wanted - own);
    let mut workers = Vec::new();
    let builder = ThreadPoolBuilder::new().num_threads(count.max(1));
    let builder = builder.spawn_handler(|worker| {
        workers.push(worker);
        Ok(())
    });
    let Some(pool) = builder.build().ok().filter(|_| count > 0) else {
        return work(physics);
    };

    let (sender, receiver) = sync_channel(1);
    let mut lent = Box::new(std::mem::take(physics));
    pool.spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| work(&mut lent)));
        _ = sender.send((lent, outcome));
    });
    // Its workers return once that job is done.
    drop(pool);
    HELPERS.with_borrow(|helpers| {
        for (worker, helper) in workers.drain(own..).zip(helpers) {
            _ = helper.send(worker);
        }
    });
    workers.into_iter().for_each(ThreadBuilder::run);
    let (returned, outcome) = receiver
        .recv()
        .expect("a pool runs its jobs before it ends");
    *physics = *returned;
    outcome.unwrap_or_else(|panic| resume_unwind(panic))
}

/// Returns how many of the `wanted` helpers the system has given.
fn spawn_helpers(wanted: usize) -> usize {
    HELPERS.with_borrow_mut(|helpers| {
        while helpers.len() < wanted {
            let (helper, pools) = channel();
            let thread = std::thread::Builder::new().name("physics".to_owned());
            match thread.spawn(move || pools.into_iter().for_each(ThreadBuilder::run)) {
                Ok(_) => helpers.push(helper),
                Err(_) => break,
            }
        }
        helpers.len().min(wanted)
    })
}
