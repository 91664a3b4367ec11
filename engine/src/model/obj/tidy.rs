//! Checking an OBJ file line by line, and writing it again in the one form that `tobj` is sure of.

use std::collections::HashMap;
use std::fmt::Write;

use super::statements::{self, Statement, number};
use crate::model::error::{Fault, Loaded};
use crate::model::limits::{Budget, Limit};
use crate::model::loader::Loader;
use crate::model::text::quoted;

/// What the three indices of a corner count, and the statements that define those.
const KINDS: [(&str, &str); 3] = [
    ("vertex", "v"),
    ("texture coordinate", "vt"),
    ("normal", "vn"),
];

/// Faces in a row that are alike.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Run {
    pub(super) object: usize,
    pub(super) material: Option<usize>,
    /// Faces with the same number are smoothed together, and those with 0 not at all.
    pub(super) smoothing: u32,
    /// Which of [`KINDS`] their corners have.
    has: [bool; 3],
}

#[derive(Default)]
pub(super) struct Tidy {
    /// Every `v`, `vt` and `vn`. Either all vertices have colours, or none.
    pub(super) vertices: String,
    /// Every `f`, with indices that are positive and in range, and a `g` before each run.
    pub(super) faces: String,
    pub(super) runs: Vec<Run>,
    pub(super) libraries: Vec<String>,
    /// The names of the materials that are used.
    pub(super) materials: Vec<String>,
    /// The greatest channel of any vertex's colour.
    pub(super) brightest: f32,
    next: Run,
    numbers: HashMap<String, usize>,
    /// How many of each kind have been defined so far, and in the whole file.
    counts: [usize; 3],
    totals: [usize; 3],
    colored: bool,
    corners: Vec<[Option<usize>; 3]>,
}

impl Tidy {
    pub(super) fn new(text: &str, loader: &mut Loader<'_>) -> Loaded<Self> {
        let mut tidy = Self::default();
        for statement in statements::split(text) {
            if let Some(kind) = KINDS.iter().position(|(_, it)| *it == statement.keyword()) {
                tidy.totals[kind] += 1;
                tidy.colored |= kind == 0 && statement.words().nth(5).is_some();
            }
        }
        // The load itself is charged for the vertices that faces make of these.
        Budget::default().charge(Limit::Vertices, tidy.totals.into_iter().max().unwrap_or(0))?;
        for statement in statements::split(text) {
            let taken = tidy.take(&statement, loader);
            taken.map_err(|fault| fault.at(format_args!("line {}", statement.line)))?;
        }
        if tidy.runs.is_empty() {
            loader.warnings.skip("vertices without faces");
        }
        Ok(tidy)
    }

    fn take(&mut self, statement: &Statement<'_>, loader: &mut Loader<'_>) -> Loaded {
        match statement.keyword() {
            "v" => self.vertex(statement)?,
            "vt" => self.hint(1, statement, 2),
            "vn" => self.hint(2, statement, 3),
            "f" | "fo" => self.face(statement, loader)?,
            "o" | "g" => self.next.object += 1,
            "s" => {
                let group = statement.words().next().unwrap_or_default();
                self.next.smoothing = group.parse().unwrap_or(u32::from(group == "on"));
            }
            "usemtl" => self.use_material(statement.rest()),
            "mtllib" => self.libraries.push(statement.rest().to_owned()),
            "p" => loader.warnings.skip("points"),
            "l" => loader.warnings.skip("lines"),
            "curv" | "curv2" | "surf" => loader.warnings.skip("curves and free-form surfaces"),
            _ => {}
        }
        Ok(())
    }

    fn vertex(&mut self, statement: &Statement<'_>) -> Loaded {
        let count = statement.words().count();
        if count < 3 {
            return Err(Fault::malformed(format!(
                "a vertex is cut short, with {count} of its 3 numbers"
            )));
        }
        self.counts[0] += 1;
        self.vertices.push('v');
        // A fourth number alone is a weight for curves, and a seventh an opacity.
        for (place, word) in statement
            .words()
            .take(if count < 6 { 3 } else { 6 })
            .enumerate()
        {
            let value = number(word)?;
            self.brightest = self.brightest.max(if place < 3 { 0.0 } else { value });
            self.vertices.extend([" ", word]);
        }
        // This is past any scale of colours, and so comes out white.
        self.vertices.push_str(if self.colored && count < 6 {
            " 1e9 1e9 1e9\n"
        } else {
            "\n"
        });
        Ok(())
    }

    /// A texture coordinate or a normal. Exporters write NaN, in many spellings, where they have none.
    fn hint(&mut self, kind: usize, statement: &Statement<'_>, count: usize) {
        self.counts[kind] += 1;
        self.vertices.push_str(KINDS[kind].1);
        for word in statement.words().chain(std::iter::repeat("0")).take(count) {
            self.vertices
                .extend([" ", number(word).map_or("0", |_| word)]);
        }
        self.vertices.push('\n');
    }

    fn use_material(&mut self, name: &str) {
        // Blender writes these for faces with no material.
        self.next.material = (!matches!(name, "" | "(null)" | "None")).then(|| {
            *self.numbers.entry(name.to_owned()).or_insert_with(|| {
                self.materials.push(name.to_owned());
                self.materials.len() - 1
            })
        });
    }

    fn face(&mut self, statement: &Statement<'_>, loader: &mut Loader<'_>) -> Loaded {
        let count = statement.words().count();
        if count < 3 {
            return Err(Fault::malformed(format!(
                "a face is cut short, with {count} corners"
            )));
        }
        loader.budget.charge(Limit::Triangles, count - 2)?;
        self.corners.clear();
        for word in statement.words() {
            let mut indices = word.split('/');
            let mut index = |kind| self.index(kind, indices.next().unwrap_or_default());
            let corner = [index(0)?, index(1)?, index(2)?];
            self.corners.push(corner);
        }
        self.next.has = [0, 1, 2].map(|kind| self.corners.iter().all(|it| it[kind].is_some()));
        if self.runs.last() != Some(&self.next) {
            loader.budget.charge(Limit::Runs, 1)?;
            self.runs.push(self.next);
            self.faces.push_str("g\n");
        }
        self.faces.push('f');
        for corner in &self.corners {
            for (kind, mark) in [' ', '/', '/'].into_iter().enumerate() {
                self.faces.push(mark);
                if let Some(index) = corner[kind].filter(|_| self.next.has[kind]) {
                    let _ = write!(self.faces, "{index}");
                }
            }
        }
        self.faces.push('\n');
        Ok(())
    }

    /// An index counted from 1. One below zero counts back from the latest definition.
    fn index(&self, kind: usize, word: &str) -> Loaded<Option<usize>> {
        let (what, total) = (KINDS[kind].0, self.totals[kind]);
        // Some exporters give every corner all three, whether the file has any or not.
        if kind > 0 && (word.is_empty() || word == "0" || total == 0) {
            return Ok(None);
        }
        let given: isize = word.parse().map_err(|_| {
            Fault::malformed(format!("{} is not the index of a {what}", quoted(word)))
        })?;
        let index = match given {
            ..0 => (self.counts[kind] + 1).checked_add_signed(given),
            _ => Some(given.unsigned_abs()),
        };
        match index {
            Some(index) if (1..=total).contains(&index) => Ok(Some(index)),
            _ => Err(Fault::malformed(format!(
                "{what} {given} is out of range, as there are {total}, counted from 1"
            ))),
        }
    }
}
