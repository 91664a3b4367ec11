//! Which rules bodies move by.

/// The rules by which bodies move. Each edition gives the same bits in every later release, faults
/// included, so that what was recorded under it still plays.
///
/// A replay picks its own. A new game has no reason to ask for any but the default, the latest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edition {
    /// Tidewheel 0.1.0: equal substeps for every body, and rapier's character controller.
    First,
    /// Substeps where they are needed, and all that the manual says.
    #[default]
    Second,
}
