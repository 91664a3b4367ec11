//! Going where the player asks: along floors, along walls and up steps.

use rapier3d::math::Vector;

use super::support::{Legs, Support};
use super::surroundings::{SKIN, Surroundings, TREMOR, Touch};
use crate::geometry::{HalfSpace, nearest_within};

/// How many things a move can slide along, one after another.
pub(super) const MAX_SLIDES: usize = 8;
/// A move shorter than this is rounding.
pub(super) const STILL: f32 = 1e-5;
/// A body with less than this share of a character's mass is kicked along, and not stepped onto.
const KICKED: f32 = 0.25;
/// How far it goes in the tick in which it gets onto a step, at least.
const TOEHOLD: f32 = 1.5 * SKIN;
/// A move that meets a wall is made again in paces, which these bound.
const SHORTEST_PACE: f32 = 0.1;
const MAX_PACES: f32 = 16.0;

pub(super) struct Walk<'a> {
    pub(super) at: Vector,
    pub(super) support: Option<Support<'a>>,
    /// What it ran into.
    pub(super) walls: Vec<Touch<'a>>,
}

impl<'a> Surroundings<'a> {
    /// Moves by `wanted`, which is level, and stays on the ground if there is any within a step.
    pub(super) fn walk(&self, from: Vector, wanted: Vector, legs: Legs) -> Walk<'a> {
        let whole = self.pace(from, wanted, legs);
        let longest = (self.collider.thickness / 2.0).max(SHORTEST_PACE);
        let paces = (wanted.length() / longest).ceil().min(MAX_PACES);
        if whole.walls.is_empty() || paces <= 1.0 {
            return whole;
        }
        // A pace climbs one step at most, and stairs may have several in a move.
        let mut walk = self.pace(from, wanted / paces, legs);
        for _ in 1..paces as u32 {
            let next = match walk.support {
                Some(_) => self.pace(walk.at, wanted / paces, legs),
                None => self.steer(walk.at, wanted / paces, legs),
            };
            walk.at = next.at;
            walk.support = next.support;
            walk.walls.extend(next.walls);
        }
        walk
    }

    fn pace(&self, from: Vector, wanted: Vector, legs: Legs) -> Walk<'a> {
        let contacts = self.contacts(from);
        let support = self.support(from, &contacts, legs, wanted);
        let mut walk = self.slide(from, wanted, legs, contacts, support);
        let climbed = walk.at.y - from.y;
        let depth = legs.step_height + climbed.max(0.0) + wanted.length();
        if let Some((at, landing)) = self.descend(walk.at, depth, legs, wanted) {
            let downhill = landing.normal.with_y(0.0).dot(wanted) / landing.normal.y;
            if from.y - at.y <= legs.step_height + downhill.max(0.0) + SKIN {
                walk.at = at;
                walk.support = Some(landing);
            }
        }

        let feet = from.y + self.collider.feet().y - SKIN;
        let highest = support.map_or(feet, |it| it.touch.point.y) + legs.step_height + TREMOR;
        let mut low_walls = walk.walls.iter().filter(|wall| wall.point.y <= highest);
        let Some(inward) =
            low_walls.find_map(|wall| blocking_direction(wall, wanted, walk.at - from))
        else {
            return walk;
        };
        // However slowly it goes, it must get across its skin to have anything under its feet.
        let is_perched = support.is_some_and(|it| !legs.can_stand_on(it.touch.normal));
        let reach = match is_perched {
            true => 0.0,
            false => (TOEHOLD - wanted.dot(inward)).max(0.0),
        };
        let advance = |walk: &Walk<'_>| (walk.at - from).dot(inward);
        let is_better = |step: &Walk<'_>| {
            let gain = advance(step) - advance(&walk);
            gain > 0.01 * wanted.dot(inward) && (reach == 0.0 || step.at.y > walk.at.y + TREMOR)
        };
        let step = self.step_up(from, wanted + inward * reach, legs, highest);
        step.filter(is_better).unwrap_or(walk)
    }

    /// Moves by `wanted`, which is level, in the air.
    pub(super) fn steer(&self, from: Vector, wanted: Vector, legs: Legs) -> Walk<'a> {
        let contacts = match wanted == Vector::ZERO {
            true => Vec::new(),
            false => self.contacts(from),
        };
        self.slide(from, wanted, legs, contacts, None)
    }

    /// Goes up, along, and down again onto something no higher than `highest`.
    fn step_up(&self, from: Vector, wanted: Vector, legs: Legs, highest: f32) -> Option<Walk<'a>> {
        let lift = Vector::Y * (legs.step_height + TREMOR);
        let lift = lift * self.cast(from, lift, 1.0).map_or(1.0, |hit| hit.fraction);
        let walk = self.steer(from + lift, wanted, legs);
        let depth = walk.at.y - from.y + SKIN;
        let (at, support) = self.descend(walk.at, depth, legs, wanted)?;
        let step = support.touch.body;
        let is_kicked = step.rigid.is_dynamic() && step.mass() < KICKED * self.character.mass();
        (support.touch.point.y <= highest && !is_kicked).then_some(Walk {
            at,
            support: Some(support),
            walls: walk.walls,
        })
    }

    /// Clips the move against every wall that it touches at once, and lets the floors say how far
    /// it rises. So it keeps its heading on a slope, and gains no height from what is too steep.
    fn slide(
        &self,
        mut at: Vector,
        wanted: Vector,
        legs: Legs,
        contacts: Vec<Touch<'a>>,
        support: Option<Support<'a>>,
    ) -> Walk<'a> {
        let (floors, mut walls): (Vec<_>, Vec<_>) = contacts
            .into_iter()
            .partition(|touch| legs.can_stand_on(touch.normal));
        let mut floors: Vec<_> = floors.iter().map(Touch::allows).collect();
        if support.is_none() || floors.is_empty() {
            floors.push(HalfSpace {
                normal: support.map_or(Vector::Y, |it| it.normal),
                least: 0.0,
            });
        }
        let mut left = 1.0;
        for _ in 0..MAX_SLIDES {
            let velocity = clip(wanted, &floors, &walls);
            if velocity.with_y(0.0).length() * left < STILL {
                break;
            }
            let Some(hit) = self.cast(at, velocity, left) else {
                at += velocity * left;
                break;
            };
            at += velocity * left * hit.fraction;
            left *= 1.0 - hit.fraction;
            match legs.can_stand_on(hit.touch.normal) {
                true => floors.push(hit.touch.allows()),
                false => walls.push(hit.touch),
            }
        }
        walls.retain(|wall| wall.normal.dot(wanted) < 0.0);
        Walk {
            at,
            support: None,
            walls,
        }
    }
}

/// The level way into a wall, if that has kept a move from going as far that way as was wanted.
fn blocking_direction(wall: &Touch<'_>, wanted: Vector, moved: Vector) -> Option<Vector> {
    let inward = -wall.normal.with_y(0.0).try_normalize()?;
    let into = wanted.dot(inward);
    (into > 0.01 * wanted.length() && moved.dot(inward) < 0.99 * into).then_some(inward)
}

/// The move nearest to `wanted` that follows the highest of the floors and enters no wall.
fn clip(wanted: Vector, floors: &[HalfSpace], walls: &[Touch<'_>]) -> Vector {
    let rise =
        |floor: &HalfSpace, level: Vector| (floor.least - floor.normal.dot(level)) / floor.normal.y;
    let highest = |level: Vector| {
        let by_rise = |a: &&HalfSpace, b: &&HalfSpace| rise(a, level).total_cmp(&rise(b, level));
        floors.iter().max_by(by_rise)
    };
    let mut level = wanted;
    let mut upright = Vec::new();
    // Being turned aside can put it on another floor, which changes how the walls lean.
    for _ in 0..floors.len().min(2) {
        let Some(floor) = highest(level) else { break };
        let gradient = -floor.normal.with_y(0.0) / floor.normal.y;
        upright.extend(walls.iter().filter_map(|wall| {
            let normal = wall.normal.with_y(0.0) + gradient * wall.normal.y;
            let (normal, length) = normal.normalize_and_length();
            let least = wall.allows().least / length;
            (length > 0.01).then_some(HalfSpace { normal, least })
        }));
        level = nearest_within(wanted, &upright).unwrap_or_default();
    }
    level + Vector::Y * highest(level).map_or(0.0, |floor| rise(floor, level))
}
