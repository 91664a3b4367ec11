//! The vertices and faces of an OBJ file, read in one pass.

use std::collections::HashMap;

use nalgebra::{Point2, Point3, Vector3};

use super::indices::{Corner, Indices, Kind};
use super::statements::{self, Statement, number};
use crate::error::{Fault, Loaded};
use crate::limits::Limit;
use crate::model::loader::Loader;

/// What faces in a row have in common.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Run {
    pub(super) object: usize,
    pub(super) material: Option<usize>,
    /// Faces with the same number are smoothed together, and those with 0 not at all.
    pub(super) smoothing: u32,
}

#[derive(Default)]
pub(super) struct Geometry {
    /// Every corner's position is among these.
    pub(super) positions: Vec<Point3<f32>>,
    /// For each position, from 0 to 1. It is empty if the file has no colours.
    pub(super) colors: Vec<[f32; 3]>,
    /// A corner's index is in range of these, or else there are none. So too for normals.
    pub(super) uvs: Vec<Point2<f32>>,
    pub(super) normals: Vec<Vector3<f32>>,
    /// The names of the objects and groups that have faces.
    pub(super) objects: Vec<String>,
    pub(super) libraries: Vec<String>,
    /// The names of the materials that are used.
    pub(super) materials: Vec<String>,
    corners: Vec<Corner>,
    /// Where each face's corners end.
    face_ends: Vec<usize>,
    /// Each with its first face.
    runs: Vec<(Run, usize)>,
}

/// Past any scale of colours, and so white.
const NO_COLOR: [f32; 3] = [f32::INFINITY; 3];

impl Geometry {
    pub(super) fn parse(text: &str, loader: &mut Loader<'_>) -> Loaded<Self> {
        let mut parser = Parser {
            next_object: Some(String::new()),
            ..Parser::default()
        };
        for statement in statements::split(text) {
            let taken = parser.take(&statement, loader);
            taken.map_err(|fault| fault.at(format_args!("line {}", statement.line)))?;
        }
        parser.indices.check()?;
        let mut geometry = parser.geometry;
        if geometry.runs.is_empty() {
            loader.warnings.skip("vertices without faces");
        }
        geometry.normalise_colors();
        Ok(geometry)
    }

    /// Each run, with the corners of each of its faces.
    pub(super) fn runs(&self) -> impl Iterator<Item = (Run, impl Iterator<Item = &[Corner]>)> {
        let starts = self.runs.iter().map(|(_, first)| *first);
        let ends = starts.skip(1).chain([self.face_ends.len()]);
        let runs = self.runs.iter().zip(ends);
        runs.map(|(&(run, first), end)| (run, (first..end).map(|face| self.face(face))))
    }

    fn face(&self, index: usize) -> &[Corner] {
        let start = index.checked_sub(1).map_or(0, |last| self.face_ends[last]);
        &self.corners[start..self.face_ends[index]]
    }

    /// Some files count from 0 to 1, and some to 255.
    fn normalise_colors(&mut self) {
        if self.colors.is_empty() {
            return;
        }
        self.colors.resize(self.positions.len(), NO_COLOR);
        let channels = self.colors.as_flattened_mut();
        let in_bytes = channels.iter().any(|it| it.is_finite() && *it > 2.0);
        let white = if in_bytes { 255.0 } else { 1.0 };
        for channel in channels {
            *channel = (*channel / white).clamp(0.0, 1.0);
        }
    }
}

#[derive(Default)]
struct Parser {
    geometry: Geometry,
    indices: Indices,
    run: Run,
    /// The name of an object that has no face yet.
    next_object: Option<String>,
    material_numbers: HashMap<String, usize>,
}

impl Parser {
    fn take(&mut self, statement: &Statement<'_>, loader: &mut Loader<'_>) -> Loaded {
        match statement.keyword() {
            "v" => self.vertex(statement, loader)?,
            "vt" => {
                self.indices.define(Kind::Uv)?;
                let [u, v] = numbers_or_zeros(statement);
                // OBJ counts from the bottom of an image.
                self.geometry.uvs.push(Point2::new(u, 1.0 - v));
            }
            "vn" => {
                self.indices.define(Kind::Normal)?;
                let normal = numbers_or_zeros::<3>(statement);
                self.geometry.normals.push(normal.into());
            }
            "f" | "fo" => self.face(statement, loader)?,
            "o" | "g" => self.next_object = Some(statement.rest().to_owned()),
            "s" => {
                let group = statement.words().next().unwrap_or_default();
                self.run.smoothing = group.parse().unwrap_or(u32::from(group == "on"));
            }
            "usemtl" => self.use_material(statement.rest()),
            "mtllib" => self.geometry.libraries.push(statement.rest().to_owned()),
            "p" => loader.warnings.skip("points"),
            "l" => loader.warnings.skip("lines"),
            "curv" | "curv2" | "surf" => loader.warnings.skip("curves and free-form surfaces"),
            _ => {}
        }
        Ok(())
    }

    /// A fourth number alone is a weight for curves, and a seventh an opacity.
    fn vertex(&mut self, statement: &Statement<'_>, loader: &mut Loader<'_>) -> Loaded {
        self.indices.define(Kind::Position)?;
        let mut words = statement.words();
        let mut position = Point3::origin();
        for count in 0..3 {
            let word = words.next().ok_or_else(|| {
                Fault::malformed(format!(
                    "a vertex is cut short, with {count} of its 3 numbers"
                ))
            })?;
            position[count] = number(word)?;
        }
        let Geometry {
            positions, colors, ..
        } = &mut self.geometry;
        if let (Some(r), Some(g), Some(b)) = (words.next(), words.next(), words.next()) {
            colors.resize(positions.len(), NO_COLOR);
            if let [Ok(r), Ok(g), Ok(b)] = [r, g, b].map(number) {
                colors.push([r, g, b]);
            } else {
                colors.push(NO_COLOR);
                let message = "vertices whose colours are not numbers are white";
                loader.warnings.ignore(message);
            }
        }
        positions.push(position);
        Ok(())
    }

    fn use_material(&mut self, name: &str) {
        let names = &mut self.geometry.materials;
        self.run.material = (!name.is_empty()).then(|| {
            let known = self.material_numbers.entry(name.to_owned());
            *known.or_insert_with(|| {
                names.push(name.to_owned());
                names.len() - 1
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
        let geometry = &mut self.geometry;
        if let Some(name) = self.next_object.take() {
            self.run.object = geometry.objects.len();
            geometry.objects.push(name);
        }
        if geometry.runs.last().is_none_or(|(run, _)| *run != self.run) {
            loader.budget.charge(Limit::Runs, 1)?;
            geometry.runs.push((self.run, geometry.face_ends.len()));
        }
        for word in statement.words() {
            let corner = self.indices.corner(word, statement.line);
            geometry.corners.push(corner);
        }
        geometry.face_ends.push(geometry.corners.len());
        Ok(())
    }
}

/// A texture coordinate or a normal. Exporters write NaN, in many spellings, where they have none.
fn numbers_or_zeros<const N: usize>(statement: &Statement<'_>) -> [f32; N] {
    let mut numbers = statement.words().map(|word| number(word).unwrap_or(0.0));
    std::array::from_fn(|_| numbers.next().unwrap_or(0.0))
}
