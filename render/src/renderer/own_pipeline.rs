//! Hands a scene to a pipeline of its own.

use super::draw_list::Group;
use super::submission::PipelineSpec;
use crate::pipeline::{CompileError, Plan, Slot};
use crate::scene::{Code, PipelineStages, SceneInputs};

#[derive(Clone, PartialEq, Hash)]
pub(super) struct OwnPipeline {
    pub(super) code: Code<PipelineStages>,
    pub(super) samples: u32,
}

impl PipelineSpec for OwnPipeline {
    type Key = ();

    fn key(_: &Group) {}

    fn plan(&self, slots: &[((), Slot)]) -> Result<Plan, CompileError> {
        let objects = slots.first().map(|&((), slot)| slot);
        self.code.plan(SceneInputs::new(objects, self.samples))
    }
}
