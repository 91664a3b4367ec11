//! Each portable function means what Rust's method of the same name does.

use tidewheel_frp::portable;

const INPUTS: [f32; 11] = [
    -30.0,
    -1.0,
    -0.3,
    0.0,
    0.001,
    0.7,
    1.0,
    2.5,
    40.0,
    f32::INFINITY,
    f32::NAN,
];

#[track_caller]
fn assert_close(name: &str, found: f64, expected: f64, epsilon: f64) {
    let is_same = found == expected || (found.is_nan() && expected.is_nan());
    let is_near =
        expected.is_finite() && (found - expected).abs() <= 4.0 * epsilon * expected.abs();
    assert!(is_same || is_near, "{name} gives {found}, not {expected}");
}

macro_rules! compare {
    ($T:ty) => {
        for x in INPUTS.map(<$T>::from) {
            compare!($T, (x), sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh);
            compare!($T, (x), exp exp2 exp_m1 ln ln_1p log2 log10 cbrt);
            assert_eq!(format!("{:.5?}", portable::sin_cos(x)), format!("{:.5?}", x.sin_cos()));
            for y in INPUTS.map(<$T>::from) {
                compare!($T, (x, y), atan2 log powf hypot);
                compare!($T, (x, y, 0.25), mul_add);
            }
            for exponent in [i32::MIN, -3, -1, 0, 1, 2, 7, i32::MAX] {
                compare!($T, (x, exponent), powi);
            }
        }
    };
    ($T:ty, $arguments:tt, $($name:ident)+) => {$(
        let found: $T = portable::$name $arguments;
        let expected = <$T>::$name $arguments;
        assert_close(stringify!($name), found.into(), expected.into(), <$T>::EPSILON.into());
    )+};
}

#[test]
fn each_function_is_within_rounding_of_the_systems() {
    compare!(f32);
    compare!(f64);
}
