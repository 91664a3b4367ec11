//! Buttons on the screen.

use nalgebra::Vector2;
use tidewheel_frp::expr::Observe;
use tidewheel_frp::{World, observe};
use tidewheel_render::{Align, Color};

use super::anchor::WidgetKey;
use super::attributes::{widget, widget_attributes};
use super::lettering::{lettering_attributes, lettering_methods};
use super::store::Screen;
use super::widget::{Kind, Widget};
use crate::event::Button;
use crate::game::check;
use crate::input::Mouse;

/// A button on the screen, for [`make`](tidewheel_frp::SignalGen::make). It brightens under the
/// pointer, and sinks while it is held.
///
/// Its signals depend only on the game's input, so tests and replays work it as a player does.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let mut game = Game::new(|g| {
///     let quit = g.make(PushButton::new("Quit").on(Key::Q), attrs![]);
///     g.quit_when(quit.clicked());
/// })?;
/// let middle = game.find_text("Quit").unwrap().center();
/// game.tick([Input::Pointer(middle.into()), Input::press(MouseButton::Left)])?;
/// game.tick([Input::release(MouseButton::Left)])?;
/// assert!(game.has_quit());
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PushButton(Widget);

/// A live [`PushButton`]. Its signals are false while it is hidden or disabled, in the tick in
/// which it appears, and once it has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PushButtonId(WidgetKey);

widget!(PushButton => PushButtonId);

impl PushButton {
    /// A blue button that says `text`. Those in one column take the width of the widest.
    pub fn new(text: impl Into<String>) -> Self {
        let widget = Widget {
            background: Color::hex(0x2f66c4),
            padding: Vector2::new(24.0, 7.0),
            radius: 8.0,
            align: Some(Align::Center),
            ..Widget::new(Kind::Button, text)
        };
        Self(widget).plain()
    }

    /// Has a key or a gamepad's button work it too.
    #[must_use]
    pub fn on(mut self, shortcut: impl Into<Button>) -> Self {
        self.0.shortcuts.push(shortcut.into());
        self
    }

    /// Sets the colour of its face.
    #[must_use]
    pub fn background(mut self, color: Color) -> Self {
        self.0.background = color;
        self
    }

    lettering_methods!(0.lettering);
}

impl PushButtonId {
    /// True in the tick in which the left mouse button, having gone down on it, comes up on it; or
    /// in which one of its keys goes down.
    pub fn clicked(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| Screen::touch(world, self.0).clicked)
    }

    /// True while the pointer is on it, with no panel or other button in between.
    pub fn hovered(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| Screen::touch(world, self.0).hovered)
    }

    /// True while the mouse or one of its keys holds it down.
    pub fn down(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| Screen::touch(world, self.0).down)
    }

    lettering_attributes!(widget_attributes, lettering);

    widget_attributes! {
        /// The colour of its face.
        background: Color, check::finite, |it| it.background;
        /// Whether it can be worked. It is greyed out while it cannot.
        enabled: bool, check::any, |it| it.enabled;
    }
}

impl Mouse {
    /// True while the pointer is on a button or a panel, whose clicks are not meant for the world.
    pub fn over_hud(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(|world| Screen::pointed_at(world).is_some())
    }
}
