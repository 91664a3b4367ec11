//! The commit phase: delays take their next values, writes land, and scopes end.

use super::graph::{Graph, Tree, node_at};
use super::slot::Stall;
use crate::error::Result;

impl Graph {
    pub(crate) fn commit(&mut self) -> Result<()> {
        self.commit_nodes()?;
        self.land_writes()?;
        self.end_scopes();
        Ok(())
    }

    fn commit_nodes(&mut self) -> Result<()> {
        let mut commits = std::mem::take(&mut self.agenda.commits);
        let (mut step, scopes) = self.step();
        step.settled = true;
        for place in commits.drain(..) {
            if let Err(stalled) = node_at(scopes, place).commit(&step)
                && let Stall::Failed(error) = step.reason(stalled)
            {
                return Err(*error);
            }
        }
        self.agenda.commits = commits;
        Ok(())
    }

    fn land_writes(&mut self) -> Result<()> {
        let mut result = Ok(());
        self.writes.retain(|(_, write)| {
            if result.is_ok() {
                result = write.land(&mut self.world);
            }
            write.repeats()
        });
        result
    }

    /// Ends the scopes on the agenda and all within them, newest first. A scope is newer than its
    /// parent, so children go first.
    fn end_scopes(&mut self) {
        if self.agenda.ending.is_empty() {
            return;
        }
        let now = self.now();
        let scopes = &mut self.scopes;
        let agenda = &mut self.agenda;

        // Marking each scope as it is listed keeps the list linear when ends are nested.
        agenda.ending.retain(|key| scopes.mark_ending(key.index));
        let parents = agenda.ending.iter().map(|key| scopes[key.index].parent);
        agenda.parents_to_prune.extend(parents);
        let mut listed = 0;
        while let Some(&key) = agenda.ending.get(listed) {
            listed += 1;
            for position in 0..scopes[key.index].children.len() {
                let child = scopes[key.index].children[position].index;
                if scopes.mark_ending(child) {
                    agenda.ending.push(scopes.key(child));
                }
            }
        }

        agenda.ending.sort_unstable();
        while let Some(key) = agenda.ending.pop() {
            while let Some(finaliser) = scopes[key.index].finalisers.pop() {
                finaliser(&mut self.world);
            }
            for node in &scopes[key.index].nodes {
                node.end(now);
            }
            scopes.record_end(key.serial, self.world.step_number());
            scopes.vacate(key.index);
        }

        agenda.parents_to_prune.sort_unstable();
        for ended_children in agenda.parents_to_prune.chunk_by(|a, b| a == b) {
            scopes.prune(ended_children[0], ended_children.len());
        }
        agenda.parents_to_prune.clear();
        self.feeds.retain(|feed| scopes.table.holds(feed.scope));
        self.writes.retain(|(scope, _)| scopes.table.holds(*scope));
    }

    /// Ends the scopes whose last step was the one before this.
    pub(crate) fn end_expired(&mut self) {
        let alive = self
            .expired
            .drain(..)
            .filter(|&key| self.scopes.table.holds(key));
        self.agenda.ending.extend(alive);
        self.end_scopes();
    }

    /// Ends every scope, those that a failed step left half made too.
    pub(crate) fn end_everything(&mut self) {
        let all = self.scopes.table.iter().map(|(key, _)| key);
        self.agenda.ending = all.filter(|key| key.index != Tree::ROOT).collect();
        self.end_scopes();
    }
}
