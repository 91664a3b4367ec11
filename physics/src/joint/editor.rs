//! Changing a joint.

use rapier3d::dynamics::JointEnabled;
use tidewheel_frp::World;

use super::view::JointView;
use crate::check::Checked;
use crate::id::{BodyId, JointId};
use crate::state::{JointRecord, Physics, WorkLists};

impl JointId {
    /// Settings depend on one another, so they are checked together, after the change.
    pub(super) fn write<T: PartialEq>(
        world: &mut World,
        id: Self,
        value: T,
        get: impl FnOnce(JointView<'_>) -> T,
        check: impl FnOnce(T) -> Checked<T>,
        set: impl FnOnce(&mut JointRecord, T),
    ) -> Checked {
        if let Some(physics) = world.get_mut::<Physics>()
            && let Some(joint) = physics.joint(id)
            && get(joint) != value
        {
            let mut record = joint.record.clone();
            set(&mut record, check(value)?);
            record.check()?;
            physics.update_joint(id, record);
        }
        Ok(())
    }
}

impl Physics {
    /// Gives a living joint new settings, which have been checked.
    pub(crate) fn update_joint(&mut self, id: JointId, record: JointRecord) {
        let Some(joint) = self.rapier.impulse_joints.get_mut(id.0, true) else {
            return;
        };
        let old = std::mem::replace(&mut joint.data, record.constraint());
        // rapier disables a joint only in the step in which it quarantines a body.
        if old.enabled == JointEnabled::DisabledByAttachedBody && !record.broken {
            joint.data.enabled = old.enabled;
        }
        let bodies = [joint.body1(), joint.body2()].map(BodyId);
        if old.contacts_enabled != joint.data.contacts_enabled {
            self.refilter_contact(bodies);
        }
        if record.broken != self.joints[id.index()].broken {
            self.work_lists.refinement = None;
        }
        let breakable = record.break_force.is_finite() && !record.broken;
        WorkLists::set_membership(&mut self.work_lists.breakable, id, breakable);
        self.joints.insert(id.index(), record);
    }

    /// To be called when a joint starts or stops keeping two bodies from colliding.
    pub(super) fn refilter_contact(&mut self, [a, b]: [BodyId; 2]) {
        // Renewing a floor's contacts would wake all that lies on it.
        let a_moves = self.body(a).is_some_and(|a| a.rigid.is_dynamic());
        if let Some(mut body) = self.edit(if a_moves { a } else { b }) {
            body.renew_contacts();
        }
    }
}
