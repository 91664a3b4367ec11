//! The scopes that one node has opened, and whether they can run by columns.

use smallvec::SmallVec;

use super::address::ScopeIndex;

/// A family gets columns of its own once it has this many members.
const MANY: usize = 16;

/// How a member may be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// In its turn. It joined before its family had columns.
    Early,
    /// Beside its siblings, a node of each at a time. Nothing that it does can be seen by them, and
    /// nothing that they do by it, so the result is that of running each in its turn.
    Independent,
    /// In its turn, and so must its siblings be. It has an effect, a generator or a scope, or may
    /// read a sibling.
    Ordered,
}

/// Sibling scopes. `L` is the type of a layout.
#[derive(Clone)]
pub(crate) struct Family<L> {
    /// The position, among their parent's nodes, of the first node that runs after them.
    pub(crate) before: u32,
    /// Oldest first, so the early ones lead.
    members: SmallVec<[ScopeIndex; 4]>,
    early: u32,
    ordered: u32,
    /// The columns that hold the nodes of all members but the early ones.
    layout: Option<L>,
}

impl<L> Family<L> {
    pub(crate) fn new(before: u32) -> Self {
        Self {
            before,
            members: SmallVec::new(),
            early: 0,
            ordered: 0,
            layout: None,
        }
    }

    pub(crate) fn members(&self) -> &[ScopeIndex] {
        &self.members
    }

    /// The members that run one by one.
    #[inline]
    pub(crate) fn in_turn(&self) -> &[ScopeIndex] {
        match self.ordered {
            0 => &self.members[..self.early as usize],
            _ => &self.members,
        }
    }

    /// The members that then run by columns, if any, and those columns.
    #[inline]
    pub(crate) fn by_columns(&self) -> Option<(&[ScopeIndex], &L)> {
        let layout = self.layout.as_ref()?;
        let rest = &self.members[self.in_turn().len()..];
        (!rest.is_empty()).then_some((rest, layout))
    }

    /// The columns for the nodes of the next member, unless that will be an early one.
    pub(crate) fn layout_for_next(&mut self) -> Option<L>
    where
        L: Clone + Default,
    {
        if self.members.len() >= MANY {
            self.layout.get_or_insert_default();
        }
        self.layout.clone()
    }

    pub(crate) fn add(&mut self, member: ScopeIndex, standing: Standing) {
        self.members.push(member);
        self.early += u32::from(standing == Standing::Early);
        self.ordered += u32::from(standing == Standing::Ordered);
    }

    /// Drops the members that have ended, given the standing of each.
    pub(crate) fn prune(
        &mut self,
        ended: impl Iterator<Item = Standing>,
        has_ended: impl Fn(ScopeIndex) -> bool,
    ) {
        let mut count = 0;
        for standing in ended {
            count += 1;
            self.early -= u32::from(standing == Standing::Early);
            self.ordered -= u32::from(standing == Standing::Ordered);
        }
        // The old tend to end first, and those after the last to end can move as one block.
        let members = self.members.as_mut_slice();
        let mut kept = 0;
        let mut seen = 0;
        while seen - kept < count {
            let member = members[seen];
            members[kept] = member;
            kept += usize::from(!has_ended(member));
            seen += 1;
        }
        members.copy_within(seen.., kept);
        self.members.truncate(self.members.len() - count);
    }
}
