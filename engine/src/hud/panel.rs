//! Panels, which hold other parts of the HUD.

use nalgebra::Vector2;
use tidewheel_render::{Align, Color};

use super::anchor::{Anchor, PanelId};
use super::attributes::{widget, widget_attributes};
use super::state::HudState;
use super::widget::{Kind, SMOKE, Widget};
use crate::plugin::check;

/// A plate that holds other parts of the HUD, for [`make`](tidewheel_frp::SignalGen::make). It
/// grows to fit them. Lengths are in points.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let game = Game::new(|g| {
///     let menu = g.make(Panel::column(), attrs![]);
///     g.make(Text::new("Paused").size(40.0).at(menu), attrs![]);
///     let quit = g.button(menu, "Quit", Key::Q);
///     g.quit_when(quit.clicked());
/// })?;
/// let [title, quit] = ["Paused", "Quit"].map(|text| game.find_text(text).unwrap().center());
/// assert!(title.y < quit.y);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Panel(Widget);

widget!(Panel => PanelId);

impl Panel {
    /// A dark plate whose contents follow each other downwards: a menu.
    pub fn column() -> Self {
        Self::holding(Kind::Column)
    }

    /// A dark plate whose contents follow each other to the right.
    pub fn row() -> Self {
        Self::holding(Kind::Row)
    }

    /// A column that dims the whole window, and keeps the pointer from older buttons.
    pub fn backdrop() -> Self {
        let column = Self::column().background(SMOKE.with_alpha(0.8));
        column.radius(0.0).at(Anchor::Fill)
    }

    /// A rectangle with no padding, which fills from the left. A [`gauge`](crate::Hud::gauge) is one
    /// inside another.
    pub fn bar(width: f32, height: f32) -> Self {
        let row = Self::row().padding(0.0).align(Align::Left);
        row.size(width, height)
    }

    fn holding(kind: Kind) -> Self {
        let panel = Self(Widget::new(kind, "")).background(SMOKE);
        panel.padding(20.0).gap(10.0).radius(12.0)
    }

    /// Sets its colour.
    #[must_use]
    pub fn background(mut self, color: Color) -> Self {
        self.0.background = color;
        self
    }

    /// Does without the plate and its padding, so that it only arranges its contents.
    #[must_use]
    pub fn clear(self) -> Self {
        self.background(SMOKE.with_alpha(0.0)).padding(0.0)
    }

    /// Sets its least width and height.
    #[must_use]
    pub fn size(mut self, width: f32, height: f32) -> Self {
        self.0.least = Vector2::new(width, height);
        self
    }

    /// Sets the room between its edge and its contents.
    #[must_use]
    pub fn padding(mut self, padding: f32) -> Self {
        self.0.padding = Vector2::repeat(padding);
        self
    }

    /// Sets the room between its contents.
    #[must_use]
    pub fn gap(mut self, gap: f32) -> Self {
        self.0.gap = gap;
        self
    }

    /// Sets the radius of its corners.
    #[must_use]
    pub fn radius(mut self, radius: f32) -> Self {
        self.0.radius = radius;
        self
    }

    /// Lines up its contents. At first they follow its anchor or its own panel.
    #[must_use]
    pub fn align(mut self, align: Align) -> Self {
        self.0.align = Some(align);
        self
    }
}

impl PanelId {
    widget_attributes! {
        /// Its colour.
        background: Color, check::finite, |it| it.background;
        /// The room between its contents, in points.
        gap: f32, check::amount, |it| it.gap;
    }
}
