//! Pictures on the screen.

use nalgebra::Vector2;
use tidewheel_render::{Bitmap, Color};

use super::anchor::WidgetKey;
use super::attributes::{widget, widget_attributes};
use super::state::HudState;
use super::widget::{Kind, Widget};
use crate::plugin::check;

/// A picture on the screen, for [`make`](tidewheel_frp::SignalGen::make).
///
/// ```
/// use tidewheel::{prelude::*, render::Bitmap};
///
/// let flag = Bitmap::srgb([2, 1], [255, 0, 0, 255, 255, 255, 255, 255])?;
/// let game = Game::new(|g| {
///     g.make(Icon::new(&flag).size(48.0, 32.0).at(Anchor::TopRight), attrs![]);
/// })?;
/// assert_eq!(game.scene(1.0).overlay[0].area().size, Vector2::new(48.0, 32.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Icon(Widget);

/// A live [`Icon`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IconId(WidgetKey);

widget!(Icon => IconId);

impl Icon {
    /// A picture with one point for each of its pixels.
    pub fn new(image: &Bitmap) -> Self {
        Self(Widget {
            least: image.size().map(|side| side as f32).into(),
            image: Some(image.clone()),
            background: Color::WHITE,
            ..Widget::new(Kind::Icon, "")
        })
    }

    /// Stretches it to a width and a height, in points.
    #[must_use]
    pub fn size(mut self, width: f32, height: f32) -> Self {
        self.0.least = Vector2::new(width, height);
        self
    }
}

impl IconId {
    widget_attributes! {
        /// The picture. `None` leaves a rectangle of its tint.
        image: Option<Bitmap>, check::any, |it| it.image;
        /// What the picture's colours are multiplied by.
        tint: Color, check::finite, |it| it.background;
    }
}
