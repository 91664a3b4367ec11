//! Whether a character can stand where it is.

use nalgebra::ComplexField;
use rapier3d::math::Vector;

use super::surroundings::{SKIN, Surroundings, TREMOR, Touch};
use crate::geometry::{HalfSpace, nearest_within};
use crate::state::CharacterRecord;

/// What a character's legs can do.
#[derive(Clone, Copy)]
pub(super) struct Legs {
    /// The least y of a normal that it can stand on.
    least_rise: f32,
    pub(super) step_height: f32,
}

impl Legs {
    pub(super) fn of(record: &CharacterRecord) -> Self {
        Self {
            least_rise: (ComplexField::cos(record.max_slope) - 1e-3).max(0.02),
            step_height: record.step_height,
        }
    }

    pub(super) fn can_stand_on(self, normal: Vector) -> bool {
        normal.y >= self.least_rise
    }

    /// How far along it must go to gain a unit of height.
    fn least_run(self) -> f32 {
        self.least_rise / (1.0 - self.least_rise * self.least_rise).sqrt()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Support<'a> {
    /// What bears most of its weight.
    pub(super) touch: Touch<'a>,
    /// Of the surface along which it can walk.
    pub(super) normal: Vector,
}

impl<'a> Surroundings<'a> {
    pub(super) fn contacts(&self, at: Vector) -> Vec<Touch<'a>> {
        self.touches(at, SKIN + TREMOR)
    }

    /// What holds up a character that has these `contacts`: a floor, a groove or the edge of a step.
    pub(super) fn support(
        &self,
        at: Vector,
        contacts: &[Touch<'a>],
        legs: Legs,
        heading: Vector,
    ) -> Option<Support<'a>> {
        let flattest = |a: &&Touch<'_>, b: &&Touch<'_>| a.normal.y.total_cmp(&b.normal.y);
        let touch = *contacts.iter().max_by(flattest)?;
        let on = |normal| Some(Support { touch, normal });
        if legs.can_stand_on(touch.normal) {
            return on(touch.normal);
        }
        if let Some(normal) = reaction(contacts).filter(|&it| legs.can_stand_on(it)) {
            return on(normal);
        }
        let has_floor = || {
            let depth = self.collider.feet() - Vector::Y * (legs.step_height + 2.0 * SKIN);
            let halfway = at.midpoint(touch.point).with_y(at.y);
            let mut floors = self
                .cast_line(at, depth)
                .chain(self.cast_line(halfway, depth));
            floors.any(|normal| legs.can_stand_on(normal))
        };
        // Unless it is climbing the step it needs a floor under it, or it would hang from a ledge.
        let is_climbing = touch.normal.dot(heading) < 0.0;
        let is_on_a_step = self.is_step(at, &touch, legs) && (is_climbing || has_floor());
        is_on_a_step.then_some(Support {
            touch,
            normal: Vector::Y,
        })
    }

    /// Whether a steep contact is with something low, beyond which the ground is gentle.
    fn is_step(&self, at: Vector, touch: &Touch<'_>, legs: Legs) -> bool {
        let top = at.y + self.collider.feet().y + legs.step_height + TREMOR;
        if touch.normal.y < 0.05 || touch.point.y > top {
            return false;
        }
        let inward = -touch.normal.with_y(0.0).normalize_or_zero();
        let is_gentle = |rise: f32| {
            let from = touch.point + Vector::Y * rise - inward * SKIN;
            let run = rise * legs.least_run().min(4.0) + SKIN;
            self.cast_line(from, inward * run).next().is_none()
        };
        is_gentle(2.0 * SKIN) || is_gentle((top - touch.point.y).max(2.0 * SKIN))
    }

    /// Where it would stand if it came down by `depth` at most.
    pub(super) fn descend(
        &self,
        at: Vector,
        depth: f32,
        legs: Legs,
        heading: Vector,
    ) -> Option<(Vector, Support<'a>)> {
        if let Some(support) = self.support(at, &self.contacts(at), legs, heading) {
            return Some((at, support));
        }
        let fall = -Vector::Y * (depth + SKIN);
        let hit = self.cast(at, fall, 1.0)?;
        let at = at + fall * hit.fraction;
        let mut contacts = self.contacts(at);
        // A round edge falls away, so the skin is left a little farther from it than from a plane.
        if !contacts
            .iter()
            .any(|it| it.normal.dot(hit.touch.normal) > 0.9)
        {
            contacts.push(hit.touch);
        }
        Some((at, self.support(at, &contacts, legs, heading)?))
    }
}

/// The direction in which several planes together push back against gravity. Its slope is that of
/// the steepest way down between them.
fn reaction(contacts: &[Touch<'_>]) -> Option<Vector> {
    let planes = contacts.iter().map(|touch| HalfSpace {
        normal: touch.normal,
        least: 0.0,
    });
    let slide = nearest_within(-Vector::Y, &planes.collect::<Vec<_>>())?;
    let reaction = slide + Vector::Y;
    (reaction.length() > 0.01).then(|| reaction.normalize())
}
