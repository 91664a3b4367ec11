//! 3D games written as functional reactive programs.
//!
//! A game is one function that says what exists, how it changes and when it ends. It has no
//! update callbacks and no clean-up code.
//!
//! ```no_run
//! use tidewheel::prelude::*;
//!
//! fn main() -> tidewheel::Result<()> {
//!     App::new("Brick").run(|g| {
//!         let start = Isometry3::translation(0.0, 8.0, 0.0);
//!         let ghost = g.make(Body::sensor(Shape::ball(2.0)), attrs![]);
//!         let brick = g.make(Body::dynamic(Shape::cuboid(1.0, 0.5, 2.0)), attrs![pose := start]);
//!         g.set(brick, attrs![pose :< brick.touches(ghost).then_some(start)]);
//!         g.show(brick, Color::RED);
//!         g.drag_with(MouseButton::Left);
//!     })
//! }
//! ```
//!
//! `g` is a [`SignalGen`](frp::SignalGen). Its methods come from several places:
//!
//! | For | See |
//! |---|---|
//! | Signals, scopes and attributes | [`SignalGen`](frp::SignalGen) itself |
//! | Contacts and casts | [`PhysicsSignals`](physics::PhysicsSignals) |
//! | Showing things | [`Staging`] |
//! | Text, menus and buttons | [`Hud`] |
//! | Actions, dragging and cameras | [`Controls`] |
//! | Sound | [`Sounding`] |
//! | Tags and mail | [`Entities`] |
//! | Saves and settings | [`Storing`] |
//! | Loading in the background | [`Loading`] |
//! | Watching and quitting | [`Hosting`] |
//!
//! An [`App`] runs a game in a window, and a [`Game`] steps one in a test. A [`plugin`] adds a part
//! to the engine.

mod app;
mod audio;
mod controls;
mod entity;
mod error;
mod event;
mod game;
mod host;
mod hud;
mod input;
#[cfg(feature = "inspector")]
mod inspector;
mod loading;
#[cfg(feature = "net")]
pub mod net;
pub mod prelude;
mod replay;
mod scene;
mod sealed;
mod setup;
mod state_hash;
mod storage;
mod vehicle;

pub use {
    nalgebra, tidewheel_files as files, tidewheel_frp as frp, tidewheel_physics as physics,
    tidewheel_render as render,
};

pub use app::App;
pub use audio::{LoopId, Mixer, Sound, Sounding};
pub use controls::{Controls, Look, Orbit};
pub use entity::{Entities, Nearby, TagId, Tagged};
pub use error::{Error, OffscreenError, RecordingError, Result};
pub use event::{
    Button, Finger, Inbox, Input, Key, Link, LoadNews, Message, MouseButton, Pad, PadAxis,
    PadButton, Player, StoredValue,
};
pub use game::{Game, Hosting, plugin};
pub use host::{Clock, LoadBitmap, Offscreen, Options};
pub use hud::{
    Anchor, Hud, Icon, IconId, Panel, PanelId, PushButton, PushButtonId, Sign, SignId, Text, TextId,
};
pub use input::{Action, ActionId, Binding, CursorIcon, Mouse, Touch, Window, messages};
pub use loading::{Asset, AssetId, Loading};
pub use replay::{Monkey, Recorder, Recording, Rewind};
pub use scene::{
    Burst, CameraId, Clip, EmitterId, LightId, Model, ModelId, NodeId, Particles, Pivot, PivotId,
    Place, Poses, ShaderId, SkyId, Staging, Visual, VisualId,
};
pub use setup::GameCensus;
pub use state_hash::StateHash;
pub use storage::{Storable, Stored, StoredId, Storing};
pub use tidewheel_assets::{LoadError, LoadErrorKind, ModelWarning, ModelWarningKind, SoundError};
pub use tidewheel_frp::portable;
pub use vehicle::{Car, CarId, WheelId};
