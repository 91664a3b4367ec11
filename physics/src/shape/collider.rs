//! Checking sizes and vertices, and building rapier's shapes from them.

use nalgebra::{Isometry3, Point3, Vector2, Vector3};
use rapier3d::geometry::SharedShape;
use rapier3d::math::Vector;
use rapier3d::parry::shape::{HeightFieldFlags, TriMeshFlags};
use rapier3d::parry::transformation::try_convex_hull;
use rapier3d::parry::utils::Array2;
use tidewheel_frp::Refusal;

use crate::check::{self, Checked};
use crate::convert::{raw_point, raw_pose};

pub(super) fn cuboid(half_extents: Vector3<f32>) -> Checked<SharedShape> {
    let [x, y, z] = <[f32; 3]>::from(half_extents).map(|x| check::size("half_extents", x));
    Ok(SharedShape::cuboid(x?, y?, z?))
}

pub(super) fn round(
    build: fn(f32, f32) -> SharedShape,
    radius: f32,
    half_height: f32,
) -> Checked<SharedShape> {
    let radius = check::size("radius", radius)?;
    Ok(build(check::size("half_height", half_height)?, radius))
}

pub(super) fn convex(points: &[Point3<f32>]) -> Checked<SharedShape> {
    let points = checked_points("points", points)?;
    let hull = spans_a_volume(&points)
        .then(|| try_convex_hull(&points).ok())
        .flatten();
    hull.and_then(|(vertices, triangles)| SharedShape::convex_mesh(vertices, &triangles))
        // parry finds no volume in some slivers, and they would hang in the air.
        .filter(|hull| hull.mass_properties(1.0).mass() > 0.0)
        .ok_or_else(|| {
            let rule = "four or more points that are not all in one plane, or nearly so";
            Refusal::new(
                "points",
                format_args!("these {} points", points.len()),
                rule,
            )
        })
}

/// Grows a tetrahedron from the points that lie farthest out. parry takes flat sets too, and
/// gives them no mass.
fn spans_a_volume(points: &[Vector]) -> bool {
    let Some(&first) = points.first() else {
        return false;
    };
    let mut offsets: Vec<_> = points.iter().map(|&point| point - first).collect();
    let mut thinnest = 1e-4_f32;
    (0..3).all(|_| {
        let by_length = |a: &Vector, b: &Vector| a.length_squared().total_cmp(&b.length_squared());
        let farthest = offsets
            .iter()
            .copied()
            .max_by(by_length)
            .unwrap_or_default();
        offsets
            .iter_mut()
            .for_each(|offset| *offset = offset.reject_from(farthest));
        thinnest = thinnest.max(farthest.length() * 1e-5);
        farthest.length() >= thinnest
    })
}

pub(super) fn compound<'a>(
    parts: impl Iterator<Item = (Isometry3<f32>, Checked<&'a SharedShape>)>,
) -> Checked<SharedShape> {
    let mut leaves = Vec::new();
    for (pose, part) in parts {
        let pose = raw_pose(check::pose("parts", pose)?);
        let part = part?;
        if let Some(nested) = part.as_compound() {
            let inner = nested.shapes().iter();
            leaves.extend(inner.map(|(within, leaf)| (pose * *within, leaf.clone())));
        } else if part.is_convex() {
            leaves.push((pose, part.clone()));
        } else {
            let rule = "solid shapes; give a surface a body of its own";
            return Err(Refusal::new("parts", part.shape_type(), rule));
        }
    }
    if leaves.is_empty() {
        return Err(Refusal::new(
            "parts",
            format_args!("empty"),
            "one or more shapes",
        ));
    }
    Ok(SharedShape::compound(leaves))
}

pub(super) fn height_field(
    half_extents: Vector2<f32>,
    columns: usize,
    heights: &[f32],
) -> Checked<SharedShape> {
    let [x, z] = <[f32; 2]>::from(half_extents).map(|x| check::size("half_extents", x));
    let scale = Vector::new(2.0 * x?, 1.0, 2.0 * z?);
    if columns < 2 {
        return Err(Refusal::new("columns", columns, "2 or more"));
    }
    let rows = heights.len() / columns;
    if rows < 2 || rows * columns != heights.len() {
        let rule = format!("two or more whole rows of {columns}");
        return Err(Refusal::new(
            "heights",
            format_args!("{} numbers", heights.len()),
            rule,
        ));
    }
    // parry's grid goes column by column.
    let transposed = (0..heights.len()).map(|i| heights[i % rows * columns + i / rows]);
    let grid = transposed.map(|height| check::number("heights", height));
    let grid = Array2::new(rows, columns, grid.collect::<Checked<_>>()?);
    Ok(SharedShape::heightfield_with_flags(
        grid,
        scale,
        HeightFieldFlags::FIX_INTERNAL_EDGES,
    ))
}

pub(super) fn triangle_mesh(
    vertices: &[Point3<f32>],
    triangles: &[[u32; 3]],
) -> Checked<SharedShape> {
    let vertices = checked_points("vertices", vertices)?;
    let mut kept = Vec::with_capacity(triangles.len());
    for &triangle in triangles {
        let [Some(&a), Some(&b), Some(&c)] = triangle.map(|i| vertices.get(i as usize)) else {
            let rule = format!("indices below {}, the number of vertices", vertices.len());
            return Err(Refusal::new("triangles", triangle, rule));
        };
        // Real models have triangles of no area, which have no normal to push along.
        if (b - a).cross(c - a).length_squared() > 0.0 {
            kept.push(triangle);
        }
    }
    SharedShape::trimesh_with_flags(vertices, kept, TriMeshFlags::FIX_INTERNAL_EDGES_TWO_SIDED)
        .map_err(|_| {
            let rule = "one or more triangles that have an area";
            Refusal::new(
                "triangles",
                format_args!("these {} triangles", triangles.len()),
                rule,
            )
        })
}

fn checked_points(name: &'static str, points: &[Point3<f32>]) -> Checked<Vec<Vector>> {
    points
        .iter()
        .map(|&point| check::point(name, point).map(raw_point))
        .collect()
}

pub(super) fn triangles(shape: &SharedShape) -> Option<(Vec<Vector>, Vec<[u32; 3]>)> {
    let hull = shape.as_convex_polyhedron().map(|hull| hull.to_trimesh());
    hull.or_else(|| shape.as_heightfield().map(|field| field.to_trimesh()))
        .or_else(|| {
            shape
                .as_trimesh()
                .map(|mesh| (mesh.vertices().to_vec(), mesh.indices().to_vec()))
        })
}
