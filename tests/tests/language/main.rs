//! Checks the pipeline language, and the techniques that stand on it alone.
//!
//! These tests need an OpenGL 4.3 driver with EGL; Mesa's software renderer will do.

#[cfg(target_os = "linux")]
#[path = "../pictures/again_on_es.rs"]
mod again_on_es;
mod bloom;
mod dumps;
mod growth;
mod integers;
mod irregular_shadows;
mod random_expressions;
#[allow(dead_code, reason = "the rest of it serves the picture tests")]
#[path = "../pictures/rig.rs"]
mod rig;
mod rules;
mod stores;
