//! Moving characters, once a tick, after everything else has moved.

use rapier3d::math::{Pose, Vector};

use super::collider::CharacterCollider;
use super::drift::{Carrier, landing};
use super::encounter::Encounter;
use super::exchange::{Exchange, LEVEL};
use super::support::{Legs, Support};
use super::surroundings::{SKIN, Surroundings, Touch};
use super::walk::Walk;
use crate::body::BodyView;
use crate::geometry::{HalfSpace, nearest_within};
use crate::id::BodyId;
use crate::state::{CharacterRecord, Footing, Physics};

/// A character that leaves a floor more slowly than this is on it.
const LIFT_OFF: f32 = 0.01;

/// A rider that strays from its place by less than this is brought back to it.
const STRAY: f32 = 1e-3;

/// A character in the middle of its tick.
struct Mover<'a> {
    body: BodyView<'a>,
    record: CharacterRecord,
    position: Vector,
    seconds: f32,
    exchanges: Vec<Exchange>,
}

impl Physics {
    /// Returns the pose from which each set out. No point of a kinematic body has moved by more than
    /// `farthest` in this tick.
    pub(crate) fn move_characters(
        &mut self,
        encounters: &[Encounter],
        farthest: f32,
    ) -> Vec<(BodyId, Pose)> {
        for encounter in encounters {
            self.update(encounter.character, |mover| {
                mover.position -= encounter.shift;
                mover.record.shoved += encounter.jolt(mover.body.mass());
            });
        }
        let start = |id: BodyId| (id, *self.rapier.bodies[id.0].position());
        let starts: Vec<_> = self.walkers().into_iter().map(start).collect();
        // All drift before any walks, so that those on one platform are not in each other's way.
        for &(id, _) in &starts {
            self.update(id, |mover| mover.drift(farthest));
        }
        for &(id, start) in &starts {
            self.update(id, |mover| {
                mover.walk();
                mover.record.velocity = (mover.position - start.translation) / mover.seconds;
            });
        }
        starts
    }

    fn update(&mut self, id: BodyId, change: impl FnOnce(&mut Mover<'_>)) {
        let Some(body) = self.body(id) else { return };
        let before = self.characters[&id];
        let mut mover = Mover {
            body,
            record: before,
            position: body.rigid.translation(),
            seconds: self.last_tick,
            exchanges: Vec::new(),
        };
        change(&mut mover);
        let Mover {
            record, exchanges, ..
        } = mover;
        let pose = Pose::from_parts(mover.position, *body.rigid.rotation());
        if pose != *body.rigid.position() {
            self.rapier.place(id, body.record.collider, pose);
        }
        self.characters.insert(id, record);
        for exchange in exchanges {
            self.exchange(id, exchange);
        }
        // What it has stood on may spring back.
        let ground = |record: CharacterRecord| record.footing.map(|it| it.ground);
        if let Some(left) = ground(before).filter(|&it| Some(it) != ground(record))
            && self.body(left).is_some_and(|it| it.rigid.is_dynamic())
        {
            self.rapier.wake_up(left.0, true);
        }
    }
}

impl<'a> Mover<'a> {
    /// Goes with its ground, or through the air.
    fn drift(&mut self, farthest: f32) {
        let ground = self.record.ground(self.body);
        let carried = self.carried(ground);
        let jump = std::mem::take(&mut self.record.jump);
        if ground.is_some() {
            self.record.flight.y += jump;
        }
        let pace = carried / self.seconds;
        let ride = ground.map_or(pace, |it| self.body.keep_up(it, self.record.ride, pace));
        self.record.ride = ride;
        let stays = self.record.flight.y <= 0.0 && self.gravity().y <= 0.0;
        let (wanted, carrier) = match ground.filter(|_| stays) {
            Some(ground) => {
                let slip = (ride - pace) * LEVEL * self.seconds;
                (carried + slip, Carrier::Ground(ground.id))
            }
            None => {
                self.take_off(ride);
                (self.fall(), Carrier::Air(Legs::of(&self.record)))
            }
        };
        if wanted == Vector::ZERO && farthest == 0.0 {
            return;
        }
        let motion = |other: BodyView<'_>| {
            let motion = other.velocity_of_point(self.position) * self.seconds;
            let is_loose = other.is_loose();
            match carrier {
                Carrier::Ground(ground) if other.id == ground => Some(carried),
                // Whatever else is loose on a platform has been carried too.
                Carrier::Ground(_) if is_loose => None,
                Carrier::Air(_) if is_loose => Some(shared_part(motion * LEVEL, wanted)),
                _ => Some(motion),
            }
        };
        let reach = Vector::splat(wanted.length() + farthest.min(1.0));
        let mut near = Surroundings::gather(self.body, self.position, reach, farthest, motion);
        near.move_on(|other| other.is_character() && other.id > self.body.id);
        if wanted == Vector::ZERO && near.obstacles.iter().all(|it| it.motion == wanted) {
            return;
        }
        let drift = near.drift(wanted, carrier);
        let before = self.position;
        self.position += drift.at;
        if let Carrier::Air(legs) = carrier {
            self.lose_momentum(&near, drift.at, &drift.met, legs);
        } else if let Some((footing, ground)) = self.record.footing.as_mut().zip(ground) {
            let aside = before - footing.position + (drift.at - carried);
            let aside = if aside.length() < STRAY {
                Vector::ZERO
            } else {
                aside
            };
            advance_footing(footing, ground, self.position, aside);
        }
    }

    /// How far the place where it stood has gone.
    fn carried(&self, ground: Option<BodyView<'_>>) -> Vector {
        match ground.zip(self.record.footing) {
            Some((ground, footing)) if !ground.rigid.is_fixed() => {
                let feet = CharacterCollider::of(self.body).feet();
                let travel = *ground.rigid.position() * footing.local - feet - footing.position;
                // Any move wakes what it stands on, which would then never come to rest.
                let least = match ground.rigid.is_dynamic() {
                    true => STRAY,
                    false => 4.0 * f32::EPSILON * self.position.abs().max_element(),
                };
                match travel.length() > least {
                    true => travel,
                    false => Vector::ZERO,
                }
            }
            _ => Vector::ZERO,
        }
    }

    fn take_off(&mut self, ride: Vector) {
        self.record.flight += ride + std::mem::take(&mut self.record.stagger);
        self.record.footing = None;
        self.record.sinking = None;
    }

    fn gravity(&self) -> Vector {
        self.body.physics.rapier.gravity * self.body.rigid.gravity_scale()
    }

    /// Gains a tick of gravity, and returns how far that would take it.
    fn fall(&mut self) -> Vector {
        let rapier = &self.body.physics.rapier;
        let gain = self.gravity() * self.seconds;
        let top_speed = rapier.integration_parameters.max_linear_velocity();
        let before = self.record.flight.clamp_length_max(top_speed);
        self.record.flight = (before + gain).clamp_length_max(top_speed);
        before.midpoint(self.record.flight) * self.seconds
    }

    /// Keeps only as much of its flight as the things that it met allow.
    fn lose_momentum(
        &mut self,
        near: &Surroundings<'a>,
        at: Vector,
        met: &[Touch<'a>],
        legs: Legs,
    ) {
        let mut allowed = Vec::new();
        for touch in met {
            let mut least = touch.normal.dot(touch.motion) / self.seconds;
            if touch.body.rigid.is_dynamic() {
                let exchange = near.collide(at, touch, self.record.flight, Vector::ONE);
                let gain = exchange.impact.impulse / self.body.mass();
                least = touch.normal.dot(self.record.flight) + gain;
                self.exchanges.push(exchange);
            } else if touch.normal.dot(self.record.flight) < least {
                self.exchanges.push(near.rest(touch, 0.0));
            }
            let normal = touch.normal;
            allowed.push(HalfSpace { normal, least });
        }
        let flight = self.record.flight;
        self.record.flight = match landing(met, flight * self.seconds, legs) {
            Some(floor) => {
                let velocity = floor.body.velocity_of_point(near.origin + floor.point);
                let level = self
                    .body
                    .keep_up(floor.body, flight * LEVEL, velocity * LEVEL);
                level.with_y(velocity.y)
            }
            // Two blows from nearly opposite sides would squeeze it out at any speed.
            None => {
                let blows = allowed.iter().map(|it| it.least.max(0.0));
                let fastest = flight.length() + blows.sum::<f32>();
                let kept = nearest_within(flight, &allowed);
                kept.filter(|it| it.length() <= fastest + LIFT_OFF)
                    .unwrap_or_default()
            }
        };
    }

    /// Goes where it is asked to, and finds out what it stands on.
    fn walk(&mut self) {
        let legs = Legs::of(&self.record);
        let ground = self.record.ground(self.body);
        let velocity = match ground {
            Some(_) => self.record.walk + self.record.stagger + self.record.flight,
            None => self.record.walk,
        };
        let wanted = velocity.with_y(0.0) * self.seconds;
        let reach = Vector::new(1.0, 2.0, 1.0) * wanted.length() + Vector::Y * legs.step_height;
        let mut near = Surroundings::still(self.body, self.position, reach);
        let mut at = Vector::ZERO;
        let contacts = near.contacts(at);
        if contacts.first().is_some_and(|nearest| nearest.gap < 0.0) {
            let exit = near.exit(&contacts, ground.is_some());
            let reach = reach + Vector::splat(near.collider.thickness);
            near = Surroundings::still(self.body, self.position + exit.unwrap_or_default(), reach);
            at = near.settle(at, ground.map(|it| it.id).as_slice());
        }

        let mut walk = match ground {
            Some(_) => near.walk(at, wanted, legs),
            None => self.land(&near, near.steer(at, wanted, legs), legs),
        };
        let held = walk
            .walls
            .iter()
            .chain(walk.support.as_ref().map(|it| &it.touch));
        let held: Vec<_> = held.map(|touch| touch.body.id).collect();
        walk.at = near.settle(walk.at, &held);
        if ground.is_none() {
            self.record.ride = self.record.flight;
        }
        let ride = self.record.ride;
        self.lean(&near, &walk, ride);
        self.position = near.origin + walk.at;
        match walk.support {
            Some(support) => self.stand(&near, support),
            None if ground.is_some() => self.take_off(ride),
            None => {}
        }
    }

    fn land(&self, near: &Surroundings<'a>, mut walk: Walk<'a>, legs: Legs) -> Walk<'a> {
        if let Some((at, support)) = near.descend(walk.at, SKIN, legs, Vector::ZERO) {
            let touch = support.touch;
            let floor = touch.body.velocity_of_point(near.origin + touch.point);
            // A light body has just been knocked ahead of it.
            let follows = touch.body.rigid.is_dynamic() && self.record.flight.y <= 0.0;
            let lifts = (self.record.flight - floor).dot(support.normal) >= LIFT_OFF;
            if self.gravity().y <= 0.0 && (follows || !lifts) {
                walk.at = at;
                walk.support = Some(support);
            }
        }
        walk
    }

    /// Pushes what it has walked into, and is stopped from staggering into it.
    fn lean(&mut self, near: &Surroundings<'a>, walk: &Walk<'a>, ride: Vector) {
        let effort = self.record.walk.with_y(0.0);
        for (index, wall) in walk.walls.iter().enumerate() {
            if walk.walls[..index]
                .iter()
                .any(|it| it.body.id == wall.body.id)
            {
                continue;
            }
            let normal = wall.normal.with_y(0.0).normalize_or_zero();
            if wall.body.is_loose() && effort.dot(normal) < 0.0 {
                self.exchanges.push(near.push(walk.at, wall, effort, ride));
            } else {
                self.exchanges.push(near.rest(wall, 0.0));
            }
            if wall.body.rigid.is_dynamic() && self.record.stagger.dot(normal) < 0.0 {
                let exchange = near.collide(walk.at, wall, ride + self.record.stagger, LEVEL);
                let gain = wall.normal * exchange.impact.impulse / self.body.mass();
                self.record.shove(gain);
                self.exchanges.push(exchange);
            } else {
                self.record.stagger -= normal * self.record.stagger.dot(normal).min(0.0);
            }
        }
    }

    fn stand(&mut self, near: &Surroundings<'a>, support: Support<'a>) {
        let ground = support.touch.body;
        let weight = (-self.gravity().dot(support.normal) * self.body.mass()).max(0.0);
        let tread = near.rest(&support.touch, weight * self.seconds);
        self.exchanges.push(tread);
        self.record.flight = Vector::ZERO;
        if !ground.rigid.is_dynamic() {
            self.record.sinking = None;
        }
        if let Some(footing) = &mut self.record.footing
            && footing.ground == ground.id
        {
            return advance_footing(
                footing,
                ground,
                self.position,
                self.position - footing.position,
            );
        }
        let feet = self.position + near.collider.feet();
        self.record.footing = Some(Footing {
            ground: ground.id,
            position: self.position,
            local: ground.rigid.position().inverse_transform_point(feet),
            teleports: [self.body.teleports(), ground.teleports()],
        });
    }
}

/// As much of a loose body's motion as keeps pace with `own`. The rest is not for it to push with.
fn shared_part(motion: Vector, own: Vector) -> Vector {
    let direction = motion.normalize_or_zero();
    direction * own.dot(direction).clamp(0.0, motion.length())
}

/// Notes that it has come to `position`, and gone by `step` over its ground. To measure its place on
/// the ground afresh in every tick would let rounding add up.
fn advance_footing(footing: &mut Footing, ground: BodyView<'_>, position: Vector, step: Vector) {
    footing.local += ground.rigid.rotation().inverse() * step;
    footing.position = position;
}
