//! Irregular shadow maps: shadows as exact as a ray from each pixel.
//!
//! An ordinary map holds depths at places of the light's choosing. This one holds the pixels that
//! the camera sees, each in the list of the cell where the light sees it. Every caster is then
//! drawn over all the cells that it touches, and tests each pixel in them against itself.

mod caster;
mod lists;

use crate::pipeline::{
    CompileError, Cull, Expr, Format, Fragment, Image, Mat4, Operand, PerObject, Primitives, Size,
    Stored, Target, Writes, fragment_position, repeat_while, screen, storage_buffer,
};
use lists::{Lists, pixel, pixel_index};

/// A float holds this many bits exactly.
const MOST_LIGHTS: usize = 24;
/// The most pixels that are tested in one cell. Mesa's software renderer silently ends a shader's
/// loops after 65,535 rounds.
const LONGEST_WALK: i32 = 32_768;

/// A directional or spot light, and what can block it.
#[derive(Clone, Debug)]
#[must_use]
pub struct IrregularLight {
    world_to_clip: Expr<PerObject, Mat4>,
    cells: u32,
    bias: Expr<PerObject, f32>,
    casters: Vec<(Primitives<(), 3>, Cull)>,
}

impl IrregularLight {
    /// A light that sees the world through `world_to_clip`, as for any shadow map, on a grid of
    /// `cells` by `cells`. The grid changes the time that is taken, but not the result.
    ///
    /// Pixels beside the light's view are lit. Only a perspective's near plane hides casters: no
    /// other depth needs fitting.
    pub fn new(world_to_clip: impl Operand<PerObject, Type = Mat4>, cells: u32) -> Self {
        Self {
            world_to_clip: world_to_clip.expr(),
            cells,
            bias: Expr::constant(1e-3),
            casters: Vec::new(),
        }
    }

    /// Adds triangles whose positions are in world space, not clip space. `cull` is as the light
    /// sees them: a closed mesh casts the same shadow with half its faces.
    pub fn with_casters(mut self, triangles: Primitives<(), 3>, cull: Cull) -> Self {
        self.casters.push((triangles, cull));
        self
    }

    /// Sets how far behind a caster's plane a pixel must lie to be in its shadow, which keeps
    /// surfaces from shadowing themselves. It is 0.001 at first, and grows far from the origin.
    pub fn with_bias(mut self, bias: impl Operand<PerObject, Type = f32>) -> Self {
        self.bias = bias.expr();
        self
    }

    /// Whether each pixel is in shadow, and whether any list was too long to finish.
    fn trace(&self, positions: Image, size: Size) -> [Stored<i32, i32>; 2] {
        let lists = Lists::new(positions, size, self.world_to_clip, self.cells);
        let shadowed = storage_buffer("shadowed", size);
        let overflow = storage_buffer("overflow", Size::square(1));
        let draws = self.casters.iter().map(|(triangles, cull)| {
            let covered = caster::cover(triangles.clone(), self.world_to_clip, self.cells);
            let draw = covered.shade(|caster| {
                let cell = fragment_position().xy();
                let first = caster.touches(cell, self.cells);
                let first = first.select(lists.first(cell.to_int()), lists::END);
                let (left, _, effects) = repeat_while(
                    (first, Expr::constant(0), Writes::new()),
                    |(link, steps, _)| link.ne(lists::END) & steps.lt(LONGEST_WALK),
                    |(link, steps, effects)| {
                        let pixel = lists.follow(link);
                        let hidden = caster.hides(pixel.position, self.world_to_clip, self.bias);
                        let mark = |effects: Writes| effects.write(shadowed, pixel.index, 1);
                        (pixel.next, steps + 1, effects.when(hidden, mark))
                    },
                );
                effects.when(left.ne(lists::END), |e| e.write(overflow, 0, 1))
            });
            draw.cull(*cull)
        });
        let grid = Target::new(Size::square(self.cells));
        let grid = grid.with_store(shadowed).with_store(overflow);
        let grid = grid.cleared().draw_interleaved(draws);
        [grid.stored(shadowed), grid.stored(overflow)]
    }
}

/// What [`irregular_shadows`] finds.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct IrregularShadows {
    /// For each pixel, a whole number whose bit `i` is set if light `i` is blocked. Read it with
    /// [`unmasked`], in this pipeline or, as a texture, in another.
    pub mask: Image,
    /// One texel, whose bit `i` is set if more than 32,768 pixels fell into one cell of light `i`
    /// that a caster touches. The rest were left lit: use more cells, or a narrower view.
    pub overflow: Image,
}

/// Finds which of up to 24 `lights` reach each pixel. It needs
/// [`Feature::Stores`](crate::pipeline::Feature::Stores).
///
/// `positions` has the given `size`, and should be an `Rgba32F` image with one sample. It holds the
/// world position of what each pixel shows, with an alpha of 0 where no shadow is wanted.
///
/// ```
/// # use tidewheel_render::{pipeline::*, technique::*};
/// let camera = uniform::<Mat4>("camera");
/// let sun = uniform::<Mat4>("sun");
/// let world = |v: Attributes| v.attribute::<Vec3>("position").extend(1.0);
/// let scene = triangles("scene");
///
/// let seen = scene.transform(|v| (camera * world(v), world(v))).shade(|position| position);
/// let positions = Target::new(Size::Window).with_color(Format::Rgba32F, [0.0; 4]).with_depth();
/// let casters = scene.transform(|v| (world(v), ()));
/// let light = IrregularLight::new(sun, 512).with_casters(casters, Cull::Back);
/// let shadows = irregular_shadows(positions.draw(seen).color(0), Size::Window, &[light])?;
///
/// let shade = screen(|_| Expr::<_, Vec3>::splat(0.2 + 0.8 * unmasked(shadows.mask, 0)));
/// # Ok::<(), CompileError>(())
/// ```
pub fn irregular_shadows(
    positions: Image,
    size: Size,
    lights: &[IrregularLight],
) -> Result<IrregularShadows, CompileError> {
    if lights.len() > MOST_LIGHTS {
        return Err(CompileError::OverLimit {
            what: "the number of lights in one shadow mask",
            asked: lights.len(),
            limit: MOST_LIGHTS,
        });
    }
    let blank = |size| Target::new(size).with_color(Format::R32F, [0.0; 4]);
    let mut images = [size, Size::square(1)].map(|size| (size, None::<Image>));
    // A pass for each light keeps within the eight buffers that a draw is sure to have.
    for (bit, light) in lights.iter().enumerate() {
        for ((size, image), flags) in images.iter_mut().zip(light.trace(positions, size)) {
            let add_bit = screen(|_| {
                let own = (flags.get(pixel_index(positions)) << bit as i32).to_float();
                image.map_or(own, |before| before.fetch(pixel()).x() + own)
            });
            *image = Some(blank(*size).draw(add_bit).color(0));
        }
    }
    let [mask, overflow] =
        images.map(|(size, image)| image.unwrap_or_else(|| blank(size).cleared().color(0)));
    Ok(IrregularShadows { mask, overflow })
}

/// 1 if the light with the index `light` reaches this pixel, and 0 if `mask` says that it is
/// blocked. The target must have the mask's size.
pub fn unmasked(mask: Image, light: impl Operand<Fragment, Type = i32>) -> Expr<Fragment, f32> {
    let bits = mask.fetch(pixel()).x().to_int();
    (!(bits >> light) & 1).to_float()
}
