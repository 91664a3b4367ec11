//! Cutting a shape into the small convex pieces that lie in a region.
//!
//! A query against a whole mesh answers for one triangle, and one against a very large shape loses
//! its precision. A list of small pieces has neither fault.

use rapier3d::geometry::Aabb;
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::bounding_volume::BoundingVolume;
use rapier3d::parry::query::PointQuery;
use rapier3d::parry::shape::{ConvexPolyhedron, Cuboid, Shape, Triangle, TypedShape};

/// A shape is large if it is this many times the size of the region.
const LARGE: f32 = 8.0;

/// A convex part of a shape. Within its region it is exact; outside, it may have been cut off.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub(crate) pose: Pose,
    form: Form<'a>,
}

#[derive(Clone, Copy)]
enum Form<'a> {
    Whole(&'a dyn Shape),
    Block(Cuboid),
    Triangle(Triangle),
}

impl Piece<'_> {
    pub(crate) fn shape(&self) -> &dyn Shape {
        match &self.form {
            Form::Whole(shape) => *shape,
            Form::Block(block) => block,
            Form::Triangle(triangle) => triangle,
        }
    }

    pub(crate) fn bounds(&self) -> Aabb {
        self.shape().compute_aabb(&self.pose)
    }

    /// The normal of whichever flat face looks most nearly along `direction`.
    pub(crate) fn face_towards(&self, direction: Vector) -> Option<Vector> {
        let local = self.pose.rotation.inverse() * direction;
        let by_aim = |a: &Vector, b: &Vector| a.dot(local).total_cmp(&b.dot(local));
        let face = match &self.form {
            Form::Block(_) => Vector::AXES
                .into_iter()
                .flat_map(|it| [it, -it])
                .max_by(by_aim),
            Form::Triangle(it) => it.normal().map(|it| it * it.dot(local).signum()),
            Form::Whole(shape) => {
                let faces = shape.as_convex_polyhedron()?.faces().iter();
                faces.map(|face| face.normal).max_by(by_aim)
            }
        };
        Some(self.pose.rotation * face?)
    }

    /// Its farthest point along `direction`.
    pub(crate) fn extreme(&self, direction: Vector) -> Vector {
        match self.shape().as_support_map() {
            Some(shape) => shape.support_point(&self.pose, direction),
            None => self.pose.translation,
        }
    }
}

/// The convex parts of a solid shape, each with its pose.
pub(crate) fn parts(shape: &dyn Shape, pose: Pose) -> impl Iterator<Item = (Pose, &dyn Shape)> {
    let compound = shape.as_compound();
    let whole = compound.is_none().then_some((pose, shape));
    let inner = compound.into_iter().flat_map(|compound| compound.shapes());
    inner
        .map(move |(within, part)| (pose * *within, &**part))
        .chain(whole)
}

/// Visits every piece of `shape` that may reach into `region`.
pub(crate) fn pieces<'a>(
    shape: &'a dyn Shape,
    pose: &Pose,
    region: &Aabb,
    visit: &mut dyn FnMut(Piece<'a>),
) {
    let local = region.transform_by(&pose.inverse());
    let mut window = Window {
        pose: Pose::from_parts(region.center(), pose.rotation),
        centre: pose.inverse_transform_point(region.center()),
        reach: Aabb::from_half_extents(Vector::ZERO, region.half_extents())
            .transform_by(&Pose::from_rotation(pose.rotation.inverse()))
            .maxs,
        visit,
    };
    match shape.as_typed_shape() {
        TypedShape::Cuboid(cuboid) => window.crop(cuboid.half_extents),
        TypedShape::Compound(compound) => {
            for index in compound.bvh().intersect_aabb(&local) {
                let (within, part) = &compound.shapes()[index as usize];
                pieces(&**part, &(*pose * *within), region, window.visit);
            }
        }
        TypedShape::TriMesh(mesh) => {
            for index in mesh.bvh().intersect_aabb(&local) {
                window.add_triangle(&mesh.triangle(index));
            }
        }
        TypedShape::HeightField(field) => {
            field.map_elements_in_local_aabb(&local, &mut |_, it| window.add_triangle(it));
        }
        // Away from its rim, a disc is a slab.
        TypedShape::Cylinder(disc) if window.distance_from_axis() < disc.radius => {
            window.crop(Vector::new(disc.radius, disc.half_height, disc.radius));
        }
        TypedShape::ConvexPolyhedron(hull) if window.is_outside_large(hull) => {
            window.add_faces(hull);
        }
        _ if shape.is_convex() => (window.visit)(Piece {
            pose: *pose,
            form: Form::Whole(shape),
        }),
        _ => {}
    }
}

/// The region, as a box along the shape's own axes. Pieces are measured from its centre.
struct Window<'v, 'a> {
    pose: Pose,
    /// In the shape's frame.
    centre: Vector,
    reach: Vector,
    visit: &'v mut dyn FnMut(Piece<'a>),
}

impl Window<'_, '_> {
    /// The greatest distance of any of it from the shape's y axis.
    fn distance_from_axis(&self) -> f32 {
        (self.centre.abs() + self.reach).with_y(0.0).length()
    }

    fn is_outside_large(&self, hull: &ConvexPolyhedron) -> bool {
        hull.local_aabb().half_extents().length() > LARGE * self.reach.length()
            && !hull.contains_local_point(self.centre)
    }

    fn crop(&mut self, half_extents: Vector) {
        let low = (-half_extents - self.centre).max(-self.reach);
        let high = (half_extents - self.centre).min(self.reach);
        if low.cmplt(high).all() {
            (self.visit)(Piece {
                pose: self.pose.prepend_translation(low.midpoint(high)),
                form: Form::Block(Cuboid::new((high - low) / 2.0)),
            });
        }
    }

    fn add_faces(&mut self, hull: &ConvexPolyhedron) {
        for face in hull.faces() {
            let first = face.first_vertex_or_edge as usize;
            let corners = &hull.vertices_adj_to_face()[first..][..face.num_vertices_or_edges as _];
            for edge in corners[1..].windows(2) {
                let [a, b, c] = [corners[0], edge[0], edge[1]].map(|i| hull.points()[i as usize]);
                self.add_triangle(&Triangle::new(a, b, c));
            }
        }
    }

    fn add_triangle(&mut self, triangle: &Triangle) {
        self.bisect(triangle.vertices().map(|corner| corner - self.centre));
    }

    /// Halves a large triangle until what is left in the window is small.
    fn bisect(&mut self, mut corners: [Vector; 3]) {
        let window = Aabb::from_half_extents(Vector::ZERO, self.reach);
        if !window.intersects(&Aabb::from_points(corners)) {
            return;
        }
        let length = |i: usize| corners[i].distance_squared(corners[(i + 1) % 3]);
        let longest = (1..3).fold(0, |best, i| if length(i) > length(best) { i } else { best });
        // The constant keeps a tiny window from cutting finer than the numbers can.
        let is_large = length(longest) > LARGE * LARGE * self.reach.length_squared() + 1.0;
        corners.rotate_left(longest);
        let [a, b, c] = corners;
        if is_large {
            self.bisect([a, a.midpoint(b), c]);
            self.bisect([a.midpoint(b), b, c]);
        } else {
            (self.visit)(Piece {
                pose: self.pose,
                form: Form::Triangle(Triangle::new(a, b, c)),
            });
        }
    }
}
