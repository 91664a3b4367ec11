//! The places where a part of the HUD can be.

use nalgebra::{Point2, Vector2};
use slotmap::new_key_type;
use tidewheel_render::Align;

use crate::scene::Place;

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
    /// Centred on a pixel.
    At(Point2<f32>),
    /// In a panel, after its older contents. It is shown only while the panel is.
    In(PanelId),
    /// Centred on the point so high above a place in the world. See [`over`](Self::over).
    Over(Place, f32),
}

impl From<PanelId> for Anchor {
    fn from(panel: PanelId) -> Self {
        Self::In(panel)
    }
}

impl Anchor {
    /// Centred on the point `height` straight above anything with a [`Place`], in every frame: a
    /// health bar or a name. It is hidden while that is hidden or behind the camera, and stays where
    /// it was when that ends. Only its buttons take clicks. Parts over the same point stack upwards.
    ///
    /// ```
    /// use tidewheel::prelude::*;
    ///
    /// let game = Game::new(|g| {
    ///     let ogre = g.make(Body::fixed(Shape::ball(1.0)), attrs![]);
    ///     g.label(Anchor::over(ogre, 2.0), "Ogre");
    /// })?;
    /// let middle = game.find_text("Ogre").unwrap().center();
    /// assert!((middle - Point2::new(640.0, 360.0)).norm() < 1.0);
    /// # Ok::<(), tidewheel::Error>(())
    /// ```
    pub fn over(place: impl Into<Place>, height: f32) -> Self {
        Self::Over(place.into(), height)
    }

    /// For one of the nine places, the shares of the window that lie to its left and above it.
    pub(super) fn shares(self) -> Option<Vector2<f32>> {
        let down = match self {
            Self::TopLeft | Self::Top | Self::TopRight => 0.0,
            Self::Left | Self::Center | Self::Right => 0.5,
            Self::BottomLeft | Self::Bottom | Self::BottomRight => 1.0,
            Self::Fill | Self::At(_) | Self::In(_) | Self::Over(..) => return None,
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
