//! Breaking shaped text into lines, and placing its glyphs.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use nalgebra::{Point2, Vector2};

use super::font::{Font, Glyph};
use super::shaping::{Passage, Shaped, ShapedGlyph};

/// Keeps rounding from breaking a line that was measured to fit. In ems.
const SLACK: f32 = 1e-3;

/// Which side things of unequal width line up on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// Their left ends.
    #[default]
    Left,
    /// Their middles.
    Center,
    /// Their right ends.
    Right,
}

impl Align {
    /// The share of any spare room that goes on the left.
    pub const fn share(self) -> f32 {
        match self {
            Self::Left => 0.0,
            Self::Center => 0.5,
            Self::Right => 1.0,
        }
    }
}

/// Text that is shaped and set in lines, for drawing at any size. It is cheap to clone; keep it
/// from frame to frame, and nothing is shaped or uploaded again.
///
/// Lengths are in ems, which are multiples of the size of the type, from the top left corner.
///
/// ```
/// # use tidewheel_render::{Align, Font, Paragraph};
/// let verse = Paragraph::new(&Font::default(), "Time and tide wait for no one");
/// let verse = verse.arranged(Align::Center, 8.0);
/// assert_eq!(verse.lines().len(), 2);
/// assert!(verse.size().x <= 8.0);
/// ```
#[derive(Clone)]
pub struct Paragraph(Arc<Arrangement>);

struct Arrangement {
    shaped: Arc<Shaped>,
    align: Align,
    /// The width that lines were broken at, if any was broken.
    limit: Option<f32>,
    size: Vector2<f32>,
    lines: Vec<Line>,
    glyphs: Vec<(Glyph, Point2<f32>)>,
}

/// One line of a [`Paragraph`], without the spaces at its end. Lengths are in ems.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Its bytes in the paragraph's text.
    pub range: Range<usize>,
    /// The left end of its baseline.
    pub start: Point2<f32>,
    /// Its length.
    pub width: f32,
}

impl Paragraph {
    /// Shapes `text`, in lines that are aligned left and end only at its line breaks.
    pub fn new(font: &Font, text: impl Into<String>) -> Self {
        let shaped = Arc::new(Shaped::new(font, text.into()));
        Self::arrange(shaped, Align::Left, f32::INFINITY)
    }

    /// The same text in lines no longer than `width`, which may be infinite. Lines break where
    /// Unicode allows, and inside a word only if it is too long for a line of its own.
    #[must_use]
    pub fn arranged(&self, align: Align, width: f32) -> Self {
        let it = &self.0;
        let same_lines = it
            .limit
            .map_or(it.size.x <= width + SLACK, |limit| limit == width);
        if same_lines && it.align == align {
            return self.clone();
        }
        Self::arrange(it.shaped.clone(), align, width)
    }

    /// The characters.
    pub fn text(&self) -> &str {
        &self.0.shaped.text
    }

    /// The font.
    pub fn font(&self) -> &Font {
        &self.0.shaped.font
    }

    /// The width of the longest line, and the height of them all.
    pub fn size(&self) -> Vector2<f32> {
        self.0.size
    }

    /// The lines, from the top. Empty text has none.
    pub fn lines(&self) -> &[Line] {
        &self.0.lines
    }

    /// The first character that the font lacks. Each such is drawn as a hollow box.
    pub fn missing(&self) -> Option<char> {
        self.0.shaped.missing
    }

    /// Each glyph, and where its baseline starts.
    pub(crate) fn glyphs(&self) -> &[(Glyph, Point2<f32>)] {
        &self.0.glyphs
    }

    /// The same for clones, and different for all other live paragraphs.
    pub(crate) fn key(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    fn arrange(shaped: Arc<Shaped>, align: Align, limit: f32) -> Self {
        let passages = shaped.passages.iter();
        let rows: Vec<_> = passages.flat_map(|it| break_up(it, limit)).collect();
        let widest = rows.iter().map(Row::width).fold(0.0, f32::max);
        let metrics = shaped.font.metrics();
        let mut lines = Vec::new();
        let mut glyphs = Vec::new();
        for row in &rows {
            let baseline = metrics.baseline + lines.len() as f32 * metrics.line_height;
            let start = Point2::new((widest - row.width()) * align.share(), baseline);
            let mut pen = start;
            for piece in row.left_to_right() {
                glyphs.extend(piece.glyph.map(|glyph| (glyph, pen + piece.offset)));
                pen.x += piece.advance;
            }
            lines.push(Line {
                range: row.bytes.clone(),
                width: row.width(),
                start,
            });
        }
        let limit = (rows.len() > shaped.passages.len()).then_some(limit);
        let size = Vector2::new(widest, lines.len() as f32 * metrics.line_height);
        Self(Arc::new(Arrangement {
            shaped,
            align,
            limit,
            size,
            lines,
            glyphs,
        }))
    }
}

/// The pieces of one line, in reading order.
struct Row<'a> {
    pieces: &'a [ShapedGlyph],
    bytes: Range<usize>,
    right_to_left: bool,
}

impl<'a> Row<'a> {
    fn new(passage: &'a Passage, mut range: Range<usize>) -> Self {
        while !range.is_empty() && passage.pieces[range.end - 1].glyph.is_none() {
            range.end -= 1;
        }
        let byte = |index| {
            passage
                .pieces
                .get(index)
                .map_or(passage.end, |it: &ShapedGlyph| it.byte)
        };
        Self {
            bytes: byte(range.start)..byte(range.end),
            pieces: &passage.pieces[range],
            right_to_left: passage.right_to_left == Some(true),
        }
    }

    fn width(&self) -> f32 {
        self.pieces.iter().map(|piece| piece.advance).sum()
    }

    /// Turns round each run of words that goes against the line's direction, and then a line that
    /// is read from the right.
    fn left_to_right(&self) -> Vec<ShapedGlyph> {
        let mut pieces = self.pieces.to_vec();
        for run in pieces.chunk_by_mut(|a, b| a.right_to_left == b.right_to_left) {
            if run[0].right_to_left != self.right_to_left {
                let last = run.iter().rposition(|piece| piece.glyph.is_some());
                run[..last.map_or(0, |last| last + 1)].reverse();
            }
        }
        if self.right_to_left {
            pieces.reverse();
        }
        pieces
    }
}

fn break_up(passage: &Passage, limit: f32) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    let mut start = 0;
    loop {
        let end = start + fitting(&passage.pieces[start..], limit);
        rows.push(Row::new(passage, start..end));
        if end == passage.pieces.len() {
            return rows;
        }
        start = end;
    }
}

/// How many pieces go on the next line: at least one character's, if there are any.
fn fitting(pieces: &[ShapedGlyph], limit: f32) -> usize {
    let mut width = 0.0;
    let mut word = None;
    let mut character = None;
    for (index, piece) in pieces.iter().enumerate() {
        width += piece.advance;
        if index == 0 || piece.glyph.is_none() {
            continue;
        }
        if piece.starts_word {
            word = Some(index);
        }
        if piece.byte != pieces[index - 1].byte {
            character = Some(index);
        }
        if let Some(end) = word.or(character).filter(|_| width > limit + SLACK) {
            return end;
        }
    }
    pieces.len()
}

impl PartialEq for Paragraph {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
            || (self.font(), self.text(), self.lines())
                == (other.font(), other.text(), other.lines())
    }
}

impl fmt::Debug for Paragraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Paragraph({:?})", self.text())
    }
}
