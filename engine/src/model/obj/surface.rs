//! Gathering faces into meshes, and giving normals to those that lack them.

use std::collections::HashMap;

use nalgebra::{Point2, Point3, Vector3};
use tidewheel_render::{Color, Mesh, MeshData};

use super::polygon;
use crate::model::contents::unit;
use crate::model::error::{Fault, Loaded};
use crate::model::limits::{Budget, Limit};

/// A smoothing group, and the bits of a position. Normals are averaged across seams of textures.
type Meeting = (u32, [u32; 3]);

/// The faces of one object that have one material.
#[derive(Default)]
pub(super) struct Patch {
    data: MeshData,
    /// The sum of the normals of the smooth faces that meet at each place.
    sums: HashMap<Meeting, Vector3<f64>>,
    /// The vertices that wait for such a sum.
    smooth: Vec<(u32, Meeting)>,
}

impl Patch {
    /// `brightest` tells colours from 0 to 255 from those from 0 to 1.
    pub(super) fn add(
        &mut self,
        run: &tobj::Mesh,
        smoothing: u32,
        brightest: f32,
        budget: &mut Budget,
    ) -> Loaded {
        let (positions, normals) = (
            run.positions.as_chunks::<3>().0,
            run.normals.as_chunks::<3>().0,
        );
        let white = if brightest > 2.0 { 255.0 } else { 1.0 };
        let mut shared = vec![None; positions.len()];
        let (mut points, mut vertices) = (Vec::new(), Vec::new());
        // There are no arities if all faces are triangles.
        let mut arities = run.face_arities.iter().map(|&arity| arity as usize);
        let mut indices = &run.indices[..];
        while let Some((face, rest)) = indices.split_at_checked(arities.next().unwrap_or(3)) {
            indices = rest;
            points.clear();
            points.extend(
                face.iter()
                    .map(|&index| Point3::from(positions[index as usize])),
            );
            let normal = polygon::normal(&points);
            vertices.clear();
            for (&index, point) in face.iter().zip(&points) {
                let index = index as usize;
                let given = normals
                    .get(index)
                    .and_then(|&it| unit(Vector3::from(it).cast()));
                let meeting = (given.is_none() && smoothing != 0)
                    .then(|| (smoothing, point.coords.map(|x| (x + 0.0).to_bits()).into()));
                if let Some(meeting) = meeting {
                    *self.sums.entry(meeting).or_default() += normal;
                }
                let vertex = match shared[index] {
                    Some(vertex) => vertex,
                    None => {
                        budget.charge(Limit::Vertices, 1)?;
                        let normal = given.or_else(|| unit(normal)).unwrap_or_else(Vector3::y);
                        let vertex = self.push(run, index, normal, white);
                        self.smooth.extend(meeting.map(|meeting| (vertex, meeting)));
                        // A flat face keeps its vertices to itself.
                        shared[index] = (given.is_some() || meeting.is_some()).then_some(vertex);
                        vertex
                    }
                };
                vertices.push(vertex);
            }
            let emit = |places: [usize; 3]| self.data.triangles.push(places.map(|i| vertices[i]));
            polygon::split(&points, &normal, budget, emit)?;
        }
        Ok(())
    }

    fn push(&mut self, run: &tobj::Mesh, index: usize, normal: Vector3<f32>, white: f32) -> u32 {
        let (vertex, data) = (self.data.positions.len(), &mut self.data);
        data.positions
            .push(run.positions.as_chunks::<3>().0[index].into());
        data.normals.push(normal);
        if let Some(&[u, v]) = run.texcoords.as_chunks().0.get(index) {
            data.uvs.resize(vertex, Point2::origin());
            // OBJ counts from the bottom of an image.
            data.uvs.push(Point2::new(u, 1.0 - v));
        }
        if let Some(channels) = run.vertex_color.as_chunks::<3>().0.get(index) {
            let [r, g, b] = channels.map(|channel| (channel / white).clamp(0.0, 1.0));
            data.colors.push(Color::rgb(r, g, b));
        }
        vertex as u32
    }

    pub(super) fn has_colors(&self) -> bool {
        !self.data.colors.is_empty()
    }

    /// `None` if none of its faces could be split.
    pub(super) fn finish(self) -> Loaded<Option<Mesh>> {
        let mut data = self.data;
        for (vertex, meeting) in self.smooth {
            if let Some(normal) = unit(self.sums[&meeting]) {
                data.normals[vertex as usize] = normal;
            }
        }
        if !data.uvs.is_empty() {
            data.uvs.resize(data.positions.len(), Point2::origin());
        }
        (!data.triangles.is_empty())
            .then(|| Mesh::new(data).map_err(Fault::malformed))
            .transpose()
    }
}
