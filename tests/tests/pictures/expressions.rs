//! Expressions give the values on the GPU that Rust gives on the CPU.

use tidewheel_render::pipeline::*;

use crate::rig::{Rig, float_target};

type Float = Expr<Fragment, f32>;

/// Compares two functions at 0.5, 1.5 and so on up to 7.5.
#[track_caller]
fn check(rig: &Rig, gpu: impl FnOnce(Float) -> Float, cpu: impl Fn(f32) -> f32) {
    let draw = screen(|_| gpu(fragment_position().x()));
    for (index, texel) in rig.texels(float_target([8, 2]).draw(draw).color(0))[..8]
        .iter()
        .enumerate()
    {
        let expected = cpu(index as f32 + 0.5);
        let close = (texel[0] - expected).abs() <= 1e-3 * expected.abs().max(1.0);
        assert!(close, "at {index}.5: {}, not {expected}", texel[0]);
    }
}

#[test]
fn operators_keep_their_precedence_and_order() {
    let rig = Rig::new();
    check(
        &rig,
        |x| (x - (2.0 - x)) * -(x + -1.0) / (3.0 / x),
        |x| (x - (2.0 - x)) * -(x + -1.0) / (3.0 / x),
    );
    check(&rig, |x| -(-x) - -1e-7 * x, |x| x);
    check(
        &rig,
        |x| ((((x.to_int() << 2) | 1) % 5) ^ (!x.to_int() & 3)).to_float(),
        |x| (((((x as i32) << 2) | 1) % 5) ^ (!(x as i32) & 3)) as f32,
    );
    check(
        &rig,
        |x| ((x.gt(2.0) & !x.ge(5.0)) | x.eq(7.5)).select(x, -1.0),
        |x| {
            if (2.0..5.0).contains(&x) || x == 7.5 {
                x
            } else {
                -1.0
            }
        },
    );
}

#[test]
fn functions_take_their_arguments_in_rusts_order() {
    let rig = Rig::new();
    check(
        &rig,
        |x| x.atan2(2.0) + x.pow(1.5) + x.ln(),
        |x| x.atan2(2.0) + x.powf(1.5) + x.ln(),
    );
    check(
        &rig,
        |x| x.step(3.0) + x.clamp(2.0, 5.0),
        |x| f32::from(x >= 3.0) + x.clamp(2.0, 5.0),
    );
    check(
        &rig,
        |x| (-x).modulo(3.0) + x.mix(10.0, 0.25),
        |x| (-x).rem_euclid(3.0) + 0.75 * x + 2.5,
    );
    check(
        &rig,
        |x| x.smoothstep(0.0, 8.0),
        |x| (x / 8.0).powi(2) * (3.0 - x / 4.0),
    );
    check(
        &rig,
        |x| (x * 3.0).dx() + x.dy() + x.min(f32::INFINITY),
        |x| 3.0 + x,
    );
}

#[test]
fn vectors_and_matrices_agree_with_nalgebra() {
    let matrix = Mat3::new(1.0, 2.0, 0.0, -1.0, 0.5, 3.0, 4.0, 0.0, 1.0);
    let axis = Vec3::new(1.0, 10.0, 100.0);
    check(
        &Rig::new(),
        |x| {
            (Expr::constant(matrix).inverse() * vec3(x, 1.0, -x).zxy().cross(axis).max(-20.0))
                .dot(axis)
        },
        |x| {
            let vector = Vec3::new(-x, x, 1.0)
                .cross(&axis)
                .map(|part| part.max(-20.0));
            (matrix.try_inverse().unwrap() * vector).dot(&axis)
        },
    );
}

#[test]
fn loops_nest_follow_each_other_and_update_their_state_at_once() {
    let rig = Rig::new();
    let constant = Float::constant;
    check(
        &rig,
        |x| {
            fold(x.to_int(), (constant(0.0), constant(1.0)), |(a, b), _| {
                (b, a + b)
            })
            .0
        },
        |x| (0..x as i32).fold((0.0, 1.0), |(a, b), _| (b, a + b)).0,
    );
    check(
        &rig,
        |x| {
            let first = fold(3, x, |sum, i| sum + i.to_float());
            fold(x.to_int(), first, |sum, i| {
                let again = fold(3, x, |sum, i| sum + i.to_float());
                fold(i, sum + i.to_float(), |sum, j| {
                    sum + (i * j).to_float() * first
                }) + again
            })
        },
        |x| {
            (0..x as i32).fold(x + 3.0, |sum, i| {
                (0..i).fold(sum + i as f32, |sum, j| sum + (i * j) as f32 * (x + 3.0)) + x + 3.0
            })
        },
    );
    check(
        &rig,
        |x| repeat_while(x, |x| x.gt(1.0), |x| x / 2.0),
        |x| x / x.log2().ceil().max(0.0).exp2(),
    );
}

#[test]
fn a_chain_a_thousand_deep_runs() {
    check(
        &Rig::new(),
        |x| (0..1000).fold(x, |x, _| (x + x).min(9.0) * 0.5),
        |x| x.min(4.5),
    );
}
