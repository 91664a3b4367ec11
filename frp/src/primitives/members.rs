//! The members of a collection, and the list of their outputs.

use super::spawner::Member;
use crate::list::{List, SpareBuffers};
use crate::runtime::address::ScopeKey;
use crate::runtime::graph::Condition;
use crate::runtime::slots::SlotRef;
use crate::runtime::step::{Read, Step};

/// The gaps that members leave are closed once they are one place in this many.
const UNTIDY: usize = 16;

/// Each list has a place for each member, oldest first.
#[derive(Clone)]
pub(super) struct Members<T> {
    /// `None` where a member has left.
    outputs: Vec<Option<SlotRef<T>>>,
    ends: Vec<Option<Condition>>,
    scopes: Vec<ScopeKey>,
    gaps: usize,
    spares: SpareBuffers<T>,
    /// How many places this step has gathered, if it has had to wait for the next.
    stalled_at: Option<usize>,
}

impl<T: Clone> Members<T> {
    pub(super) fn new() -> Self {
        Self {
            outputs: Vec::new(),
            ends: Vec::new(),
            scopes: Vec::new(),
            gaps: 0,
            spares: SpareBuffers::default(),
            stalled_at: None,
        }
    }

    pub(super) fn add(&mut self, member: Member<T>) {
        self.outputs.push(Some(member.out));
        self.ends.push(member.end);
        self.scopes.push(member.scope);
    }

    /// Lists the outputs of those that stay, and has the rest end.
    pub(super) fn gather(&mut self, list: &mut List<T>, step: &mut Step<'_>) -> Read<()> {
        let resumed_at = self.stalled_at.take();
        let list = match resumed_at {
            None => self.spares.cleared(list),
            Some(_) => self.spares.edited(list),
        };
        let mut next = resumed_at.unwrap_or(0);
        while next < self.outputs.len() {
            self.stalled_at = Some(next);
            if let Some(end) = &self.ends[next]
                && end.holds(step)?
            {
                step.end(self.scopes[next]);
                self.outputs[next] = None;
                self.ends[next] = None;
                self.gaps += 1;
            }
            // A stall throws away what was tested ahead, so that is done only until the first.
            let later = &self.ends[next + 1..];
            let staying = 1 + match &self.ends[next] {
                _ if resumed_at.is_some() => 0,
                Some(end) => end.page.count_quiet(later, step),
                None => later.iter().take_while(|end| end.is_none()).count(),
            };
            for (place, output) in (next..).zip(&self.outputs[next..][..staying]) {
                if let Some(output) = output {
                    let value = output.read(step);
                    list.push(value.inspect_err(|_| self.stalled_at = Some(place))?);
                }
            }
            next += staying;
        }
        self.stalled_at = None;
        self.tidy();
        Ok(())
    }

    fn tidy(&mut self) {
        if self.gaps * UNTIDY <= self.outputs.len() {
            return;
        }
        fn close_gaps<Item, T>(items: &mut Vec<Item>, outputs: &[Option<T>]) {
            let mut outputs = outputs.iter();
            items.retain(|_| outputs.next().is_some_and(Option::is_some));
        }
        close_gaps(&mut self.ends, &self.outputs);
        close_gaps(&mut self.scopes, &self.outputs);
        self.outputs.retain(Option::is_some);
        self.gaps = 0;
    }
}
