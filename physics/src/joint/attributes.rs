//! A joint's attributes.

use std::ops::RangeInclusive;

use tidewheel_frp::{Attr, ReadOnly};

use crate::attribute::{read_only, writable};
use crate::check;
use crate::id::JointId;
use crate::motor::Motor;

impl JointId {
    /// How far it has moved: a hinge's angle or a cone-twist joint's twist, in radians within ±π;
    /// a slider's offset; a spring's length.
    ///
    /// It is the second body's motion, seen from the first. Angles are right-handed.
    #[track_caller]
    pub fn travel(self) -> ReadOnly<Self, f32> {
        read_only!(self, "travel", |joint| joint.travel())
    }

    /// The bounds of its [`travel`](Self::travel). Equal bounds lock it. A spring has only an
    /// upper one, which makes it a rope. The default is from minus to plus infinity.
    #[track_caller]
    pub fn limits(self) -> Attr<Self, RangeInclusive<f32>> {
        writable!(
            self,
            "limits",
            check::any,
            |joint| joint.record.limits.clone(),
            |joint, limits| joint.limits = limits
        )
    }

    /// The greatest angle between a cone-twist joint's two axes, in radians. The default is π.
    #[track_caller]
    pub fn swing_limit(self) -> Attr<Self, f32> {
        writable!(
            self,
            "swing_limit",
            check::any,
            |joint| joint.record.swing_limit,
            |joint, angle| joint.swing_limit = angle
        )
    }

    /// How it pursues its [`target`](Self::target).
    #[track_caller]
    pub fn motor(self) -> Attr<Self, Motor> {
        writable!(
            self,
            "motor",
            check::any,
            |joint| joint.record.motor,
            |joint, motor| joint.motor = motor
        )
    }

    /// The [`travel`](Self::travel), or its rate, that the [`motor`](Self::motor) aims for. The
    /// default is 0; a spring's is its length when made.
    #[track_caller]
    pub fn target(self) -> Attr<Self, f32> {
        writable!(
            self,
            "target",
            check::any,
            |joint| joint.record.target,
            |joint, target| joint.target = target
        )
    }

    /// Whether its two bodies collide with each other. By default only a spring's do.
    #[track_caller]
    pub fn collides(self) -> Attr<Self, bool> {
        writable!(
            self,
            "collides",
            check::any,
            |joint| joint.record.collides,
            |joint, on| joint.collides = on
        )
    }

    /// How far it has opened: the distance between anchors that ought to meet.
    #[track_caller]
    pub fn gap(self) -> ReadOnly<Self, f32> {
        read_only!(self, "gap", |joint| joint.gap())
    }

    /// The force with which it held its anchors in the last substep.
    #[track_caller]
    pub fn force(self) -> ReadOnly<Self, f32> {
        read_only!(self, "force", |joint| joint.force())
    }

    /// It breaks when its [`force`](Self::force) exceeds this in any substep. The default is
    /// infinity.
    #[track_caller]
    pub fn break_force(self) -> Attr<Self, f32> {
        writable!(
            self,
            "break_force",
            check::any,
            |joint| joint.record.break_force,
            |joint, force| joint.break_force = force
        )
    }

    /// Whether it has let go. Write it to break the joint, or to mend it.
    ///
    /// Unlike the other attributes it can be read after the joint has ended, and is then true.
    #[track_caller]
    pub fn broken(self) -> Attr<Self, bool> {
        Attr::new(
            self,
            "broken",
            |world, id| Self::read(world, id, |joint| joint.is_broken()).or(Some(true)),
            |world, id, broken| {
                Self::write(
                    world,
                    id,
                    broken,
                    |joint| joint.is_broken(),
                    Ok,
                    |joint, broken| joint.broken = broken,
                )
            },
        )
    }
}
