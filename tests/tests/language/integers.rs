//! Division and remainders are Rust's, whatever the signs.

use tidewheel_render::pipeline::*;

use crate::rig::{Rig, float_target};

type Int = Expr<Fragment, i32>;

const NUMBERS: [i32; 10] = [i32::MIN, -2_000_000_011, -7, -6, -1, 0, 2, 3, 7, i32::MAX];

/// Each in halves, which floats hold exactly.
fn halves(quotient: Int, remainder: Int) -> Expr<Fragment, Vec4> {
    let [a, b] =
        [quotient, remainder].map(|it| vec2((it >> 16).to_float(), (it & 0xffff).to_float()));
    vec4(a.x(), a.y(), b.x(), b.y())
}

#[test]
fn quotients_round_towards_zero_and_remainders_follow_the_dividend() {
    let rig = Rig::new();
    let left = uniform::<i32>("left");
    let right = uniform::<i32>("right");
    let [a, b] = [left, right].map(|it| it.lift::<Fragment>());
    let [wide_a, wide_b] = [a, b].map(Expr::<_, IVec3>::splat);
    let forms = [
        halves(a / b, a % b),
        halves((wide_a / wide_b).z(), (wide_a % wide_b).z()),
        halves((wide_a / b).y(), a % b),
        halves((a / wide_b).y(), a % b),
    ];
    let mut pipeline =
        rig.load(&forms.map(|form| float_target([1, 1]).draw(screen(|_| form)).color(0)));
    for a in NUMBERS {
        for b in NUMBERS.into_iter().filter(|&b| a.checked_div(b).is_some()) {
            pipeline.set(left, a).unwrap();
            pipeline.set(right, b).unwrap();
            pipeline.execute([1, 1]).unwrap();
            for output in pipeline.outputs() {
                let parts = output.texels(0).unwrap()[0].map(|it| it as i32);
                let found = [0, 2].map(|at| parts[at] << 16 | parts[at + 1]);
                assert_eq!(found, [a / b, a % b], "{a} and {b}");
            }
        }
    }
}

/// This driver may happen to agree with Rust where GLSL leaves the result open.
#[test]
fn no_driver_is_given_a_signed_division() {
    let [a, b] = ["a", "b"].map(|name| uniform::<i32>(name).lift::<Fragment>());
    let draw = screen(|_| (a / b + a % b).to_float());
    let plan = compile(&[float_target([1, 1]).draw(draw).color(0)]).unwrap();
    let glsl = &plan.programs[0].fragment;
    for operator in [" / ", " % "] {
        let right_sides = Vec::from_iter(glsl.split(operator).skip(1));
        assert!(
            matches!(right_sides[..], [only] if only.starts_with("uint(")),
            "{glsl}"
        );
    }
}
