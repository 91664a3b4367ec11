//! The ways in which a body can move.

use std::ops::BitOr;

use rapier3d::dynamics::LockedAxes;
use rapier3d::math::Vector;

/// A set of the six ways to move: along the world's axes, and about them. Join sets with `|`.
///
/// See [`BodyId::locked_axes`](crate::BodyId::locked_axes).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Axes(u8);

impl Axes {
    /// The empty set.
    pub const NONE: Self = Self(0);
    /// Moving along x.
    pub const X: Self = Self(LockedAxes::TRANSLATION_LOCKED_X.bits());
    /// Moving along y.
    pub const Y: Self = Self(LockedAxes::TRANSLATION_LOCKED_Y.bits());
    /// Moving along z.
    pub const Z: Self = Self(LockedAxes::TRANSLATION_LOCKED_Z.bits());
    /// Turning about x.
    pub const ABOUT_X: Self = Self(LockedAxes::ROTATION_LOCKED_X.bits());
    /// Turning about y.
    pub const ABOUT_Y: Self = Self(LockedAxes::ROTATION_LOCKED_Y.bits());
    /// Turning about z.
    pub const ABOUT_Z: Self = Self(LockedAxes::ROTATION_LOCKED_Z.bits());
    /// Moving along any axis.
    pub const TRANSLATION: Self = Self(LockedAxes::TRANSLATION_LOCKED.bits());
    /// Turning about any axis.
    pub const ROTATION: Self = Self(LockedAxes::ROTATION_LOCKED.bits());
    /// Every way out of an upright plane. Lock these for a game seen from the side.
    pub const OFF_XY: Self = Self(Self::Z.0 | Self::ABOUT_X.0 | Self::ABOUT_Y.0);
    /// Every way out of a level plane. Lock these for a game seen from above.
    pub const OFF_XZ: Self = Self(Self::Y.0 | Self::ABOUT_X.0 | Self::ABOUT_Z.0);

    /// Whether all of `other` is in this set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn of(raw: LockedAxes) -> Self {
        Self(raw.bits())
    }

    pub(crate) fn raw(self) -> LockedAxes {
        LockedAxes::from_bits_retain(self.0)
    }

    /// What these locks leave of a velocity.
    pub(crate) fn free_linear(self, velocity: Vector) -> Vector {
        self.free([Self::X, Self::Y, Self::Z], velocity)
    }

    /// What these locks leave of an angular velocity.
    pub(crate) fn free_angular(self, velocity: Vector) -> Vector {
        self.free([Self::ABOUT_X, Self::ABOUT_Y, Self::ABOUT_Z], velocity)
    }

    fn free(self, axes: [Self; 3], velocity: Vector) -> Vector {
        Vector::select(
            axes.map(|axis| self.contains(axis)).into(),
            Vector::ZERO,
            velocity,
        )
    }
}

impl BitOr for Axes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
