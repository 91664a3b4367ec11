//! A pane of frosted glass: a Gaussian 101 texels wide, as a pass over the finished frame.
//!
//! The keys 1, 2 and 3 take 101, 37 and 19 samples each way. The picture stays the same.

use tidewheel::prelude::*;
use tidewheel::render::pipeline::{Format, Size, Target, Vec2, screen, uniform, vec2};
use tidewheel::render::technique::{Kernel, blur};

/// Half the pane's sides, and the radius of its corners, as shares of the frame's height.
const PANE: [f32; 2] = [0.24, 0.26];
const CORNER: f32 = 0.06;

pub(crate) fn program(g: &SignalGen) {
    g.orbit_camera(Orbit::new(point(5.0, 8.0, 7.5), point(0.4, -0.6, 0.6)));
    g.hint("1: 101 taps · 2: 37 taps · 3: 19 taps · Right drag: orbit · Esc: quit");
    g.quit_when(Key::Escape.pressed());
    waves(g);

    let time = g.time();
    let keys = [(Key::Digit1, 101), (Key::Digit2, 37), (Key::Digit3, 19)];
    let keys = keys.map(|(key, taps)| key.pressed().then_some(taps));
    g.switch(19, fold(keys, None, Option::or), move |g, taps| {
        let kernel = match taps {
            101 => Kernel::gaussian(101),
            37 => Kernel::gaussian(101).pruned(1000.0),
            _ => Kernel::gaussian(101).merged().pruned(1000.0),
        };
        let pane = g.post_effect(frosted_glass(kernel));
        let slide = time.map(|time| portable::sin(time * 0.8) * 0.5);
        g.uniform(pane, "slide", slide);
    });
}

fn frosted_glass(kernel: Kernel) -> PostEffect {
    PostEffect::new(move |frame| {
        // At half the size, the blur is twice as wide for a quarter of the work.
        let half = Target::new(Size::WindowOver(2)).with_color(Format::Rgba8, [0.0; 4]);
        let small = half.draw(screen(|uv| frame.color.sample(uv))).color(0);
        let frosted = blur(&kernel, small, &half);
        screen(|uv| {
            let size = frame.color.size();
            let place = (uv - 0.5) * size / size.y() - vec2(uniform::<f32>("slide"), 0.0);
            let outside = (place.abs() - Vec2::from(PANE)).max(0.0).length() - CORNER;
            let pixels = outside * size.y();

            let rim = pixels.smoothstep(-3.0, -1.0) * 0.5;
            let glass = frosted.sample(uv).xyz().mix(1.0, 0.05 + rim);
            let behind = frame.color.sample(uv).xyz() * outside.smoothstep(-0.08, 0.06);
            glass.mix(behind, pixels.smoothstep(-0.5, 0.5))
        })
    })
}

/// Pins that rise and fall in rings, with plenty of hard edges to blur.
fn waves(g: &SignalGen) {
    let tiles = Material::checker(2.0, Color::hex(0xe4dfd3), Color::hex(0xc3c6cb));
    let floor = Visual::shape(Shape::cuboid(200.0, 1.0, 200.0), tiles);
    g.make(floor, attrs![position := point(0.0, -1.0, 0.0)]);
    let time = g.time();
    let steps = || (-6..=6_i8).map(f32::from);
    for (x, z) in steps().flat_map(|x| steps().map(move |z| (x, z))) {
        let radius = portable::hypot(x, z);
        if radius < 6.5 {
            let colors = [
                Color::YELLOW,
                Color::ORANGE,
                Color::RED,
                Color::PURPLE,
                Color::BLUE,
            ];
            let color = colors[(radius / 1.3) as usize];
            let place =
                time.map(move |time| point(x, portable::cos(radius - time * 2.0) * 0.6 - 0.3, z));
            let pin = Visual::shape(Shape::cuboid(0.36, 1.3, 0.36), color);
            g.make(pin, attrs![position :< place]);
        }
    }
}
