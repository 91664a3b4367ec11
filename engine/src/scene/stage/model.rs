//! Models that have been made, and their attributes.

use std::collections::HashSet;
use std::rc::Rc;

use nalgebra::Vector3;
use tidewheel_assets::ModelWarning;
use tidewheel_frp::{Make, Refusal, SignalGen, World};
use tidewheel_render::Color;

use super::node::NodeId;
use super::state::Stage;
use crate::plugin::check::{amount, any, finite, require};
use crate::plugin::{Plugin, attributes};
use crate::scene::hierarchy::{Hierarchy, Pivot, PivotId, parent_attribute};
use crate::scene::model::{Clip, Instance, Model};

/// The world's resource of the warnings that have been given.
#[derive(Clone, Default)]
struct Reported(Rc<HashSet<ModelWarning>>);

fn report(world: &mut World, warning: &ModelWarning) {
    let reported = &mut world.get_or_default::<Reported>().0;
    if !reported.contains(warning) {
        Rc::make_mut(reported).insert(warning.clone());
        world.warn(warning);
    }
}

impl Make for Model {
    type Object = ModelId;

    fn make(self, g: &SignalGen<'_>) -> Result<ModelId, Refusal> {
        require(
            self.is_finite(),
            "model",
            &self,
            "scaled and moved by finite numbers",
        )?;
        let pivot = Pivot::new().make(g)?;
        g.execute(|world| {
            Stage::join(world);
            for warning in self.warnings() {
                report(world, warning);
            }
            let instance = Instance::new(self, world.dt());
            Hierarchy::join(world).add_model(pivot, instance);
        });
        Ok(ModelId { pivot })
    }
}

impl Make for &Model {
    type Object = ModelId;

    fn make(self, g: &SignalGen<'_>) -> Result<ModelId, Refusal> {
        self.clone().make(g)
    }
}

/// A [`Model`] that has been [made](SignalGen::make). Frames blend its motion and its animation
/// between ticks. Physics does not know of it: attach it to a body to have that carry it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModelId {
    pivot: PivotId,
}

crate::__place_attributes!(ModelId);

impl ModelId {
    parent_attribute!();

    attributes! {
        /// A stretch along its own axes. A negative factor mirrors it.
        scale: Vector3<f32>, finite, |it| it.scale;
        /// Whether it blocks light.
        casts_shadow: bool, any, |it| it.casts_shadow;
        /// A factor on the base colour and opacity of all its materials. At first it is white.
        tint: Color, finite, |it| it.tint;
        /// The animation that it shows, at first [`Clip::REST`]. Another model's is refused.
        clip: Clip, any, |it| it.playback.wanted.clip, |it, clip| {
            require(it.model.has_clip(clip), "clip", clip, "one of this model's own")?;
            it.playback.wanted.clip = clip;
        };
        /// The seconds into its clip. Drive it with a clock to play the clip, at any speed and in
        /// either direction. No frame shows the way of a lone step back, as for a restart.
        time: f32, finite, |it| it.playback.wanted.time;
        /// The seconds for which the last pose of one clip fades into the next. At first it is 0.
        fade: f32, amount, |it| it.playback.fade;
    }

    pub(in crate::scene) fn node(self, world: &World, name: &str) -> Result<NodeId, Refusal> {
        NodeId::named(world, self.pivot, name)
    }

    fn find(self, world: &World) -> Option<&Instance> {
        world.get::<Hierarchy>()?.model(self.pivot)
    }

    fn find_mut(self, world: &mut World) -> Option<&mut Instance> {
        world.get_mut::<Hierarchy>()?.model_mut(self.pivot)
    }
}
