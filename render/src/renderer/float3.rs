//! A vector for the loops that run for every object, or pair of them, in every frame.
//!
//! Games are mostly played in debug builds, where nalgebra's generic arithmetic is not inlined and
//! takes many times as long.

use std::ops::{Add, Mul, Neg, Sub};

use nalgebra::{Matrix3, Point3, Vector3};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Float3 {
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) z: f32,
}

impl Float3 {
    pub(super) const ZERO: Self = Self::new(0.0, 0.0, 0.0);

    #[inline]
    pub(super) const fn new(x: f32, y: f32, z: f32) -> Self {
        Self { x, y, z }
    }

    #[inline]
    pub(super) fn columns(matrix: &Matrix3<f32>) -> [Self; 3] {
        let [a, b, c] = matrix.data.0;
        [a.into(), b.into(), c.into()]
    }

    #[inline]
    pub(super) fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    #[inline]
    pub(super) fn cross(self, other: Self) -> Self {
        Self {
            x: self.y * other.z - self.z * other.y,
            y: self.z * other.x - self.x * other.z,
            z: self.x * other.y - self.y * other.x,
        }
    }

    #[inline]
    pub(super) fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    /// The unit vector along this one, if it has a direction.
    #[inline]
    pub(super) fn unit(self) -> Option<Self> {
        let length = self.length();
        if length > 0.0 {
            Some(self * (1.0 / length))
        } else {
            None
        }
    }

    /// How far a box with these half axes extends from its centre along this unit vector.
    #[inline]
    pub(super) fn reach_of(self, [a, b, c]: &[Self; 3]) -> f32 {
        self.dot(*a).abs() + self.dot(*b).abs() + self.dot(*c).abs()
    }
}

impl From<[f32; 3]> for Float3 {
    #[inline]
    fn from([x, y, z]: [f32; 3]) -> Self {
        Self { x, y, z }
    }
}

impl From<Vector3<f32>> for Float3 {
    #[inline]
    fn from(vector: Vector3<f32>) -> Self {
        vector.data.0[0].into()
    }
}

impl From<Point3<f32>> for Float3 {
    #[inline]
    fn from(point: Point3<f32>) -> Self {
        point.coords.into()
    }
}

impl Add for Float3 {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Float3 {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl Mul<f32> for Float3 {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

impl Neg for Float3 {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y, -self.z)
    }
}
