//! Adding a part to the engine: a resource with hooks in the tick, and kinds of object in it.
//!
//! The engine's own scene, HUD, sound and particles are plugins. Write one when many objects of a
//! kind are best moved by one loop, or when something must be drawn, hashed or inspected. Like all
//! else in a game it rewinds, replays and rolls back, since its state is `Clone`.
//!
//! ```
//! use tidewheel::plugin::{Plugin, Store, attributes, check, handle};
//! use tidewheel::prelude::*;
//!
//! #[derive(Clone)]
//! struct Battery {
//!     charge: f32,
//! }
//!
//! #[derive(Clone, Default)]
//! struct Power {
//!     batteries: Store<Battery>,
//! }
//!
//! impl Plugin for Power {
//!     fn end_tick(&mut self, world: &mut World) {
//!         for battery in self.batteries.values_mut() {
//!             battery.charge = (battery.charge - world.dt()).max(0.0);
//!         }
//!     }
//! }
//!
//! handle! {
//!     struct BatteryId(Battery) in Power.batteries;
//! }
//!
//! impl BatteryId {
//!     attributes! {
//!         /// The seconds that it has left.
//!         charge: f32, check::amount, |it| it.charge;
//!     }
//! }
//!
//! impl Make for Battery {
//!     type Object = BatteryId;
//!
//!     fn make(self, g: &SignalGen<'_>) -> Result<BatteryId, Refusal> {
//!         check::amount("charge", &self.charge)?;
//!         Ok(BatteryId::add(g, self))
//!     }
//! }
//!
//! let mut game = Game::new(|g| {
//!     let battery = g.make(Battery { charge: 0.5 }, attrs![]);
//!     g.quit_when(battery.charge().equals(0.0));
//! })?;
//! game.idle(40)?;
//! assert!(game.has_quit());
//! # Ok::<(), tidewheel::Error>(())
//! ```

mod attributes;
pub mod check;
mod frame;
mod hasher;
mod hooks;
mod positions;
mod report;
mod store;

pub use frame::Frame;
pub use hasher::StateHasher;
pub use hooks::Plugin;
pub use report::Report;
pub use store::{Id, Store};

#[doc(inline)]
pub use crate::{__attributes as attributes, __handle as handle};

pub(crate) use attributes::generic_handle;
pub(super) use hooks::{Phase, Plugins};
