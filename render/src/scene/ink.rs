use super::Color;

/// How text is painted. Widths are in ems, so that they scale with the text.
///
/// The default is white with a dark outline, which can be read on any background.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ink {
    /// The colour of the letters.
    pub color: Color,
    /// The width of the line round the letters.
    pub outline: f32,
    /// The outline's colour. `None` is dark round light letters and light round dark ones.
    pub outline_color: Option<Color>,
    /// The width over which a glow fades out, beyond the outline.
    pub glow: f32,
    /// The glow's colour at its brightest. `None` is that of the letters.
    pub glow_color: Option<Color>,
}

impl Default for Ink {
    fn default() -> Self {
        Self {
            outline: 0.07,
            ..Self::plain(Color::WHITE)
        }
    }
}

impl Ink {
    /// How far an outline and a glow reach together, in ems. Wider ones are narrowed to this.
    pub const REACH: f32 = 0.24;

    /// One colour, with no outline or glow.
    pub const fn plain(color: Color) -> Self {
        Self {
            color,
            outline: 0.0,
            outline_color: None,
            glow: 0.0,
            glow_color: None,
        }
    }

    /// Draws a line round the letters. Round clear letters, it makes them hollow.
    #[must_use]
    pub fn with_outline(mut self, width: f32, color: Color) -> Self {
        self.outline = width;
        self.outline_color = Some(color);
        self
    }

    /// Adds a glow. A dark one is a soft shadow.
    #[must_use]
    pub fn with_glow(mut self, width: f32, color: Color) -> Self {
        self.glow = width;
        self.glow_color = Some(color);
        self
    }

    /// The same with every colour's opacity multiplied by `opacity`.
    #[must_use]
    pub fn faded(self, opacity: f32) -> Self {
        let fade = |color: Color| color.with_alpha(color.a * opacity);
        Self {
            color: fade(self.color),
            outline_color: self.outline_color.map(fade),
            glow_color: self.glow_color.map(fade),
            ..self
        }
    }

    /// The colours of the letters, the outline and the glow.
    pub(crate) fn colors(&self) -> [Color; 3] {
        let Color { r, g, b, a } = self.color;
        let is_light = 0.3 * r + 0.6 * g + 0.1 * b > 0.3;
        let contrast = Color::hex(if is_light { 0x10141c } else { 0xffffff }).with_alpha(a);
        let outline = self.outline_color.unwrap_or(contrast);
        [self.color, outline, self.glow_color.unwrap_or(self.color)]
    }
}
