//! A character's weight on the dynamic body that it stands on.
//!
//! Its whole weight would fling a light body that is free to move. So the weight is a mass that
//! falls, and collides with the ground in every tick. It keeps the speed that it does not lose, and
//! so comes to bear fully on whatever holds.

use rapier3d::math::Vector;

use super::collider::CharacterCollider;
use crate::id::BodyId;
use crate::state::Physics;

/// The most speed that the weight can give a light body when it first steps on it, and later.
const FIRST_TREAD: f32 = 3.0;
const MAX_TREAD: f32 = 20.0;

impl Physics {
    pub(crate) fn weigh_characters(&mut self) {
        for id in self.walkers() {
            self.apply_weight(id);
        }
    }

    fn apply_weight(&mut self, id: BodyId) -> Option<()> {
        let record = self.characters[&id];
        let body = self.body(id)?;
        let ground = record.ground(body).filter(|it| it.rigid.is_dynamic())?;
        let feet = body.rigid.translation() + CharacterCollider::of(body).feet();
        let (shape, pose) = ground.placed();
        let point = shape.project_point(pose, feet, true).point;
        let fall = -self.rapier.gravity.y * body.rigid.gravity_scale() * self.last_tick;
        let compliance = 1.0 / body.mass() + ground.compliance(point, Vector::Y);
        let rising = ground.rigid.velocity_at_point(point).y;
        let closing = match record.sinking {
            Some(sinking) => rising + sinking + fall,
            None => (fall * body.mass() * compliance).min(FIRST_TREAD),
        };
        let closing = closing.clamp(0.0, MAX_TREAD);
        let impulse = closing / compliance;
        let sinking = closing - rising - impulse / body.mass();
        let leap = (record.jump + record.flight.y).max(0.0) / compliance;
        let is_walking = record.walk.with_y(0.0) + record.stagger != Vector::ZERO;
        let wakes = record.sinking.is_none() || leap > 0.0 || is_walking;
        let drag = body.drag_on(ground, point, record.ride);
        let force = (drag - Vector::Y * (impulse + leap)) / self.last_tick;

        let mut ground = self.edit(ground.id)?;
        ground.push_at(force, point);
        if wakes {
            ground.wake();
        }
        self.characters.get_mut(&id)?.sinking = Some(sinking);
        Some(())
    }
}
