//! The values that attributes and descriptions will take.
//!
//! A check is any function of an attribute's name and a reference to a value that returns a
//! [`Checked`]. Write your own with [`require`].

use std::fmt::Debug;

use nalgebra::{Isometry3, Point, SVector, UnitQuaternion};
use tidewheel_frp::Refusal;
use tidewheel_render::Color;

/// A value's acceptance, or its refusal.
pub type Checked = Result<(), Refusal>;

/// A value made of numbers, for [`finite`].
pub trait Numbers: Debug {
    /// Whether none of them is infinite or NaN.
    fn is_finite(&self) -> bool;
}

impl Numbers for f32 {
    #[inline]
    fn is_finite(&self) -> bool {
        f32::is_finite(*self)
    }
}

impl<const D: usize> Numbers for SVector<f32, D> {
    #[inline]
    fn is_finite(&self) -> bool {
        self.as_slice().iter().all(Numbers::is_finite)
    }
}

impl<const D: usize> Numbers for Point<f32, D> {
    #[inline]
    fn is_finite(&self) -> bool {
        self.coords.is_finite()
    }
}

impl Numbers for UnitQuaternion<f32> {
    #[inline]
    fn is_finite(&self) -> bool {
        self.coords.is_finite()
    }
}

impl Numbers for Isometry3<f32> {
    #[inline]
    fn is_finite(&self) -> bool {
        self.translation.vector.is_finite() && self.rotation.is_finite()
    }
}

impl Numbers for Color {
    #[inline]
    fn is_finite(&self) -> bool {
        let channels = [self.r, self.g, self.b, self.a];
        channels.map(f32::is_finite) == [true; 4]
    }
}

/// Refuses a value unless `holds`. The message says that it must be `expected`.
#[inline]
pub fn require(holds: bool, name: &'static str, value: impl Debug, expected: &str) -> Checked {
    match holds {
        true => Ok(()),
        false => Err(Refusal::new(name, value, expected)),
    }
}

/// Takes every value.
pub fn any<T>(_name: &'static str, _value: &T) -> Checked {
    Ok(())
}

/// Takes a number, vector, point, rotation, pose or colour with no infinity or NaN in it.
#[inline]
pub fn finite(name: &'static str, value: &impl Numbers) -> Checked {
    require(value.is_finite(), name, value, "finite, with no NaN")
}

/// Takes a finite number, zero or more.
pub fn amount(name: &'static str, value: &f32) -> Checked {
    let holds = (0.0..f32::INFINITY).contains(value);
    require(holds, name, value, "a finite number, zero or more")
}

/// Takes a finite number above zero.
pub fn positive(name: &'static str, value: &f32) -> Checked {
    let holds = value.is_finite() && *value > 0.0;
    require(holds, name, value, "a finite number above zero")
}

/// Takes a number from 0 to 1.
pub fn share(name: &'static str, value: &f32) -> Checked {
    require((0.0..=1.0).contains(value), name, value, "from 0 to 1")
}
