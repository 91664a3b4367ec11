//! The built-in figure.

use std::f32::consts::{FRAC_PI_2 as RIGHT_ANGLE, FRAC_PI_4, PI};

use nalgebra::{Isometry3, Vector3};

use super::description::Ragdoll;
use crate::body::Body;
use crate::joint::Joint;
use crate::shape::Shape;

impl Ragdoll {
    /// A figure 9.3 tall, of eleven capsules with a mass of 1 each. It stands over its origin with
    /// its arms out along x. Scale it by 0.19 for a person in metres.
    ///
    /// Its parts are `"pelvis"`, `"spine"` and `"head"`, and then `"left upper leg"`,
    /// `"left lower leg"`, `"left upper arm"` and `"left lower arm"`, and the same on the right.
    #[track_caller]
    pub fn humanoid() -> Self {
        let waist =
            Joint::hinge("pelvis", "spine").frames(frame(0.0, 0.75, 0.0), frame(0.0, -0.75, 0.0));
        let neck = Joint::cone_twist("spine", "head", FRAC_PI_4)
            .frames(frame(0.0, 1.5, RIGHT_ANGLE), frame(0.0, -0.7, RIGHT_ANGLE));
        Self::new()
            .part("pelvis", capsule(0.75, 1.0).at(0.0, 5.0, 0.0))
            .part("spine", capsule(0.75, 1.4).at(0.0, 6.5, 0.0))
            .part("head", capsule(0.5, 0.25).at(0.0, 8.7, 0.0))
            .joint(waist.limits(-FRAC_PI_4..=RIGHT_ANGLE))
            .joint(neck.limits(-RIGHT_ANGLE..=RIGHT_ANGLE))
            .leg(-1.0, "left upper leg", "left lower leg")
            .arm(-1.0, "left upper arm", "left lower arm")
            .leg(1.0, "right upper leg", "right lower leg")
            .arm(1.0, "right upper arm", "right lower arm")
    }

    /// `side` is the sign of x.
    #[track_caller]
    fn leg(self, side: f32, upper: &'static str, lower: &'static str) -> Self {
        let x = 0.9 * side;
        let hip = Joint::cone_twist("pelvis", upper, FRAC_PI_4).frames(
            frame(x, -0.5, -RIGHT_ANGLE),
            frame(0.0, 1.125, -RIGHT_ANGLE),
        );
        let knee =
            Joint::hinge(upper, lower).frames(frame(0.0, -1.125, 0.0), frame(0.0, 0.925, 0.0));
        self.part(upper, capsule(0.35, 2.25).at(x, 3.375, 0.0))
            .part(lower, capsule(0.25, 1.85).at(x, 1.325, 0.0))
            .joint(hip.limits(0.0..=0.0))
            .joint(knee.limits(0.0..=RIGHT_ANGLE))
    }

    #[track_caller]
    fn arm(self, side: f32, upper: &'static str, lower: &'static str) -> Self {
        let outwards = Vector3::z() * -side * RIGHT_ANGLE;
        let socket = frame(side, 0.75, if side < 0.0 { PI } else { 0.0 });
        let shoulder = Joint::cone_twist("spine", upper, RIGHT_ANGLE)
            .frames(socket, frame(0.0, -0.9, RIGHT_ANGLE));
        let elbow = Joint::hinge(upper, lower).frames(frame(0.0, 0.9, 0.0), frame(0.0, -0.7, 0.0));
        self.part(
            upper,
            capsule(0.25, 1.65)
                .at(1.9 * side, 7.25, 0.0)
                .turned(outwards),
        )
        .part(
            lower,
            capsule(0.2, 1.25)
                .at(3.5 * side, 7.25, 0.0)
                .turned(outwards),
        )
        .joint(shoulder.limits(0.0..=0.0))
        .joint(elbow.limits(0.0..=RIGHT_ANGLE))
    }
}

/// `length` leaves out the rounded ends.
#[track_caller]
fn capsule(radius: f32, length: f32) -> Body {
    Body::dynamic(Shape::capsule(radius, length / 2.0)).mass(1.0)
}

fn frame(x: f32, y: f32, about_z: f32) -> Isometry3<f32> {
    Isometry3::new(Vector3::new(x, y, 0.0), Vector3::z() * about_z)
}
