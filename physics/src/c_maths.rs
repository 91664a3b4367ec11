//! Portable stand-ins for the functions of the C library that rapier calls.
//!
//! Even with its `enhanced-determinism`, rapier 0.36 leaves some sums to the system: the sine and
//! cosine of a joint's limits, the arc cosine and cosine in the eigenvalues behind every convex hull
//! and compound inertia, and a logarithm in the upkeep of its trees. None can be reached from
//! outside. But a linker prefers a program's own definition to a library's, so these take the
//! system's place, for the whole program. `tests/tests/determinism/` fails if a tick calls any other.

use tidewheel_frp::portable;

// SAFETY, for each `no_mangle`: the function has the signature and the meaning that C gives to its
// name, except that it never sets `errno`. None calls the C library, so none can call itself.

#[unsafe(no_mangle)]
extern "C" fn sinf(angle: f32) -> f32 {
    portable::sin(angle)
}

#[unsafe(no_mangle)]
extern "C" fn cosf(angle: f32) -> f32 {
    portable::cos(angle)
}

#[unsafe(no_mangle)]
extern "C" fn acosf(cosine: f32) -> f32 {
    portable::acos(cosine)
}

#[unsafe(no_mangle)]
extern "C" fn log2f(x: f32) -> f32 {
    portable::log2(x)
}

/// What the compiler makes of the sine and cosine of one angle.
///
/// # Safety
/// Both pointers must be valid for a write.
#[cfg(not(target_vendor = "apple"))]
#[unsafe(no_mangle)]
unsafe extern "C" fn sincosf(angle: f32, sin: *mut f32, cos: *mut f32) {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        sin.write(portable::sin(angle));
        cos.write(portable::cos(angle));
    }
}

/// MinGW keeps this in one object with its own `sincosf`, which would clash with ours.
///
/// # Safety
/// Both pointers must be valid for a write.
#[cfg(all(windows, target_env = "gnu"))]
#[unsafe(no_mangle)]
unsafe extern "C" fn sincos(angle: f64, sin: *mut f64, cos: *mut f64) {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        sin.write(portable::sin(angle));
        cos.write(portable::cos(angle));
    }
}

#[cfg(target_vendor = "apple")]
#[repr(C)]
struct SinCos(f32, f32);

/// What the compiler makes of the sine and cosine of one angle.
#[cfg(target_vendor = "apple")]
#[unsafe(no_mangle)]
extern "C" fn __sincosf_stret(angle: f32) -> SinCos {
    SinCos(portable::sin(angle), portable::cos(angle))
}
