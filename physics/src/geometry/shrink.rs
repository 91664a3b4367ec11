//! How thick a solid is, and its core: what no contact, however soft, should ever reach.

use rapier3d::geometry::SharedShape;
use rapier3d::math::Vector;
use rapier3d::parry::shape::{SupportMap, TypedShape};

/// The share of a shape's thickness that is pared off all round.
pub(crate) const SHRINKAGE: f32 = 0.75;

/// The least half-width of any part, which for a surface is 0. parry's own figure takes a coin to be
/// as thick as it is wide.
pub(crate) fn thickness(shape: &SharedShape) -> f32 {
    match shape.as_typed_shape() {
        TypedShape::Cylinder(it) => it.radius.min(it.half_height),
        TypedShape::Cone(it) => it.radius.min(it.half_height) / 2.0,
        TypedShape::ConvexPolyhedron(hull) => {
            let width = |normal: Vector| {
                normal.dot(hull.local_support_point(normal) - hull.local_support_point(-normal))
            };
            let widths = hull.faces().iter().map(|face| width(face.normal));
            widths.fold(f32::MAX, f32::min) / 2.0
        }
        TypedShape::Compound(compound) => {
            let parts = compound.shapes().iter().map(|(_, part)| thickness(part));
            parts.fold(f32::MAX, f32::min)
        }
        _ => shape.ccd_thickness(),
    }
}

pub(crate) fn shrunk(shape: &SharedShape) -> SharedShape {
    eroded(shape, thickness(shape) * SHRINKAGE)
}

fn eroded(shape: &SharedShape, depth: f32) -> SharedShape {
    let less = |length: f32| length - depth.min(length * SHRINKAGE);
    match shape.as_typed_shape() {
        TypedShape::Ball(ball) => SharedShape::ball(less(ball.radius)),
        TypedShape::Cuboid(cuboid) => {
            let [x, y, z] = cuboid.half_extents.to_array().map(less);
            SharedShape::cuboid(x, y, z)
        }
        TypedShape::Capsule(it) => SharedShape::capsule_y(it.half_height(), less(it.radius)),
        TypedShape::Cylinder(it) => SharedShape::cylinder(less(it.half_height), less(it.radius)),
        TypedShape::Cone(it) => SharedShape::cone(less(it.half_height), less(it.radius)),
        TypedShape::ConvexPolyhedron(hull) => {
            let centre = shape.mass_properties(1.0).local_com;
            let (mut corners, triangles) = hull.to_trimesh();
            for corner in &mut corners {
                *corner = centre.lerp(*corner, 1.0 - SHRINKAGE);
            }
            SharedShape::convex_mesh(corners, &triangles).unwrap_or_else(|| shape.clone())
        }
        TypedShape::Compound(compound) => {
            let parts = compound.shapes().iter();
            SharedShape::compound(parts.map(|(at, it)| (*at, eroded(it, depth))).collect())
        }
        _ => shape.clone(),
    }
}
