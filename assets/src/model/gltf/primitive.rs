//! Primitives: vertices, and the triangles between them.

use std::ops::RangeInclusive;
use std::sync::Arc;

use gltf::json::mesh::{Mode, Primitive, Semantic};
use gltf::json::validation::Checked::Valid;
use nalgebra::{Point2, Point3, Vector3};
use tidewheel_render::{Mesh, MeshData};

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::document::known;
use super::material::{Materials, color};
use super::texture::Mapping;
use crate::error::{Fault, Loaded};
use crate::limits::{Budget, Limit};
use crate::model::data::Surface;
use crate::model::loader::Loader;
use crate::model::normals::{area_normal, unit};

/// `None` if it has no triangles.
pub(super) fn read(
    json: &Primitive,
    buffers: &Buffers<'_>,
    materials: &mut Materials,
    loader: &mut Loader<'_>,
) -> Loaded<Option<Arc<Surface>>> {
    let corners: fn(usize) -> [usize; 3] = match known(json.mode, "mode")? {
        Mode::Triangles => |i| [3 * i, 3 * i + 1, 3 * i + 2],
        Mode::TriangleStrip => |i| [i, i + 1 + i % 2, i + 2 - i % 2],
        Mode::TriangleFan => |i| [i + 1, i + 2, 0],
        mode => {
            loader.warnings.skip(if mode == Mode::Points {
                "points"
            } else {
                "lines"
            });
            return Ok(None);
        }
    };
    let Some(positions) = json.attributes.get(&Valid(Semantic::Positions)) else {
        loader.warnings.skip("primitives without positions");
        return Ok(None);
    };
    if json
        .targets
        .as_ref()
        .is_some_and(|targets| !targets.is_empty())
    {
        loader.warnings.ignore("its morph targets are ignored");
    }
    let positions = Accessor::new(buffers, positions.value(), 3..=3, &mut loader.budget)?;
    let triangles = triangles(json, corners, positions.count, buffers, &mut loader.budget)?;
    if triangles.is_empty() {
        return Ok(None);
    }
    let look = materials.get(json.material.map(|index| index.value()), buffers, loader)?;
    let budget = &mut loader.budget;
    let data = Attributes {
        json,
        buffers,
        budget,
        positions,
    }
    .read(triangles, look.mapping)?;
    Ok(Some(Surface::new(
        Mesh::new(data).map_err(Fault::malformed)?,
        look.material,
    )))
}

/// `corners` gives the places, among the indices, of a triangle's corners.
fn triangles(
    json: &Primitive,
    corners: fn(usize) -> [usize; 3],
    vertices: usize,
    buffers: &Buffers<'_>,
    budget: &mut Budget,
) -> Loaded<Vec<[u32; 3]>> {
    let indices = json
        .indices
        .map(|index| Accessor::new(buffers, index.value(), 1..=1, budget));
    let indices = indices.transpose()?;
    let length = indices.as_ref().map_or(vertices, |indices| indices.count);
    let count = if json.mode == Valid(Mode::Triangles) {
        length / 3
    } else {
        length.saturating_sub(2)
    };
    budget.charge(Limit::Triangles, count)?;
    let vertex = |place| {
        indices
            .as_ref()
            .map_or(place as u32, |indices| indices.index(place))
    };
    let mut triangles: Vec<_> = (0..count)
        .map(|triangle| corners(triangle).map(vertex))
        .collect();
    if let Some(index) = triangles
        .as_flattened()
        .iter()
        .find(|&&index| index as usize >= vertices)
    {
        return Err(Fault::malformed(format!(
            "index {index} is out of range, as there are {vertices} vertices"
        )));
    }
    // Strips are joined by triangles that repeat a corner.
    triangles.retain(|[a, b, c]| a != b && b != c && c != a);
    Ok(triangles)
}

/// Numbers the vertices anew, and returns their old numbers. Those that no triangle uses go.
fn keep_used(triangles: &mut [[u32; 3]]) -> Vec<u32> {
    let corners = triangles.as_flattened_mut();
    let (least, greatest) = corners
        .iter()
        .fold((u32::MAX, 0), |(a, b), &i| (a.min(i), b.max(i)));
    let span = (greatest - least) as usize + 1;
    let mut used = Vec::new();
    if span <= 4 * corners.len() {
        let mut numbers = vec![None; span];
        for corner in corners {
            *corner = *numbers[(*corner - least) as usize].get_or_insert_with(|| {
                used.push(*corner);
                used.len() as u32 - 1
            });
        }
        return used;
    }
    // A table would cost more than the few vertices that are scattered through it.
    unshare(triangles)
}

/// Gives each triangle vertices of its own, and returns their old numbers.
fn unshare(triangles: &mut [[u32; 3]]) -> Vec<u32> {
    let corners = triangles.as_flattened_mut().iter_mut();
    corners
        .zip(0..)
        .map(|(corner, new)| std::mem::replace(corner, new))
        .collect()
}

struct Attributes<'a> {
    json: &'a Primitive,
    buffers: &'a Buffers<'a>,
    budget: &'a mut Budget,
    positions: Accessor<'a>,
}

impl<'a> Attributes<'a> {
    fn get(
        &mut self,
        name: Semantic,
        widths: RangeInclusive<usize>,
    ) -> Loaded<Option<Accessor<'a>>> {
        let accessor = self.json.attributes.get(&Valid(name)).map(|index| {
            Accessor::new(self.buffers, index.value(), widths, self.budget)?
                .covering(self.positions.count, "vertices")
        });
        accessor.transpose()
    }

    fn read(mut self, mut triangles: Vec<[u32; 3]>, mapping: Option<Mapping>) -> Loaded<MeshData> {
        let normals = self.get(Semantic::Normals, 3..=3)?;
        // Without normals, glTF asks for flat shading.
        let used = if normals.is_some() {
            keep_used(&mut triangles)
        } else {
            unshare(&mut triangles)
        };
        self.budget.charge(Limit::Vertices, used.len())?;
        let used = || used.iter().map(|&vertex| vertex as usize);

        let mut data = MeshData::new(Vec::with_capacity(used().len()), triangles);
        for vertex in used() {
            data.positions
                .push(Point3::from(self.positions.finite(vertex)?));
        }
        let given = |vertex| unit(Vector3::from(normals.as_ref()?.floats(vertex)).cast());
        data.normals = used()
            .map(|vertex| given(vertex).unwrap_or_default())
            .collect();
        for triangle in &data.triangles {
            for vertex in triangle.map(|vertex| vertex as usize) {
                if data.normals[vertex] == Vector3::zeros() {
                    let corners = triangle.map(|corner| data.positions[corner as usize]);
                    data.normals[vertex] = unit(area_normal(corners)).unwrap_or_else(Vector3::y);
                }
            }
        }

        if let Some(uvs) = self.get(Semantic::TexCoords(mapping.map_or(0, |it| it.set)), 2..=2)? {
            let placed =
                |uv: Point2<f32>| mapping.map_or(uv, |it| it.transform.transform_point(&uv));
            data.uvs = used()
                .map(|vertex| sound(placed(uvs.floats(vertex).into()).into()).into())
                .collect();
        }
        if let Some(colors) = self
            .get(Semantic::Colors(0), 3..=4)?
            .map(Accessor::normalized)
        {
            data.colors = used()
                .map(|vertex| color(sound(colors.floats(vertex))))
                .collect();
        }
        let sets = [self.influences(0)?, self.influences(1)?];
        if sets[0].is_some() {
            (data.joints, data.weights) = used().map(|vertex| strongest(&sets, vertex)).unzip();
        }
        Ok(data)
    }

    /// A set of joints, and their weights.
    fn influences(&mut self, set: u32) -> Loaded<Influences<'a>> {
        let joints = self.get(Semantic::Joints(set), 4..=4)?;
        Ok(joints.zip(
            self.get(Semantic::Weights(set), 4..=4)?
                .map(Accessor::normalized),
        ))
    }
}

type Influences<'a> = Option<(Accessor<'a>, Accessor<'a>)>;

/// Exporters leave NaN where a value does not matter, as on a triangle with no area.
fn sound<const N: usize>(values: [f32; N]) -> [f32; N] {
    values.map(|value| if value.is_finite() { value } else { 0.0 })
}

/// The four joints that pull hardest on a vertex. One with no weight may have any number.
fn strongest(sets: &[Influences<'_>; 2], vertex: usize) -> ([u16; 4], [f32; 4]) {
    let mut pulls = [(0, 0.0); 8];
    let all = sets.iter().flatten().flat_map(|(joints, weights)| {
        joints
            .floats::<4>(vertex)
            .into_iter()
            .zip(sound(weights.floats::<4>(vertex)))
    });
    for (pull, (joint, weight)) in pulls
        .iter_mut()
        .zip(all.filter(|(_, weight)| *weight > 0.0))
    {
        *pull = (joint as u16, weight);
    }
    pulls.sort_by(|a, b| b.1.total_cmp(&a.1));
    (
        std::array::from_fn(|i| pulls[i].0),
        std::array::from_fn(|i| pulls[i].1),
    )
}
