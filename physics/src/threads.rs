//! How many threads share a tick.

/// How many threads step the bodies. Every number gives the same bits.
///
/// On the web there is only ever one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Threads {
    /// One while few bodies are awake, and otherwise one for each core, up to 8. The environment
    /// variable `RAYON_NUM_THREADS` overrides the number of cores.
    #[default]
    Automatic,
    /// This many, from 1 to 64, however small the world is.
    Exactly(u8),
}
