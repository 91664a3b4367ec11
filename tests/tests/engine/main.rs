//! Whole games, stepped by hand: their input, their scenes and their frames.

mod cameras;
mod crowds;
mod examples;
mod files;
mod frames;
mod hierarchy;
mod input;
mod layout;
mod messages;
mod netplay;
mod outside_particles;
mod particles;
mod picking;
mod plugins;
mod recording;
mod rewind;
mod rolling_back;
mod scene;
mod shaders;
mod sound;
mod toy;
mod watching;
mod window;

// What `outside_particles` finds under `crate`.
use tidewheel::{Pivot, PivotId, Poses, frp, nalgebra, placed_handle, plugin, render};
