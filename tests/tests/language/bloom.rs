use tidewheel_render::backend::Texture;
use tidewheel_render::pipeline::*;
use tidewheel_render::technique::bloom;

use crate::rig::Rig;

const SIDE: usize = 256;
const GLOW_SIDE: usize = SIDE / 4;

/// The glow of a grey picture with a square of 8 by 8 pixels of `color` in its middle.
fn glow(rig: &Rig, color: [f32; 3], levels: u32) -> Vec<[f32; 4]> {
    let texel = |index: usize| match [index % SIDE, index / SIDE] {
        [124..132, 124..132] => [color[0], color[1], color[2], 1.0],
        _ => [0.9; 4],
    };
    let bytes = Vec::from_iter((0..SIDE * SIDE).flat_map(texel).flat_map(f32::to_ne_bytes));
    let light = texture("light");
    let size = [SIDE as u32; 2];
    let mut pipeline = rig.load(&[bloom(light, 1.0, levels)]);
    let picture = Texture::new(&rig.gpu, size, Format::Rgba32F, &bytes).unwrap();
    pipeline.set_texture(light, &picture).unwrap();
    pipeline.execute(size).unwrap();
    pipeline.outputs()[0].texels(0).unwrap()
}

#[test]
fn the_light_above_the_threshold_is_spread_evenly_and_kept() {
    let rig = Rig::new();
    let reaches = [1, 2, 3].map(|levels| {
        let glow = glow(&rig, [50.0, 25.0, 0.0], levels);
        for (channel, excess) in [49.0, 24.5, 0.0].into_iter().enumerate() {
            let sum: f32 = glow.iter().map(|texel| texel[channel] * 16.0).sum();
            assert!(
                (sum - excess * 64.0).abs() <= excess * 0.64,
                "{levels}: {sum}"
            );
        }
        let red = |x: usize, y: usize| glow[y * GLOW_SIDE + x][0];
        let middle = GLOW_SIDE / 2;
        for x in middle + 1..GLOW_SIDE {
            let here = red(x, middle);
            assert!(here <= red(x - 1, middle));
            for mirrored in [red(GLOW_SIDE - 1 - x, middle), red(middle, x)] {
                assert!((here - mirrored).abs() <= here * 0.02 + 1e-4);
            }
        }
        (middle..GLOW_SIDE)
            .filter(|&x| red(x, middle) > 1e-3)
            .count()
    });
    assert!(
        reaches[0] >= 4 && reaches.windows(2).all(|r| r[1] * 2 >= r[0] * 3),
        "{reaches:?}"
    );
}

#[test]
fn dim_and_meaningless_pixels_give_no_glow_and_infinite_ones_a_finite_glow() {
    let rig = Rig::new();
    for color in [[1.0; 3], [f32::NAN; 3], [-5.0; 3]] {
        assert!(
            glow(&rig, color, 0)
                .iter()
                .all(|texel| texel[..3] == [0.0; 3])
        );
    }
    let blinding = glow(&rig, [f32::INFINITY; 3], u32::MAX);
    assert!(blinding.as_flattened().iter().all(|x| x.is_finite()));
}
