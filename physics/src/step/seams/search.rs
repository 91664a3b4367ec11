//! Finding the seams in a body's way.

use rapier3d::geometry::Aabb;
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::shape::Shape;

use super::seam::Seam;
use super::tile::{FLUSH, SAME_NORMAL, Surface, Tile};
use crate::body::BodyView;
use crate::contact::{REACH, is_solved, may_touch, other_side};
use crate::geometry::{parts, pieces, swept_bounds};

/// A body that goes less far than this in a substep is left alone until a ghost has met it.
const CREEP: f32 = 2e-4;

/// The search for one body's seams in one substep.
#[derive(Clone, Copy)]
struct Search<'a> {
    body: BodyView<'a>,
    travel: Vector,
    is_swept: bool,
    /// Whether to mend even where no ghost is expected, since rapier may find one all the same.
    ///
    /// A game that has set its substep must keep its bits, which any hook at all would change.
    is_wary: bool,
}

/// Adds the seams that `body` may meet as it goes by `travel`.
pub(crate) fn find(body: BodyView<'_>, travel: Vector, seams: &mut Vec<Seam>) {
    let search = Search {
        body,
        travel,
        is_swept: travel.length() > body.swept_travel(),
        is_wary: body.physics.is_adaptive(),
    };
    if !search.is_worthwhile() {
        return;
    }
    let first = seams.len();
    let mut in_the_way = Vec::new();
    for (pose, part) in parts(body.collider().shape(), *body.rigid.position()) {
        let tiles = search.tiles(part, &pose);
        let holders: Vec<_> = tiles.iter().filter(|it| it.gap < REACH).collect();
        for tile in &tiles {
            let is_ghost = |it: &Surface| tile.differs_from(*it);
            let neighbours = holders.iter().filter(|it| search.can_join(it, tile));
            // Two ghosts side by side hide each other, and it is the floor's surface that matters.
            let hiding = neighbours.filter_map(|it| it.hides(tile));
            match hiding.max_by_key(|it| (is_ghost(it), it.is_flat)) {
                Some(surface) if search.is_wary || search.is_swept || is_ghost(&surface) => {
                    seams.push(Seam::new(body, tile, surface));
                }
                Some(_) => {}
                None if tile.gap < REACH && tile.normal.dot(travel) > -FLUSH => {}
                None => in_the_way.push(tile.ground.record.collider),
            }
        }
    }
    for seam in &mut seams[first..] {
        seam.is_clear = !in_the_way.contains(&seam.ground);
    }
}

impl<'a> Search<'a> {
    /// A dynamic compound is ground only to something much smaller.
    fn grounds(self, region: Aabb) -> impl Iterator<Item = BodyView<'a>> {
        let near = self.body.physics.grounds_near(region);
        near.filter(move |it| {
            !it.rigid.is_dynamic() || it.record.radius > 2.0 * self.body.record.radius
        })
    }

    /// A mesh mends the contacts of its own edges, but not a sweep's, nor all of a compound's.
    fn has_seams(self, ground: BodyView<'_>) -> bool {
        match ground.shape().is_hollow() {
            true => self.is_wary && (self.is_swept || self.body.record.is_compound),
            false => ground.record.is_compound,
        }
    }

    fn is_worthwhile(self) -> bool {
        let reach = Vector::splat(self.body.record.radius + REACH) + self.travel.abs();
        let mut near = self.grounds(Aabb::from_half_extents(
            self.body.rigid.translation(),
            reach,
        ));
        let Some(first) = near.next() else {
            return false;
        };
        let has_pieces = near.next().is_some() || self.has_seams(first);
        has_pieces && (self.travel.length() > CREEP || self.is_held_two_ways())
    }

    /// Whether the solver's contacts with the ground have different normals.
    fn is_held_two_ways(self) -> bool {
        let physics = self.body.physics;
        let own = self.body.record.collider;
        let pairs = physics.rapier.contact_pairs_with(own);
        let mut normals = pairs.flat_map(|pair| {
            let (other, sign) = other_side(pair, own);
            let other = physics.body_of(other);
            let is_ground = other.is_some_and(|it| !it.rigid.is_dynamic() || it.record.is_compound);
            let manifolds = pair.solver_manifolds().iter();
            let held = manifolds.filter(move |it| is_ground && !it.data.solver_contacts.is_empty());
            held.map(move |manifold| manifold.data.normal * sign)
        });
        let first = normals.next().unwrap_or_default();
        normals.any(|normal| normal.distance(first) > SAME_NORMAL)
    }

    /// Whether there can be a seam between two pieces.
    fn can_join(self, a: &Tile<'_>, b: &Tile<'_>) -> bool {
        match a.ground.id == b.ground.id {
            true => !std::ptr::eq(a, b) && self.has_seams(a.ground),
            false => !a.ground.rigid.is_dynamic() && !b.ground.rigid.is_dynamic(),
        }
    }

    /// The pieces of ground along the way of a part of the body, if there are several.
    fn tiles(self, part: &dyn Shape, pose: &Pose) -> Vec<Tile<'a>> {
        let region = swept_bounds(part, pose, self.travel);
        let mut found = Vec::new();
        for ground in self.grounds(region) {
            if is_solved(self.body, ground) && may_touch(self.body, ground) {
                let (shape, place) = ground.placed();
                pieces(shape, place, &region, &mut |it| found.push((ground, it)));
            }
        }
        if found.len() < 2 {
            return Vec::new();
        }
        let prediction = match self.body.looks_ahead() {
            true => REACH + self.travel.length(),
            false => REACH,
        };
        let measure = |(ground, piece)| Tile::new(ground, piece, (part, pose), prediction);
        found.into_iter().map(measure).collect()
    }
}
