//! What characters and dynamic bodies do to each other.
//!
//! To the solver a character is a wall of infinite mass. So it trades momentum with a heavy body
//! before the solver sees them meet, and then moves aside while that body comes on. A light body is
//! left to bounce off, and the character feels the blow afterwards.

use rapier3d::geometry::ColliderHandle;
use rapier3d::math::Vector;

use super::drift::Carrier;
use super::figure::Figure;
use super::surroundings::{Surroundings, Touch};
use crate::body::BodyView;
use crate::contact::solved_points;
use crate::id::BodyId;
use crate::state::{CharacterRecord, Impact, Physics};

/// The acceleration that its feet can give it, in pushing and in standing firm.
pub(super) const GRIP: f32 = 20.0;
/// A body with less than this share of a character's mass is light.
const LIGHT: f32 = 0.125;
/// A body that comes on more slowly than this is only leaning.
const LEANING: f32 = 0.05;
/// The most speed that it takes from the solver's contacts in a tick. Those are for an infinite mass.
const MAX_JOLT: f32 = 1.0;
/// The most speed that its weight gives a light body that it steps on, and that gives way under it.
const FIRST_TREAD: f32 = 3.0;
const MAX_TREAD: f32 = 20.0;

/// A character that has dynamic bodies about it while they step.
pub(crate) struct Encounter {
    pub(crate) character: BodyId,
    /// How far it moves meanwhile. That is taken back afterwards.
    pub(crate) shift: Vector,
    /// Its collider, and that of the dynamic body that it stands on.
    pub(crate) rides: Option<[ColliderHandle; 2]>,
    /// The impulse that the solver has put on it.
    blows: Vector,
}

/// An impulse between a character and another body.
pub(super) struct Exchange {
    pub(super) other: BodyId,
    /// As the character feels it.
    pub(super) impact: Impact,
}

impl BodyView<'_> {
    /// The speed that a unit of impulse along `direction` gives to `point`.
    pub(super) fn compliance(self, point: Vector, direction: Vector) -> f32 {
        if !self.rigid.is_dynamic() {
            return 0.0;
        }
        let mass = self.rigid.mass_properties();
        let turn = (point - mass.world_com).cross(direction);
        direction.dot(mass.effective_inv_mass * direction)
            + turn.dot(mass.effective_world_inv_inertia.mul_vec(turn))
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

    /// Its velocity, but for walking and riding.
    fn own_velocity(&self) -> Vector {
        self.stagger + self.flight
    }

    pub(super) fn shove(&mut self, gain: Vector) {
        match self.footing {
            Some(_) => self.stagger += gain.with_y(0.0),
            None => self.flight += gain,
        }
    }
}

impl Surroundings<'_> {
    /// Where a push through `touch` acts, in the world. Against a flat side it is level with the
    /// body's centre of mass, so that a crate slides and does not tip.
    pub(super) fn point_of_push(&self, at: Vector, touch: &Touch<'_>) -> Vector {
        if touch.normal.y.abs() > 0.2 {
            return self.origin + touch.point;
        }
        let body = self.figure.bounds.translated(self.origin + at);
        let level = touch.body.rigid.center_of_mass().y;
        let middle = (self.origin + at).with_y(level.clamp(body.mins.y, body.maxs.y));
        let face = (self.origin + touch.point - middle).dot(touch.normal);
        middle + touch.normal * face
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
        let normal = wall.normal.with_y(0.0).normalize_or_zero();
        let point = self.point_of_push(at, wall);
        let closing = (wall.body.velocity_of_point(point) - walk - ride).dot(normal);
        let strongest = GRIP * self.character.mass() * self.character.physics.last_tick;
        let compliance = match wall.body.is_character() {
            true => 1.0 / wall.body.mass(),
            false => wall.body.compliance(point, normal),
        };
        let impulse = closing.max(0.0) / (compliance + walk.length() / strongest);
        Exchange {
            other: wall.body.id,
            impact: Impact {
                point,
                normal,
                impulse: impulse.min(strongest),
            },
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
        Exchange {
            other: touch.body.id,
            impact: Impact {
                point,
                normal,
                impulse: closing.max(0.0) / compliance.max(f32::MIN_POSITIVE),
            },
        }
    }
}

impl Physics {
    /// The characters that walk, since their bodies are kinematic.
    pub(super) fn walkers(&self) -> Vec<BodyId> {
        let walks = |id: &BodyId| self.body(*id).is_some_and(|it| it.rigid.is_kinematic());
        self.characters.keys().copied().filter(walks).collect()
    }

    /// Gives the other body its side of an exchange, and has contacts report it.
    pub(super) fn exchange(&mut self, character: BodyId, Exchange { other, impact }: Exchange) {
        self.report(character, other, impact);
        if impact.impulse <= 0.0 {
            return;
        }
        let impulse = -impact.normal * impact.impulse;
        let body = &self.rapier.bodies[other.0];
        if body.is_dynamic() {
            self.rapier.bodies[other.0].apply_impulse_at_point(impulse, impact.point, true);
            self.rapier.wake_up(other.0, true);
        } else if let Some(record) = self.characters.get_mut(&other) {
            record.shove(impulse / body.mass());
        }
    }

    /// A character stops short of what it meets, so the solver knows nothing of its contacts.
    pub(super) fn report(&mut self, character: BodyId, other: BodyId, impact: Impact) {
        self.ledger.add(character, other, impact);
        for body in [character, other] {
            let record = &mut self.bodies[body.index()];
            if record.gauges > 0 {
                record.contact_force += impact.impulse / self.last_tick;
            }
        }
    }

    /// Puts each character's weight on the dynamic body that it stands on.
    ///
    /// Its whole weight would fling a light body that is free to move. So the weight is a mass that
    /// falls, and collides with the ground in every tick. It keeps the speed that it does not lose,
    /// and so bears down fully on whatever holds.
    pub(crate) fn weigh_characters(&mut self) {
        for id in self.walkers() {
            let record = self.characters[&id];
            let Some(body) = self.body(id) else { continue };
            let ground = record.ground(body).filter(|it| it.rigid.is_dynamic());
            let Some(ground) = ground else { continue };
            let point = body.rigid.translation() + Figure::of(body).feet();
            let fall = -self.rapier.gravity.y * body.rigid.gravity_scale() * self.last_tick;
            let compliance = 1.0 / body.mass() + ground.compliance(point, Vector::Y);
            let rising = ground.rigid.velocity_at_point(point).y;
            let closing = match record.sinking {
                Some(sinking) => rising + sinking + fall,
                None => (fall * body.mass() * compliance).min(FIRST_TREAD),
            };
            let closing = closing.clamp(0.0, MAX_TREAD);
            let impulse = closing / compliance;
            let leap = (record.jump + record.flight.y).max(0.0) / compliance;
            let sinking = closing - rising - impulse / body.mass();
            let is_active = record.sinking.is_none() || record.velocity != Vector::ZERO;
            let is_moving = record.walk.with_y(0.0) + record.stagger != Vector::ZERO;
            let wakes = leap > 0.0 || is_moving || (is_active && ground.is_asleep());
            let force = -Vector::Y * (impulse + leap) / self.last_tick;

            let ground = ground.id;
            if let Some(record) = self.characters.get_mut(&id) {
                record.sinking = Some(sinking);
            }
            if let Some(mut ground) = self.edit(ground) {
                ground.push_at(force, point);
                if wakes {
                    ground.wake();
                }
            }
        }
    }

    /// Trades momentum with the dynamic bodies that are about to run into a character.
    pub(crate) fn meet_characters(&mut self) -> Vec<Encounter> {
        let speeds = self.awake_dynamic_bodies().map(|body| {
            body.rigid.linvel().length() + body.rigid.angvel().length() * body.record.radius
        });
        let farthest = speeds.fold(0.0, f32::max) * self.last_tick;
        let walkers = self.walkers().into_iter();
        walkers.filter_map(|id| self.meet(id, farthest)).collect()
    }

    fn meet(&mut self, id: BodyId, farthest: f32) -> Option<Encounter> {
        let seconds = self.last_tick;
        let mut record = self.characters[&id];
        record.stagger = braked(record.stagger, seconds);
        self.characters.insert(id, record);
        let body = self.body(id)?;
        let origin = body.rigid.translation();
        let ground = record.ground(body);
        let is_loose = |it: BodyView<'_>| it.is_free() && !it.is_asleep();
        let rides = ground.filter(|it| it.rigid.is_dynamic());
        let rides = rides.map(|ground| [body.record.collider, ground.record.collider]);
        let mut encounter = Encounter {
            character: id,
            shift: Vector::ZERO,
            rides,
            blows: Vector::ZERO,
        };
        if self.rapier.islands.num_active_bodies() + self.rosters.disturbed.len() == 0 {
            return rides.map(|_| encounter);
        }
        let ride = ground.map_or(Vector::ZERO, |it| it.velocity_of_point(origin));
        let reach = (ride + record.own_velocity()).abs() * seconds;
        let mut near = Surroundings::gather(body, origin, reach, farthest, |other| {
            let is_ground = ground.is_some_and(|it| it.id == other.id);
            (is_loose(other) && !is_ground).then(|| other.velocity_of_point(origin) * seconds)
        });
        if near.obstacles.is_empty() {
            return rides.map(|_| encounter);
        }

        near.move_on();
        let freedom = ground.map_or(Vector::ONE, |_| Vector::new(1.0, 0.0, 1.0));
        let mut exchanges = Vec::new();
        let mut yields = Vector::ZERO;
        near.obstacles
            .retain(|it| it.body.mass() >= LIGHT * body.mass());
        while let Some(hit) = near.cast(Vector::ZERO, (ride + record.own_velocity()) * seconds, 1.0)
        {
            let other = hit.touch.body;
            near.obstacles.retain(|it| it.body.id != other.id);
            let away = (hit.touch.normal * freedom).normalize_or_zero();
            let is_coming = (hit.touch.motion / seconds - ride).dot(hit.touch.normal) > LEANING;
            if !is_coming || away.dot(hit.touch.normal) < 0.3 {
                continue;
            }
            let mut touch = hit.touch;
            touch.separation.point -= touch.motion * (1.0 - hit.fraction);
            let flees = away * record.walk.with_y(0.0).dot(away).max(0.0);
            let velocity = ride + record.own_velocity() + flees;
            let mut exchange = near.collide(Vector::ZERO, &touch, velocity, freedom);
            exchange.impact.impulse *= 1.0 + body.restitution_with(other);
            record.shove(touch.normal * exchange.impact.impulse / body.mass());
            let speed = (record.own_velocity() + flees).dot(away).max(0.0);
            yields += away * (speed - yields.dot(away)).max(0.0);
            exchanges.push(exchange);
        }
        if yields != Vector::ZERO {
            // With its back to a wall it cannot give way, and the solver stops the body.
            let wanted = yields * seconds;
            let mut behind = Surroundings::still(body, origin, wanted.abs());
            let is_pusher = |id| exchanges.iter().any(|it: &Exchange| it.other == id);
            behind.obstacles.retain(|it| !is_pusher(it.body.id));
            encounter.shift = behind.drift(wanted, Carrier::Ground(id)).at;
        }
        encounter.shift += ride * seconds;
        self.characters.insert(id, record);
        for exchange in exchanges {
            self.exchange(id, exchange);
        }
        Some(encounter)
    }
}

fn braked(stagger: Vector, seconds: f32) -> Vector {
    stagger.move_towards(Vector::ZERO, GRIP * seconds)
}

impl Encounter {
    /// Adds up what the solver has done to it in a substep.
    pub(crate) fn feel_blows(&mut self, physics: &Physics) {
        let own = physics.bodies[self.character.index()].collider;
        for pair in physics.rapier.contact_pairs_with(own) {
            let (other, sign) = match pair.collider2 == own {
                true => (pair.collider1, 1.0),
                false => (pair.collider2, -1.0),
            };
            let other = physics.rapier.owner(other).and_then(|it| physics.body(it));
            if other.is_some_and(|it| it.is_free() && !it.is_asleep()) {
                for (manifold, impulse) in solved_points(pair) {
                    self.blows += manifold.data.normal * impulse * sign;
                }
            }
        }
    }

    /// The velocity that those blows give it.
    pub(super) fn jolt(&self, mass: f32) -> Vector {
        (self.blows / mass).clamp_length_max(MAX_JOLT)
    }
}
