//! A place and nothing more, and the attributes that all placed things share through it.

use nalgebra::{Isometry3, Point3, UnitQuaternion};
use tidewheel_frp::{Attr, Make, ReadOnly, Refusal, SignalGen, World};
use tidewheel_physics::{BodyId, Physics};

use super::poses::Poses;
use super::transform::{PivotId, Place, Target, Transform};
use super::tree::Hierarchy;
use crate::plugin::check::{Checked, any, finite};
use crate::plugin::{Plugin, attributes};

/// A place with nothing to show, for [`make`](SignalGen::make): a hinge to swing things about, a
/// muzzle to fire from, or a group to move and hide as one.
///
/// ```
/// use tidewheel::{Pivot, prelude::*};
///
/// let game = Game::new(|g| {
///     let swing = g.time().map(|time| UnitQuaternion::from_euler_angles(0.0, time, 0.0));
///     let hinge = g.make(Pivot::new().at(2.0, 0.0, 0.0), attrs![rotation :< swing]);
///     let door = Visual::shape(Shape::cuboid(0.5, 1.0, 0.05), Color::BROWN).at(0.5, 1.0, 0.0);
///     g.make(door, attrs![attached_to := hinge.into()]);
/// })?;
/// assert_eq!(game.scene(1.0).objects[0].pose, Isometry3::translation(2.5, 1.0, 0.0));
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pivot {
    pose: Isometry3<f32>,
}

impl Pivot {
    /// A pivot at the origin.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts it at this position.
    #[must_use]
    pub fn at(self, x: f32, y: f32, z: f32) -> Self {
        self.placed(Point3::new(x, y, z))
    }

    /// [`at`](Self::at) for a point that is computed.
    #[must_use]
    pub fn placed(mut self, position: Point3<f32>) -> Self {
        self.pose.translation = position.into();
        self
    }

    /// Starts it at this position, and turned.
    #[must_use]
    pub fn pose(self, pose: Isometry3<f32>) -> Self {
        Self { pose }
    }
}

impl Make for Pivot {
    type Object = PivotId;

    fn make(self, g: &SignalGen<'_>) -> Result<PivotId, Refusal> {
        finite("position", &Point3::from(self.pose.translation.vector))?;
        finite("pose", &self.pose)?;
        let pivot = g.execute(|world| Hierarchy::join(world).insert(self.pose));
        g.on_end(move |world| pivot.end(world));
        Ok(pivot)
    }
}

impl PivotId {
    /// What carries it, and to which its pose is relative. At first that is [`Place::WORLD`].
    ///
    /// When its carrier ends, it stays where it was. If it is attached to something that has already
    /// ended, it is nowhere. Anything that it carries itself is refused.
    #[track_caller]
    pub fn attached_to(self) -> Attr<Self, Place> {
        Attr::new(
            self,
            "attached_to",
            |world, id| Some(id.find(world)?.attached_to),
            |world, id, place| id.attach(world, place),
        )
    }

    attributes! {
        /// Where it is and how it is turned, on what carries it.
        pose: Isometry3<f32>, finite, |it| it.local.now;
        /// Its pose, for a jump: no frame shows the way there.
        teleport: Isometry3<f32>, finite, |it| it.local.now, |it, pose| {
            it.local.now = pose;
            it.local.cut();
        };
        /// Where it is, on what carries it.
        position: Point3<f32>, finite,
            |it| it.local.now.translation.vector.into(),
            |it, position| it.local.now.translation = position.into();
        /// How it is turned, on what carries it.
        rotation: UnitQuaternion<f32>, finite, |it| it.local.now.rotation;
        /// Whether it turns as its carrier does. If not, it keeps to the world's axes, as a name over
        /// a rolling ball should.
        turns_with_parent: bool, any, |it| it.turns_with_parent;
        /// Whether it, and all that it carries, is drawn. It reappears where it is, and not on its way
        /// from where it was.
        visible: bool, any, |it| it.visible, |it, visible| {
            if !std::mem::replace(&mut it.visible, visible) {
                it.local.cut();
            }
        };
    }

    /// Where it is in the world, as the last tick left it.
    #[track_caller]
    pub fn world_pose(self) -> ReadOnly<Self, Isometry3<f32>> {
        ReadOnly::new(self, "world_pose", |world, id| {
            Poses::new(world, 1.0).world_pose(id)
        })
    }

    pub(crate) fn attach(self, world: &mut World, place: Place) -> Checked {
        let is_cycle = |it: &Hierarchy| it.carries(self, place);
        if world.get().is_some_and(is_cycle) {
            let cause = "that is the thing itself or something that it carries, which would make a \
                         cycle; detach that first";
            return Err(Refusal::because("attached_to", cause));
        }
        if let Target::Body(body) = place.0
            && let Some((hierarchy, physics)) = world.get_both::<Hierarchy, Physics>()
        {
            hierarchy.attach(self, place, physics.body(body));
        } else if let Some(hierarchy) = world.get_mut::<Hierarchy>() {
            hierarchy.attach(self, place, None);
        }
        if let Some(transform) = self.find_mut(world) {
            transform.needs_body = false;
        }
        Ok(())
    }

    /// The attribute `parent`: `None` once it has ended.
    pub(crate) fn parent(self, world: &World) -> Option<Option<BodyId>> {
        self.find(world).map(Transform::body)
    }

    pub(crate) fn set_parent(self, world: &mut World, body: Option<BodyId>) -> Checked {
        self.attach(world, body.map_or(Place::WORLD, Place::from))?;
        if let Some(transform) = self.find_mut(world) {
            transform.needs_body = body.is_some();
        }
        Ok(())
    }

    pub(crate) fn end(self, world: &mut World) {
        let has_children = self.find(world).is_some_and(Transform::has_children);
        // No frame has shown this tick's writes, so it stays where the last tick left it.
        let resolved = has_children.then(|| Poses::new(world, 0.0).resolve(self));
        if let Some(hierarchy) = world.get_mut::<Hierarchy>() {
            hierarchy.end(self, resolved.flatten().unwrap_or_default());
        }
    }

    #[inline]
    fn find(self, world: &World) -> Option<&Transform> {
        world.get::<Hierarchy>()?.get(self)
    }

    #[inline]
    fn find_mut(self, world: &mut World) -> Option<&mut Transform> {
        world.get_mut::<Hierarchy>()?.get_mut(self)
    }
}
