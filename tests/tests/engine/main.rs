//! Whole games, stepped by hand: their input, their scenes and their frames.

mod cameras;
mod frames;
mod input;
mod netplay;
mod particles;
mod picking;
mod playground;
mod recording;
mod rewind;
mod scene;
mod shaders;
mod sound;
mod toy;
mod watching;
