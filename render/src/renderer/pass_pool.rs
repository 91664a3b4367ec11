//! Passes for things that come and go, such as mirrors.

use super::bindings::Versioned;
use super::draw_list::DrawList;
use super::error::RenderError;
use super::pass::Pass;
use super::submission::{PipelineSpec, Submission};

/// Passes that are handed out anew each frame, each to a submission that it already holds, if any.
pub(super) struct PassPool<R: PipelineSpec>(Vec<Pass<R>>);

impl<R: PipelineSpec> Default for PassPool<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<R: PipelineSpec> PassPool<R> {
    /// The outputs of each submission. `kept` passes stay, for things that may come into view.
    pub(super) fn refresh(
        &mut self,
        draw_list: &DrawList<'_>,
        submissions: &[Submission<'_, R>],
        kept: usize,
    ) -> Result<Vec<Vec<Versioned>>, RenderError> {
        let passes = &mut self.0;
        passes.resize_with(passes.len().max(submissions.len()), Pass::default);
        let versions = Vec::from_iter(
            submissions
                .iter()
                .map(|submission| submission.version(draw_list)),
        );
        for (index, &version) in versions.iter().enumerate() {
            let taken = |at: usize| at < index && passes[at].holds(versions[at]);
            let holder = (0..passes.len()).find(|&at| passes[at].holds(version) && !taken(at));
            passes.swap(index, holder.unwrap_or(index));
        }
        passes.truncate(kept.max(submissions.len()));
        let outputs = passes.iter_mut().zip(submissions);
        outputs
            .map(|(pass, submission)| pass.refresh(draw_list, submission))
            .collect()
    }
}
