//! `sin`, `exp` and the like, with the same bits on every platform.
//!
//! Rust leaves the methods of those names to the system, and systems round them differently. One
//! bit is enough for a replay, or another player's machine, to go its own way. So wherever the
//! result can reach a signal or the world, write `portable::sin(x)` for `x.sin()`.
//!
//! ```
//! # use tidewheel_frp::{prelude::*, testing::run_for};
//! let bobbing = |g: &SignalGen| g.time().map(|time| 2.0 + portable::sin(3.0 * time));
//! assert_eq!(run_for(1, bobbing)?, [2.0]);
//!
//! let (x, y) = (0.0, 1.0);
//! assert_eq!(portable::atan2(y, x), std::f32::consts::FRAC_PI_2);
//! # Ok::<(), tidewheel_frp::Error>(())
//! ```
//!
//! Each takes `f32` or `f64`, and is the same with or without any feature. Arithmetic, `sqrt`,
//! `abs`, `round` and the other methods that are not here are already the same everywhere.

/// `f32` or `f64`.
///
/// This trait is sealed.
pub trait Float: sealed::Functions {}

impl Float for f32 {}
impl Float for f64 {}

/// Makes each public function, from its counterparts in `libm` for `f32` and for `f64`.
macro_rules! from_libm {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident),+) = $single:ident, $double:ident;)+) => {
        mod sealed {
            use std::ops::{Div, Mul};

            pub trait Functions: Copy + From<u8> + Mul<Output = Self> + Div<Output = Self> {
                $(
                    #[doc(hidden)]
                    fn $single($($argument: Self),+) -> Self;
                )+
            }

            impl Functions for f32 {
                $(
                    #[inline]
                    fn $single($($argument: Self),+) -> Self {
                        libm::$single($($argument),+)
                    }
                )+
            }

            impl Functions for f64 {
                $(
                    #[inline]
                    fn $single($($argument: Self),+) -> Self {
                        libm::$double($($argument),+)
                    }
                )+
            }
        }

        $(
            $(#[$doc])*
            pub fn $name<T: Float>($($argument: T),+) -> T {
                T::$single($($argument),+)
            }
        )+
    };
}

from_libm! {
    /// The sine of an angle in radians.
    fn sin(angle) = sinf, sin;
    /// The cosine of an angle in radians.
    fn cos(angle) = cosf, cos;
    /// The tangent of an angle in radians.
    fn tan(angle) = tanf, tan;
    /// The angle from -π/2 to π/2 that has this sine. It is NaN outside -1 to 1.
    fn asin(sine) = asinf, asin;
    /// The angle from 0 to π that has this cosine. It is NaN outside -1 to 1, so clamp a dot
    /// product first.
    fn acos(cosine) = acosf, acos;
    /// The angle from -π/2 to π/2 that has this tangent.
    fn atan(tangent) = atanf, atan;
    /// The angle from the x axis to the point (`x`, `y`), from -π to π. It is `y.atan2(x)`.
    fn atan2(y, x) = atan2f, atan2;
    /// The hyperbolic sine.
    fn sinh(x) = sinhf, sinh;
    /// The hyperbolic cosine.
    fn cosh(x) = coshf, cosh;
    /// The hyperbolic tangent, which eases any number into -1 to 1.
    fn tanh(x) = tanhf, tanh;
    /// The inverse of [`sinh`].
    fn asinh(x) = asinhf, asinh;
    /// The inverse of [`cosh`]. It is NaN below 1.
    fn acosh(x) = acoshf, acosh;
    /// The inverse of [`tanh`]. It is NaN outside -1 to 1.
    fn atanh(x) = atanhf, atanh;
    /// e to the power of `x`. `exp(-rate * dt)` is the share that a steady decay leaves in a step.
    fn exp(x) = expf, exp;
    /// 2 to the power of `x`.
    fn exp2(x) = exp2f, exp2;
    /// `exp(x) - 1`, which keeps its precision near 0.
    fn exp_m1(x) = expm1f, expm1;
    /// The natural logarithm. It is NaN below 0.
    fn ln(x) = logf, log;
    /// `ln(1 + x)`, which keeps its precision near 0.
    fn ln_1p(x) = log1pf, log1p;
    /// The logarithm to base 2.
    fn log2(x) = log2f, log2;
    /// The logarithm to base 10.
    fn log10(x) = log10f, log10;
    /// `base` to the power of `exponent`. [`powi`] is quicker for a small whole one.
    fn powf(base, exponent) = powf, pow;
    /// The cube root.
    fn cbrt(x) = cbrtf, cbrt;
    /// The distance from the origin to the point (`x`, `y`).
    fn hypot(x, y) = hypotf, hypot;
    /// `x * factor + addend`, rounded once.
    fn mul_add(x, factor, addend) = fmaf, fma;
}

/// The sine and the cosine of an angle in radians.
pub fn sin_cos<T: Float>(angle: T) -> (T, T) {
    (sin(angle), cos(angle))
}

/// The logarithm of `x` to any base.
pub fn log<T: Float>(x: T, base: T) -> T {
    ln(x) / ln(base)
}

/// `base` to a whole power, by repeated squaring.
pub fn powi<T: Float>(base: T, exponent: i32) -> T {
    let one = T::from(1);
    let mut product = one;
    let mut square = base;
    let mut bits = exponent.unsigned_abs();
    while bits > 0 {
        if bits & 1 == 1 {
            product = product * square;
        }
        square = square * square;
        bits >>= 1;
    }
    if exponent < 0 { one / product } else { product }
}
