//! Tests of Tidewheel's public API.

pub mod gltf;
pub mod programs;

#[cfg(doctest)]
#[doc = include_str!("../../docs/rendering.md")]
mod rendering_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/shadows.md")]
mod shadows_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/reflections.md")]
mod reflections_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/translucency.md")]
mod translucency_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/shaders.md")]
mod shaders_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/pipelines.md")]
mod pipelines_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/signals.md")]
mod signals_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/errors.md")]
mod errors_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/physics.md")]
mod physics_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/input-and-sound.md")]
mod input_and_sound_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/replay.md")]
mod replay_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/tutorial.md")]
mod tutorial {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/text.md")]
mod text_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/models.md")]
mod models_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/hierarchy.md")]
mod hierarchy_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/plugins.md")]
mod plugins_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/tasks.md")]
mod tasks_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/entities.md")]
mod entities_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/saving.md")]
mod saving_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/vehicles.md")]
mod vehicles_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/navigation.md")]
mod navigation_manual {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/crowds.md")]
mod crowds_manual {}
