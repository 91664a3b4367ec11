//! The HUD's state, and what the pointer and the keys do to it.

use std::rc::Rc;

use tidewheel_frp::World;
use tidewheel_render::Rect;

use super::anchor::WidgetKey;
use super::layout::{Layout, Placed, Widgets};
use super::markers::{Markers, Pixels};
use super::widget::{Kind, Widget};
use crate::event::{Button, MouseButton};
use crate::input::InputState;

pub(super) const CLICK: Button = Button::Mouse(MouseButton::Left);

/// A checkpoint shares the widgets and their layout, until one of them changes.
#[derive(Clone, Default)]
pub(crate) struct HudState {
    pub(super) widgets: Rc<Widgets>,
    /// As the last tick left it, which is what the player saw and aimed at. So are `pixels`.
    pub(super) layout: Rc<Layout>,
    pub(super) markers: Markers,
    pub(super) pixels: Pixels,
    pub(super) needs_layout: bool,
    /// What the mouse button went down on, while it stays down.
    pub(super) armed: Option<WidgetKey>,
}

/// What a button is doing in one tick.
#[derive(Clone, Copy, Default)]
pub(super) struct Interaction {
    pub(super) hovered: bool,
    pub(super) down: bool,
    pub(super) clicked: bool,
}

impl HudState {
    pub(super) fn widget(world: &World, key: WidgetKey) -> Option<&Widget> {
        world.get::<Self>()?.widgets.all.get(key)
    }

    /// The widgets, which will be laid out again.
    pub(super) fn edit(&mut self) -> &mut Widgets {
        self.needs_layout = true;
        Rc::make_mut(&mut self.widgets)
    }

    pub(super) fn bounds(&self, key: WidgetKey) -> Option<Rect> {
        self.layout.find(key)?.area_given(&self.pixels)
    }

    /// The topmost solid widget under the pointer.
    pub(super) fn pointed_at(&self, input: &InputState) -> Option<WidgetKey> {
        let pointer = input.pointer?;
        let mut downwards = self.shown(&self.layout.placed).rev();
        let found = downwards
            .find(|(placed, widget, area)| is_solid(placed, widget) && area.contains(pointer));
        found.map(|(placed, ..)| placed.key)
    }

    /// The middle of each button that is shown, in pixels.
    pub(crate) fn buttons(world: &World) -> Vec<[f32; 2]> {
        let hud = world.get::<Self>().into_iter();
        let shown = hud.flat_map(|hud| hud.shown(&hud.layout.placed));
        let buttons = shown.filter(|(_, widget, _)| widget.kind == Kind::Button);
        buttons.map(|(.., area)| area.center().into()).collect()
    }

    pub(super) fn interaction(&self, input: &InputState, key: WidgetKey) -> Interaction {
        let enabled = self.widgets.all.get(key).filter(|it| it.enabled);
        let Some((widget, area)) = enabled.zip(self.bounds(key)) else {
            return Interaction::default();
        };
        let hovered = self.pointed_at(input) == Some(key);
        let was_down = input.before.is_down(CLICK);
        let is_down = input.now.is_down(CLICK);
        let aimed = hovered && (self.armed == Some(key) || !was_down);

        let mut held = widget.shortcuts.iter().filter(|&&it| input.now.is_down(it));
        let is_held = held.clone().next().is_some() && !self.is_covered(key, area);
        let is_struck = is_held && held.any(|&it| !input.before.is_down(it));
        Interaction {
            hovered,
            down: (aimed && is_down) || is_held,
            clicked: (aimed && was_down && !is_down) || is_struck,
        }
    }

    /// Whether a panel that can be seen lies over the whole of a widget.
    fn is_covered(&self, key: WidgetKey, area: Rect) -> bool {
        let placed = &self.layout.placed;
        let own = placed.iter().position(|it| it.key == key);
        let above = own.map_or(&[][..], |own| &placed[own + 1..]);
        self.shown(above).any(|(placed, widget, cover)| {
            let is_panel = is_solid(placed, widget) && widget.kind != Kind::Button;
            let starts_before = cover.corner <= area.corner;
            let ends_after = cover.corner + cover.size >= area.corner + area.size;
            is_panel && placed.opacity > 0.0 && starts_before && ends_after
        })
    }

    /// Those of `placed` that are live and in view, each with its widget and its pixels.
    fn shown<'a>(
        &'a self,
        placed: &'a [Placed],
    ) -> impl DoubleEndedIterator<Item = (&'a Placed, &'a Widget, Rect)> {
        placed.iter().filter_map(|it| {
            let widget = self.widgets.all.get(it.key)?;
            Some((it, widget, it.area_given(&self.pixels)?))
        })
    }
}

/// Whether the pointer stops at it, and does not reach what lies beneath. A health bar must not
/// shield its owner.
fn is_solid(placed: &Placed, widget: &Widget) -> bool {
    match widget.kind {
        Kind::Button => true,
        Kind::Column | Kind::Row => widget.background.a > 0.0 && placed.marker.is_none(),
        Kind::Text | Kind::Icon => false,
    }
}
