//! From a level's shapes to a navigation mesh.

mod recast;
mod terrain;
mod triangles;

pub use terrain::Terrain;
