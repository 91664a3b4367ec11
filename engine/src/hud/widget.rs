//! The one form in which every part of the HUD is stored. Lengths are in points.

use nalgebra::Vector2;
use tidewheel_render::{Align, Bitmap, Color};

use super::anchor::Anchor;
use super::styled_text::StyledText;
use crate::event::Button;
use crate::plugin::check::{Checked, amount, finite};

/// The size of ordinary text.
pub(super) const TEXT_SIZE: f32 = 20.0;
/// Dark enough for white text over a white scene.
pub(super) const SMOKE: Color = Color::hex(0x10141c).with_alpha(0.9);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Text,
    Button,
    Icon,
    Column,
    Row,
}

#[derive(Clone, Debug)]
pub(super) struct Widget {
    pub(super) kind: Kind,
    pub(super) anchor: Anchor,
    pub(super) offset: Vector2<f32>,
    pub(super) visible: bool,
    pub(super) opacity: f32,
    pub(super) layer: i32,
    /// It is larger if its contents need more.
    pub(super) least: Vector2<f32>,
    pub(super) padding: Vector2<f32>,
    pub(super) gap: f32,
    /// Of its lines or its contents. `None` follows its anchor.
    pub(super) align: Option<Align>,
    pub(super) radius: f32,
    /// The tint, if there is an image.
    pub(super) background: Color,
    pub(super) image: Option<Bitmap>,
    pub(super) content: StyledText,
    pub(super) enabled: bool,
    pub(super) shortcuts: Vec<Button>,
}

impl Widget {
    pub(super) fn new(kind: Kind, text: impl Into<String>) -> Self {
        Self {
            kind,
            anchor: Anchor::default(),
            offset: Vector2::zeros(),
            visible: true,
            opacity: 1.0,
            layer: 0,
            least: Vector2::zeros(),
            padding: Vector2::zeros(),
            gap: 0.0,
            align: None,
            radius: 0.0,
            background: Color::BLACK.with_alpha(0.0),
            image: None,
            content: StyledText::new(text.into(), TEXT_SIZE),
            enabled: true,
            shortcuts: Vec::new(),
        }
    }

    pub(super) fn check(&self) -> Checked {
        place("anchor", &self.anchor)?;
        amount("width", &self.least.x)?;
        amount("height", &self.least.y)?;
        amount("padding", &self.padding.x)?;
        amount("gap", &self.gap)?;
        amount("radius", &self.radius)?;
        finite("color", &self.background)?;
        self.content.check()
    }

    /// Text that says nothing takes no room, so that a message can come and go by its text alone.
    pub(super) fn is_shown(&self) -> bool {
        self.visible && !(self.kind == Kind::Text && self.content.text.is_empty())
    }
}

pub(super) fn place(name: &'static str, anchor: &Anchor) -> Checked {
    match anchor {
        Anchor::At(pixel) => finite(name, pixel),
        Anchor::Over(_, height) => finite(name, height),
        _ => Ok(()),
    }
}
