//! What is near a character, and what it would meet if it moved.
//!
//! Places here are measured from where the character stood when its surroundings were gathered, so
//! they are as precise far from the origin as near it.

use std::cell::Cell;
use std::ops::Deref;

use rapier3d::geometry::{Aabb, Ray};
use rapier3d::math::Vector;
use rapier3d::parry::bounding_volume::BoundingVolume;

use super::collider::{CharacterCollider, Separation};
use crate::body::BodyView;
use crate::contact::{REACH, may_touch};
use crate::geometry::{HalfSpace, Piece, pieces};

/// The gap that a character keeps. What is this near still counts as touching it.
pub(super) const SKIN: f32 = REACH / 2.0;
/// A gap this far from the skin is left alone, so that rounding never makes a character tremble.
pub(super) const TREMOR: f32 = SKIN / 4.0;
/// Only a move that would close a gap below this is stopped. One that passes over the edge of the
/// next tile is not.
const BARRIER: f32 = SKIN / 2.0;
/// How near to the barrier the search for a hit must come.
const PRECISION: f32 = SKIN / 20.0;
const MAX_ADVANCES: usize = 32;
/// More planes than this add nothing but cost.
const MAX_TOUCHES: usize = 8;

pub(super) struct Obstacle<'a> {
    pub(super) body: BodyView<'a>,
    pub(super) piece: Piece<'a>,
    bounds: Aabb,
    /// How it has moved in this tick, to where it is.
    pub(super) motion: Vector,
    /// The last place from which it was measured, since each stage of a move asks again.
    measured: Cell<Option<(Vector, Separation)>>,
}

pub(super) struct Surroundings<'a> {
    pub(super) character: BodyView<'a>,
    pub(super) collider: CharacterCollider<'a>,
    pub(super) origin: Vector,
    pub(super) obstacles: Vec<Obstacle<'a>>,
}

/// An obstacle that is near.
#[derive(Clone, Copy)]
pub(super) struct Touch<'a> {
    pub(super) body: BodyView<'a>,
    pub(super) motion: Vector,
    pub(super) separation: Separation,
}

impl Deref for Touch<'_> {
    type Target = Separation;

    fn deref(&self) -> &Separation {
        &self.separation
    }
}

impl Touch<'_> {
    /// The moves that leave the skin whole.
    pub(super) fn allows(&self) -> HalfSpace {
        HalfSpace {
            normal: self.normal,
            least: self.normal.dot(self.motion) - (self.gap - SKIN).max(0.0),
        }
    }
}

pub(super) struct Hit<'a> {
    /// The share of the move that leaves the skin whole.
    pub(super) fraction: f32,
    pub(super) touch: Touch<'a>,
}

impl BodyView<'_> {
    /// Whether a character can push it.
    pub(super) fn is_loose(self) -> bool {
        self.rigid.is_dynamic() || self.is_character()
    }
}

impl<'a> Surroundings<'a> {
    /// Gathers what is within `reach` of a character at `origin`, and stands still.
    pub(super) fn still(character: BodyView<'a>, origin: Vector, reach: Vector) -> Self {
        Self::gather(character, origin, reach, 0.0, |_| Some(Vector::ZERO))
    }

    /// Gathers the bodies for which `motion` has an answer, of `farthest` at most.
    pub(super) fn gather(
        character: BodyView<'a>,
        origin: Vector,
        reach: Vector,
        farthest: f32,
        motion: impl Fn(BodyView<'a>) -> Option<Vector>,
    ) -> Self {
        let collider = CharacterCollider::of(character);
        let region = collider
            .bounds
            .add_half_extents(reach)
            .loosened(4.0 * REACH);
        let wide = region.translated(origin).loosened(farthest);
        let mut obstacles = Vec::new();
        for body in character.physics.bodies_near(wide) {
            if body.is_sensor() || !body.rigid.is_enabled() || !may_touch(character, body) {
                continue;
            }
            let Some(motion) = motion(body) else { continue };
            let (shape, pose) = body.placed();
            let pose = pose.append_translation(-origin);
            let region = region.add_half_extents(motion.abs());
            pieces(shape, &pose, &region, &mut |piece| {
                obstacles.push(Obstacle {
                    body,
                    piece,
                    bounds: piece.bounds(),
                    motion,
                    measured: Cell::new(None),
                });
            });
        }
        Self {
            character,
            collider,
            origin,
            obstacles,
        }
    }

    /// Makes the motions of those obstacles for which they are still to come.
    pub(super) fn move_on(&mut self, is_late: impl Fn(BodyView<'_>) -> bool) {
        for obstacle in self.obstacles.iter_mut().filter(|it| is_late(it.body)) {
            obstacle.piece.pose.translation += obstacle.motion;
            obstacle.bounds = obstacle.bounds.translated(obstacle.motion);
            obstacle.measured.set(None);
        }
    }

    fn touch(&self, obstacle: &Obstacle<'a>, at: Vector) -> Touch<'a> {
        let escape = match obstacle.body.is_character() {
            true => Vector::X,
            false => Vector::Y,
        };
        let separation = match obstacle.measured.get() {
            Some((place, separation)) if place == at => separation,
            _ => self.collider.separation(at, &obstacle.piece, escape),
        };
        obstacle.measured.set(Some((at, separation)));
        Touch {
            body: obstacle.body,
            motion: obstacle.motion,
            separation,
        }
    }

    /// What is within `distance` at the start of the tick, nearest first. The edge of a piece that
    /// is flush with a nearer one is left out.
    pub(super) fn touches(&self, at: Vector, distance: f32) -> Vec<Touch<'a>> {
        let bounds = self.collider.bounds.loosened(distance.max(0.0));
        let mut near = Vec::new();
        for obstacle in &self.obstacles {
            let at = at + obstacle.motion;
            if obstacle.bounds.intersects(&bounds.translated(at)) {
                near.push(self.touch(obstacle, at));
            }
        }
        near.retain(|touch| touch.gap <= distance);
        near.sort_by(|a, b| a.gap.total_cmp(&b.gap));
        let mut kept = Vec::<Touch<'a>>::new();
        for touch in near {
            let hides = |nearer: &Touch<'_>| {
                nearer.motion == touch.motion
                    && nearer.body.kind() == touch.body.kind()
                    && nearer.normal.dot(touch.normal) > -0.5
                    && (touch.point - nearer.point).dot(nearer.normal) < PRECISION
            };
            if kept.len() < MAX_TOUCHES && !kept.iter().any(hides) {
                kept.push(touch);
            }
        }
        kept
    }

    /// The first thing met on the way from `at`, at `velocity` a tick, in the last `left` of it.
    pub(super) fn cast(&self, at: Vector, velocity: Vector, left: f32) -> Option<Hit<'a>> {
        let mut first: Option<(f32, Hit<'a>)> = None;
        for obstacle in &self.obstacles {
            let limit = first.as_ref().map_or(1.0, |(reached, _)| *reached);
            let from = at + obstacle.motion * left;
            let travel = (velocity - obstacle.motion) * left;
            first = self.advance(obstacle, from, travel, limit).or(first);
        }
        first.map(|(_, hit)| hit)
    }

    /// Conservative advancement: nothing of a convex piece is in front of the plane that parts it
    /// from the character, so it is safe to move up to that plane and look again.
    fn advance(
        &self,
        obstacle: &Obstacle<'a>,
        from: Vector,
        travel: Vector,
        limit: f32,
    ) -> Option<(f32, Hit<'a>)> {
        let start = self.collider.bounds.translated(from).loosened(SKIN);
        let swept = start.merged(&start.translated(travel * limit));
        if travel == Vector::ZERO || !swept.intersects(&obstacle.bounds) {
            return None;
        }
        let mut touch = self.touch(obstacle, from);
        // What it pushes runs ahead of it, and must be met at the same gap in every tick.
        let is_pushed = obstacle.body.is_loose() && touch.normal.y.abs() < 0.3;
        let barrier = if is_pushed { SKIN - PRECISION } else { BARRIER };
        let barrier = barrier.min(touch.gap - 2.0 * PRECISION);
        let mut reached = 0.0;
        for advances in 1.. {
            let closing = -touch.normal.dot(travel);
            let room = touch.gap - barrier;
            if closing <= 0.0 || closing * (limit - reached) <= room {
                return None;
            }
            if room < PRECISION || advances == MAX_ADVANCES {
                let fraction = (reached - (SKIN - touch.gap).max(0.0) / closing).max(0.0);
                touch.separation.gap = SKIN;
                return Some((reached, Hit { fraction, touch }));
            }
            reached += room / closing;
            touch = self.touch(obstacle, from + travel * reached);
        }
        None
    }

    /// The normals of all that a line meets.
    pub(super) fn cast_line(&self, from: Vector, along: Vector) -> impl Iterator<Item = Vector> {
        let ray = Ray::new(from, along);
        self.obstacles
            .iter()
            .filter_map(move |Obstacle { piece, .. }| {
                let shape = piece.shape();
                let hit = shape.cast_ray_and_get_normal(&piece.pose, &ray, 1.0, true)?;
                Some(hit.normal.normalize_or_zero())
            })
    }
}
