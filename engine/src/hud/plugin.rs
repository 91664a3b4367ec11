//! The HUD's part in a tick and in a frame, and the life of its widgets.

use std::rc::Rc;

use tidewheel_frp::{Refusal, SignalGen, World};
use tidewheel_render::{Overlay, Rect, Scene};

use super::anchor::{Anchor, WidgetKey};
use super::layout::Layout;
use super::markers::Pixels;
use super::state::{CLICK, HudState};
use super::widget::Widget;
use crate::event::Input;
use crate::game::Game;
use crate::input::{InputState, wants_pointer};
use crate::plugin::{Frame, Plugin, Report};
use crate::scene::{Poses, Stage};

impl Plugin for HudState {
    /// Keeps a click on a panel or a button from the game's actions.
    fn before_signals(&mut self, world: &mut World, _: &[Input]) {
        let input = InputState::of(world);
        if input.has_new_click() && !wants_pointer(world) && self.pointed_at(input).is_some() {
            world.get_or_default::<InputState>().claim_clicks();
        }
    }

    /// Notes what the mouse went down on, and lays the HUD out if it or the window has changed.
    fn end_tick(&mut self, world: &mut World) {
        let input = InputState::of(world);
        if !input.now.is_down(CLICK) {
            self.armed = None;
        } else if !input.before.is_down(CLICK) {
            self.armed = self.pointed_at(input);
        }
        let viewport = (input.size, input.scale);
        if std::mem::take(&mut self.needs_layout) || self.layout.viewport != viewport {
            self.layout = Rc::new(Layout::new(&self.widgets, viewport, &self.layout));
        }
        if !self.markers.is_empty() {
            let mut poses = Poses::new(world, 1.0);
            let camera = Stage::camera(world);
            self.markers
                .project(&mut poses, &camera, input.size, &mut self.pixels);
        }
    }

    fn draw(&self, frame: &Frame<'_>, scene: &mut Scene) {
        let viewport = (frame.size(), frame.scale());
        let refitted = (self.layout.viewport != viewport)
            .then(|| Layout::new(&self.widgets, viewport, &self.layout));
        let layout = refitted.as_ref().unwrap_or(&self.layout);
        let mut poses = Poses::new(frame.world(), frame.blend());
        let mut pixels = Pixels::default();
        self.markers
            .project(&mut poses, &scene.camera, frame.size(), &mut pixels);
        let input = InputState::of(frame.world());
        self.paint(layout, &pixels, input, &mut scene.overlay);
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("widgets", self.widgets.all.len());
    }
}

impl HudState {
    /// Shows a widget until the scope ends.
    pub(super) fn add(g: &SignalGen<'_>, widget: Widget) -> Result<WidgetKey, Refusal> {
        widget.check()?;
        let anchor = widget.anchor;
        let key = g.execute(|world| {
            let widgets = Self::join(world).edit();
            let key = widgets.all.insert(widget);
            widgets.order.push(key);
            world.lend(|hud: &mut Self, world| hud.markers.follow(key, anchor, world));
            key
        });
        g.on_end(move |world| {
            world.lend(|hud: &mut Self, world| {
                hud.markers.remove(key, world);
                hud.edit().remove(key);
            });
        });
        Ok(key)
    }

    /// Moves a live widget.
    pub(super) fn set_anchor(world: &mut World, key: WidgetKey, anchor: Anchor) {
        world.lend(|hud: &mut Self, world| {
            hud.edit().all[key].anchor = anchor;
            hud.markers.follow(key, anchor, world);
        });
    }
}

impl Game {
    /// Where the screen shows `text` and no more, in pixels, for a test to check or to click. All
    /// kinds and lengths of space between words count alike.
    pub fn find_text(&self, text: &str) -> Option<Rect> {
        let hud = self.world().get::<HudState>()?;
        let mut overlay = Vec::new();
        let input = InputState::of(self.world());
        hud.paint(&hud.layout, &hud.pixels, input, &mut overlay);
        let topmost = |matches: &dyn Fn(&str) -> bool| {
            let says = |it: &&Overlay| it.paragraph().is_some_and(|it| matches(it.text()));
            overlay.iter().rfind(says).map(Overlay::area)
        };
        let same_words = |shown: &str| shown.split_whitespace().eq(text.split_whitespace());
        topmost(&|shown| shown == text).or_else(|| topmost(&same_words))
    }
}
