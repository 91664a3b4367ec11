//! A navigation mesh, and the questions that can be asked of it. Nothing here changes.

mod funnel;
mod polygon;
mod search;
mod surface;

pub use search::Path;
pub use surface::NavMesh;

pub(crate) use polygon::{Edge, Polygon, PolygonId};
pub(crate) use search::Route;
pub(crate) use surface::{Doors, Spot};
