//! The commit phase: delays take their next values, writes land, and scopes end.

use super::address::ScopeIndex;
use super::graph::{Agenda, Graph};
use crate::error::Result;

impl Graph {
    pub(crate) fn commit(&mut self) -> Result<()> {
        self.commit_nodes()?;
        let drivers = self.meter.stopwatch.map(|_| {
            let drivers = Vec::from_iter(self.writes.rota().scopes());
            self.meter.share(&[]);
            drivers
        });
        self.writes.land(&mut self.world)?;
        self.meter.share(&drivers.unwrap_or_default());
        self.end_scopes();
        Ok(())
    }

    fn commit_nodes(&mut self) -> Result<()> {
        let mut running = self.running();
        running.step.settled = true;
        for (page, rows) in running.agenda.commits.drain(..) {
            if let Err(stalled) = page.commit(rows, &running.step) {
                running.step.check(stalled)?;
            }
            if running.meter.stopwatch.is_some() {
                let roster = page.roster();
                let scopes = Vec::from_iter(rows.map(|row| roster.place(row).scope));
                running.meter.share(&scopes);
            }
        }
        Ok(())
    }

    /// Ends the scopes that are listed and all within them, newest first. A scope is newer than its
    /// parent, so children go first.
    fn end_scopes(&mut self) {
        if self.ending.is_empty() {
            return;
        }
        let now = self.now();
        let scopes = &mut self.scopes;
        let ending = &mut self.ending;
        let agenda = &mut self.agenda;

        // Marking each scope as it is listed keeps the list linear when ends are nested.
        ending.retain(|key| agenda.doomed.insert(key.index.0));
        let departures = ending.iter().map(|key| &scopes[key.index]);
        let departures = departures.map(|scope| (scope.parent, scope.seat));
        agenda.departures.extend(departures);
        let mut listed = 0;
        while let Some(&key) = ending.get(listed) {
            listed += 1;
            let scope = &scopes[key.index];
            let within = scope.members().chain(scope.feeds.iter().copied());
            let within = within.filter_map(|index| scopes.table.at(index));
            let unlisted = within.filter(|inner| agenda.doomed.insert(inner.key.index.0));
            ending.extend(unlisted.map(|inner| inner.key));
        }

        ending.sort_unstable();
        while let Some(key) = ending.pop() {
            agenda.doomed.remove(key.index.0);
            scopes.record_end(key.serial, self.world.step_number());
            let parent = scopes[key.index].parent;
            scopes.vacate(key.index, |scope| {
                for node in &scope.nodes {
                    node.page.slots().end(node.row, now);
                }
                // A memo that reads one of those must fail in the next step, with news or without.
                if let Some(herald) = &scope.herald {
                    herald.announce();
                }
                for finaliser in scope.finalisers.iter().rev() {
                    finaliser(&mut self.world);
                }
            });
            self.meter.charge(parent);
        }
        scopes.prune(&mut agenda.departures);
        agenda.departures.clear();
    }

    /// Ends the scopes whose last step was the one before this.
    pub(crate) fn end_expired(&mut self) {
        let expired = self.expired.drain(..);
        let alive = expired.filter(|&key| self.scopes.table.get(key).is_some());
        self.ending.extend(alive);
        self.end_scopes();
    }

    /// Ends every scope, those that a failed step left half made too.
    pub(crate) fn end_everything(&mut self) {
        self.agenda = Agenda::default();
        let all = self.scopes.table.iter().map(|scope| scope.key);
        self.ending = all.filter(|key| key.index != ScopeIndex::ROOT).collect();
        self.end_scopes();
    }
}
