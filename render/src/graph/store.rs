use crate::ir::Store;

/// A storage buffer or image, as a pipeline declares it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NamedStore {
    pub(crate) name: String,
    pub(crate) layout: Store,
}

/// How an atomic write combines the integer that is stored with a new one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Atomic {
    /// Their sum.
    Add,
    /// The lesser.
    Min,
    /// The greater.
    Max,
    /// The bits that both have.
    And,
    /// The bits that either has.
    Or,
    /// The bits that only one has.
    Xor,
    /// The new one.
    Exchange,
}
