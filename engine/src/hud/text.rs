//! Text on the screen.

use nalgebra::Vector2;
use tidewheel_render::{Align, Color};

use super::anchor::WidgetKey;
use super::attributes::{widget, widget_attributes};
use super::state::HudState;
use super::styled_text::{text_attributes, text_methods};
use super::widget::{Kind, Widget};
use crate::plugin::check;

/// Text on the screen, for [`make`](tidewheel_frp::SignalGen::make).
///
/// At first it is white with a dark outline, 20 points in size, and wraps at the window's width.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let mut game = Game::new(|g| {
///     let paused = g.toggle(false, Key::P.pressed());
///     g.make(Text::new("Paused").size(48.0), attrs![visible :< paused]);
/// })?;
/// game.tick([Input::press(Key::P)])?;
/// assert!(game.find_text("Paused").is_some());
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Text(Widget);

/// A live [`Text`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TextId(WidgetKey);

widget!(Text => TextId);

impl Text {
    /// Text that says `text`. While that is empty, it takes no room.
    pub fn new(text: impl Into<String>) -> Self {
        Self(Widget::new(Kind::Text, text))
    }

    text_methods!(0.content);

    /// Lines up its lines. At first they follow its anchor or its panel.
    #[must_use]
    pub fn align(mut self, align: Align) -> Self {
        self.0.align = Some(align);
        self
    }

    /// Puts it on a rounded plate, in place of its outline.
    #[must_use]
    pub fn background(self, background: Color) -> Self {
        Self(Widget {
            background,
            padding: Vector2::new(12.0, 5.0),
            radius: 8.0,
            ..self.plain().0
        })
    }
}

impl TextId {
    text_attributes!(widget_attributes, content);

    widget_attributes! {
        /// The colour of the plate behind it.
        background: Color, check::finite, |it| it.background;
    }
}
