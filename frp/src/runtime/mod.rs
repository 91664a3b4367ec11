//! The machinery under the signals, lowest layer first:
//!
//! - [`abort`]: leaving a generator that cannot go on.
//! - [`dirty_flag`]: whether an external input has news.
//! - [`scopes`]: the tree of scopes, which owns the nodes and gives their order.
//! - [`slot`]: where a node leaves its value, and how others read it.
//! - [`batch`]: running a row of like nodes in one loop.
//! - [`link`]: turning handles into pointers to slots.
//! - [`graph`]: a network's state, and what it asks of a node.
//! - [`schedule`]: running nodes out of turn, and generators.
//! - [`walk`]: the read phase.
//! - [`commit`]: the commit phase, and the ends of scopes.
//! - [`node`]: a slot joined to the logic that fills it.

pub(crate) mod abort;
pub(crate) mod batch;
pub(crate) mod commit;
pub(crate) mod dirty_flag;
pub(crate) mod graph;
pub(crate) mod link;
pub(crate) mod node;
pub(crate) mod schedule;
pub(crate) mod scopes;
pub(crate) mod slot;
pub(crate) mod walk;
