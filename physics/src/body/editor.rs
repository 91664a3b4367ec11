//! Changing a body, so that everything that depends on it agrees at once.

use nalgebra::Isometry3;
use rapier3d::dynamics::{RigidBody, RigidBodyVelocity};
use rapier3d::geometry::{ActiveCollisionTypes, Collider, ColliderBuilder};
use tidewheel_frp::{Refusal, World};

use super::view::BodyView;
use crate::axes::Axes;
use crate::check::Checked;
use crate::convert::raw_pose;
use crate::edition::Edition;
use crate::id::BodyId;
use crate::shape::Shape;
use crate::state::{BodyKind, BodyRecord, Physics, WorkLists};

/// A body that is known to be alive.
pub(crate) struct Editor<'a> {
    pub(crate) physics: &'a mut Physics,
    pub(crate) id: BodyId,
}

impl Physics {
    #[inline]
    pub(crate) fn edit(&mut self, id: BodyId) -> Option<Editor<'_>> {
        self.body(id)?;
        Some(Editor { physics: self, id })
    }
}

impl BodyId {
    /// Changes a living body, and wakes it, unless it has the value already.
    #[inline]
    pub(crate) fn write<T: PartialEq>(
        world: &mut World,
        id: Self,
        value: T,
        get: impl FnOnce(BodyView<'_>) -> T,
        check: impl FnOnce(T) -> Checked<T>,
        set: impl FnOnce(&mut Editor<'_>, T),
    ) -> Checked {
        if let Some(physics) = world.get_mut::<Physics>()
            && physics.body(id).is_some_and(|body| get(body) != value)
        {
            let mut body = Editor { physics, id };
            set(&mut body, check(value)?);
            body.wake();
        }
        Ok(())
    }

    /// Runs a change that may be refused, unless the body has ended.
    pub(crate) fn alter(
        self,
        world: &mut World,
        change: impl FnOnce(&mut Editor<'_>) -> Checked,
    ) -> Checked {
        let body = world
            .get_mut::<Physics>()
            .and_then(|physics| physics.edit(self));
        body.map_or(Ok(()), |mut body| change(&mut body))
    }
}

/// Refuses a dynamic body that would have no mass.
pub(super) fn check_solidity(kind: BodyKind, shape: &Shape) -> Checked {
    if kind == BodyKind::Dynamic && shape.is_hollow() {
        let rule = "solid, for a dynamic body; use a convex or compound shape";
        return Err(Refusal::new("shape", shape, rule));
    }
    Ok(())
}

impl Editor<'_> {
    pub(crate) fn view(&self) -> BodyView<'_> {
        self.physics
            .body(self.id)
            .expect("an editor's body is alive")
    }

    pub(crate) fn record(&mut self) -> &mut BodyRecord {
        &mut self.physics.bodies[self.id.index()]
    }

    pub(crate) fn rigid(&mut self) -> &mut RigidBody {
        &mut self.physics.rapier.bodies[self.id.0]
    }

    pub(crate) fn collider(&mut self) -> &mut Collider {
        let handle = self.record().collider;
        &mut self.physics.rapier.colliders[handle]
    }

    #[inline]
    pub(crate) fn wake(&mut self) {
        self.physics.rapier.wake_up(self.id.0, true);
    }

    pub(crate) fn disturb(&mut self) {
        if !self.view().is_disturbed() {
            self.physics.work_lists.disturbed.push(self.id);
        }
        self.physics.disturbed = self.physics.tick;
        self.record().disturbed = self.physics.tick;
    }

    pub(crate) fn renew_contacts(&mut self) {
        let handle = self.record().collider;
        self.physics.rapier.renew_contacts(handle);
    }

    /// A kinematic body travels to `pose` during the coming tick. Any other jumps there, and so
    /// does a new one, which has no earlier place to set out from.
    pub(crate) fn send(&mut self, pose: Isometry3<f32>) {
        let body = self.view();
        if body.kind() != BodyKind::Kinematic || body.record.born == self.physics.tick {
            self.teleport(pose);
        } else if self.record().target.replace(raw_pose(pose)).is_none() {
            self.physics.work_lists.bound.push(self.id);
        }
    }

    pub(crate) fn teleport(&mut self, pose: Isometry3<f32>) {
        let record = self.record();
        record.target = None;
        record.teleports = record.teleports.wrapping_add(1);
        let collider = record.collider;
        // This is also the way out of quarantine.
        self.rigid().set_enabled(true);
        self.physics.rapier.place(self.id, collider, raw_pose(pose));
        self.disturb();
    }

    /// Changes the velocities of a dynamic or a kinematic body.
    pub(crate) fn accelerate(&mut self, change: impl FnOnce(&mut RigidBodyVelocity<f32>)) {
        match self.view().kind() {
            BodyKind::Dynamic => {
                let rigid = self.rigid();
                let mut new = *rigid.vels();
                let locks = Axes::of(rigid.locked_axes());
                change(&mut new);
                // rapier's locks stop forces, but not a velocity that is already there.
                rigid.set_linvel(locks.free_linear(new.linvel), true);
                rigid.set_angvel(locks.free_angular(new.angvel), true);
            }
            BodyKind::Kinematic => {
                change(&mut self.record().glide);
                let glides = !self.record().glide.is_zero();
                WorkLists::set_membership(&mut self.physics.work_lists.gliding, self.id, glides);
            }
            BodyKind::Fixed => {}
        }
    }

    /// Left to rapier, the mass would change only in the next step, and impulses would be lost.
    pub(crate) fn weigh(&mut self) {
        let hollow = self.record().shape.is_hollow();
        match self.record().mass {
            _ if hollow => self.collider().set_density(0.0),
            Some(mass) => self.collider().set_mass(mass),
            None => self.collider().set_density(1.0),
        }
        if let Some(centre) = self.record().centre_of_mass {
            let mut properties = self.collider().mass_properties();
            properties.local_com = centre;
            self.collider().set_mass_properties(properties);
        }
        let rapier = &mut *self.physics.rapier;
        rapier.bodies[self.id.0].recompute_mass_properties_from_colliders(&rapier.colliders);
        // A body with the same inertia about every axis cannot wobble, and need not pay to.
        let inertia = self
            .rigid()
            .mass_properties()
            .local_mprops
            .principal_inertia();
        let can_wobble = inertia.min_element() < inertia.max_element();
        let is_gyroscopic = can_wobble || !self.physics.is_adaptive();
        self.rigid().enable_gyroscopic_forces(is_gyroscopic);
    }

    /// Notes the sizes of its shape that every substep asks for.
    pub(crate) fn measure(&mut self) {
        let shape = self.view().collider().shape();
        let thickness = self.view().shape().thickness();
        let sphere = shape.compute_local_bounding_sphere();
        let is_compound = shape.as_compound().is_some();
        let record = self.record();
        record.thickness = thickness;
        record.radius = sphere.center.length() + sphere.radius;
        record.is_compound = is_compound;
    }

    pub(crate) fn reshape(&mut self, shape: Shape) -> Checked {
        check_solidity(self.view().kind(), &shape)?;
        let built = shape.collider()?.clone();
        if self.view().is_character() {
            shape.check_for_character()?;
        }
        // rapier learns how thin a body is, and so when it might tunnel, only as a collider joins it.
        let probe = self
            .physics
            .rapier
            .insert_collider(ColliderBuilder::new(built.clone()), Some(self.id.0));
        self.physics.rapier.remove_collider(probe);
        self.collider().set_shape(built);
        let record = self.record();
        record.shape = shape;
        let collider = record.collider;
        self.physics.rapier.reindex(collider);
        self.measure();
        self.weigh();
        self.disturb();
        self.wake();
        Ok(())
    }

    pub(crate) fn convert(&mut self, kind: BodyKind) -> Checked {
        check_solidity(kind, self.view().shape())?;
        let kept = self.view().velocities();
        if self.view().record.target.is_some() {
            self.teleport(self.view().destination());
        }
        if self.view().kind() == BodyKind::Kinematic {
            self.accelerate(|glide| *glide = RigidBodyVelocity::zero());
        }
        self.rigid().set_body_type(kind.raw(), true);
        self.physics.work_lists.refinement = None;
        if kind == BodyKind::Dynamic {
            self.accelerate(|velocities| *velocities = kept);
        }
        self.set_sensor(self.view().is_sensor());
        self.wake();
        Ok(())
    }

    /// Tells rapier with which kinds of body to look for its contacts.
    pub(crate) fn choose_pairs(&mut self) {
        // By default rapier looks only at pairs with a dynamic body in them. That is enough for a
        // character, which notes for itself what it meets.
        let is_driven = self.view().kind() == BodyKind::Kinematic
            && (!self.view().is_character() || self.physics.edition == Edition::First);
        let pairs = match self.view().is_sensor() || is_driven {
            true => ActiveCollisionTypes::all(),
            false => ActiveCollisionTypes::default(),
        };
        self.collider().set_active_collision_types(pairs);
    }

    pub(crate) fn set_sensor(&mut self, sensor: bool) {
        self.collider().set_sensor(sensor);
        self.choose_pairs();
        let collider = self.record().collider;
        self.physics.rapier.update_ground_index(collider);
        WorkLists::set_membership(&mut self.physics.work_lists.sensors, self.id, sensor);
        self.disturb();
    }
}
