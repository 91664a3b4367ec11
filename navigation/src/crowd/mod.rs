//! Agents: finding each one's way, and keeping them apart.

mod agent;
mod avoidance;
mod planning;
mod plugin;
mod walker;

pub use agent::{Agent, AgentId};
pub use walker::Progress;
