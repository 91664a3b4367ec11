//! Finding the way through a level, for [Tidewheel](tidewheel) games.
//!
//! Describe the level as a [`Terrain`], and bake that into a [`NavMesh`]. Once a game has made the
//! mesh, [paths](Navigating::path) are signals, [`Agent`]s walk to their goals round each other, and
//! [doors](Navigating::door) open and close.
//!
//! ```
//! use tidewheel::prelude::*;
//! use tidewheel_navigation::{Agent, Progress, Terrain};
//!
//! let mesh = Terrain::new()
//!     .shape(Isometry3::translation(0.0, -0.5, 0.0), &Shape::cuboid(10.0, 0.5, 10.0))
//!     .shape(Isometry3::translation(0.0, 1.0, 0.0), &Shape::cuboid(0.5, 1.0, 6.0))
//!     .bake()?;
//! let mut game = Game::new(|g| {
//!     let level = g.make(&mesh, attrs![]);
//!     let walker = Agent::new(level).at(-5.0, 0.0, 0.0);
//!     let walker = g.make(walker, attrs![goal := Some(point(5.0, 0.0, 0.0))]);
//!     g.quit_when(walker.progress().equals(Progress::Arrived));
//! })?;
//! game.idle(400)?;
//! assert!(game.has_quit());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! It is a [plugin](tidewheel::plugin) like any other, so it rewinds, replays and rolls back.

#![forbid(unsafe_code)]

mod baking;
mod crowd;
mod level;
mod mesh;
mod words;

pub use baking::Terrain;
pub use crowd::{Agent, AgentId, Progress};
pub use level::{DoorId, NavMeshId};
pub use mesh::{NavMesh, Path};
pub use words::Navigating;
