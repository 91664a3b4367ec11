//! The text, panels, images and buttons over a game's picture, and the signs in it, as objects with attributes.

mod anchor;
mod attributes;
mod button;
mod icon;
mod layout;
mod markers;
mod paint;
mod panel;
mod plugin;
mod sign;
mod state;
mod styled_text;
mod text;
mod widget;
mod words;

pub use anchor::{Anchor, PanelId};
pub use button::{PushButton, PushButtonId};
pub use icon::{Icon, IconId};
pub use panel::Panel;
pub use sign::{Sign, SignId};
pub use text::{Text, TextId};
pub use words::Hud;

pub(crate) use state::HudState;
