use std::fmt;

/// Something that the renderer did instead of what it was asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice {
    /// A field of [`Quality`](super::Quality) was out of range.
    QualityChanged {
        /// The field.
        setting: &'static str,
        /// Its value.
        asked: u32,
        /// What is used instead.
        used: u32,
    },
    /// An object with NaN or infinity in it was left out.
    InvalidObject,
    /// A text, panel or image with NaN or infinity in it was left out.
    InvalidOverlay,
    /// A font lacks a character, and a hollow box is drawn for it.
    MissingGlyph {
        /// The first such character of a text.
        character: char,
    },
    /// A glyph is damaged or beyond the limits, and a hollow box is drawn for it.
    DamagedGlyph,
    /// A light with a meaningless value in it was left out.
    InvalidLight,
    /// The lights after the first `limit` were left out.
    TooManyLights {
        /// How many are used.
        limit: usize,
    },
    /// The smallest mirrors reflect only the sky.
    TooManyReflections {
        /// How many reflect the scene.
        limit: usize,
    },
    /// A point light shines without shadows.
    NoPointShadows,
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::QualityChanged {
                setting,
                asked,
                used,
            } => write!(
                f,
                "a {setting} of {asked} is out of range here, so {used} is used"
            ),
            Self::InvalidObject => f.write_str(
                "an object is not drawn, since its pose, scale or material holds NaN or infinity",
            ),
            Self::InvalidOverlay => {
                f.write_str("a text, panel or image is not drawn, since it holds NaN or infinity")
            }
            Self::MissingGlyph { character } => write!(
                f,
                "a font has no glyph for {character:?} (U+{:04X}), so a box is drawn; \
                 use a font that has one",
                u32::from(*character)
            ),
            Self::DamagedGlyph => f.write_str(
                "a glyph is damaged, too large or too intricate, so a box is drawn; \
                 use another font",
            ),
            Self::InvalidLight => f.write_str(
                "a light is ignored: it needs a finite pose and colour, an intensity of 0 or more, \
                 and for a spot a half angle between 0 and π/2",
            ),
            Self::TooManyLights { limit } => {
                write!(
                    f,
                    "only the first {limit} lights shine; list the important ones first"
                )
            }
            Self::TooManyReflections { limit } => write!(
                f,
                "only {limit} mirrors reflect the scene, and the rest the sky; \
                 raise `Quality::max_reflections` for more"
            ),
            Self::NoPointShadows => {
                f.write_str("point lights cast no shadows; use a spot light for those")
            }
        }
    }
}

/// Passes each notice on once.
#[derive(Default)]
pub(super) struct Notices {
    said: Vec<Notice>,
    taken: usize,
}

impl Notices {
    pub(super) fn say(&mut self, notice: Notice) {
        if !self.said.contains(&notice) {
            self.said.push(notice);
        }
    }

    pub(super) fn take(&mut self) -> Vec<Notice> {
        let taken = std::mem::replace(&mut self.taken, self.said.len());
        self.said[taken..].to_vec()
    }
}
