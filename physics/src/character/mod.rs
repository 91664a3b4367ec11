//! Bodies that walk.
//!
//! A character is a kinematic body that we move ourselves, once a tick. Before the other bodies
//! step, it trades momentum with the dynamic ones. Afterwards it *drifts*, with its ground or
//! through the air; *recovers* from anything that it is in; *walks*; and looks for *support*.

mod collider;
mod description;
mod drift;
mod encounter;
mod exchange;
mod first_edition;
mod handle;
mod movement;
mod recovery;
mod support;
mod surroundings;
mod walk;
mod weight;

pub use description::Character;
pub(crate) use encounter::Encounter;
pub use handle::CharacterId;
