//! Catches calls to the system's maths, which the lint cannot see inside dependencies.
//!
//! This program defines the C library's functions itself, and notes who calls them. That changes
//! their bits, so no test that needs the system's own can be in it.

#![cfg(target_os = "linux")]

#[path = "../determinism/proving_ground.rs"]
mod proving_ground;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::hint::black_box;

use tidewheel::prelude::*;
use tidewheel::{Monkey, Result};

const IS_PORTABLE: bool = cfg!(feature = "enhanced-determinism");

thread_local! {
    static CALLED: RefCell<BTreeSet<&'static str>> = const { RefCell::new(BTreeSet::new()) };
}

macro_rules! traps {
    ($T:ty: $($symbol:ident = $function:ident($($argument:ident),+)),+ $(,)?) => {$(
        // SAFETY: it has the signature and the meaning that C gives to its name.
        #[unsafe(no_mangle)]
        extern "C" fn $symbol($($argument: $T),+) -> $T {
            CALLED.with_borrow_mut(|called| called.insert(stringify!($symbol)));
            portable::$function($($argument),+)
        }
    )+};
}

// With the feature, the physics crate defines `sinf`, `cosf`, `sincosf`, `acosf` and `log2f`.
traps! {
    f32: tanf = tan(x), asinf = asin(x), atanf = atan(x), atan2f = atan2(y, x),
    sinhf = sinh(x), coshf = cosh(x), tanhf = tanh(x), expf = exp(x), exp2f = exp2(x),
    expm1f = exp_m1(x), logf = ln(x), log1pf = ln_1p(x), log10f = log10(x), powf = powf(x, y),
    cbrtf = cbrt(x), hypotf = hypot(x, y),
}
traps! {
    f64: sin = sin(x), cos = cos(x), tan = tan(x), asin = asin(x), acos = acos(x), atan = atan(x),
    atan2 = atan2(y, x), sinh = sinh(x), cosh = cosh(x), tanh = tanh(x), exp = exp(x),
    exp2 = exp2(x), expm1 = exp_m1(x), log = ln(x), log1p = ln_1p(x), log2 = log2(x),
    log10 = log10(x), pow = powf(x, y), cbrt = cbrt(x), hypot = hypot(x, y),
}

/// # Safety
/// Both pointers must be valid for a write.
// SAFETY: it has the signature and the meaning that C gives to its name.
#[unsafe(no_mangle)]
unsafe extern "C" fn sincos(angle: f64, sine: *mut f64, cosine: *mut f64) {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        sine.write(sin(angle));
        cosine.write(cos(angle));
    }
}

#[test]
fn ticks_call_the_systems_maths_only_without_the_feature() -> Result<()> {
    let mut game = Game::new(proving_ground::program)?;
    let mut monkey = Monkey::new(1);
    for _ in 0..120 {
        game.tick(monkey.input(game.world()))?;
        game.hash()?;
    }
    let called = CALLED.take();
    assert_eq!(called.is_empty(), IS_PORTABLE, "{called:?}");
    Ok(())
}

#[test]
fn what_rapier_leaves_to_the_system_is_replaced_only_with_the_feature() {
    let agree = |system: fn(f32) -> f32, portable: fn(f32) -> f32| {
        let mut inputs = (1..100_000).map(|step| black_box(step as f32 / 100_000.0));
        inputs.all(|x| system(x) == portable(x))
    };
    let agreements = [
        agree(f32::sin, portable::sin),
        agree(f32::cos, portable::cos),
        agree(|x| black_box(x.sin_cos()).0, portable::sin),
        agree(|x| black_box(x.sin_cos()).1, portable::cos),
        agree(f32::acos, portable::acos),
        agree(f32::log2, portable::log2),
    ];
    assert_eq!(agreements, [IS_PORTABLE; 6]);
}
