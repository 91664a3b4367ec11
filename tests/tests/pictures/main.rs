//! Checks what the renderer draws against geometry and formulas.
//!
//! These tests need an OpenGL 3.3 driver with EGL; Mesa's software renderer will do. On Linux they
//! all run a second time, on Mesa's OpenGL ES 3.0.

#[cfg(target_os = "linux")]
mod again_on_es;
mod bad_input;
mod blending_order;
mod blur;
mod cascades;
mod compiler;
mod depth;
#[cfg(target_os = "linux")]
mod driver;
mod es;
mod exact_shadows;
mod expressions;
mod lighting;
mod materials;
mod meshes;
mod multisampling;
mod own_shaders;
mod passes;
mod ray_cast;
mod redrawing;
mod reflections;
mod resources;
mod rig;
mod shadow_mapping;
mod shadows;
mod shipped_shadows;
mod skinning;
mod transforms;
mod translucency;
mod transparency;
