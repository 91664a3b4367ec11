//! Rigid bodies, joints and contacts as signals and attributes.
