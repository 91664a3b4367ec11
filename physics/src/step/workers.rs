//! Choosing the threads that a tick runs on.
//!
//! rapier hands its work to whichever of rayon's pools it is called in. The global pool would cost
//! a small world more than its whole step in waking threads, and can deadlock if every worker is
//! stepping a game. So a tick always runs in a pool of its own.

#[cfg(not(target_family = "wasm"))]
pub(super) use pools::run;

#[cfg(target_family = "wasm")]
pub(super) fn run<T>(
    physics: &mut crate::state::Physics,
    work: impl FnOnce(&mut crate::state::Physics) -> T,
) -> T {
    work(physics)
}

#[cfg(not(target_family = "wasm"))]
mod pools {
    use std::cell::Cell;
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    use std::sync::{LazyLock, mpsc};

    use rayon::{ThreadPool, ThreadPoolBuilder};

    use crate::state::Physics;
    use crate::threads::Threads;

    /// With fewer bodies awake, threads wait for each other longer than they work.
    const CROWD: usize = 300;
    const MOST_AUTOMATIC: usize = 8;

    static CORES: LazyLock<usize> = LazyLock::new(|| {
        let asked = std::env::var("RAYON_NUM_THREADS").ok();
        let asked = asked.and_then(|it| it.parse().ok()).filter(|&it| it > 0);
        asked.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    });

    thread_local! {
        /// The workers of this thread's games, between ticks.
        static IDLE: Cell<Option<ThreadPool>> = const { Cell::new(None) };
    }

    pub(in crate::step) fn run<T: Send + 'static>(
        physics: &mut Physics,
        work: impl FnOnce(&mut Physics) -> T + Send + 'static,
    ) -> T {
        let count = match physics.settings.threads {
            Threads::Exactly(count) => usize::from(count),
            Threads::Automatic if physics.rapier.islands.num_active_bodies() < CROWD => 1,
            Threads::Automatic => CORES.min(MOST_AUTOMATIC),
        };
        // A thread can work for only one pool.
        let is_taken = rayon::current_thread_index().is_some();
        if (count > 1 || is_taken)
            && let Some(pool) = workers(count)
        {
            let result = pool.install(|| work(physics));
            IDLE.set(Some(pool));
            return result;
        }
        match is_taken {
            true => work(physics),
            false => run_here(physics, work),
        }
    }

    /// None, if the system has no more threads to give.
    fn workers(count: usize) -> Option<ThreadPool> {
        let idle = IDLE.take().filter(|it| it.current_num_threads() == count);
        idle.or_else(|| {
            let builder = ThreadPoolBuilder::new().num_threads(count);
            let builder = builder.thread_name(|number| format!("physics {number}"));
            builder.build().ok()
        })
    }

    /// Makes this thread the only worker of a pool that lasts for one job. rayon's own
    /// `use_current_thread` would keep it for good, and capture the game's own uses of rayon.
    fn run_here<T: Send + 'static>(
        physics: &mut Physics,
        work: impl FnOnce(&mut Physics) -> T + Send + 'static,
    ) -> T {
        let mut worker = None;
        let builder = ThreadPoolBuilder::new().num_threads(1);
        let builder = builder.spawn_handler(|unstarted| {
            worker = Some(unstarted);
            Ok(())
        });
        let (Ok(pool), Some(worker)) = (builder.build(), worker) else {
            return work(physics);
        };
        let (sender, receiver) = mpsc::sync_channel(1);
        let mut lent = Box::new(std::mem::take(physics));
        pool.spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&mut lent)));
            _ = sender.send((lent, outcome));
        });
        drop(pool);
        worker.run();
        let (returned, outcome) = receiver
            .recv()
            .expect("a pool runs its jobs before it ends");
        *physics = *returned;
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }
}
