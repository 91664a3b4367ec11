//! Checks what the renderer draws against geometry and formulas.
//!
//! These tests need an OpenGL 3.3 driver with EGL; Mesa's software renderer will do.

mod bad_input;
mod blur;
mod compiler;
mod expressions;
mod lighting;
mod meshes;
mod passes;
mod ray_cast;
mod reflections;
mod resources;
mod rig;
mod shadow_mapping;
mod shadows;
mod transforms;
mod transparency;
