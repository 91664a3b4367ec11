//! Buttons on the screen.

use nalgebra::Vector2;
use tidewheel_frp::expr::Observe;
use tidewheel_frp::{World, observe};
use tidewheel_render::{Align, Color};

use super::anchor::WidgetKey;
use super::attributes::{widget, widget_attributes};
use super::state::{HudState, Interaction};
use super::styled_text::{text_attributes, text_methods};
use super::widget::{Kind, Widget};
use crate::event::Button;
use crate::input::{InputState, Mouse};
use crate::plugin::check;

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

    /// Has a key or a gamepad's button work it too, unless a panel covers it.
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

    text_methods!(0.content);
}

impl PushButtonId {
    /// True in the tick in which the left mouse button, having gone down on it, comes up on it; or
    /// in which one of its keys goes down.
    pub fn clicked(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| self.interaction(world).clicked)
    }

    /// True while the pointer is on it, with no panel or other button in between.
    pub fn hovered(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| self.interaction(world).hovered)
    }

    /// True while the mouse or one of its keys holds it down.
    pub fn down(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(move |world| self.interaction(world).down)
    }

    text_attributes!(widget_attributes, content);

    widget_attributes! {
        /// The colour of its face.
        background: Color, check::finite, |it| it.background;
        /// Whether it can be worked. It is greyed out while it cannot.
        enabled: bool, check::any, |it| it.enabled;
    }

    fn interaction(self, world: &World) -> Interaction {
        let interaction = |hud: &HudState| hud.interaction(InputState::of(world), self.0);
        world.get().map(interaction).unwrap_or_default()
    }
}

impl Mouse {
    /// True while the pointer is on a button or a panel, whose clicks are not meant for the world.
    pub fn over_hud(self) -> Observe<impl Fn(&World) -> bool + Copy> {
        observe(|world| {
            let hud = world.get::<HudState>();
            hud.is_some_and(|hud| hud.pointed_at(InputState::of(world)).is_some())
        })
    }
}
