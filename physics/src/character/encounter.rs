//! Being pushed by dynamic bodies.
//!
//! To the solver a character is a wall of infinite mass. So it trades momentum with a heavy body
//! before the solver sees them meet, and then moves aside while that body comes on. A light body is
//! left to bounce off, and the character feels the blow afterwards.

use rapier3d::geometry::ColliderHandle;
use rapier3d::math::Vector;

use super::drift::Carrier;
use super::exchange::{Exchange, GRIP, LEVEL};
use super::surroundings::Surroundings;
use crate::body::BodyView;
use crate::contact::{other_side, solved_points};
use crate::id::BodyId;
use crate::state::{CharacterRecord, Physics};

/// A body with less than this share of a character's mass is light.
const LIGHT: f32 = 0.125;
/// A body that comes on more slowly than this is only leaning.
const LEANING: f32 = 0.05;
/// A body that presses on a character more steeply than this cosine allows cannot move it aside.
const GLANCING: f32 = 0.3;
/// The most speed that it takes from the solver's contacts in a tick. Those are for an infinite mass.
const MAX_JOLT: f32 = 1.0;

/// A character that has dynamic bodies about it while they step.
pub(crate) struct Encounter {
    pub(crate) character: BodyId,
    /// How far it moves meanwhile. That is taken back afterwards.
    pub(crate) shift: Vector,
    /// Its collider, and that of the dynamic body that it stands on.
    pub(crate) rides: Option<[ColliderHandle; 2]>,
    /// The impulse that the solver has put on it.
    impulses: Vector,
}

impl Physics {
    /// Trades momentum with the dynamic bodies that are about to run into a character.
    pub(crate) fn meet_characters(&mut self) -> Vec<Encounter> {
        let speeds = self.awake_dynamic_bodies().map(|body| {
            body.rigid.linvel().length() + body.rigid.angvel().length() * body.record.radius
        });
        let farthest = speeds.reduce(f32::max).map(|it| it * self.last_tick);
        let walkers = self.walkers().into_iter();
        walkers.filter_map(|id| self.meet(id, farthest)).collect()
    }

    /// No point of a dynamic body will go beyond `farthest`, if any is awake.
    fn meet(&mut self, id: BodyId, farthest: Option<f32>) -> Option<Encounter> {
        let seconds = self.last_tick;
        let record = self.characters.get_mut(&id)?;
        let shoved = std::mem::take(&mut record.shoved);
        record.shove(shoved);
        record.stagger = record.stagger.move_towards(Vector::ZERO, GRIP * seconds);
        let mut record = *record;

        let body = self.body(id)?;
        let origin = body.rigid.translation();
        let ground = record.ground(body);
        let raft = ground.filter(|it| it.rigid.is_dynamic());
        let mut encounter = Encounter {
            character: id,
            shift: Vector::ZERO,
            rides: raft.map(|raft| [body.record.collider, raft.record.collider]),
            impulses: Vector::ZERO,
        };
        let ride = ground.map_or(Vector::ZERO, |ground| {
            body.keep_up(ground, record.ride, ground.velocity_of_point(origin))
        });
        let motion = |other: BodyView<'_>| {
            let is_ground = ground.is_some_and(|it| it.id == other.id);
            let is_moving = other.is_free() && !other.is_asleep() && !is_ground;
            is_moving.then(|| other.velocity_of_point(origin) * seconds)
        };
        let reach = ride.abs() * seconds;
        let near = farthest.map(|it| Surroundings::gather(body, origin, reach, it, motion));
        let Some(near) = near.filter(|it| !it.obstacles.is_empty()) else {
            return raft.map(|_| encounter);
        };
        let (aside, exchanges) = give_way(near, &mut record, ride);
        encounter.shift = ride * seconds + aside;
        self.characters.insert(id, record);
        for exchange in exchanges {
            self.exchange(id, exchange);
        }
        Some(encounter)
    }
}

/// Collides with what is coming, and returns how far it gets out of the way in this tick.
fn give_way(
    mut near: Surroundings<'_>,
    record: &mut CharacterRecord,
    ride: Vector,
) -> (Vector, Vec<Exchange>) {
    let body = near.character;
    let seconds = body.physics.last_tick;
    let freedom = record.footing.map_or(Vector::ONE, |_| LEVEL);
    let mut exchanges = Vec::new();
    let mut pushers = Vec::new();
    let mut retreat = Vector::ZERO;
    near.move_on(|_| true);
    while let Some(hit) = near.cast(Vector::ZERO, ride * seconds, 1.0) {
        let mut touch = hit.touch;
        let other = touch.body;
        near.obstacles.retain(|it| it.body.id != other.id);
        let away = (touch.normal * freedom).normalize_or_zero();
        let is_coming = (touch.motion / seconds - ride).dot(touch.normal) > LEANING;
        if !is_coming || away.dot(touch.normal) < GLANCING {
            continue;
        }
        let flees = away * (record.walk * LEVEL).dot(away).max(0.0);
        if other.mass() >= LIGHT * body.mass() {
            touch.separation.point -= touch.motion * (1.0 - hit.fraction);
            let velocity = ride + record.stagger + record.flight + flees;
            let mut exchange = near.collide(Vector::ZERO, &touch, velocity, freedom);
            exchange.impact.impulse *= 1.0 + body.restitution_with(other);
            record.shove(touch.normal * exchange.impact.impulse / body.mass());
            exchanges.extend(Some(exchange).filter(|it| it.impact.impulse > 0.0));
        }
        let speed = (record.stagger + record.flight + flees).dot(away);
        retreat += away * (speed - retreat.dot(away)).max(0.0);
        pushers.push(other.id);
    }
    if retreat == Vector::ZERO {
        return (retreat, exchanges);
    }
    // With its back to a wall it cannot give way, and the solver stops the body.
    let wanted = retreat * seconds;
    let mut behind = Surroundings::still(body, near.origin, wanted.abs());
    behind.obstacles.retain(|it| !pushers.contains(&it.body.id));
    (behind.drift(wanted, Carrier::Ground(body.id)).at, exchanges)
}

impl Encounter {
    /// Adds up what the solver has done to it in a substep.
    pub(crate) fn accumulate_impulses(&mut self, physics: &Physics) {
        let own = physics.bodies[self.character.index()].collider;
        for pair in physics.rapier.contact_pairs_with(own) {
            let (other, sign) = other_side(pair, own);
            let other = physics.body_of(other);
            if other.is_some_and(|it| it.is_free() && !it.is_asleep()) {
                for (manifold, impulse) in solved_points(pair) {
                    self.impulses += manifold.data.normal * impulse * sign;
                }
            }
        }
    }

    /// The velocity that those impulses give it.
    pub(super) fn jolt(&self, mass: f32) -> Vector {
        (self.impulses / mass).clamp_length_max(MAX_JOLT)
    }
}
