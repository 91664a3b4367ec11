//! Moving as a character does without trying: with its ground, through the air, and out of the way
//! of kinematic bodies.

use rapier3d::math::Vector;

use super::support::Legs;
use super::surroundings::{Surroundings, Touch};
use super::walk::{MAX_SLIDES, STILL};
use crate::geometry::nearest_within;
use crate::id::BodyId;

/// How many times faster than a narrowing gap closes a character may be squeezed out of it.
const MAX_SQUIRT: f32 = 4.0;

pub(super) struct Drift<'a> {
    pub(super) at: Vector,
    /// What it ran into, or what ran into it.
    pub(super) met: Vec<Touch<'a>>,
}

#[derive(Clone, Copy)]
pub(super) enum Carrier {
    Ground(BodyId),
    /// It stops on whatever these legs can stand on.
    Air(Legs),
}

impl<'a> Surroundings<'a> {
    /// Moves by as much of `wanted` as it can, while the obstacles make their own motions.
    pub(super) fn drift(&mut self, mut wanted: Vector, carrier: Carrier) -> Drift<'a> {
        let mut at = Vector::ZERO;
        let mut left = 1.0;
        let mut touches = self.contacts(at);
        for _ in 0..MAX_SLIDES {
            if let Carrier::Air(legs) = carrier
                && let Some(floor) = landing(&touches, wanted, legs)
            {
                wanted = floor.motion;
            }
            let velocity = self.make_way(wanted, &mut touches, carrier);
            let Some(hit) = self.cast(at, velocity, left) else {
                at += velocity * left;
                break;
            };
            at += velocity * left * hit.fraction;
            left *= 1.0 - hit.fraction;
            touches.push(hit.touch);
        }
        if at.length() < STILL {
            at = Vector::ZERO;
        }
        Drift { at, met: touches }
    }

    /// The velocity nearest to `wanted` that enters nothing.
    ///
    /// If there is none it is being crushed. What moves then passes through it, its own ground
    /// last, so that it is never forced through anything fixed.
    fn make_way(&mut self, wanted: Vector, touches: &mut Vec<Touch<'a>>, by: Carrier) -> Vector {
        let ground = match by {
            Carrier::Ground(ground) => Some(ground),
            Carrier::Air(_) => None,
        };
        for spared in [ground, None] {
            let fastest = touches.iter().map(|it| it.motion.length());
            let fastest = fastest.fold(0.0, f32::max) + wanted.length();
            let allowed: Vec<_> = touches.iter().map(Touch::allows).collect();
            let velocity = nearest_within(wanted, &allowed);
            if let Some(velocity) = velocity.filter(|it| it.length() <= MAX_SQUIRT * fastest) {
                return velocity;
            }
            let stays = |body: BodyId, motion| motion == Vector::ZERO || Some(body) == spared;
            touches.retain(|it| stays(it.body.id, it.motion));
            self.obstacles.retain(|it| stays(it.body.id, it.motion));
        }
        let allowed: Vec<_> = touches.iter().map(Touch::allows).collect();
        nearest_within(wanted, &allowed).unwrap_or_default()
    }
}

/// The floor, if any, that a character which wants to move by `wanted` comes down on.
pub(super) fn landing<'t, 'a>(
    touches: &'t [Touch<'a>],
    wanted: Vector,
    legs: Legs,
) -> Option<&'t Touch<'a>> {
    touches.iter().find(|touch| {
        legs.can_stand_on(touch.normal) && touch.normal.dot(wanted - touch.motion) < 0.0
    })
}
