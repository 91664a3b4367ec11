//! The text, panels, images and buttons over a game's picture, and the signs in it, as objects with attributes.

mod anchor;
mod attributes;
mod button;
mod icon;
mod layout;
mod lettering;
mod paint;
mod panel;
mod sign;
mod store;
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

pub(crate) use sign::Signs;
pub(crate) use store::Screen;
