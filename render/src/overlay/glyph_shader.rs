//! The shaders that turn distance fields into letters, outlines and glows.

use super::atlas::{Cell, PAGE};
use crate::backend::{Batch, Layout};
use crate::pipeline::{
    Attributes, Blend, Draw, Expr, Fragment, Image, Mat4, Slot, Uniform, Vec2, Vec3, Vec4, Vertex,
    texture, triangles, uniform, vec2,
};
use crate::scene::{Color, Ink};
use crate::text::{SHARP_SPREAD, SPREAD, TEXELS_PER_EM};

/// The two triangles of a quad, for the attribute `corner`.
pub(super) const CORNERS: [f32; 12] = [0., 0., 0., 1., 1., 0., 1., 0., 0., 1., 1., 1.];
/// With more texels than this to a pixel no corner can be seen, and the true distance is smoother.
const SHARP_LIMIT: f32 = 2.0;
/// Blending in linear light makes light edges look heavy and dark ones faint; this offsets it.
const WEIGHT: f32 = 0.7;

/// Where a paragraph goes.
pub(super) struct Placement {
    /// From its ems.
    pub(super) to_clip: Mat4,
    /// Its pixels to the em, if they are known.
    pub(super) size: Option<f32>,
}

/// The handles by which text is fed to a pipeline.
pub(super) struct GlyphShader {
    /// Outlines and glows, which go under all the letters of their paragraph.
    halos: Slot,
    letters: Slot,
    pub(super) page: Image,
    to_clip: Uniform<Mat4>,
    /// The steps to an em that baselines are rounded to, and the texels that a quad has round the
    /// ink.
    fit: Uniform<Vec2>,
    /// The widths of the outline and the glow in texels, and the outline's weight.
    widths: Uniform<Vec3>,
    weight: Uniform<f32>,
    /// Of the letters, the outline and the glow, multiplied by their opacities.
    colors: [Uniform<Vec4>; 3],
}

impl GlyphShader {
    pub(super) fn new() -> Self {
        Self {
            halos: triangles("text_halos"),
            letters: triangles("text_letters"),
            page: texture("text_page"),
            to_clip: uniform("text_to_clip"),
            fit: uniform("text_fit"),
            widths: uniform("text_widths"),
            weight: uniform("text_weight"),
            colors: ["text_color", "text_outline", "text_glow"].map(uniform),
        }
    }

    pub(super) fn layout() -> Layout {
        let layout = Layout::new().with::<Vec2>("pen").with::<Vec2>("origin");
        layout.with::<Vec4>("cell")
    }

    /// A glyph in the form of [`layout`](Self::layout).
    pub(super) fn instance([x, y]: [f32; 2], cell: &Cell) -> [f32; 8] {
        let [left, top] = cell.origin.map(|at| at as f32);
        let [[u, v], [width, height]] = [cell.corner, cell.size].map(|it| it.map(|at| at as f32));
        [x, y, left, top, u, v, width, height]
    }

    /// The layers that paint `glyphs` in `ink`, from the bottom. Each page of a paragraph must get
    /// its halo before any gets its letters.
    pub(super) fn layers(
        &self,
        glyphs: &[Batch],
        ink: &Ink,
        placement: &Placement,
    ) -> Vec<(Slot, Batch)> {
        let outline = ink.outline.clamp(0.0, Ink::REACH);
        let glow = ink.glow.clamp(0.0, Ink::REACH - outline);
        let outline = outline * TEXELS_PER_EM;
        let glow = glow * TEXELS_PER_EM;
        let [color, outline_color, glow_color] = ink.colors();
        let layer = |glyphs: &Batch, reach: f32| {
            let smoothing = placement
                .size
                .map_or(SPREAD, |size| 1.0 + TEXELS_PER_EM / size / 2.0);
            // The outermost half texel would blend with the next glyph on the page.
            let margin = (reach + smoothing).min(SPREAD - 0.5);
            let steps = placement.size.unwrap_or(TEXELS_PER_EM * TEXELS_PER_EM);
            glyphs
                .clone()
                .with(self.to_clip, placement.to_clip)
                .with(self.fit, Vec2::new(steps, margin))
                .with(self.colors[0], premultiplied(color))
                .with(self.weight, weight(color))
        };
        let shown = |color, width: f32| premultiplied(color) * f32::from(width > 0.0);
        let widths = Vec3::new(outline, glow.max(1e-3), weight(outline_color));
        let halos = glyphs.iter().filter(|_| outline + glow > 0.0).map(|it| {
            let halo = layer(it, outline + glow).with(self.widths, widths);
            let halo = halo.with(self.colors[1], shown(outline_color, outline));
            (
                self.halos,
                halo.with(self.colors[2], shown(glow_color, glow)),
            )
        });
        let letters = glyphs.iter().map(|it| (self.letters, layer(it, 0.0)));
        halos.chain(letters).collect()
    }

    /// To be drawn interleaved. They blend, and leave depth as it is.
    pub(super) fn draws(&self) -> [Draw; 2] {
        let placed = |slot: Slot| slot.transform(|vertex| self.place(vertex));
        let halos = placed(self.halos).shade(|texel| self.halo(&self.read(texel)));
        let letters = placed(self.letters).shade(|texel| self.colors[0] * self.read(texel).letter);
        [halos, letters].map(|draw| draw.blend(Blend::PREMULTIPLIED).depth_write(false))
    }

    fn place(&self, vertex: Attributes) -> (Expr<Vertex, Vec4>, Expr<Vertex, Vec2>) {
        let [corner, pen, origin] =
            ["corner", "pen", "origin"].map(|it| vertex.attribute::<Vec2>(it));
        let cell = vertex.attribute::<Vec4>("cell");
        let fit = self.fit.lift::<Vertex>();
        let inset = SPREAD - fit.y();
        let within = corner * (cell.zw() - 2.0 * inset) + inset;
        let baseline = (pen.y() * fit.x() + 0.5).floor() / fit.x();
        let ems = vec2(pen.x(), baseline) + (origin + within) / TEXELS_PER_EM;
        (
            self.to_clip * ems.extend(0.0).extend(1.0),
            cell.xy() + within,
        )
    }

    fn read(&self, texel: Expr<Fragment, Vec2>) -> FieldSample {
        let field = self.page.sample_level(texel / PAGE as f32, 0.0) * 2.0 - 1.0;
        let across = texel.dx();
        let down = texel.dy();
        let pixel = ((across.dot(across) + down.dot(down)) * 0.5).sqrt();
        let r = field.x();
        let g = field.y();
        let b = field.z();
        let sharp = r.min(g).max(r.max(g).min(b));
        let distance = field.w() * SPREAD;
        let to_letter = pixel.lt(SHARP_LIMIT).select(sharp * SHARP_SPREAD, distance);
        let margin = self.fit.lift::<Fragment>().y();
        FieldSample {
            letter: coverage(to_letter, pixel.min(2.0 * margin), self.weight.lift()),
            distance,
            pixel,
            margin,
        }
    }

    fn halo(&self, it: &FieldSample) -> Expr<Fragment, Vec4> {
        let widths = self.widths.lift::<Fragment>();
        let beyond = it.distance + widths.x();
        let smoothing = it.pixel.min(2.0 * (it.margin - widths.x()));
        let outline = self.colors[1] * coverage(beyond, smoothing, widths.z());
        let glow = self.colors[2] * (1.0 + beyond / widths.y()).saturate().squared();
        // This much is left for the letter to blend with, so that a see-through letter shows what
        // is behind the text, and not its own halo.
        let hidden = it.letter * self.colors[0].lift::<Fragment>().w();
        let left = (1.0 - it.letter) / (1.0 - hidden).max(1e-3);
        (outline + glow * (1.0 - outline.w())) * left
    }
}

/// What the field says at a pixel. Lengths are in texels.
struct FieldSample {
    /// The share of the pixel that the letter covers.
    letter: Expr<Fragment, f32>,
    distance: Expr<Fragment, f32>,
    pixel: Expr<Fragment, f32>,
    margin: Expr<Fragment, f32>,
}

/// The share of a pixel that lies inside a border, which is `distance` behind its centre.
fn coverage(
    distance: Expr<Fragment, f32>,
    pixel: Expr<Fragment, f32>,
    weight: Expr<Fragment, f32>,
) -> Expr<Fragment, f32> {
    let share = (distance / pixel.max(1e-6) + 0.5).saturate();
    share + weight * share * (1.0 - share)
}

fn weight(color: Color) -> f32 {
    let lightness = (0.3 * color.r + 0.6 * color.g + 0.1 * color.b).clamp(0.0, 1.0);
    WEIGHT * (1.0 - 2.0 * lightness)
}

pub(super) fn premultiplied(color: Color) -> Vec4 {
    color.to_linear().push(1.0) * color.a.clamp(0.0, 1.0)
}
