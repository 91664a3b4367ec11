//! Fonts, the layout of text, and the distance fields of glyphs. Nothing here knows of OpenGL.

mod baker;
mod clash_correction;
mod edge_coloring;
mod field;
mod font;
mod msdf;
mod outline;
mod paragraph;
mod shaping;
mod silhouette;

pub use font::{Font, FontError};
pub use paragraph::{Align, Line, Paragraph};

pub(crate) use baker::Baker;
pub(crate) use field::{Field, SPREAD};
pub(crate) use font::{FontId, Glyph, WeakFont};
pub(crate) use msdf::SHARP_SPREAD;
pub(crate) use outline::{MAX_REACH, TEXELS_PER_EM};
