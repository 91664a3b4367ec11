//! The machinery under the signals, lowest layer first.
//!
//! | Module | Job |
//! |---|---|
//! | [`abort`] | Leaving a generator that cannot go on |
//! | [`address`] | The names of scopes and nodes |
//! | [`rows`], [`held`] | Handing out the rows of a page, and taking them back |
//! | [`feeds`] | External inputs, and which of them have news |
//! | [`family`], [`scopes`] | The tree of scopes, which owns the nodes and gives their order |
//! | [`writes`] | What lands on the world at a commit |
//! | [`step`] | What a running node sees |
//! | [`slots`] | Where nodes leave their values, and how others read them |
//! | [`link`] | Turning handles into pointers to slots |
//! | [`columns`] | Which column, and which of its pages, a new node joins |
//! | [`meter`] | The time that each scope takes |
//! | [`graph`] | A network's state, and what it asks of a page |
//! | [`schedule`] | Running nodes out of turn, and generators |
//! | [`walk`], [`commit`] | The two phases of a step |
//! | [`logic`], [`page`] | What a node does, and a page of like nodes |

pub(crate) mod abort;
pub(crate) mod address;
pub(crate) mod columns;
pub(crate) mod commit;
pub(crate) mod family;
pub(crate) mod feeds;
pub(crate) mod graph;
pub(crate) mod held;
pub(crate) mod link;
pub(crate) mod logic;
pub(crate) mod meter;
pub(crate) mod page;
pub(crate) mod rows;
pub(crate) mod schedule;
pub(crate) mod scopes;
pub(crate) mod slots;
pub(crate) mod step;
pub(crate) mod walk;
pub(crate) mod writes;
