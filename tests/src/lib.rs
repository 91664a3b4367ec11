//! Tests of Tidewheel's public API.

#[cfg(doctest)]
#[doc = include_str!("../../docs/rendering.md")]
mod rendering_manual {}
