//! The core of a solid: what no contact, however soft, should ever reach.

use rapier3d::geometry::SharedShape;
use rapier3d::math::Vector;
use rapier3d::parry::shape::TypedShape;

/// The share of a shape's least half-width that is pared off all round.
pub(crate) const SHRINKAGE: f32 = 0.75;

pub(crate) fn shrunk(shape: &SharedShape) -> SharedShape {
    let depth = shape.ccd_thickness() * SHRINKAGE;
    pared(shape, depth)
}

fn pared(shape: &SharedShape, depth: f32) -> SharedShape {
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
            let half = hull.local_aabb().half_extents();
            let scale = Vector::from_array(half.to_array().map(less)) / half;
            let (mut corners, triangles) = hull.to_trimesh();
            for corner in &mut corners {
                *corner = centre + (*corner - centre) * scale;
            }
            SharedShape::convex_mesh(corners, &triangles).unwrap_or_else(|| shape.clone())
        }
        TypedShape::Compound(compound) => {
            let parts = compound.shapes().iter();
            SharedShape::compound(parts.map(|(at, it)| (*at, pared(it, depth))).collect())
        }
        _ => shape.clone(),
    }
}
