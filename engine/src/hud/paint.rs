//! From the HUD's layout to a frame's overlay.

use std::rc::Rc;

use nalgebra::Vector2;
use tidewheel_frp::World;
use tidewheel_render::{Color, Overlay};

use super::layout::{Layout, Placed};
use super::store::Screen;
use super::widget::Kind;

impl Screen {
    pub(crate) fn overlay(world: &World) -> Vec<Overlay> {
        world
            .get::<Self>()
            .map_or_else(Vec::new, |screen| screen.painted(world))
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
        let mut refitted = screen.clone();
        refitted.layout = layout;
        Some(refitted.painted(world))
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
        let unit = self.layout.unit;
        let mut area = placed.area;
        let mut color = widget.background;
        let mut opacity = placed.opacity;
        if widget.kind == Kind::Button {
            let touch = Self::touch(world, placed.key);
            if touch.down {
                color = color.mix(Color::BLACK, 0.25);
                area.corner.y += unit.ceil();
            } else if touch.hovered {
                color = color.mix(Color::WHITE, 0.2);
            } else if !widget.enabled {
                color = color.mix(Color::DARK_GRAY, 0.8);
                opacity = opacity * 0.5;
            }
        }
        let color = color.with_alpha(color.a * opacity);
        let radius = widget.radius * unit;
        if color.a > 0.0 {
            overlay.push(match widget.image.clone() {
                Some(image) => Overlay::image(image, area, radius, color),
                None => Overlay::panel(area, radius, color),
            });
        }
        if let Some(paragraph) = self.layout.paragraphs.get(placed.key) {
            let size = widget.lettering.size * unit;
            let padding = widget.padding * unit;
            let spare = area.size - 2.0 * padding - paragraph.size() * size;
            let shares = Vector2::new(placed.align.share(), 0.5);
            let corner = area.corner + padding + spare.component_mul(&shares);
            let ink = widget.lettering.ink.faded(opacity);
            overlay.push(Overlay::text(paragraph.clone(), corner, size, ink));
        }
    }
}
