//! The world's resource that holds the HUD, and the overlay made from it.

use std::rc::Rc;

use nalgebra::Vector2;
use tidewheel_frp::{Refusal, SignalGen, World};
use tidewheel_render::{Color, Overlay, Rect};

use super::anchor::WidgetKey;
use super::layout::{Layout, Placed, Widgets};
use super::widget::{Kind, Widget};
use crate::input::{Button, InputState, MouseButton};

const CLICK: Button = Button::Mouse(MouseButton::Left);

/// A checkpoint shares the widgets and their layout, until one of them changes.
#[derive(Clone, Default)]
pub(crate) struct Screen {
    widgets: Rc<Widgets>,
    /// As the last tick left it, which is what the player saw and aimed at.
    layout: Rc<Layout>,
    changed: bool,
    /// What the mouse button went down on, while it stays down.
    armed: Option<WidgetKey>,
}

impl Screen {
    /// Shows a widget until the scope ends.
    pub(super) fn add(g: &mut SignalGen<'_>, widget: Widget) -> Result<WidgetKey, Refusal> {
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
        let screen = world.resource::<Self>();
        screen.changed = true;
        Rc::make_mut(&mut screen.widgets)
    }

    pub(super) fn bounds(world: &World, key: WidgetKey) -> Option<Rect> {
        Some(world.get::<Self>()?.layout.find(key)?.area)
    }

    /// The topmost solid widget under the pointer.
    pub(super) fn pointed_at(world: &World) -> Option<WidgetKey> {
        let (screen, pointer) = (world.get::<Self>()?, InputState::of(world).pointer?);
        let under = |it: &&Placed| {
            it.area.contains(pointer)
                && screen.widgets.all.get(it.key).is_some_and(Widget::is_solid)
        };
        Some(screen.layout.placed.iter().rfind(under)?.key)
    }

    /// What a button is doing in this tick.
    pub(super) fn touch(world: &World, key: WidgetKey) -> Touch {
        let live = Self::widget(world, key).filter(|it| it.enabled);
        let (Some(screen), Some(widget), Some(_)) =
            (world.get::<Self>(), live, Self::bounds(world, key))
        else {
            return Touch::default();
        };
        let (input, hovered) = (InputState::of(world), Self::pointed_at(world) == Some(key));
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
        screen.armed = (pressed_on.unwrap_or(screen.armed)).filter(|_| input.now.is_down(CLICK));
        let viewport = (input.size, input.scale);
        if std::mem::take(&mut screen.changed) || screen.layout.viewport != viewport {
            screen.layout = Rc::new(Layout::new(&screen.widgets, viewport, &screen.layout));
        }
    }

    pub(crate) fn overlay(world: &World) -> Vec<Overlay> {
        (world.get::<Self>()).map_or_else(Vec::new, |screen| screen.painted(world))
    }

    /// The overlay for a frame of this size and scale, if that is not the game's own window's, as
    /// in a replay or a shared game.
    pub(crate) fn overlay_refitted(
        world: &World,
        viewport: ([u32; 2], f32),
    ) -> Option<Vec<Overlay>> {
        let screen = world
            .get::<Self>()
            .filter(|it| it.layout.viewport != viewport)?;
        let layout = Rc::new(Layout::new(&screen.widgets, viewport, &screen.layout));
        Some(
            Self {
                layout,
                ..screen.clone()
            }
            .painted(world),
        )
    }

    fn painted(&self, world: &World) -> Vec<Overlay> {
        let mut overlay = Vec::new();
        for placed in self.layout.placed.iter().filter(|it| it.opacity > 0.0) {
            self.paint(world, placed, &mut overlay);
        }
        overlay
    }

    fn paint(&self, world: &World, placed: &Placed, overlay: &mut Vec<Overlay>) {
        let Some(widget) = self.widgets.all.get(placed.key) else {
            return;
        };
        let (unit, mut area) = (self.layout.unit, placed.area);
        let (mut color, mut opacity) = (widget.background, placed.opacity);
        if widget.kind == Kind::Button {
            let touch = Self::touch(world, placed.key);
            if touch.down {
                color = color.mix(Color::BLACK, 0.25);
                area.corner.y += unit.ceil();
            } else if touch.hovered {
                color = color.mix(Color::WHITE, 0.2);
            } else if !widget.enabled {
                (color, opacity) = (color.mix(Color::DARK_GRAY, 0.8), opacity * 0.5);
            }
        }
        let (color, radius) = (color.with_alpha(color.a * opacity), widget.radius * unit);
        if color.a > 0.0 {
            overlay.push(match widget.image.clone() {
                Some(image) => Overlay::image(image, area, radius, color),
                None => Overlay::panel(area, radius, color),
            });
        }
        if let Some(paragraph) = self.layout.paragraphs.get(placed.key) {
            let (size, padding) = (widget.lettering.size * unit, widget.padding * unit);
            let spare = area.size - 2.0 * padding - paragraph.size() * size;
            let shares = Vector2::new(placed.align.share(), 0.5);
            let corner = area.corner + padding + spare.component_mul(&shares);
            let ink = widget.lettering.ink.faded(opacity);
            overlay.push(Overlay::text(paragraph.clone(), corner, size, ink));
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Touch {
    pub(super) hovered: bool,
    pub(super) down: bool,
    pub(super) clicked: bool,
}

/// Defines attributes of a widget's handle, each as `name: Type, check, |it| it.field;`.
///
/// A write of the value that is already there changes nothing, so a steady driver causes no layout.
macro_rules! widget_attributes {
    ($($(#[$doc:meta])* $name:ident: $T:ty, $check:expr, |$it:ident| $field:expr;)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub fn $name(self) -> tidewheel_frp::Attr<Self, $T> {
            tidewheel_frp::Attr::new(
                self,
                stringify!($name),
                |world, id| Screen::widget(world, id.0).map(|$it| Clone::clone(&$field)),
                |world, id, value: $T| {
                    if Screen::widget(world, id.0).is_some_and(|$it| $field != value) {
                        $check(stringify!($name), &value)?;
                        let $it = &mut Screen::edit(world).all[id.0];
                        $field = value;
                    }
                    Ok(())
                },
            )
        }
    )*};
}

/// Makes `$Description`, which wraps a [`Widget`], something that can be made into an `$Id`, and
/// gives both what all parts of the HUD have.
macro_rules! widget {
    ($Description:ident => $Id:ident) => {
        impl $Description {
            /// Puts it at an [`Anchor`](crate::Anchor), or in a panel. At first it is at the centre.
            #[must_use]
            pub fn at(mut self, anchor: impl Into<crate::Anchor>) -> Self {
                self.0.anchor = anchor.into();
                self
            }
        }

        impl tidewheel_frp::Make for $Description {
            type Object = $Id;

            fn make(
                self,
                g: &mut tidewheel_frp::SignalGen<'_>,
            ) -> Result<$Id, tidewheel_frp::Refusal> {
                Screen::add(g, self.0).map($Id)
            }
        }

        impl $Id {
            widget_attributes! {
                /// Where it is.
                anchor: crate::Anchor, super::widget::place, |it| it.anchor;
                /// The points by which it is moved right and down from there. Its neighbours stay.
                offset: nalgebra::Vector2<f32>, super::widget::shift, |it| it.offset;
                /// Whether it is shown. While it is not, it takes no room and no clicks.
                visible: bool, check::any, |it| it.visible;
                /// From 0 to 1, for fading it with all that is in it.
                opacity: f32, check::share, |it| it.opacity;
                /// Its least width, in points.
                width: f32, check::amount, |it| it.least.x;
                /// Its least height, in points.
                height: f32, check::amount, |it| it.least.y;
                /// The radius of its corners, in points.
                radius: f32, check::amount, |it| it.radius;
            }

            /// The pixels that it covered when the last tick ended, if it was shown.
            pub fn bounds(
                self,
            ) -> tidewheel_frp::expr::Observe<
                impl Fn(&tidewheel_frp::World) -> Option<tidewheel_render::Rect> + Copy,
            > {
                tidewheel_frp::observe(move |world| Screen::bounds(world, self.0))
            }
        }
    };
}

pub(super) use {widget, widget_attributes};
