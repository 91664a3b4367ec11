//! Whether an external input has news, so that a quiet one costs a step next to nothing.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Shared by an input, its senders, and the memos that depend on it alone.
#[derive(Clone, Default)]
pub(crate) struct DirtyFlag(Arc<Flags>);

#[derive(Default)]
struct Flags {
    /// The next step must look at the input.
    announced: AtomicBool,
    /// The running step must. Only the network's own thread touches this.
    changed: AtomicBool,
}

impl DirtyFlag {
    /// Has the next step look at the input, and see all that was sent before this call.
    pub(crate) fn announce(&self) {
        // A swap, so that the step also sees what earlier announcers sent.
        self.0.announced.swap(true, Ordering::Release);
    }

    /// Turns what was announced into this step's change.
    #[inline]
    pub(crate) fn poll(&self) {
        let Flags { announced, changed } = &*self.0;
        let news = announced.load(Ordering::Relaxed) && announced.swap(false, Ordering::Acquire);
        changed.store(news, Ordering::Relaxed);
    }

    /// Has the memos refreshed in the next step, even if the input is gone and never polled again,
    /// so that one which reads an ended signal fails then.
    pub(crate) fn invalidate(&self) {
        self.0.changed.store(true, Ordering::Relaxed);
        self.announce();
    }

    #[inline]
    pub(crate) fn changed(&self) -> bool {
        self.0.changed.load(Ordering::Relaxed)
    }

    pub(crate) fn same_input(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
