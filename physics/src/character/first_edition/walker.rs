//! One character's tick.

use rapier3d::control::{CharacterCollision, CharacterLength, KinematicCharacterController};
use rapier3d::geometry::{ColliderHandle, Ray};
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::query::{ShapeCastHit, ShapeCastOptions};
use rapier3d::pipeline::QueryPipeline;

use crate::body::BodyView;
use crate::contact::REACH;
use crate::state::{BodyKind, CharacterRecord, Footing};

/// The gap that a character keeps. What is this near still counts as touching it.
const CLEARANCE: f32 = REACH / 2.0;
/// How far it is lifted for a stride, so that it does not scrape the floor and veer.
const HOVER: f32 = 3.0 * CLEARANCE;
/// Casts are about this inexact, and a character must not tremble with them.
const TREMOR: f32 = CLEARANCE / 4.0;

type Floor = (ColliderHandle, ShapeCastHit);

#[derive(Clone)]
pub(super) struct Walker<'a> {
    pub(super) body: BodyView<'a>,
    pub(super) record: CharacterRecord,
    pub(super) obstacles: QueryPipeline<'a>,
    pub(super) seconds: f32,
    pub(super) pose: Pose,
    pub(super) bumps: Vec<CharacterCollision>,
}

pub(super) fn controller(record: &CharacterRecord) -> KinematicCharacterController {
    KinematicCharacterController {
        offset: CharacterLength::Absolute(CLEARANCE),
        max_slope_climb_angle: record.max_slope,
        min_slope_slide_angle: record.max_slope,
        snap_to_ground: None,
        ..Default::default()
    }
}

impl Walker<'_> {
    /// Returns the floor that it ends up on.
    pub(super) fn advance(&mut self) -> Option<Floor> {
        let start = self.pose.translation;
        let carried = self.ride();
        // rapier frees a character from what has moved into it only when it stands still.
        self.slide(self.obstacles, Vector::ZERO);

        let jump = std::mem::take(&mut self.record.jump);
        if carried.is_some() {
            self.record.flight.y += jump;
        }
        let standing = carried.is_some() && self.record.flight.y <= 0.0;
        let inherited = carried.unwrap_or_default() / self.seconds;
        let floor = if standing { self.walk() } else { self.fly() };

        match floor {
            Some(_) => self.record.flight = Vector::ZERO,
            None => self.record.flight += inherited,
        }
        self.record.footing = floor.and_then(|(collider, _)| self.footing_on(collider));
        self.record.velocity = (self.pose.translation - start) / self.seconds;
        floor
    }

    /// Goes where the ground has gone, and returns how far that was, if it still has a ground.
    fn ride(&mut self) -> Option<Vector> {
        let footing = self.record.footing?;
        let ground = self.body.physics.body(footing.ground)?;
        if footing.teleports != [self.body.teleports(), ground.teleports()] {
            return None;
        }
        let carried = match ground.kind() {
            BodyKind::Fixed => Vector::ZERO,
            _ => *ground.rigid.position() * footing.local - footing.position,
        };
        let others = self
            .obstacles
            .filter
            .exclude_collider(ground.record.collider);
        self.slide(self.obstacles.with_filter(others), carried);
        Some(carried)
    }

    /// Strides low, then high, then along the floor, and keeps whichever gets farthest.
    ///
    /// rapier's own way up a step loses most of a slow walker's speed.
    fn walk(&mut self) -> Option<Floor> {
        let CharacterRecord {
            walk,
            flight,
            step_height,
            ..
        } = self.record;
        let wanted = (walk + flight).with_y(0.0) * self.seconds;
        if wanted == Vector::ZERO {
            return self.stride(wanted, 0.0);
        }
        let start = self.clone();
        let whole = wanted.length_squared();
        let mut farthest = f32::MIN;
        let mut floor = None;
        for lift in [HOVER.min(step_height), step_height, 0.0] {
            let mut trial = start.clone();
            let landing = trial.stride(wanted, lift);
            let share = (trial.pose.translation - start.pose.translation).dot(wanted) / whole;
            if (landing.is_some() || lift == 0.0) && share > farthest + 0.01 {
                *self = trial;
                farthest = share;
                floor = landing;
            }
            if farthest > 0.99 {
                break;
            }
        }
        floor
    }

    /// Goes up by `lift`, along by `wanted`, and down again if there is a floor within a step.
    fn stride(&mut self, wanted: Vector, lift: f32) -> Option<Floor> {
        let height = self.pose.translation.y;
        let highest_step = self.highest_step();
        for leg in [Vector::Y * lift, wanted] {
            self.slide(self.obstacles, leg);
        }
        let floor = self.land(lift + self.record.step_height + REACH)?;
        if (self.pose.translation.y - height).abs() < TREMOR {
            self.pose.translation.y = height;
        }
        (lift == 0.0 || floor.1.witness1.y <= highest_step).then_some(floor)
    }

    fn highest_step(&self) -> f32 {
        self.body.collider().shape().compute_aabb(&self.pose).mins.y + self.record.step_height
    }

    fn fly(&mut self) -> Option<Floor> {
        let rapier = &self.body.physics.rapier;
        let gain = rapier.gravity * self.body.rigid.gravity_scale() * self.seconds;
        let wanted =
            (self.record.walk.with_y(0.0) + self.record.flight + gain / 2.0) * self.seconds;
        let top_speed = rapier.integration_parameters.max_linear_velocity();
        self.record.flight = (self.record.flight + gain).clamp_length_max(top_speed);

        let moved = self.slide(self.obstacles, wanted);
        // A ceiling ends a jump, and a crevice a fall.
        if moved.y * wanted.y < 0.1 * wanted.y * wanted.y {
            self.record.flight.y = 0.0;
        }
        (wanted.y <= 0.0).then(|| self.land(REACH)).flatten()
    }

    fn slide(&mut self, obstacles: QueryPipeline<'_>, wanted: Vector) -> Vector {
        let shape = self.body.collider().shape();
        let bumps = &mut self.bumps;
        let moved = controller(&self.record).move_shape(
            self.seconds,
            &obstacles,
            shape,
            &self.pose,
            wanted,
            |bump| bumps.push(bump),
        );
        self.pose.translation += moved.translation;
        moved.translation
    }

    /// Comes down on what it can stand on, within `depth`. rapier's own test would accept a cliff.
    fn land(&mut self, depth: f32) -> Option<Floor> {
        let shape = self.body.collider().shape();
        let options = ShapeCastOptions::with_max_time_of_impact(depth);
        let (collider, hit) = self
            .obstacles
            .cast_shape(&self.pose, -Vector::Y, shape, options)?;
        let least = nalgebra::ComplexField::cos(self.record.max_slope) - 1e-3;
        // On the edge of a step the normal leans, though the tread just beyond it is level.
        let is_on_a_step = || {
            let beyond = hit.witness1 + (Vector::Y * 2.0 - hit.normal1.with_y(0.0)) * REACH;
            let tread = self.obstacles.cast_ray_and_get_normal(
                &Ray::new(beyond, -Vector::Y),
                4.0 * REACH,
                true,
            );
            hit.witness1.y <= self.highest_step() - hit.time_of_impact + REACH
                && tread.is_some_and(|(_, tread)| tread.normal.y >= least)
        };
        if hit.normal1.y < least && !is_on_a_step() {
            return None;
        }
        self.pose.translation.y -= hit.time_of_impact - CLEARANCE / hit.normal1.y.max(0.5);
        Some((collider, hit))
    }

    fn footing_on(&self, collider: ColliderHandle) -> Option<Footing> {
        let physics = self.body.physics;
        let ground = physics.body_of(collider)?;
        let position = self.pose.translation;
        Some(Footing {
            ground: ground.id,
            position,
            local: ground.rigid.position().inverse_transform_point(position),
            teleports: [self.body.teleports(), ground.teleports()],
        })
    }
}
