//! The panels that F1 shows over a running game. They only look, and hand back [`Command`]s.

mod costs;
mod panels;
mod scopes;
mod timeline;
mod traces;
mod wireframes;

pub(crate) use panels::{Panels, Subject};
pub(crate) use timeline::Command;
pub(crate) use traces::Traces;
