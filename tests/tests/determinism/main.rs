//! The same ticks in every release and, with `enhanced-determinism`, on every platform.
//!
//! The feature changes the bits, so these tests must be run both with it and without.

mod playground;
mod proving_ground;
mod recordings;

/// Whether this build has `enhanced-determinism`.
const IS_PORTABLE: bool = cfg!(feature = "enhanced-determinism");
