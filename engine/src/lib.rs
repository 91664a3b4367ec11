//! 3D games written as functional reactive programs.
