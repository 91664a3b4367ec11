//! The places where a part of the HUD can be.

use nalgebra::{Point2, Vector2};
use slotmap::new_key_type;
use tidewheel_render::Align;

new_key_type! {
    pub(super) struct WidgetKey;
}

/// A live [`Panel`](super::Panel). It is also an [`Anchor`] for what goes inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PanelId(pub(super) WidgetKey);

/// Where a part of the HUD is.
///
/// Parts that share one of the nine places of the window stack up, the oldest nearest the edge, or
/// from the top down at mid-height. Those that are hidden take no room.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Anchor {
    /// The top left corner.
    TopLeft,
    /// The middle of the top edge.
    Top,
    /// The top right corner.
    TopRight,
    /// The middle of the left edge.
    Left,
    /// The middle of the window.
    #[default]
    Center,
    /// The middle of the right edge.
    Right,
    /// The bottom left corner.
    BottomLeft,
    /// The middle of the bottom edge.
    Bottom,
    /// The bottom right corner.
    BottomRight,
    /// Stretched over the whole window.
    Fill,
    /// Centred on a pixel, such as [`Window::project`](crate::Window::project) gives.
    At(Point2<f32>),
    /// In a panel, after its older contents. It is shown only while the panel is.
    In(PanelId),
}

impl From<PanelId> for Anchor {
    fn from(panel: PanelId) -> Self {
        Self::In(panel)
    }
}

impl Anchor {
    /// For one of the nine places, the shares of the window that lie to its left and above it.
    pub(super) fn shares(self) -> Option<Vector2<f32>> {
        let down = match self {
            Self::TopLeft | Self::Top | Self::TopRight => 0.0,
            Self::Left | Self::Center | Self::Right => 0.5,
            Self::BottomLeft | Self::Bottom | Self::BottomRight => 1.0,
            Self::Fill | Self::At(_) | Self::In(_) => return None,
        };
        Some(Vector2::new(self.align().share(), down))
    }

    /// How things line up there.
    pub(super) fn align(self) -> Align {
        match self {
            Self::TopLeft | Self::Left | Self::BottomLeft => Align::Left,
            Self::TopRight | Self::Right | Self::BottomRight => Align::Right,
            _ => Align::Center,
        }
    }
}
