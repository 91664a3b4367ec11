//! An OpenGL renderer whose pipelines are composable, typed values.
//!
//! There are three layers, and a program can start at any of them:
//!
//! | Layer | What it is for |
//! |---|---|
//! | [`Scene`] and [`Renderer`] | Describing things, lights and a camera, and getting a good picture |
//! | [`pipeline`] and [`technique`] | Writing shaders and passes as typed Rust, from scratch or from parts |
//! | [`ir`] and [`backend`] | Inspecting, storing and running a compiled pipeline |
//!
//! The crate opens no window. It draws on a context of OpenGL 3.3, OpenGL ES 3.0 or WebGL 2,
//! wrapped in a [`Gpu`].

#![allow(
    clippy::disallowed_methods,
    reason = "of this crate's maths, only that of `scene` can reach a tick"
)]

pub mod backend;
mod compiler;
mod graph;
pub mod ir;
mod overlay;
pub mod pipeline;
mod renderer;
#[deny(clippy::disallowed_methods)]
mod scene;
pub mod technique;
mod text;

pub use backend::{Gpu, GpuError, Picture};
pub use renderer::{Notice, Quality, RenderError, Renderer};
pub use scene::{
    AlphaMode, Bitmap, BitmapError, Camera, CameraRay, Color, EffectStages, FrameInputs, Light,
    LightKind, Material, MaterialShader, MaterialStages, Mesh, MeshData, MeshError, MeshPoint,
    Object, Paint, Pattern, PipelineStages, PostEffect, Reflection, Scene, SceneInputs,
    ScenePipeline, Shader, ShaderError, Shadows, Sky, Translucency,
};
pub use scene::{Ink, Inscription, Overlay, Rect};
pub use text::{Align, Font, FontError, Line, Paragraph};
