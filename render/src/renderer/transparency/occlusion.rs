//! Which of two see-through things lies behind the other.
//!
//! If a plane separates them, only the one on the eye's side of it can cover the other, wherever
//! their centres are. The planes that are tried are those of the separating axis test.

use super::hull::{Hull, Interval};
use crate::renderer::float3::Float3;
use crate::renderer::part::{Faces, Part};

/// Things that overlap by less than this share of their sizes and distances only touch.
const TOUCHING: f32 = 2e-6;
/// A thing with this many times another's radius surrounds it, where they intersect.
const SURROUNDING: f32 = 2.0;

/// The points whose dot product with the unit `normal` is at least `offset`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct HalfSpace {
    pub(super) normal: Float3,
    pub(super) offset: f32,
}

/// An object, or the part of it that is drawn in one go.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    /// The object's place among those that are being sorted.
    pub(super) object: usize,
    pub(super) hull: &'a Hull,
    pub(super) part: Part,
    /// Where it lies, if the object is cut in two.
    pub(super) within: Option<HalfSpace>,
}

impl Piece<'_> {
    fn interval(&self, axis: Float3) -> Interval {
        let mut interval = self.hull.interval(axis);
        match self.within {
            Some(half) if half.normal == axis => interval.min = half.offset,
            Some(half) if half.normal == -axis => interval.max = -half.offset,
            _ => {}
        }
        interval
    }

    fn middle(&self) -> Float3 {
        let centre = self.hull.centre;
        self.within.map_or(centre, |HalfSpace { normal, .. }| {
            let interval = self.interval(normal);
            centre + normal * ((interval.min + interval.max) / 2.0 - centre.dot(normal))
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Behind {
    Larger,
    Smaller,
}

/// What the axes that have been tried say of a larger and a smaller thing.
struct Separation {
    tolerance: f32,
    found: bool,
    coplanar: bool,
    larger_can_cover: bool,
    smaller_can_cover: bool,
}

impl Separation {
    fn new(larger: &Hull, smaller: &Hull) -> Self {
        Self {
            tolerance: tolerance(larger, smaller),
            found: false,
            coplanar: false,
            larger_can_cover: true,
            smaller_can_cover: true,
        }
    }

    fn try_axis(&mut self, larger: Interval, smaller: Interval) {
        let above = smaller.min >= larger.max - self.tolerance;
        let below = smaller.max <= larger.min + self.tolerance;
        if above && below {
            self.coplanar = true;
        } else if above {
            self.found = true;
            self.smaller_can_cover &= smaller.min < 0.0;
            self.larger_can_cover &= larger.max > 0.0;
        } else if below {
            self.found = true;
            self.smaller_can_cover &= smaller.max > 0.0;
            self.larger_can_cover &= larger.min < 0.0;
        }
    }

    fn behind(&self) -> Option<Behind> {
        match (self.larger_can_cover, self.smaller_can_cover) {
            (true, false) => Some(Behind::Smaller),
            (false, true) => Some(Behind::Larger),
            _ => None,
        }
    }
}

fn tolerance(a: &Hull, b: &Hull) -> f32 {
    (a.distance + a.radius + b.distance + b.radius) * TOUCHING
}

fn face_normals(hull: &Hull) -> impl Iterator<Item = Float3> {
    // A ball's box says nothing that the line through its centre does not.
    let normals = if hull.is_round() {
        &[][..]
    } else {
        &hull.normals
    };
    normals.iter().copied().filter(|it| *it != Float3::ZERO)
}

fn separate(larger: &Piece<'_>, smaller: &Piece<'_>) -> Separation {
    let [a, b] = [larger.hull, smaller.hull];
    let mut separation = Separation::new(a, b);
    let cuts = [larger.within, smaller.within].into_iter().flatten();
    let try_axis = |separation: &mut Separation, axis: Float3| {
        separation.try_axis(larger.interval(axis), smaller.interval(axis));
    };
    face_normals(a)
        .chain(face_normals(b))
        .chain(cuts.map(|it| it.normal))
        .chain((b.centre - a.centre).unit())
        .for_each(|axis| try_axis(&mut separation, axis));
    // Two sheets can pass each other rim to rim, parted by no plane of either.
    if !separation.found && a.is_sheet() && b.is_sheet() {
        for &edge in a.edges() {
            for axis in b
                .edges()
                .iter()
                .filter_map(|&other| edge.cross(other).unit())
            {
                try_axis(&mut separation, axis);
            }
        }
    }
    separation
}

/// The one that must be drawn first, if it matters and can be told.
pub(super) fn behind(larger: &Piece<'_>, smaller: &Piece<'_>) -> Option<Behind> {
    if larger.object == smaller.object && larger.part.cut == smaller.part.cut {
        return Some(match larger.part.faces {
            Faces::Back => Behind::Larger,
            Faces::Front | Faces::Both => Behind::Smaller,
        });
    }
    let separation = separate(larger, smaller);
    if separation.found {
        separation.behind()
    } else if separation.coplanar {
        // The smaller is taken for a decal on the larger.
        (smaller.hull.radius < larger.hull.radius).then_some(Behind::Larger)
    } else if surrounds(larger.hull, smaller.hull) || encloses(larger.hull, smaller.hull) {
        behind_by_middle(larger, smaller)
    } else {
        None
    }
}

/// Whether the larger's surface is the one to go by. Puffs of smoke, for one, are mere peers.
fn surrounds(larger: &Hull, smaller: &Hull) -> bool {
    larger.is_sheet() || larger.radius >= smaller.radius * SURROUNDING
}

fn encloses(larger: &Hull, smaller: &Hull) -> bool {
    let tolerance = tolerance(larger, smaller);
    let within = |axis: Float3| {
        let outer = larger.interval(axis);
        let inner = smaller.interval(axis);
        inner.min >= outer.min - tolerance && inner.max <= outer.max + tolerance
    };
    let mut axes = face_normals(larger).chain((smaller.centre - larger.centre).unit());
    smaller.radius < larger.radius && axes.all(within)
}

/// For things that intersect: where the smaller's middle lies to the larger's surface.
fn behind_by_middle(larger: &Piece<'_>, smaller: &Piece<'_>) -> Option<Behind> {
    let middle = smaller.middle();
    let mut separation = Separation::new(larger.hull, smaller.hull);
    for axis in face_normals(larger.hull).chain((middle - larger.hull.centre).unit()) {
        let at = middle.dot(axis);
        separation.try_axis(larger.interval(axis), Interval { min: at, max: at });
    }
    if separation.found {
        separation.behind()
    } else if larger.part.faces == Faces::Back || larger.hull.holds_eye() {
        Some(Behind::Larger)
    } else {
        Some(Behind::Smaller)
    }
}

/// The face of `larger`, turned to the eye, that `smaller` passes through.
pub(super) fn pierced_face(larger: &Piece<'_>, smaller: &Piece<'_>) -> Option<HalfSpace> {
    if !surrounds(larger.hull, smaller.hull) {
        return None;
    }
    let tolerance = tolerance(larger.hull, smaller.hull);
    let normals = face_normals(larger.hull).flat_map(|normal| [normal, -normal]);
    let faces = normals.map(|normal| HalfSpace {
        normal,
        offset: larger.hull.interval(normal).max,
    });
    let is_pierced = |face: &HalfSpace| {
        let interval = smaller.hull.interval(face.normal);
        face.offset < 0.0
            && interval.min < face.offset - tolerance
            && interval.max > face.offset + tolerance
    };
    // The broadest face is the one across which the box is thinnest.
    let thickness = |face: &HalfSpace| face.offset - larger.hull.interval(face.normal).min;
    let pierced = faces.filter(is_pierced);
    let face = pierced.min_by(|a, b| thickness(a).total_cmp(&thickness(b)))?;
    (!separate(larger, smaller).found).then_some(face)
}
