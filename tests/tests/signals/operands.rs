//! Plain values beside an operator.

use nalgebra::{Isometry3, Point3, Rotation3, Translation3, UnitQuaternion, Vector3};
use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::{run, run_for};
use tidewheel_frp::{Result, expr::Boxed};
use tidewheel_render::Color;

/// Checks that an operation gives what it gives on plain values, whichever side is the signal.
macro_rules! assert_pointwise {
    ($left:ident $op:tt $right:ident) => {
        assert_eq!(run([$left], |_, left| left $op $right)?, [$left $op $right]);
        assert_eq!(run([$right], |_, right| $left $op right)?, [$left $op $right]);
    };
}

#[test]
fn geometry_stands_on_either_side() -> Result<()> {
    let up = Vector3::new(0.0_f32, 1.0, 0.0);
    let wind = Vector3::new(3.0_f32, 0.5, -2.0);
    let here = Point3::new(1.0_f32, 2.0, 3.0);
    let there = Point3::new(-4.0_f32, 0.0, 9.0);
    let turn = UnitQuaternion::from_euler_angles(0.1_f32, 0.2, 0.3);
    let tilt = UnitQuaternion::from_euler_angles(1.0_f32, 0.0, 0.0);
    let rotation = Rotation3::from(turn);
    let matrix = rotation.into_inner();
    let shift = Translation3::from(wind);
    let pose = Isometry3::from_parts(shift, turn);
    let other_pose = Isometry3::new(up, wind);
    let axis = Vector3::<f32>::z_axis();
    let thrust = 2.5_f32;

    assert_pointwise!(up + wind);
    assert_pointwise!(up - wind);
    assert_pointwise!(wind * thrust);
    assert_pointwise!(wind / thrust);
    assert_pointwise!(here + wind);
    assert_pointwise!(here - wind);
    assert_pointwise!(here - there);
    assert_pointwise!(matrix * wind);
    assert_pointwise!(rotation * here);
    assert_pointwise!(turn * wind);
    assert_pointwise!(turn * axis);
    assert_pointwise!(turn * tilt);
    assert_pointwise!(turn / tilt);
    assert_pointwise!(shift * turn);
    assert_pointwise!(pose * shift);
    assert_pointwise!(pose * here);
    assert_pointwise!(pose * other_pose);
    Ok(())
}

#[test]
fn a_vector_takes_its_scalar_from_the_signal() -> Result<()> {
    let still = UnitQuaternion::<f32>::identity();
    let ahead = run([still], |_, turn| {
        (turn * Vector3::z()).map(|ahead| ahead.z)
    })?;
    assert_eq!(ahead, [1.0]);
    let lift = run([2.0_f32], |_, thrust| {
        (Vector3::y() * thrust).map(|lift| lift.y)
    })?;
    assert_eq!(lift, [2.0]);
    Ok(())
}

#[test]
fn every_kind_of_expression_takes_a_vector() -> Result<()> {
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    struct Vane;
    let x = Vector3::<f32>::x();
    let wind = Attr::new(Vane, "wind", |_, _| Some(Vector3::x()), |_, _, _| Ok(()));
    macro_rules! assert_adds {
        (|$signal:ident| $($expr:expr),+) => {$(
            let sums = run([x], |_, $signal| ($signal, x + $expr, $expr + x))?;
            assert_eq!(sums, [(x, x * 2.0, x * 2.0)], stringify!($expr));
        )+};
    }
    assert_adds!(
        |it| it,
        wind,
        wind.driven(),
        ReadOnly::from(wind),
        constant(x),
        Boxed::new(it),
        observe(move |_| x),
        it.map(|it| it),
        it.view(|it| *it),
        constant(it).join(),
        constant(true).select(it, it),
        sum([it]),
        constant(true).either(x, x),
        it * 1.0
    );
    Ok(())
}

#[test]
fn a_bool_stands_on_either_side() -> Result<()> {
    for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
        assert_pointwise!(a & b);
        assert_pointwise!(a | b);
        assert_pointwise!(a ^ b);
    }
    Ok(())
}

#[test]
fn a_colour_stands_on_either_side() -> Result<()> {
    let red = Color::RED;
    let tint = Color::CYAN.with_alpha(0.5);
    let pulse = 0.25_f32;
    assert_pointwise!(red * pulse);
    assert_eq!(run([pulse], |_, pulse| pulse * red)?, [red * pulse]);
    assert_pointwise!(red / pulse);
    assert_pointwise!(tint * red);
    assert_pointwise!(tint + red);
    Ok(())
}

#[test]
fn colours_add_and_multiply_as_light() {
    // In sRGB, 0.5 is 21.4% of the light; a half, 42.8% and 4.58% are 0.7354, 0.6858 and 0.2370.
    let grey = Color::rgb(0.5, 0.5, 0.5).with_alpha(0.5);
    for (color, channel, opacity) in [
        (Color::WHITE * 0.5, 0.7354, 1.0),
        (grey * 2.0, 0.6858, 0.5),
        (grey / 0.5, 0.6858, 0.5),
        (grey + grey.with_alpha(0.75), 0.6858, 0.75),
        (grey * grey, 0.2370, 0.25),
    ] {
        let errors = [color.r, color.g, color.b].map(|it| (it - channel).abs());
        assert!(errors.iter().all(|&error| error < 1e-3), "{color:?}");
        assert_eq!(color.a, opacity);
    }
}

#[test]
fn a_sum_outlives_the_slice_that_its_signals_were_borrowed_from() -> Result<()> {
    let totals = run_for(3, |g| {
        let scores = Vec::from_iter([1, 10].map(|by| g.stateful(0, move |score| score + by)));
        g.memo(sum(scores.iter().copied()))
    })?;
    assert_eq!(totals, [0, 11, 22]);
    Ok(())
}
