//! What all text has in common, on the screen and in the world.

use tidewheel_render::{Align, Color, Font, Ink, Paragraph};

use crate::plugin::check::{Checked, amount, finite, positive, require};

/// The most bytes in one text: some thirty pages.
const MAX_BYTES: usize = 100_000;

#[derive(Clone, Debug)]
pub(super) struct StyledText {
    pub(super) text: String,
    pub(super) font: Font,
    pub(super) size: f32,
    pub(super) ink: Ink,
    /// In the unit of `size`.
    pub(super) wrap: f32,
}

impl StyledText {
    pub(super) fn new(text: String, size: f32) -> Self {
        Self {
            text,
            font: Font::default(),
            size,
            ink: Ink::default(),
            wrap: f32::INFINITY,
        }
    }

    pub(super) fn check(&self) -> Checked {
        short("text", &self.text)?;
        positive("size", &self.size)?;
        width("wrap", &self.wrap)?;
        finite("color", &self.ink.color)?;
        amount("outline", &self.ink.outline)?;
        amount("glow", &self.ink.glow)?;
        optional("outline_color", &self.ink.outline_color)?;
        optional("glow_color", &self.ink.glow_color)
    }

    /// The text in lines no wider than `room`. It is shaped only if `before` says something else.
    pub(super) fn set(&self, before: Option<&Paragraph>, align: Align, room: f32) -> Paragraph {
        let ems = self.wrap.min(room) / self.size;
        match before.filter(|it| it.text() == self.text && *it.font() == self.font) {
            Some(before) => before.arranged(align, ems),
            None => Paragraph::new(&self.font, &self.text).arranged(align, ems),
        }
    }
}

pub(super) fn short(name: &'static str, text: &impl AsRef<str>) -> Checked {
    let bytes = text.as_ref().len();
    let length = format_args!("{bytes} bytes long");
    require(bytes <= MAX_BYTES, name, length, "at most 100,000 bytes")
}

pub(super) fn width(name: &'static str, value: &f32) -> Checked {
    require(*value > 0.0, name, value, "above zero, or infinite")
}

pub(super) fn optional(name: &'static str, color: &Option<Color>) -> Checked {
    color.as_ref().map_or(Ok(()), |color| finite(name, color))
}

/// Gives a description the methods that style the [`StyledText`] at `self.$field`.
macro_rules! text_methods {
    ($($field:tt).+) => {
        /// Sets the size of the type: the height of an em.
        #[must_use]
        pub fn size(mut self, size: f32) -> Self {
            self.$($field).+.size = size;
            self
        }

        /// Sets the font.
        #[must_use]
        pub fn font(mut self, font: &tidewheel_render::Font) -> Self {
            self.$($field).+.font = font.clone();
            self
        }

        /// Sets it in the built-in bold font.
        #[must_use]
        pub fn bold(self) -> Self {
            self.font(&tidewheel_render::Font::bold())
        }

        /// Sets the colour of the letters.
        #[must_use]
        pub fn color(mut self, color: tidewheel_render::Color) -> Self {
            self.$($field).+.ink.color = color;
            self
        }

        /// Sets the line round the letters. Its width is a share of their size.
        #[must_use]
        pub fn outline(mut self, width: f32, color: tidewheel_render::Color) -> Self {
            self.$($field).+.ink = self.$($field).+.ink.with_outline(width, color);
            self
        }

        /// Does without an outline.
        #[must_use]
        pub fn plain(mut self) -> Self {
            self.$($field).+.ink.outline = 0.0;
            self
        }

        /// Adds a glow. Its width is a share of the letters' size, and with the outline's is at
        /// most [`Ink::REACH`](tidewheel_render::Ink::REACH).
        #[must_use]
        pub fn glow(mut self, width: f32, color: tidewheel_render::Color) -> Self {
            self.$($field).+.ink = self.$($field).+.ink.with_glow(width, color);
            self
        }

        /// Breaks lines at a width, in the unit of its size.
        #[must_use]
        pub fn wrap(mut self, width: f32) -> Self {
            self.$($field).+.wrap = width;
            self
        }
    };
}

/// Has `$define!` make the attributes of the [`StyledText`] at `$field`.
macro_rules! text_attributes {
    ($define:ident, $($field:ident).+) => {
        $define! {
            /// What it says.
            text: String, super::styled_text::short, |it| it.$($field).+.text;
            /// Its font.
            font: tidewheel_render::Font, check::any, |it| it.$($field).+.font;
            /// The size of its type.
            size: f32, check::positive, |it| it.$($field).+.size;
            /// The width at which its lines break, which may be infinite.
            wrap: f32, super::styled_text::width, |it| it.$($field).+.wrap;
            /// The colour of its letters.
            color: tidewheel_render::Color, check::finite, |it| it.$($field).+.ink.color;
            /// The width of its outline, as a share of its size.
            outline: f32, check::amount, |it| it.$($field).+.ink.outline;
            /// The colour of its outline. `None` contrasts with the letters.
            outline_color: Option<tidewheel_render::Color>, super::styled_text::optional,
                |it| it.$($field).+.ink.outline_color;
            /// The width of its glow, as a share of its size.
            glow: f32, check::amount, |it| it.$($field).+.ink.glow;
            /// The colour of its glow. `None` is that of the letters.
            glow_color: Option<tidewheel_render::Color>, super::styled_text::optional,
                |it| it.$($field).+.ink.glow_color;
        }
    };
}

pub(super) use {text_attributes, text_methods};
