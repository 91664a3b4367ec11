//! The nodes of a model that has been made, and their attributes.

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use tidewheel_frp::{ReadOnly, Refusal, World};

use crate::plugin::attributes;
use crate::plugin::check::{any, finite};
use crate::scene::hierarchy::{Hierarchy, PivotId, Place, Target};
use crate::scene::model::{Instance, NodeOverride};

/// How many names a refusal lists.
const MOST_NAMES: usize = 200;

/// An object, a bone or a marker in a live model, from [`g.node`](crate::Staging::node). It is a
/// [`Place`], so a sword can be attached to a hand.
///
/// Its attributes apply on top of what the file and the clip say, along the node's own axes and in
/// the file's units, and take its descendants along. They end with the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId {
    pub(crate) model: PivotId,
    pub(crate) index: usize,
}

impl From<NodeId> for Place {
    fn from(node: NodeId) -> Self {
        Self(Target::Node(node.model, node.index))
    }
}

impl NodeId {
    attributes! {
        /// How far it is moved. At first it is at the origin.
        position: Point3<f32>, finite,
            |it| it.offset.now.translation.vector.into(),
            |it, position| it.offset.now.translation = position.into();
        /// How it is turned.
        rotation: UnitQuaternion<f32>, finite, |it| it.offset.now.rotation;
        /// A stretch along its own axes.
        scale: Vector3<f32>, finite, |it| it.scale;
        /// Whether it, its descendants and all that is attached to them are drawn.
        visible: bool, any, |it| it.visible;
    }

    /// Where it is in the world, as the last tick left it.
    #[track_caller]
    pub fn world_pose(self) -> ReadOnly<Self, Isometry3<f32>> {
        ReadOnly::new(self, "world_pose", |world, id| {
            let instance = id.instance(world)?;
            Some(id.model.world_pose().get(world)? * instance.node_pose(id.index, 1.0))
        })
    }

    pub(super) fn named(world: &World, model: PivotId, name: &str) -> Result<Self, Refusal> {
        let instance = world.get::<Hierarchy>().and_then(|it| it.model(model));
        let ended = || Refusal::because("model", "it has ended; find its nodes while it lasts");
        let asset = &instance.ok_or_else(ended)?.model;
        let index = asset.data().find_node(name).ok_or_else(|| {
            let names = Vec::from_iter(asset.nodes().take(MOST_NAMES));
            let file = asset.data().file().display();
            Refusal::new("node", name, format!("one of those in {file}: {names:?}"))
        })?;
        Ok(Self { model, index })
    }

    /// A handle from before a restore may name a later model, with fewer nodes.
    fn instance(self, world: &World) -> Option<&Instance> {
        let instance = world.get::<Hierarchy>()?.model(self.model);
        instance.filter(|it| it.has_node(self.index))
    }

    fn find(self, world: &World) -> Option<NodeOverride> {
        Some(self.instance(world)?.node(self.index))
    }

    fn find_mut(self, world: &mut World) -> Option<&mut NodeOverride> {
        self.instance(world)?;
        let instance = world.get_mut::<Hierarchy>()?.model_mut(self.model)?;
        Some(instance.node_mut(self.index))
    }
}
