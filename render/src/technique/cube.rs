//! Draws all six faces of a cube map in one pass, or on OpenGL ES in a pass for each.

use crate::pipeline::{
    Bundle, Compare, Draw, Expr, Fragment, Geometry, Mat3, Operand, Primitives, Reassembled,
    Shaded, Vec3, Vertex, screen_triangle, vec4,
};

/// For each face in OpenGL's order: the directions of its right, its top and its middle.
fn faces() -> impl Iterator<Item = (i32, [Vec3; 3])> {
    let x = Vec3::x();
    let y = Vec3::y();
    let z = Vec3::z();
    (0..).zip([
        [-z, -y, x],
        [z, -y, -x],
        [x, z, y],
        [x, -z, -y],
        [x, -y, z],
        [-x, -y, -z],
    ])
}

/// Sends each triangle to the faces of a cube target on which it shows.
///
/// The triangles' positions are not in clip space, but are offsets from the cube's centre along the
/// world's axes. Nothing nearer than `near` is drawn.
pub fn onto_cube<B>(
    triangles: Primitives<B, 3>,
    near: impl Operand<Geometry, Type = f32>,
) -> Reassembled<B::In<Geometry>>
where
    B: Bundle<Vertex, In<Geometry>: Bundle<Geometry>>,
{
    // The far plane is at infinity.
    onto_cube_with_depth(triangles, |w| w - near.expr() * 2.0)
}

/// Like [`onto_cube`], with the clip z that `depth` gives for a distance along a face's axis.
pub(crate) fn onto_cube_with_depth<B>(
    triangles: Primitives<B, 3>,
    depth: impl Fn(Expr<Geometry, f32>) -> Expr<Geometry, f32>,
) -> Reassembled<B::In<Geometry>>
where
    B: Bundle<Vertex, In<Geometry>: Bundle<Geometry>>,
{
    triangles.reassemble(|corners, out| {
        for (face, [right, up, forward]) in faces() {
            let corners = corners.map(|(offset, varyings)| {
                let [x, y, w] = [right, up, forward].map(|axis| offset.xyz().dot(axis));
                (vec4(x, y, depth(w), w), varyings)
            });
            // How far inside each of the face's four sides a corner is.
            let [a, b, c] = corners.map(|(p, _)| p.w() + vec4(p.x(), -p.x(), p.y(), -p.y()));
            let most = a.max(b).max(c);
            let shows = most.xyz().min_component().min(most.w()).ge(0.0);
            out.emit(corners).to_layer(face).culled_unless(shows);
        }
    })
}

/// Shades the texels of a cube target on which nothing has been drawn, from their unit directions.
pub fn cube_background<O: Into<Shaded>>(shade: impl FnOnce(Expr<Fragment, Vec3>) -> O) -> Draw {
    let faces = screen_triangle().reassemble(|corners, out| {
        for (face, axes) in faces() {
            let to_world = Expr::constant(Mat3::from_columns(&axes));
            out.emit(corners.map(|(at, _)| (at, to_world * at.xyw())))
                .to_layer(face);
        }
    });
    let draw = faces.shade(|direction| shade(direction.normalize()));
    draw.depth_test(Compare::LessOrEqual).depth_write(false)
}
