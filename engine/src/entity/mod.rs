//! How the things of a game know of each other, and talk: tags, mail and whereabouts.

mod mail;
mod tags;
mod whereabouts;
mod words;

pub use tags::{Nearby, TagId, Tagged};
pub use words::Entities;
