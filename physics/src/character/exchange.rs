//! Trading momentum with another body.

use rapier3d::math::Vector;

use super::collider::CharacterCollider;
use super::surroundings::{Surroundings, Touch};
use crate::body::BodyView;
use crate::id::BodyId;
use crate::state::{CharacterRecord, Impact, Physics};

/// The acceleration that its feet can give it, in pushing and in standing firm.
pub(super) const GRIP: f32 = 20.0;
/// The share of that which the lightest ground has on it.
const LEAST_GRIP: f32 = 0.25;
/// Ground that turns faster than this, in radians a second, is rolling or tipping.
const ROLLING: f32 = 1.0;
/// The directions in which a character that stands can be moved.
pub(super) const LEVEL: Vector = Vector::new(1.0, 0.0, 1.0);

/// An impulse between a character and another body.
pub(super) struct Exchange {
    pub(super) other: BodyId,
    /// As the character feels it.
    pub(super) impact: Impact,
    pub(super) delivery: Delivery,
}

/// How the other body gets its side of an exchange.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Delivery {
    AtOnce,
    /// As a force through the coming tick, which drives nothing into a wall.
    Steadily,
    /// It has had it, or cannot be moved.
    Never,
}

impl BodyView<'_> {
    /// The speed that a unit of impulse along `direction` gives to `point`.
    pub(super) fn compliance(self, point: Vector, direction: Vector) -> f32 {
        if !self.rigid.is_dynamic() {
            return if self.is_character() {
                1.0 / self.mass()
            } else {
                0.0
            };
        }
        let mass = self.rigid.mass_properties();
        let turn = (point - mass.world_com).cross(direction);
        direction.dot(mass.effective_inv_mass * direction)
            + turn.dot(mass.effective_world_inv_inertia.mul_vec(turn))
    }

    /// How near to `velocity` a character that rides at `ride` is brought by a tick on `ground`.
    /// What is lighter than it can slip from under its feet, and so cannot fling it.
    pub(super) fn keep_up(self, ground: BodyView<'_>, ride: Vector, velocity: Vector) -> Vector {
        if !ground.rigid.is_dynamic() {
            return velocity;
        }
        let feet = self.rigid.translation() + CharacterCollider::of(self).feet();
        let direction = (velocity - ride).normalize_or(Vector::Y);
        let share = 1.0 / (ground.compliance(feet, direction) * self.mass());
        if share >= 1.0 {
            return velocity;
        }
        let mut gain = GRIP * share.max(LEAST_GRIP) * self.physics.last_tick;
        // Its own weight drives what rolls, which must give it no more momentum than that has.
        if ground.rigid.angvel().length() > ROLLING {
            gain = gain.min(ride.distance(velocity) * share / (1.0 + share));
        }
        ride.move_towards(velocity, gain)
    }

    /// The impulse with which its feet hold back light ground that slips from under them at `point`.
    pub(super) fn drag_on(self, ground: BodyView<'_>, point: Vector, ride: Vector) -> Vector {
        let velocity = ground.velocity_of_point(point).with_y(ride.y);
        let slip = velocity - self.keep_up(ground, ride, velocity);
        let compliance = ground.compliance(point, slip.normalize_or_zero()) + 1.0 / self.mass();
        -(slip / compliance).clamp_length_max(GRIP * self.mass() * self.physics.last_tick)
    }

    pub(super) fn velocity_of_point(self, point: Vector) -> Vector {
        match self.physics.characters.get(&self.id) {
            Some(character) if !self.rigid.is_dynamic() => character.velocity,
            _ => self.rigid.velocity_at_point(point),
        }
    }
}

impl CharacterRecord {
    /// What it stood on, unless that has ended or either has been teleported since.
    pub(super) fn ground<'a>(&self, character: BodyView<'a>) -> Option<BodyView<'a>> {
        let footing = self.footing?;
        let ground = character.physics.body(footing.ground)?;
        (footing.teleports == [character.teleports(), ground.teleports()]).then_some(ground)
    }

    pub(super) fn shove(&mut self, gain: Vector) {
        match self.footing {
            Some(_) => self.stagger += gain * LEVEL,
            None => self.flight += gain,
        }
    }
}

impl Surroundings<'_> {
    /// Where a push through `touch` acts, in the world. Against a flat side it is level with the
    /// body's centre of mass, so that a crate slides and does not tip.
    fn point_of_push(&self, at: Vector, touch: &Touch<'_>) -> Vector {
        if touch.normal.y.abs() > 0.2 {
            return self.origin + touch.point;
        }
        let body = self.collider.bounds.translated(self.origin + at);
        let level = touch.body.rigid.center_of_mass().y;
        let middle = (self.origin + at).with_y(level.clamp(body.mins.y, body.maxs.y));
        let face = (self.origin + touch.point - middle).dot(touch.normal);
        middle + touch.normal * face
    }

    /// A touch that moves nothing, though it may bear an `impulse`.
    pub(super) fn rest(&self, touch: &Touch<'_>, impulse: f32) -> Exchange {
        Exchange {
            other: touch.body.id,
            impact: Impact {
                point: self.origin + touch.point,
                normal: touch.normal,
                impulse,
            },
            delivery: Delivery::Never,
        }
    }

    /// The push of a character that walks into `wall`. It is strongest when the wall holds still,
    /// and fades as that gets up to the pace of the walk.
    pub(super) fn push(
        &self,
        at: Vector,
        wall: &Touch<'_>,
        walk: Vector,
        ride: Vector,
    ) -> Exchange {
        let normal = (wall.normal * LEVEL).normalize_or_zero();
        let point = self.point_of_push(at, wall);
        let closing = (wall.body.velocity_of_point(point) - walk - ride).dot(normal);
        let strongest = GRIP * self.character.mass() * self.character.physics.last_tick;
        let compliance = wall.body.compliance(point, normal) + walk.length() / strongest;
        Exchange {
            other: wall.body.id,
            impact: Impact {
                point,
                normal,
                impulse: (closing / compliance).clamp(0.0, strongest),
            },
            delivery: Delivery::Steadily,
        }
    }

    /// The collision of a character that has `velocity`, and can be moved along `freedom`.
    pub(super) fn collide(
        &self,
        at: Vector,
        touch: &Touch<'_>,
        velocity: Vector,
        freedom: Vector,
    ) -> Exchange {
        let point = self.point_of_push(at, touch);
        let normal = touch.normal;
        let closing = (touch.body.velocity_of_point(point) - velocity).dot(normal);
        let own = (normal * freedom).length_squared() / self.character.mass();
        let compliance = own + touch.body.compliance(point, normal);
        let impulse = closing.max(0.0) / compliance;
        Exchange {
            other: touch.body.id,
            impact: Impact {
                point,
                normal,
                impulse: if impulse.is_finite() { impulse } else { 0.0 },
            },
            delivery: Delivery::AtOnce,
        }
    }
}

impl Physics {
    /// The characters that walk, since their bodies are kinematic.
    pub(super) fn walkers(&self) -> Vec<BodyId> {
        let walks = |id: &BodyId| self.body(*id).is_some_and(|it| it.rigid.is_kinematic());
        self.characters.keys().copied().filter(walks).collect()
    }

    /// Gives the other body its side of an exchange, and has contacts report it. A character stops
    /// short of what it meets, so the solver knows nothing of that.
    pub(super) fn exchange(&mut self, character: BodyId, exchange: Exchange) {
        let Exchange {
            other,
            impact,
            delivery,
        } = exchange;
        let seconds = self.last_tick;
        self.contact_log.add(character, other, impact);
        for body in [character, other] {
            let record = &mut self.bodies[body.index()];
            if record.force_readers > 0 {
                record.contact_force += impact.impulse / seconds;
            }
        }
        let impulse = -impact.normal * impact.impulse;
        let is_moved = delivery != Delivery::Never && impact.impulse > 0.0;
        let Some(mut body) = self.edit(other).filter(|_| is_moved) else {
            return;
        };
        let mass = body.view().mass();
        if body.view().rigid.is_dynamic() {
            match delivery {
                Delivery::Steadily => body.push_at(impulse / seconds, impact.point),
                _ => body
                    .rigid()
                    .apply_impulse_at_point(impulse, impact.point, true),
            }
            body.wake();
        } else if let Some(record) = self.characters.get_mut(&other) {
            record.shoved += impulse / mass;
        }
    }
}
