//! Discrete functional reactive signals with deterministic lifetimes and checkpoints.
