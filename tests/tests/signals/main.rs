//! The behaviour of `tidewheel-frp`, through its public API.

mod attributes;
mod checkpoints;
mod columns;
mod depth;
mod dial;
mod effects;
mod errors;
mod inference;
mod inputs;
mod inspection;
mod journal;
mod kit;
mod lifetimes;
mod operands;
mod portable;
mod properties;
mod scheduling;
mod tasks;
mod triggers;
mod words;
