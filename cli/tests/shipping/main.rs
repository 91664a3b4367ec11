//! `cargo tidewheel`, run on small packages that stand in for games.
//!
//! The tests that are ignored need the targets `wasm32-unknown-unknown` and `x86_64-pc-windows-gnu`.

#![cfg(unix)]

mod assets;
mod building;
mod delivery;
mod new;
mod notices;
mod sandbox;
mod web;
mod windows;
