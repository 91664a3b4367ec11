use tidewheel_render::backend::Texture;
use tidewheel_render::pipeline::{Format, texture};
use tidewheel_render::technique::{Kernel, blur};

use crate::rig::{Rig, float_target};

const SIDE: usize = 96;

fn pattern(x: usize, y: usize) -> f64 {
    f64::from((x / 23 + y / 37).is_multiple_of(2) || x == 30)
}

/// The whole row of Pascal's triangle, applied across and up.
fn exact(width: usize) -> Vec<f64> {
    let mut row = vec![1.0];
    while row.len() < width {
        let padded = [&[0.0], &row[..], &[0.0]].concat();
        row = padded
            .windows(2)
            .map(|pair| (pair[0] + pair[1]) / 2.0)
            .collect();
    }
    let filter = |centre: usize, value: &dyn Fn(usize) -> f64| -> f64 {
        let place = |tap: usize| (centre + tap).saturating_sub(width / 2).min(SIDE - 1);
        (0..width).map(|tap| row[tap] * value(place(tap))).sum()
    };
    let texels = || (0..SIDE * SIDE).map(|index| (index % SIDE, index / SIDE));
    let across = Vec::from_iter(texels().map(|(x, y)| filter(x, &|x| pattern(x, y))));
    texels()
        .map(|(x, y)| filter(y, &|y| across[y * SIDE + x]))
        .collect()
}

/// The greatest error of `kernel` against the exact filter of `width`, in 255ths.
fn error(rig: &Rig, kernel: &Kernel, width: usize) -> f64 {
    let texels = (0..SIDE * SIDE).map(|index| pattern(index % SIDE, index / SIDE) as f32);
    let bytes = Vec::from_iter(texels.flat_map(f32::to_ne_bytes));
    let size = [SIDE as u32; 2];
    let source = texture("source");
    let mut pipeline = rig.load(&[blur(kernel, source, &float_target(size))]);
    let sharp = Texture::new(&rig.gpu, size, Format::R32F, &bytes).unwrap();
    pipeline.set_texture(source, &sharp).unwrap();
    pipeline.execute(size).unwrap();
    let blurred = pipeline.outputs()[0].texels(0).unwrap();
    let errors = blurred
        .iter()
        .zip(exact(width))
        .map(|(a, b)| (f64::from(a[0]) - b).abs());
    255.0 * errors.fold(0.0, f64::max)
}

#[test]
fn nineteen_taps_match_the_full_filter_of_101() {
    let rig = Rig::new();
    assert!(error(&rig, &Kernel::gaussian(101).merged().pruned(1000.0), 101) < 1.0);
    assert!(error(&rig, &Kernel::gaussian(101).merged().pruned(2.0), 101) > 5.0);
    assert!(error(&rig, &Kernel::gaussian(1), 101) > 100.0);
}

#[test]
fn short_kernels_are_exact_merged_or_not() {
    let rig = Rig::new();
    for width in [3, 5, 7] {
        assert!(error(&rig, &Kernel::gaussian(width), width as usize) < 0.01);
        assert!(error(&rig, &Kernel::gaussian(width).merged(), width as usize) < 1.0);
    }
}

#[test]
fn weights_sum_to_one_at_any_width_and_tolerance() {
    for width in [0, 1, 2, 101, 5001, 1_000_000] {
        for tolerance in [f32::NAN, -1.0, 0.5, 1000.0, f32::INFINITY] {
            let kernel = Kernel::gaussian(width).merged().pruned(tolerance);
            let sum: f64 = kernel.taps().map(|tap| f64::from(tap.weight)).sum();
            assert!((sum - 1.0).abs() < 1e-5, "{width}, {tolerance}: {sum}");
        }
    }
}
