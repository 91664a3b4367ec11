//! One triangle as a light sees it: the cells that it touches, and the points that it hides.

use std::array;
use std::f32::consts::SQRT_2;

use crate::pipeline::{
    Expr, Fragment, Geometry, Mat4, PerObject, Primitives, Reassembled, Stage, Vec2, Vec3, Vec4,
    bundle, vec2, vec3,
};

/// How far from its centre a cell is taken to reach, in half cells. The excess allows for the
/// rasteriser, which rounds corners to a sixteenth of a cell at worst.
const CELL_REACH: f32 = 1.2;
/// The error of an interpolated position, as a share of its distance from the origin.
const ROUNDING: f32 = 1e-5;

bundle! {
    /// A triangle's corners in the light's clip space, and its plane in the world.
    pub(super) struct Caster {
        a: Vec4 as Flat,
        b: Vec4 as Flat,
        c: Vec4 as Flat,
        plane: Vec4 as Flat,
    }
}

/// Replaces each triangle with a rectangle that faces the same way, and covers the centre of every
/// cell that the triangle touches. Unlike edges that are moved outwards, it has no spikes on slivers.
pub(super) fn cover(
    triangles: Primitives<(), 3>,
    world_to_clip: Expr<PerObject, Mat4>,
    cells: u32,
) -> Reassembled<Caster<Geometry>> {
    triangles.reassemble(|corners, out| {
        let [p, q, r] = corners.map(|(world, ())| world.xyz());
        let normal = (q - p).cross(r - p).normalize();
        let plane = normal.extend(-normal.dot(p));
        let [a, b, c] = [p, q, r].map(|world| world_to_clip.lift() * world.extend(1.0));
        let caster = Caster { a, b, c, plane };

        let clearance = [a, b, c].map(|corner| beyond_near(corner, world_to_clip));
        let edges = clipped_edges([a, b, c], clearance);
        let along = longest(edges.map(|[from, to]| to - from));
        let turn = a.xyw().dot((b - a).xyw().cross((c - a).xyw())).sign();
        let across = vec2(-along.y(), along.x()) * turn;

        let places = edges.as_flattened().iter();
        let places = Vec::from_iter(places.map(|at| vec2(at.dot(along), at.dot(across))));
        let margin = (along.x().abs() + along.y().abs()) * (CELL_REACH / cells as f32);
        // The grid lies within √2 of its middle, and far corners would be rasterised less exactly.
        let low = places[1..].iter().fold(places[0], |low, &at| low.min(at));
        let high = places[1..].iter().fold(places[0], |high, &at| high.max(at));
        let low = (low - margin).max(-SQRT_2);
        let high = (high + margin).min(SQRT_2);

        let in_front = clearance[0].max(clearance[1]).max(clearance[2]).gt(0.0);
        let shows = in_front & turn.abs().gt(0.0) & low.x().lt(high.x()) & low.y().lt(high.y());
        let corner = |x: Expr<Geometry, Vec2>, y: Expr<Geometry, Vec2>| {
            let place = along * x.x() + across * y.y();
            (place.extend(0.0).extend(1.0), caster)
        };
        out.emit([corner(low, low), corner(high, low), corner(high, high)])
            .only_if(shows);
        out.emit([corner(low, low), corner(high, high), corner(low, high)])
            .only_if(shows);
    })
}

/// Positive beyond a perspective's near plane, and everywhere for a light with parallel rays.
fn beyond_near<S: Stage>(clip: Expr<S, Vec4>, lens: Expr<PerObject, Mat4>) -> Expr<S, f32> {
    let parallel = lens.transpose().column(3).xyz().eq(Vec3::zeros());
    parallel.lift().select(1.0, clip.z() + clip.w())
}

/// The ends of what is left of each edge beyond the near plane, on the grid. An edge with nothing
/// left shrinks to the opposite corner.
fn clipped_edges(
    corners: [Expr<Geometry, Vec4>; 3],
    clearance: [Expr<Geometry, f32>; 3],
) -> [[Expr<Geometry, Vec2>; 2]; 3] {
    let end = |own: usize, other: usize| {
        let share = clearance[own] / (clearance[own] - clearance[other]);
        let crossing = corners[own].mix(corners[other], share);
        let moved = clearance[other]
            .gt(0.0)
            .select(crossing, corners[3 - own - other]);
        let end = clearance[own].gt(0.0).select(corners[own], moved);
        end.xy() / end.w()
    };
    array::from_fn(|from| [end(from, (from + 1) % 3), end((from + 1) % 3, from)])
}

/// The direction of the longest.
fn longest([a, b, c]: [Expr<Geometry, Vec2>; 3]) -> Expr<Geometry, Vec2> {
    let longer =
        |a: Expr<Geometry, Vec2>, b: Expr<Geometry, Vec2>| a.dot(a).gt(b.dot(b)).select(a, b);
    longer(longer(a, b), c).normalize()
}

impl Caster<Fragment> {
    /// Whether the triangle may overlap the cell whose centre is `cell`.
    pub(super) fn touches(self, cell: Expr<Fragment, Vec2>, cells: u32) -> Expr<Fragment, bool> {
        let centre = cell * (2.0 / cells as f32) - 1.0;
        // How much an edge's weight can change between the centre and a corner.
        let slack = |from: Expr<Fragment, Vec4>, to: Expr<Fragment, Vec4>| {
            let slope = (from.xy() * to.w() - to.xy() * from.w()).abs();
            (slope.x() + slope.y()) * (CELL_REACH / cells as f32)
        };
        let Self { a, b, c, .. } = self;
        let slack = vec3(slack(b, c), slack(c, a), slack(a, b));
        let weights = self.weights(centre);
        (weights + slack).min_component().ge(0.0) | (weights - slack).max_component().le(0.0)
    }

    /// Whether the triangle lies between the light and `point`.
    pub(super) fn hides(
        self,
        point: Expr<Fragment, Vec3>,
        world_to_clip: Expr<PerObject, Mat4>,
        bias: Expr<PerObject, f32>,
    ) -> Expr<Fragment, bool> {
        let clip = world_to_clip.lift() * point.extend(1.0);
        let weights = self.weights(clip.xy() / clip.w());
        let shares = weights / weights.dot(Vec3::repeat(1.0));
        let hit = self.a * shares.x() + self.b * shares.y() + self.c * shares.z();
        let between = beyond_near(hit, world_to_clip).gt(0.0) & hit.z().lt(clip.z());
        let tolerance = bias.lift() + point.abs().max_component() * ROUNDING;
        let apart = self.plane.dot(point.extend(1.0)).abs().gt(tolerance);
        shares.min_component().ge(0.0) & between & apart
    }

    /// Each corner's share, not yet scaled to sum to 1, of the point on the ray through `place`.
    ///
    /// Two triangles work out the edge that they share from the same numbers, so no ray slips
    /// between them. Corners behind the light need no special care.
    fn weights(self, place: Expr<Fragment, Vec2>) -> Expr<Fragment, Vec3> {
        let [a, b, c] = [self.a, self.b, self.c].map(|corner| corner.xy() - place * corner.w());
        let area = |p: Expr<Fragment, Vec2>, q: Expr<Fragment, Vec2>| {
            let left = p.x() * q.y();
            let right = p.y() * q.x();
            // A driver may fuse one product into a plain difference, and so round the two
            // triangles' differently.
            (left.max(right) - left.min(right)) * left.lt(right).select(-1.0, 1.0)
        };
        vec3(area(b, c), area(c, a), area(a, b))
    }
}
