//! Expressions give the values on the GPU that Rust gives on the CPU.

use tidewheel_render::pipeline::*;
use tidewheel_render::technique::{noise, tone_map};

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
            repeat(x.to_int(), (constant(0.0), constant(1.0)), |(a, b), _| {
                (b, a + b)
            })
            .0
        },
        |x| (0..x as i32).fold((0.0, 1.0), |(a, b), _| (b, a + b)).0,
    );
    check(
        &rig,
        |x| {
            let first = repeat(3, x, |sum, i| sum + i.to_float());
            repeat(x.to_int(), first, |sum, i| {
                let again = repeat(3, x, |sum, i| sum + i.to_float());
                repeat(i, sum + i.to_float(), |sum, j| {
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

#[test]
fn uniforms_combine_with_numbers_and_each_other_for_any_stage() {
    let rig = Rig::new();
    let [time, speed] = ["time", "speed"].map(uniform::<f32>);
    let draw = screen(|uv| {
        vec3(
            uv.x() + time * 5.0,
            -(time - 1.0) / (16.0 / speed),
            time * speed + uv.y(),
        )
    });
    let mut pipeline = rig.load(&[float_target([1, 1]).draw(draw).color(0)]);
    pipeline
        .set(time, 3.0)
        .and(pipeline.set(speed, 4.0))
        .unwrap();
    pipeline.execute([1, 1]).unwrap();
    assert_eq!(
        pipeline.outputs()[0].texels(0).unwrap(),
        [[15.5, -0.5, 12.5, 1.0]]
    );
    assert!(pipeline.set(time * 5.0, 1.0).is_err());
}

#[test]
fn noise_is_smooth_and_spreads_evenly_from_0_to_1() {
    let draw = screen(|uv| noise((uv * 32.0 - 16.0).extend(-0.3)));
    let texels = Rig::new().texels(float_target([512, 64]).draw(draw).color(0));
    let values = Vec::from_iter(texels.iter().map(|texel| texel[0]));
    let share =
        |test: fn(f32) -> bool| values.iter().filter(|&&it| test(it)).count() * 100 / values.len();
    assert_eq!(share(|it| (0.0..=1.0).contains(&it)), 100);
    assert!((45..=55).contains(&share(|it| it < 0.5)) && (5..=25).contains(&share(|it| it < 0.25)));
    // The steepest slope is 1.5 to a unit, and a texel is a sixteenth of one.
    let mut steps = values.chunks(512).flat_map(|row| row.windows(2));
    assert!(steps.all(|pair| (pair[0] - pair[1]).abs() < 0.1));
}

#[test]
fn a_hot_orange_keeps_its_colour_and_only_a_blinding_one_turns_white() {
    let rig = Rig::new();
    let [dim, hot, blinding] = [0.5, 3.0, 1e3].map(|strength| {
        let draw = screen(|_| tone_map::<Fragment>((Vec3::new(1.0, 0.2, 0.0) * strength).into()));
        rig.texels(float_target([1, 1]).draw(draw).color(0))[0]
    });
    assert_eq!(dim, [0.5, 0.1, 0.0, 1.0]);
    assert!(hot[0] > 0.95 && hot[1] > 0.55 && hot[2] < 0.05, "{hot:?}");
    assert!(
        blinding
            .iter()
            .all(|channel| (0.95..=1.0).contains(channel)),
        "{blinding:?}"
    );
}
