//! Work that reads files, on threads of its own.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::thread;

/// With two, one slow file does not hold up the rest, and the game keeps most of the machine.
const WORKERS: usize = 2;

type Work = Box<dyn FnOnce() + Send>;

static QUEUE: LazyLock<Sender<Work>> = LazyLock::new(|| {
    let (queue, work) = mpsc::channel::<Work>();
    let work = Arc::new(Mutex::new(work));
    for _ in 0..WORKERS {
        let work = work.clone();
        let next = move || {
            work.lock()
                .unwrap_or_else(PoisonError::into_inner)
                .recv()
                .ok()
        };
        let serve = move || std::iter::from_fn(next).for_each(|work| work());
        let _ = thread::Builder::new().name("loading".into()).spawn(serve);
    }
    queue
});

thread_local! {
    /// That of the job which this thread is running.
    static TALLY: RefCell<Option<Arc<Tally>>> = const { RefCell::new(None) };
}

/// Bytes, of the files that a job has opened so far.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) read: AtomicU64,
    pub(super) total: AtomicU64,
}

pub(super) fn tally() -> Arc<Tally> {
    TALLY.with_borrow(Clone::clone).unwrap_or_default()
}

/// Work that reads through this crate, and goes on in the background.
pub struct Job<R> {
    tally: Arc<Tally>,
    receiver: Receiver<R>,
    result: Option<R>,
}

impl<R: Send + 'static> Job<R> {
    /// If it is dropped before its turn, `work` never runs.
    pub fn start(work: impl Fn() -> R + Send + 'static) -> Self {
        let (sender, receiver) = mpsc::channel();
        let tally = Arc::<Tally>::default();
        let wanted = Arc::downgrade(&tally);
        let run = move || {
            let Some(tally) = wanted.upgrade() else {
                return;
            };
            TALLY.set(Some(tally));
            if let Ok(result) = panic::catch_unwind(AssertUnwindSafe(work)) {
                let _ = sender.send(result);
            }
            TALLY.set(None);
        };
        // Where no thread can be started, it is done here.
        if let Err(unsent) = QUEUE.send(Box::new(run)) {
            unsent.0();
        }
        Self {
            tally,
            receiver,
            result: None,
        }
    }

    /// The share that it has read of the files that it has opened.
    pub fn progress(&self) -> f32 {
        let read = self.tally.read.load(Ordering::Relaxed);
        let total = self.tally.total.load(Ordering::Relaxed);
        (read as f32 / total.max(1) as f32).min(1.0)
    }

    /// Whether [`finish`](Self::finish) would return at once.
    pub fn is_finished(&mut self) -> bool {
        match self.receiver.try_recv() {
            Ok(result) => self.result = Some(result),
            Err(TryRecvError::Empty) => return self.result.is_some(),
            Err(TryRecvError::Disconnected) => {}
        }
        true
    }

    /// Waits for the result. There is none if the work panicked.
    pub fn finish(&mut self) -> Option<R> {
        self.result.take().or_else(|| self.receiver.recv().ok())
    }
}
