//! The indices by which a face names its corners.
//!
//! A face may name what is defined after it, and some exporters give every corner all three
//! indices, whether the file has any normals or not. So an index that is out of range when it is
//! read is only noted, and judged at the end.

use crate::error::{Fault, Loaded};
use crate::limits::{Budget, Limit};
use crate::text::quoted;

/// What an index counts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Position,
    Uv,
    Normal,
}

impl Kind {
    const ALL: [Self; 3] = [Self::Position, Self::Uv, Self::Normal];

    fn name(self) -> &'static str {
        match self {
            Self::Position => "vertex",
            Self::Uv => "texture coordinate",
            Self::Normal => "normal",
        }
    }
}

/// Indices from 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Corner {
    pub(super) position: u32,
    pub(super) uv: Option<u32>,
    pub(super) normal: Option<u32>,
}

#[derive(Default)]
pub(super) struct Indices([Counter; 3]);

#[derive(Default)]
struct Counter {
    defined: u32,
    /// Each index that reached farther ahead than any before it, with its line.
    ahead: Vec<(i64, usize)>,
    /// The first that no later definition can put right, with its line.
    invalid: Option<(String, usize)>,
}

impl Indices {
    pub(super) fn define(&mut self, kind: Kind) -> Loaded {
        let defined = &mut self.0[kind as usize].defined;
        *defined += 1;
        // The load itself is charged for the vertices that faces make of these.
        Budget::default().charge(Limit::Vertices, *defined)
    }

    /// `word` is `position`, `position/uv`, `position//normal` or `position/uv/normal`.
    pub(super) fn corner(&mut self, word: &str, line: usize) -> Corner {
        let mut words = word.split('/');
        let [position, uv, normal] = Kind::ALL.map(|kind| {
            let word = words.next().unwrap_or_default();
            let is_left_out = kind != Kind::Position && matches!(word, "" | "0");
            (!is_left_out).then(|| self.0[kind as usize].index(word, line))
        });
        Corner {
            position: position.unwrap_or(0),
            uv,
            normal,
        }
    }

    /// Fails at the first index that names nothing in the whole file.
    pub(super) fn check(&self) -> Loaded {
        let faults = Kind::ALL.map(|kind| self.0[kind as usize].first_fault(kind));
        match faults.into_iter().flatten().min_by_key(|(_, line)| *line) {
            Some((cause, line)) => Err(Fault::malformed(cause).at(format_args!("line {line}"))),
            None => Ok(()),
        }
    }
}

impl Counter {
    /// A file counts from 1, and below zero back from the latest definition.
    fn index(&mut self, word: &str, line: usize) -> u32 {
        let defined = i64::from(self.defined);
        let index = match word.parse::<i64>() {
            Ok(given @ 1..) => given,
            Ok(given @ ..=-1) if given >= -defined => defined + 1 + given,
            _ => {
                self.invalid.get_or_insert_with(|| (word.to_owned(), line));
                return 0;
            }
        };
        if index > defined && self.ahead.last().is_none_or(|(most, _)| index > *most) {
            self.ahead.push((index, line));
        }
        u32::try_from(index - 1).unwrap_or(u32::MAX)
    }

    fn first_fault(&self, kind: Kind) -> Option<(String, usize)> {
        let total = self.defined;
        if total == 0 && kind != Kind::Position {
            return None;
        }
        let beyond = self.ahead.iter().find(|(index, _)| *index > total.into());
        let beyond = beyond.map(|(index, line)| (index.to_string(), *line));
        let faults = beyond.into_iter().chain(self.invalid.clone());
        let (word, line) = faults.min_by_key(|(_, line)| *line)?;
        let what = kind.name();
        let cause = match word.parse::<i64>() {
            Ok(index) => {
                format!("{what} {index} is out of range, as there are {total}, counted from 1")
            }
            Err(_) => format!("{} is not the index of a {what}", quoted(&word)),
        };
        Some((cause, line))
    }
}
