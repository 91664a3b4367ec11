//! Bodies, joints and contacts, with nothing but a network around them.

mod bad_values;
mod bodies;
mod casts;
mod characters;
mod contacts;
mod determinism;
mod dragging;
mod joints;
mod overlaps;
mod ragdolls;
mod reference;
mod rig;
mod shapes;
mod waking;
