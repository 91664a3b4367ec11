//! From the HUD's layout to a frame's overlay.

use nalgebra::Vector2;
use tidewheel_render::{Color, Overlay};

use super::layout::Layout;
use super::markers::Pixels;
use super::state::HudState;
use super::widget::Kind;
use crate::input::InputState;

impl HudState {
    pub(super) fn paint(
        &self,
        layout: &Layout,
        pixels: &Pixels,
        input: &InputState,
        overlay: &mut Vec<Overlay>,
    ) {
        let unit = layout.unit;
        for placed in layout.placed.iter().filter(|it| it.opacity > 0.0) {
            let widget = self.widgets.all.get(placed.key);
            let Some((widget, mut area)) = widget.zip(placed.area_given(pixels)) else {
                continue;
            };
            let mut color = widget.background;
            let mut opacity = placed.opacity;
            if widget.kind == Kind::Button {
                let interaction = self.interaction(input, placed.key);
                if interaction.down {
                    color = color.mix(Color::BLACK, 0.25);
                    area.corner.y += unit.ceil();
                } else if interaction.hovered {
                    color = color.mix(Color::WHITE, 0.2);
                } else if !widget.enabled {
                    color = color.mix(Color::DARK_GRAY, 0.8);
                    opacity *= 0.5;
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
            if let Some(paragraph) = layout.paragraphs.get(placed.key) {
                let size = widget.content.size * unit;
                let padding = widget.padding * unit;
                let spare = area.size - 2.0 * padding - paragraph.size() * size;
                let shares = Vector2::new(placed.align.share(), 0.5);
                let corner = area.corner + padding + spare.component_mul(&shares);
                let ink = widget.content.ink.faded(opacity);
                overlay.push(Overlay::text(paragraph.clone(), corner, size, ink));
            }
        }
    }
}
