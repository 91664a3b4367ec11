//! The world's resource that holds the HUD, and what the pointer does to it.

use std::rc::Rc;

use tidewheel_frp::{Refusal, SignalGen, World};
use tidewheel_render::Rect;

use super::anchor::WidgetKey;
use super::layout::{Layout, Placed, Widgets};
use super::widget::{Kind, Widget};
use crate::event::{Button, MouseButton};
use crate::input::InputState;

const CLICK: Button = Button::Mouse(MouseButton::Left);

/// A checkpoint shares the widgets and their layout, until one of them changes.
#[derive(Clone, Default)]
pub(crate) struct Screen {
    pub(super) widgets: Rc<Widgets>,
    /// As the last tick left it, which is what the player saw and aimed at.
    pub(super) layout: Rc<Layout>,
    changed: bool,
    /// What the mouse button went down on, while it stays down.
    armed: Option<WidgetKey>,
}

impl Screen {
    /// Shows a widget until the scope ends.
    pub(super) fn add(g: &SignalGen<'_>, widget: Widget) -> Result<WidgetKey, Refusal> {
        widget.check()?;
        let key = g.execute(|world| {
            let widgets = Self::edit(world);
            let key = widgets.all.insert(widget);
            widgets.order.push(key);
            key
        });
        g.on_end(move |world| {
            let widgets = Self::edit(world);
            widgets.all.remove(key);
            widgets.order.retain(|&other| other != key);
        });
        Ok(key)
    }

    pub(super) fn widget(world: &World, key: WidgetKey) -> Option<&Widget> {
        world.get::<Self>()?.widgets.all.get(key)
    }

    /// The widgets, which will be laid out again.
    pub(super) fn edit(world: &mut World) -> &mut Widgets {
        let screen = world.get_or_default::<Self>();
        screen.changed = true;
        Rc::make_mut(&mut screen.widgets)
    }

    pub(super) fn bounds(world: &World, key: WidgetKey) -> Option<Rect> {
        Some(world.get::<Self>()?.layout.find(key)?.area)
    }

    /// The topmost solid widget under the pointer.
    pub(super) fn pointed_at(world: &World) -> Option<WidgetKey> {
        let screen = world.get::<Self>()?;
        let pointer = InputState::of(world).pointer?;
        let under = |it: &&Placed| {
            it.area.contains(pointer)
                && screen.widgets.all.get(it.key).is_some_and(Widget::is_solid)
        };
        Some(screen.layout.placed.iter().rfind(under)?.key)
    }

    /// Keeps a click on a panel or a button from the game's actions.
    pub(crate) fn claim_clicks(world: &mut World) {
        if Self::pointed_at(world).is_some() {
            world.get_or_default::<InputState>().claim_clicks();
        }
    }

    /// The middle of each button that is shown, in pixels.
    pub(crate) fn buttons(world: &World) -> Vec<[f32; 2]> {
        let shown = world
            .get::<Self>()
            .into_iter()
            .flat_map(|it| &it.layout.placed);
        let is_button =
            |it: &&Placed| Self::widget(world, it.key).is_some_and(|it| it.kind == Kind::Button);
        shown
            .filter(is_button)
            .map(|it| it.area.center().into())
            .collect()
    }

    /// What a button is doing in this tick.
    pub(super) fn touch(world: &World, key: WidgetKey) -> Touch {
        let live = Self::widget(world, key).filter(|it| it.enabled);
        let (Some(screen), Some(widget), Some(_)) =
            (world.get::<Self>(), live, Self::bounds(world, key))
        else {
            return Touch::default();
        };
        let input = InputState::of(world);
        let hovered = Self::pointed_at(world) == Some(key);
        let [was_down, is_down] = [&input.before, &input.now].map(|it| it.is_down(CLICK));
        let aimed = hovered && (screen.armed == Some(key) || !was_down);
        let mut held = widget.shortcuts.iter().filter(|&&it| input.now.is_down(it));
        Touch {
            hovered,
            down: (aimed && is_down) || held.clone().next().is_some(),
            clicked: (aimed && was_down && !is_down) || held.any(|&it| !input.before.is_down(it)),
        }
    }

    /// Notes what the mouse went down on, and lays the HUD out if it or the window has changed.
    pub(crate) fn end_tick(world: &mut World) {
        let input = InputState::of(world);
        let pressed = input.now.is_down(CLICK) && !input.before.is_down(CLICK);
        let pressed_on = pressed.then(|| Self::pointed_at(world));
        let Some((screen, input)) = world.get_both::<Self, InputState>() else {
            return;
        };
        screen.armed = pressed_on
            .unwrap_or(screen.armed)
            .filter(|_| input.now.is_down(CLICK));
        let viewport = (input.size, input.scale);
        if std::mem::take(&mut screen.changed) || screen.layout.viewport != viewport {
            screen.layout = Rc::new(Layout::new(&screen.widgets, viewport, &screen.layout));
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Touch {
    pub(super) hovered: bool,
    pub(super) down: bool,
    pub(super) clicked: bool,
}
