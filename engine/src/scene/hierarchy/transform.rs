//! One transform of the tree, and the handles that name one.

use nalgebra::Isometry3;
use tidewheel_physics::{BodyId, BodyView, CharacterId, Physics};

use crate::plugin::Id;
use crate::scene::model::Instance;
use crate::scene::motion::Motion;

/// Something to attach to: the value of the attribute `attached_to`.
///
/// The handle of anything with a place converts into one: a body, a character, a visual, a model,
/// a model's node, a light, a sign, an emitter, a looping sound, a pivot or the camera.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let mut game = Game::new(|g| {
///     let gun = Visual::shape(Shape::cuboid(0.05, 0.05, 0.3), Color::GRAY).at(0.3, -0.2, -0.8);
///     g.make(gun, attrs![attached_to := g.camera().into()]);
///     g.set(g.camera(), attrs![position :< g.time().map(|time| point(time, 2.0, 0.0))]);
/// })?;
/// game.idle(10)?;
/// let scene = game.scene(0.5);
/// let in_view = scene.camera.pose.inv_mul(&scene.objects[0].pose);
/// assert!((in_view.translation.vector - vector(0.3, -0.2, -0.8)).norm() < 1e-5);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place(pub(crate) Target);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Target {
    #[default]
    World,
    Body(BodyId),
    Pivot(PivotId),
    /// A model's pivot, and the index of one of its nodes.
    Node(PivotId, usize),
}

impl Place {
    /// The world itself. What is attached to this is attached to nothing.
    pub const WORLD: Self = Self(Target::World);
}

/// A live [`Pivot`](crate::Pivot). Everything else with a place has one inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PivotId(pub(super) Id<Transform>);

impl PivotId {
    pub(crate) fn number(self) -> u32 {
        self.0.number()
    }
}

impl From<BodyId> for Place {
    fn from(body: BodyId) -> Self {
        Self(Target::Body(body))
    }
}

impl From<CharacterId> for Place {
    fn from(character: CharacterId) -> Self {
        BodyId::from(character).into()
    }
}

impl From<PivotId> for Place {
    fn from(pivot: PivotId) -> Self {
        Self(Target::Pivot(pivot))
    }
}

/// Counts the ticks of a hierarchy.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Tick(pub(super) u64);

#[derive(Clone)]
pub(crate) struct Transform {
    pub(super) role: Role,
    /// On its parent, in the tick `opened` and the one before. It has stood still since.
    pub(super) local: Motion,
    opened: Tick,
    pub(super) attached_to: Place,
    /// `None` if it is attached to the world, or was attached to something that had already ended.
    pub(super) parent: Option<Id<Transform>>,
    /// Its children, and for a pivot its scope. It is dropped with the last.
    pub(super) users: u32,
    pub(super) visible: bool,
    pub(super) turns_with_parent: bool,
    /// Whether it is gone once its body is, as the attribute `parent` has it.
    pub(super) needs_body: bool,
    pub(super) has_ended: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Role {
    Pivot,
    /// A pivot that shows a model.
    Model(Id<(PivotId, Instance)>),
    Body {
        body: BodyId,
        /// How often it had jumped by the last tick.
        teleports: u32,
    },
    /// A node of the model at `pivot`, whose animation gives its pose.
    Node {
        pivot: PivotId,
        model: Id<(PivotId, Instance)>,
        index: usize,
    },
}

impl Transform {
    pub(super) fn new(role: Role, pose: Isometry3<f32>, tick: Tick) -> Self {
        Self {
            role,
            local: Motion::new(pose),
            opened: tick,
            attached_to: Place::WORLD,
            parent: None,
            users: u32::from(matches!(role, Role::Pivot)),
            visible: true,
            turns_with_parent: true,
            needs_body: false,
            has_ended: false,
        }
    }

    pub(super) fn of_body(body: BodyView<'_>, tick: Tick) -> Self {
        let role = Role::Body {
            body: body.id(),
            teleports: body.teleports(),
        };
        Self::new(role, body.pose(), tick)
    }

    pub(super) fn of_node(pivot: PivotId, model: Id<(PivotId, Instance)>, index: usize) -> Self {
        let role = Role::Node {
            pivot,
            model,
            index,
        };
        Self {
            attached_to: pivot.into(),
            parent: Some(pivot.0),
            ..Self::new(role, Isometry3::identity(), Tick::default())
        }
    }

    /// Readies it for changes in this tick. So a tick pays nothing for what it leaves alone.
    #[inline]
    pub(super) fn open(&mut self, tick: Tick) -> &mut Self {
        if std::mem::replace(&mut self.opened, tick) != tick {
            self.local.begin_tick();
        }
        self
    }

    /// Its pose on its parent, a share `blend` of the way to the latest tick.
    #[inline]
    pub(super) fn local_at(&self, tick: Tick, blend: f32) -> Isometry3<f32> {
        match self.opened == tick {
            true => self.local.at(blend),
            false => self.local.now,
        }
    }

    /// Whether its pose on its parent may differ in the next frame, even if nothing is written to it.
    pub(super) fn is_restless(&self, tick: Tick) -> bool {
        matches!(self.role, Role::Node { .. }) || (self.opened == tick && self.local.is_under_way())
    }

    pub(super) fn model(&self) -> Option<Id<(PivotId, Instance)>> {
        match self.role {
            Role::Model(model) => Some(model),
            _ => None,
        }
    }

    /// The body that it is attached to, with nothing in between.
    pub(super) fn body(&self) -> Option<BodyId> {
        match self.attached_to.0 {
            Target::Body(body) => Some(body),
            _ => None,
        }
    }

    /// For a pivot that has not ended.
    pub(super) fn has_children(&self) -> bool {
        self.users > 1
    }

    /// Whether it was attached to something that had already ended.
    pub(super) fn is_orphan(&self) -> bool {
        self.parent.is_none() && self.attached_to != Place::WORLD
    }

    /// Whether it stands for a body that has since moved or ended.
    pub(super) fn trails_body(&self, physics: &Physics) -> bool {
        let Role::Body { body, teleports } = self.role else {
            return false;
        };
        physics.body(body).map_or(!self.has_ended, |body| {
            body.teleports() != teleports || body.pose() != self.local.now
        })
    }

    /// Takes the pose that its body has after a tick, if it stands for one. Once that has ended, it
    /// keeps the last.
    pub(super) fn follow_body(&mut self, physics: &Physics) {
        let Role::Body { body, teleports } = &mut self.role else {
            return;
        };
        let Some(body) = physics.body(*body) else {
            self.has_ended = true;
            return;
        };
        self.local.now = body.pose();
        if std::mem::replace(teleports, body.teleports()) != body.teleports() {
            self.local.cut();
        }
    }

    /// Ends it, leaves it still in the world as it was there, and returns the parent that it had.
    pub(super) fn freeze(&mut self, last: Resolved) -> Option<Id<Self>> {
        if last.presence != Presence::Nowhere {
            self.attached_to = Place::WORLD;
        }
        self.visible = last.presence == Presence::Shown;
        self.has_ended = true;
        self.local = Motion::new(last.pose);
        self.parent.take()
    }
}

/// A transform with all its ancestors applied.
#[derive(Clone, Copy, Default)]
pub(super) struct Resolved {
    pub(super) pose: Isometry3<f32>,
    pub(super) presence: Presence,
}

/// A child has no more of it than its parent.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Presence {
    #[default]
    Nowhere,
    Hidden,
    Shown,
}
