use super::convolution::{Kernel, blur};
use super::tone::BRIGHTEST;
use crate::pipeline::{
    Expr, Filter, Format, Fragment, Image, Operand, Size, Target, Vec2, Vec3, screen,
};

/// With more levels than this, the last would be a pixel or two even on a large screen.
const MOST_LEVELS: u32 = 8;

/// The glow around the bright parts of `light`, a window-sized image that is not yet tone mapped.
///
/// The light by which a pixel exceeds `threshold` is spread out, and its sum is kept. It is shared
/// evenly among `levels` blurs, from 1 to 8, each twice as wide as the one before: the first reaches
/// about 16 pixels. The glow has a quarter of the window's width and height.
///
/// ```
/// # use tidewheel_render::{pipeline::*, technique::*};
/// let light = texture::<Planar>("light");
/// let glow = bloom(light, 1.0, 4);
/// let finish = screen(|uv| tone_map((light.sample(uv) + glow.sample(uv) * 0.5).xyz()));
/// ```
pub fn bloom(light: Image, threshold: impl Operand<Fragment, Type = f32>, levels: u32) -> Image {
    let target = |level: u32| {
        Target::new(Size::WindowOver(4 << level)).with_color(Format::Rgba16F, [0.0; 4])
    };
    let light = light.with_filter(Filter::Linear);
    // Each of four filtered samples averages four pixels, so that no bright pixel is missed.
    let bright = screen(|uv| {
        let corners = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];
        let [a, b, c, d] = corners.map(|corner| {
            let at = uv + Expr::constant(Vec2::from(corner)) / light.size();
            excess(light.sample_level(at, 0.0).xyz(), threshold.expr())
        });
        (a + b + c + d) / 4.0
    });

    let kernel = Kernel::gaussian(9).merged();
    let mut blurs = vec![blur(&kernel, target(0).draw(bright).color(0), &target(0))];
    for level in 1..levels.min(MOST_LEVELS) {
        let finer = blurs[blurs.len() - 1];
        let halved = target(level).draw(screen(|uv| finer.sample_level(uv, 0.0)));
        blurs.push(blur(&kernel, halved.color(0), &target(level)));
    }

    // Going up a level at a time hides the texels of the coarse ones.
    let coarsest = blurs.len() - 1;
    (0..coarsest).rev().fold(blurs[coarsest], |coarser, level| {
        let share = 1.0 / (blurs.len() - level) as f32;
        let own = blurs[level].with_filter(Filter::Nearest);
        let mean = screen(|uv| coarser.sample(uv).mix(own.sample(uv), share));
        target(level as u32).draw(mean).color(0)
    })
}

/// The part of a colour that lies above `threshold`, with its hue. One NaN would spoil the whole
/// glow, so it gives nothing.
fn excess(color: Expr<Fragment, Vec3>, threshold: Expr<Fragment, f32>) -> Expr<Fragment, Vec3> {
    let limited = color.clamp(0.0, BRIGHTEST);
    let peak = limited.max_component();
    let over = color.dot(Vec3::repeat(1.0)).gt(0.0) & peak.gt(threshold);
    over.select(limited * (1.0 - threshold.max(0.0) / peak), Vec3::zeros())
}
