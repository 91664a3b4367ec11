//! The text, panels, images and buttons over a game's picture, as objects with attributes.

mod anchor;
mod button;
mod icon;
mod layout;
mod lettering;
mod panel;
mod store;
mod text;
mod widget;
mod words;

pub use anchor::{Anchor, PanelId};
pub use button::{PushButton, PushButtonId};
pub use icon::{Icon, IconId};
pub use panel::Panel;
pub use text::{Text, TextId};
pub use words::Hud;

pub(crate) use store::Screen;
