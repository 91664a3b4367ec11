//! The lines of OBJ and MTL files.

use std::borrow::Cow;

use crate::error::{Fault, Loaded};
use crate::text::quoted;

/// A line that is neither blank nor a comment, joined with those that continue it.
pub(super) struct Statement<'a> {
    /// Counted from 1.
    pub(super) line: usize,
    text: Cow<'a, str>,
}

/// Takes any system's line ends.
pub(super) fn split(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let lines = text
        .lines()
        .flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let mut lines = lines.map(|line| line.trim_matches(is_blank)).zip(1..);
    std::iter::from_fn(move || {
        let (first, line) = lines.find(|(text, _)| !text.is_empty() && !text.starts_with('#'))?;
        let mut text = Cow::Borrowed(first);
        while text.ends_with('\\') {
            let joined = text.to_mut();
            joined.pop();
            joined.extend([" ", lines.next().map_or("", |(next, _)| next)]);
        }
        Some(Statement { line, text })
    })
}

/// Files that were joined end to end have byte-order marks within, and old ones end in Ctrl-Z.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\x1a' | '\0')
}

impl Statement<'_> {
    pub(super) fn keyword(&self) -> &str {
        self.text.split(is_blank).next().unwrap_or_default()
    }

    /// All after the keyword. A name may hold spaces and `#`.
    pub(super) fn rest(&self) -> &str {
        self.text[self.keyword().len()..].trim()
    }

    /// The words after the keyword, up to any comment.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> + Clone {
        self.rest()
            .split_whitespace()
            .take_while(|word| !word.starts_with('#'))
    }
}

pub(super) fn number(word: &str) -> Loaded<f32> {
    let number = word.parse().ok().filter(|number: &f32| number.is_finite());
    number.ok_or_else(|| {
        let hint = if word.contains(',') {
            ", with a point for decimals"
        } else {
            ""
        };
        Fault::malformed(format!("{} is not a finite number{hint}", quoted(word)))
    })
}
