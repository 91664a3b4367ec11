//! Gathering faces into meshes, and giving normals to those that lack them.

use std::collections::HashMap;

use nalgebra::{Point2, Vector3};
use tidewheel_render::{Color, Mesh, MeshData};

use super::geometry::Geometry;
use super::indices::Corner;
use super::polygon;
use crate::error::{Fault, Loaded};
use crate::limits::{Budget, Limit};
use crate::model::normals::unit;

/// A smoothing group, and the bits of a position. Normals are averaged across seams of textures.
type SmoothPoint = (u32, [u32; 3]);

/// The faces of one object that have one material.
#[derive(Default)]
pub(super) struct MeshBuilder {
    data: MeshData,
    /// The sum of the normals of the smooth faces that meet at each place.
    sums: HashMap<SmoothPoint, Vector3<f64>>,
    /// The vertices that wait for such a sum.
    smooth: Vec<(u32, SmoothPoint)>,
}

impl MeshBuilder {
    pub(super) fn add<'a>(
        &mut self,
        geometry: &Geometry,
        faces: impl Iterator<Item = &'a [Corner]>,
        smoothing: u32,
        budget: &mut Budget,
    ) -> Loaded {
        let mut shared = HashMap::<Corner, u32>::new();
        let mut points = Vec::new();
        let mut vertices = Vec::new();
        for face in faces {
            // What only some of a face's corners have, none has.
            let has_uvs = !geometry.uvs.is_empty() && face.iter().all(|it| it.uv.is_some());
            let has_normals =
                !geometry.normals.is_empty() && face.iter().all(|it| it.normal.is_some());
            points.clear();
            points.extend(
                face.iter()
                    .map(|it| geometry.positions[it.position as usize]),
            );
            let face_normal = polygon::normal(&points);
            vertices.clear();
            for (corner, point) in face.iter().zip(&points) {
                let corner = Corner {
                    position: corner.position,
                    uv: corner.uv.filter(|_| has_uvs),
                    normal: corner.normal.filter(|_| has_normals),
                };
                let given = corner
                    .normal
                    .and_then(|index| unit(geometry.normals[index as usize].cast()));
                let smooth_point = (given.is_none() && smoothing != 0)
                    .then(|| (smoothing, point.coords.map(|x| (x + 0.0).to_bits()).into()));
                if let Some(smooth_point) = smooth_point {
                    *self.sums.entry(smooth_point).or_default() += face_normal;
                }
                // A flat face keeps its vertices to itself.
                let is_shared = given.is_some() || smooth_point.is_some();
                if is_shared && let Some(&vertex) = shared.get(&corner) {
                    vertices.push(vertex);
                    continue;
                }
                budget.charge(Limit::Vertices, 1)?;
                let normal = given.or_else(|| unit(face_normal));
                let vertex = self.push(geometry, corner, normal.unwrap_or_else(Vector3::y));
                self.smooth.extend(smooth_point.map(|it| (vertex, it)));
                if is_shared {
                    shared.insert(corner, vertex);
                }
                vertices.push(vertex);
            }
            let emit = |places: [usize; 3]| self.data.triangles.push(places.map(|i| vertices[i]));
            polygon::split(&points, &face_normal, budget, emit)?;
        }
        Ok(())
    }

    fn push(&mut self, geometry: &Geometry, corner: Corner, normal: Vector3<f32>) -> u32 {
        let data = &mut self.data;
        let vertex = data.positions.len();
        let position = corner.position as usize;
        data.positions.push(geometry.positions[position]);
        data.normals.push(normal);
        if let Some(uv) = corner.uv {
            data.uvs.resize(vertex, Point2::origin());
            data.uvs.push(geometry.uvs[uv as usize]);
        }
        if let Some(&[r, g, b]) = geometry.colors.get(position) {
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
        for (vertex, smooth_point) in self.smooth {
            if let Some(normal) = unit(self.sums[&smooth_point]) {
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
