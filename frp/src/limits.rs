//! How far generators may recurse within one step.

/// The limits past which a step fails with [`Error::Runaway`](crate::Error::Runaway), instead of
/// running out of memory or stack. Change them through
/// [`Network::limits_mut`](crate::Network::limits_mut).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How many scopes one step may open inside four or more others that it has itself opened.
    /// The default is 250,000.
    pub nested_scopes: usize,
    /// How many generators may be running at once, each waiting in a `snapshot` for the next.
    /// Each takes room on the thread's stack. The default is 128, and under 32 counts as 32.
    pub snapshot_depth: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nested_scopes: 250_000,
            snapshot_depth: 128,
        }
    }
}
