use crate::pipeline::{Expr, Fragment, Vec2, Vec3};

/// The unit `normal` of a surface, bent by `mapped`: a normal whose x points along growing u, whose
/// y points along shrinking v, as in glTF, and whose z points out of the surface.
///
/// Those directions follow from how `position` and `uv` change between pixels, so the mesh needs no
/// tangents. Where `uv` does not change, the normal stays as it is.
pub fn bend_normal(
    normal: Expr<Fragment, Vec3>,
    mapped: Expr<Fragment, Vec3>,
    position: Expr<Fragment, Vec3>,
    uv: Expr<Fragment, Vec2>,
) -> Expr<Fragment, Vec3> {
    let across = position.dy().cross(normal);
    let up = normal.cross(position.dx());
    // Seen from behind, the screen's axes turn the other way round the normal.
    let side = position.dx().dot(across).sign();
    let growth = |coordinate: Expr<Fragment, f32>| {
        let gradient = across * coordinate.dx() + up * coordinate.dy();
        gradient * (side * gradient.dot(gradient).max(1e-30).inverse_sqrt())
    };
    let tilt = growth(uv.x()) * mapped.x() - growth(uv.y()) * mapped.y();
    (tilt + normal * mapped.z().max(1e-3)).normalize()
}
