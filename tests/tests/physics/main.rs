//! Bodies, joints and contacts, with nothing but a network around them.

mod bad_values;
mod bodies;
mod casts;
mod characters;
mod contacts;
mod determinism;
mod dragging;
mod footing;
mod forces;
mod joints;
mod obstacle_course;
mod overlaps;
mod pushing;
mod ragdolls;
mod reference;
mod riding;
mod rig;
mod scenery;
mod seams;
mod shapes;
mod stepping;
mod sweeps;
mod verdict;
mod vicinity;
mod waking;
