//! Getting a character out of what it overlaps.

use rapier3d::math::Vector;

use super::surroundings::{SKIN, Surroundings, TREMOR, Touch};
use crate::body::BodyView;
use crate::geometry::{HalfSpace, nearest_within};
use crate::id::BodyId;

const MAX_PUSHES: usize = 4;
/// An overlap of this share of its thickness is too deep for the nearest surface to be trusted.
const BURIED: f32 = 0.75;
/// How many places are tried along each way out.
const MAX_PROBES: usize = 64;
/// Each way out, and how much a unit of distance along it counts.
const EXITS: [(Vector, f32); 6] = [
    (Vector::Y, 1.0),
    (Vector::X, 2.0),
    (Vector::NEG_X, 2.0),
    (Vector::Z, 2.0),
    (Vector::NEG_Z, 2.0),
    (Vector::NEG_Y, 4.0),
];

impl<'a> Surroundings<'a> {
    /// Whether a body pushes the character out. The solver pushes a lighter one out of it instead.
    fn is_firm(&self, body: BodyView<'_>) -> bool {
        !body.rigid.is_dynamic() || body.mass() >= self.character.mass()
    }

    /// The nearest place to `at` that has a skin's gap all round, or the best that there is room for.
    /// What it stands or leans on is `held`, and pushes it however light it is.
    ///
    /// It goes no farther than its thickness, since its surroundings are not known beyond that.
    pub(super) fn settle(&self, mut at: Vector, held: &[BodyId]) -> Vector {
        let mut allowance = self.collider.thickness.max(2.0 * SKIN);
        let pushes = |touch: &Touch<'_>| {
            let is_firm = self.is_firm(touch.body) || held.contains(&touch.body.id);
            let is_engulfed = touch.gap < -2.0 * BURIED * self.collider.thickness - SKIN;
            is_firm && (!is_engulfed || touch.body.is_character())
        };
        for _ in 0..MAX_PUSHES {
            let mut touches = self.touches(at, 2.0 * SKIN);
            touches.retain(pushes);
            if touches.iter().all(|touch| touch.gap >= SKIN - TREMOR) {
                break;
            }
            let Some(push) = least_push(&touches).filter(|it| *it != Vector::ZERO) else {
                break;
            };
            let push = push.clamp_length_max(allowance);
            allowance = (allowance - push.length()).max(0.0);
            at += push * self.cast(at, push, 1.0).map_or(1.0, |hit| hit.fraction);
        }
        at
    }

    /// Where a character that is deep in something fixed should be instead, from the origin.
    ///
    /// One that `has_stood` here, and has been grown or built over, is not moved far: it must not
    /// come out on the roof.
    pub(super) fn exit(&self, contacts: &[Touch<'_>], has_stood: bool) -> Option<Vector> {
        let is_solid = |touch: &&Touch<'_>| match has_stood {
            true => touch.body.rigid.is_fixed(),
            false => !touch.body.is_loose(),
        };
        let solid = || contacts.iter().filter(is_solid);
        let is_underground = solid().any(|touch| {
            let up = touch.body.rigid.rotation().mul_vec3(Vector::Y);
            let is_terrain = touch.body.collider().shape().as_heightfield().is_some();
            is_terrain && touch.gap < 0.0 && touch.normal.dot(up) < 0.0
        });
        if !is_underground && solid().all(|touch| touch.gap > -BURIED * self.collider.thickness) {
            return None;
        }
        let farthest = match has_stood {
            true => self.collider.thickness - self.collider.feet().y,
            false => f32::INFINITY,
        };
        let exits = if is_underground { &EXITS[..1] } else { &EXITS };
        let mut best = None;
        let mut cheapest = f32::INFINITY;
        for &(direction, weight) in exits {
            if let Some(distance) = self.way_out(direction, farthest.min(cheapest / weight)) {
                cheapest = distance * weight;
                best = Some(direction * distance);
            }
        }
        best
    }

    fn way_out(&self, direction: Vector, farthest: f32) -> Option<f32> {
        let mut distance = 0.0;
        for _ in 0..MAX_PROBES {
            let origin = self.origin + direction * distance;
            let there = Self::still(self.character, origin, Vector::ZERO);
            let touches = there.touches(Vector::ZERO, -TREMOR);
            let mut solid = touches.iter().filter(|it| !it.body.rigid.is_dynamic());
            let Some(deepest) = solid.next() else {
                return Some(distance);
            };
            // No way out is shorter than the depth.
            distance += (SKIN - deepest.gap).max(distance / 16.0);
            if distance >= farthest {
                break;
            }
        }
        None
    }
}

/// If it is squeezed it gives up its skin, and then lets in all that is not fixed.
fn least_push(touches: &[Touch<'_>]) -> Option<Vector> {
    let push = |gap: f32, counts: fn(&&Touch<'_>) -> bool| {
        let clear = touches.iter().filter(counts).map(|touch| HalfSpace {
            normal: touch.normal,
            least: gap - touch.gap,
        });
        let clear: Vec<_> = clear.collect();
        let deepest = clear.iter().map(|it| it.least).fold(0.0, f32::max);
        nearest_within(Vector::ZERO, &clear).filter(|it| it.length() <= 8.0 * deepest)
    };
    push(SKIN, |_| true)
        .or_else(|| push(0.0, |_| true))
        .or_else(|| push(SKIN, |touch| touch.body.rigid.is_fixed()))
}
