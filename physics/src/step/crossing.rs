//! Noticing bodies that passed through each other between two looks.
//!
//! rapier tests sensors, and other pairs that do not push, only where a substep begins.

use rapier3d::math::Pose;
use rapier3d::parry::bounding_volume::BoundingVolume;

use super::kinematic::KinematicMove;
use super::motion::Start;
use crate::body::BodyView;
use crate::contact::{is_solved, may_touch, meeting_at};
use crate::geometry::{sweep, swept_bounds};
use crate::id::BodyId;
use crate::state::{Impact, Physics};

/// A dynamic body that moves less than this in a substep can only have grazed a sensor.
const GRAZE: f32 = 0.02;
/// A turn is swept as this many straight moves at most.
const MAX_SLICES: f32 = 32.0;

/// A body, and the pose from which it has just moved.
#[derive(Clone, Copy)]
struct Path<'a> {
    body: BodyView<'a>,
    from: Pose,
}

impl Physics {
    pub(super) fn note_crossings(&mut self, starts: &[Start]) {
        let has_sensors = !self.work_lists.sensors.is_empty();
        let paths = starts.iter().filter_map(|start| {
            let body = self.body(start.body)?;
            let path = Path {
                body,
                from: start.pose,
            };
            let counts = match body.rigid.is_dynamic() {
                true => has_sensors && path.reach() > GRAZE,
                false => !body.is_character() && path.from != *body.rigid.position(),
            };
            counts.then_some(path)
        });
        let mut paths: Vec<_> = paths.collect();
        paths.sort_unstable_by_key(|path| path.body.id);
        let farthest = paths.iter().map(Path::distance).fold(0.0, f32::max);
        let crossings = crossings(&paths, &paths, farthest);
        self.note_all(crossings);
    }

    /// Characters move once a tick, from these poses, while others have made their
    /// `kinematic_moves`.
    pub(super) fn note_crossings_by_characters(
        &mut self,
        starts: &[(BodyId, Pose)],
        kinematic_moves: &[KinematicMove],
        farthest: f32,
    ) {
        if self.work_lists.sensors.is_empty() {
            return;
        }
        let path = |(body, from): (BodyId, Pose)| {
            let body = self.body(body)?;
            Some(Path { body, from })
        };
        let characters: Vec<_> = starts.iter().copied().filter_map(path).collect();
        let others = kinematic_moves
            .iter()
            .filter_map(|it| path((it.body, it.from)));
        let mut others: Vec<_> = others.collect();
        others.sort_unstable_by_key(|path| path.body.id);
        let crossings = crossings(&characters, &others, farthest);
        self.note_all(crossings);
    }

    fn note_all(&mut self, crossings: Vec<(BodyId, BodyId, Impact)>) {
        for (a, b, impact) in crossings {
            self.contact_log.note(a, b, impact);
        }
    }
}

/// What each of `paths` met on its way. Of the rest, only `others` have moved, by `farthest` at most.
fn crossings(
    paths: &[Path<'_>],
    others: &[Path<'_>],
    farthest: f32,
) -> Vec<(BodyId, BodyId, Impact)> {
    let mut found = Vec::new();
    for path in paths {
        let body = path.body;
        let travel = body.rigid.translation() - path.from.translation;
        let region = swept_bounds(body.collider().shape(), &path.from, travel);
        for other in body
            .physics
            .bodies_near(region.loosened(path.swing() + farthest))
        {
            if !path.could_miss(other) || !may_touch(body, other) {
                continue;
            }
            let moved = others.binary_search_by_key(&other.id, |path| path.body.id);
            let from = moved.map_or(*other.rigid.position(), |index| others[index].from);
            let impact = path.crossing(&Path { body: other, from });
            found.extend(impact.map(|impact| (body.id, other.id, impact)));
        }
    }
    found
}

impl Path<'_> {
    fn distance(&self) -> f32 {
        self.from
            .translation
            .distance(self.body.rigid.translation())
    }

    /// How far its turn has moved any point of it.
    fn swing(&self) -> f32 {
        let turn = self.from.rotation.inverse() * *self.body.rigid.rotation();
        2.0 * turn.xyz().length() * self.body.record.radius
    }

    fn reach(&self) -> f32 {
        self.distance() + self.swing()
    }

    fn could_miss(&self, other: BodyView<'_>) -> bool {
        let body = self.body;
        if body.is_sensor() || other.is_sensor() {
            return true;
        }
        !is_solved(body, other) && !body.is_character() && self.reach() > body.safe_travel()
    }

    fn pose_at(&self, fraction: f32) -> Pose {
        let to = self.body.rigid.position();
        Pose::from_parts(
            self.from.translation.lerp(to.translation, fraction),
            self.from.rotation.lerp(to.rotation, fraction),
        )
    }

    fn crossing(&self, other: &Path<'_>) -> Option<Impact> {
        if other.swing() > self.swing() {
            return other.crossing(self).map(Impact::flipped);
        }
        let [shape, other_shape] = [self, other].map(|path| path.body.collider().shape());
        let thickness = self.body.record.thickness + other.body.record.thickness;
        let slices = (self.swing() + other.swing()) / thickness.max(GRAZE);
        let slices = slices.ceil().clamp(1.0, MAX_SLICES);
        let hit = (0..slices as u32).find_map(|slice| {
            let [begin, end] = [slice, slice + 1].map(|it| it as f32 / slices);
            let seen = |at| self.pose_at(at).inv_mul(&other.pose_at(at)).translation;
            let from = self.pose_at(begin);
            sweep(
                (shape, &from),
                from.rotation * (seen(begin) - seen(end)),
                (other_shape, &other.pose_at(begin)),
                |_| true,
            )
        })?;
        // A touch from the start was seen by the last look, and must not count twice.
        let before = meeting_at((self.body, &self.from), (other.body, &other.from));
        before.is_none().then_some(Impact {
            point: hit.point,
            normal: hit.normal,
            impulse: 0.0,
        })
    }
}
