//! Models and images, from files that the tests write.

mod animation;
mod bad_gltf;
mod colliders;
mod files;
mod geometry;
mod images;
mod materials;
mod measure;
mod mutation;
mod nodes;
mod obj;
mod pictures;
mod staging;
