//! The meshes that a game has made, and their doors.

use tidewheel::plugin::{Plugin, Store, attributes, check, handle};
use tidewheel::prelude::*;

use crate::mesh::{Doors, NavMesh};

#[derive(Clone, Default)]
pub(crate) struct Levels {
    all: Store<Level>,
}

impl Plugin for Levels {}

#[derive(Clone)]
pub(crate) struct Level {
    pub(crate) mesh: NavMesh,
    pub(crate) doors: Doors,
}

handle! {
    /// A [`NavMesh`] in a game. Its agents stop when it ends.
    pub struct NavMeshId(Level) in Levels.all;
}

impl Make for &NavMesh {
    type Object = NavMeshId;

    fn make(self, g: &SignalGen<'_>) -> Result<NavMeshId, Refusal> {
        let level = Level {
            mesh: self.clone(),
            doors: Doors::default(),
        };
        Ok(NavMeshId::add(g, level))
    }
}

/// A doorway of a live mesh, from [`g.door`](crate::Navigating::door).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DoorId {
    level: NavMeshId,
    number: usize,
}

impl DoorId {
    pub(crate) fn named(world: &World, level: NavMeshId, name: &str) -> Result<Self, Refusal> {
        let names = level.find(world).map_or(&[][..], |it| it.mesh.doors());
        let Some(number) = names.iter().position(|it| it == name) else {
            let expected = format!("one of the mesh's doorways, which are {names:?}");
            return Err(Refusal::new("door", name, expected));
        };
        Ok(Self { level, number })
    }

    attributes! {
        /// Whether paths may lead through it. When this changes, they are found anew.
        open: bool, check::any,
            |it| it.0.is_open(it.1),
            |it, open| it.0.set_open(it.1, open);
    }

    fn find(self, world: &World) -> Option<(&Doors, usize)> {
        Some((&self.level.find(world)?.doors, self.number))
    }

    fn find_mut(self, world: &mut World) -> Option<(&mut Doors, usize)> {
        Some((&mut self.level.find_mut(world)?.doors, self.number))
    }
}
