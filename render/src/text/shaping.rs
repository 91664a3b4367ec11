//! From characters to glyphs, with their kerning, ligatures and accents.
//!
//! Each word is shaped alone. That gives it its own script and direction, and lets lines be broken
//! anew without shaping again.

use harfrust::{Buffer, Direction, ShaperFont};
use nalgebra::Vector2;
use unicode_linebreak::{BreakOpportunity, linebreaks};

use super::font::{Font, Glyph};
use super::outline::PLACEHOLDER_WIDTH;

const SPACES_IN_A_TAB: f32 = 4.0;

/// A glyph or a space. Lengths are in ems, and y grows downwards.
#[derive(Clone, Copy)]
pub(super) struct ShapedGlyph {
    pub(super) glyph: Option<Glyph>,
    pub(super) advance: f32,
    pub(super) offset: Vector2<f32>,
    /// Where its characters start in the text. An accent has its letter's.
    pub(super) byte: usize,
    pub(super) starts_word: bool,
    pub(super) right_to_left: bool,
}

/// All up to a line break in the text, in reading order.
#[derive(Default)]
pub(super) struct Passage {
    pub(super) pieces: Vec<ShapedGlyph>,
    /// Where its characters end in the text.
    pub(super) end: usize,
    /// The direction of its first word that has one.
    pub(super) right_to_left: Option<bool>,
}

pub(super) struct Shaped {
    pub(super) font: Font,
    pub(super) text: String,
    pub(super) passages: Vec<Passage>,
    /// The first character that the font lacks.
    pub(super) missing: Option<char>,
}

impl Shaped {
    pub(super) fn new(font: &Font, text: String) -> Self {
        let shaper = font.shaper();
        let mut passages = Vec::new();
        let mut passage = Passage::default();
        let mut start = 0;
        for (end, opportunity) in linebreaks(&text) {
            let spaced = text[start..end].trim_end_matches(ends_line);
            let word = spaced.trim_end_matches([' ', '\t']);
            let first = passage.pieces.len();
            passage.add_word(font, &shaper, word, start);
            passage.add_spaces(font, &spaced[word.len()..], start + word.len());
            if let Some(piece) = passage.pieces.get_mut(first) {
                piece.starts_word = true;
            }
            passage.end = start + spaced.len();
            if opportunity == BreakOpportunity::Mandatory {
                passages.push(std::mem::take(&mut passage));
            }
            start = end;
        }
        let mut pieces = passages.iter().flat_map(|passage| &passage.pieces);
        let lacking = pieces.find(|piece| piece.glyph == Some(Glyph::PLACEHOLDER));
        Self {
            missing: lacking.and_then(|piece| text.get(piece.byte..)?.chars().next()),
            font: font.clone(),
            passages,
            text,
        }
    }
}

impl Passage {
    fn add_word(&mut self, font: &Font, shaper: &ShaperFont<'_, '_>, word: &str, start: usize) {
        let mut buffer = Buffer::new();
        for (byte, character) in word.char_indices().filter(|(_, c)| !c.is_control()) {
            buffer.push(character.into(), byte as u32);
        }
        font.shape(shaper, &mut buffer);
        let right_to_left = buffer.direction() == Direction::RightToLeft;
        if buffer.script().is_some() {
            self.right_to_left.get_or_insert(right_to_left);
        }
        let first = self.pieces.len();
        let unit = font.metrics().unit;
        for (info, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let glyph = Glyph(info.glyph_id);
            self.pieces.push(ShapedGlyph {
                glyph: Some(glyph),
                advance: match glyph {
                    Glyph::PLACEHOLDER => PLACEHOLDER_WIDTH,
                    _ => place.x_advance as f32 * unit,
                },
                offset: Vector2::new(place.x_offset as f32, -(place.y_offset as f32)) * unit,
                byte: start + info.cluster as usize,
                starts_word: false,
                right_to_left,
            });
        }
        if right_to_left {
            self.pieces[first..].reverse();
        }
    }

    fn add_spaces(&mut self, font: &Font, spaces: &str, start: usize) {
        let right_to_left = self.pieces.last().is_some_and(|piece| piece.right_to_left);
        let pieces = spaces.char_indices().map(|(byte, space)| ShapedGlyph {
            glyph: None,
            advance: font.metrics().space * if space == '\t' { SPACES_IN_A_TAB } else { 1.0 },
            offset: Vector2::zeros(),
            byte: start + byte,
            starts_word: false,
            right_to_left,
        });
        self.pieces.extend(pieces);
    }
}

fn ends_line(character: char) -> bool {
    matches!(character, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}
