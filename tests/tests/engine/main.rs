//! Whole games, stepped by hand: their input, their scenes and their frames.

mod frames;
mod input;
mod picking;
mod scene;
mod watching;
