//! Letting bodies glide from one piece of ground to the next.
//!
//! A body that slides on one tile meets the edge or the side of the next, which in the ground as a
//! whole is no edge at all. Such a *ghost* contact is with a piece that lies wholly behind a surface
//! which is already holding the body off, and so it can be dropped.

use rapier3d::geometry::{Aabb, ColliderHandle, ContactManifold, SolverContact};
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::query::{DefaultQueryDispatcher, PersistentQueryDispatcher};
use rapier3d::parry::shape::Shape;
use rapier3d::pipeline::ModifiableManifold;

use crate::body::BodyView;
use crate::contact::{REACH, is_solved, may_touch};
use crate::geometry::{Piece, parts, pieces, swept_bounds};

/// How far a piece may stand proud of a surface, and still be flush with it.
const FLUSH: f32 = 0.005;
/// Radians. Normals that differ by less are the same.
const SAME_NORMAL: f32 = 0.005;
/// The cosine of the angle within which rapier merges the contacts of a compound's parts.
const MERGED: f32 = 0.995;

/// A collider that a body may meet in the coming substep, though it lies behind a surface.
pub(super) struct Seam {
    pub(super) body: ColliderHandle,
    pub(super) ground: ColliderHandle,
    surface: Surface,
    /// Where that ground's ghost contacts are expected.
    ghosts: Vec<Vector>,
    is_composite: bool,
    /// Whether none of that ground is in the body's way.
    pub(super) is_clear: bool,
}

#[derive(Clone, Copy)]
struct Surface {
    point: Vector,
    normal: Vector,
}

/// A piece of ground near a convex part of a body.
struct Tile<'a> {
    ground: BodyView<'a>,
    piece: Piece<'a>,
    /// Where the solver will find a contact, deepest first.
    points: Vec<Vector>,
    normal: Vector,
    gap: f32,
}

/// Adds the seams that `body` may meet as it goes by `travel`.
pub(super) fn find(body: BodyView<'_>, travel: Vector, seams: &mut Vec<Seam>) {
    let is_swept = travel.length() > body.swept_travel();
    // A mesh mends the contacts of its own edges, but not a sweep's, nor all of a compound's.
    let trusts_meshes = !is_swept && !body.record.is_compound;
    let is_seamless = |ground: BodyView<'_>| match ground.shape().is_hollow() {
        true => trusts_meshes,
        false => !ground.record.is_compound,
    };
    let reach = Vector::splat(body.record.radius + REACH) + travel.abs();
    let around = Aabb::from_half_extents(body.rigid.translation(), reach);
    let mut near = body
        .physics
        .grounds_near(around)
        .filter(|it| it.id != body.id);
    let Some(first) = near.next() else { return };
    if near.next().is_none() && is_seamless(first) {
        return;
    }

    let first_seam = seams.len();
    let mut in_the_way = Vec::new();
    for (pose, part) in parts(body.collider().shape(), *body.rigid.position()) {
        let tiles = tiles(body, (part, &pose), travel);
        let holders: Vec<_> = tiles.iter().filter(|it| it.gap < REACH).collect();
        for tile in &tiles {
            let is_ghost =
                |surface: &Surface| !tile.points.is_empty() && !surface.faces(tile.normal);
            let others = holders.iter().filter(|other| {
                !std::ptr::eq(**other, tile)
                    && (other.ground.id != tile.ground.id || !is_seamless(tile.ground))
            });
            // Two ghosts side by side hide each other, and it is the floor's surface that matters.
            let Some(surface) = others.filter_map(|it| it.hides(tile)).max_by_key(is_ghost) else {
                let is_grazed = tile.gap < REACH && tile.normal.dot(travel) > -FLUSH;
                in_the_way.extend((!is_grazed).then_some(tile.ground.record.collider));
                continue;
            };
            // rapier may find a ghost where we have not. But a game that has set its substep must
            // keep its bits, which even a hook that does nothing would change.
            if body.physics.is_adaptive() || is_ghost(&surface) || is_swept {
                seams.push(tile.seam(body, surface, is_ghost(&surface)));
            }
        }
    }
    for seam in &mut seams[first_seam..] {
        seam.is_clear = !in_the_way.contains(&seam.ground);
    }
}

/// The pieces of ground along the way of a part of `body`, if there are several.
fn tiles<'a>(
    body: BodyView<'a>,
    (part, pose): (&dyn Shape, &Pose),
    travel: Vector,
) -> Vec<Tile<'a>> {
    let region = swept_bounds(part, pose, travel);
    let mut found = Vec::new();
    for ground in body.physics.grounds_near(region) {
        if is_solved(body, ground) && may_touch(body, ground) {
            let (shape, place) = ground.placed();
            pieces(shape, place, &region, &mut |piece| {
                found.push((ground, piece))
            });
        }
    }
    if found.len() < 2 {
        return Vec::new();
    }
    let prediction = match body.looks_ahead() {
        true => REACH + travel.length(),
        false => REACH,
    };
    let measure = |(ground, piece)| Tile::new(ground, piece, (part, pose), prediction);
    found.into_iter().map(measure).collect()
}

impl Surface {
    /// Whether `point` is in front of it, and not just flush.
    fn is_behind(self, point: Vector) -> bool {
        let offset = point - self.point;
        offset.dot(self.normal) > FLUSH + SAME_NORMAL * offset.length()
    }

    fn faces(self, normal: Vector) -> bool {
        self.normal.distance_squared(normal) < SAME_NORMAL * SAME_NORMAL
    }
}

impl<'a> Tile<'a> {
    fn new(
        ground: BodyView<'a>,
        piece: Piece<'a>,
        (part, pose): (&dyn Shape, &Pose),
        prediction: f32,
    ) -> Self {
        let mut manifold = ContactManifold::new();
        // A pair that parry cannot test has no contacts.
        _ = DefaultQueryDispatcher.contact_manifold_convex_convex(
            &piece.pose.inv_mul(pose),
            piece.shape(),
            part,
            None,
            None,
            prediction,
            &mut manifold,
        );
        let points = &mut manifold.points;
        points.retain(|it| it.dist < prediction);
        points.sort_by(|a, b| a.dist.total_cmp(&b.dist));
        Self {
            ground,
            piece,
            points: points.iter().map(|it| piece.pose * it.local_p1).collect(),
            normal: piece.pose.rotation * manifold.local_n1,
            gap: points.first().map_or(f32::INFINITY, |it| it.dist),
        }
    }

    fn surface(&self) -> Option<Surface> {
        Some(Surface {
            point: *self.points.first()?,
            normal: self.normal,
        })
    }

    fn stands_proud_of(&self, surface: Surface) -> bool {
        surface.is_behind(self.piece.extreme(surface.normal))
    }

    /// Its surface, if `other` lies behind that.
    fn hides(&self, other: &Self) -> Option<Surface> {
        let surface = self.surface().filter(|&it| !other.stands_proud_of(it))?;
        // Of two that disagree and hide each other, the nearer stays.
        let rival = other.surface().filter(|it| !surface.faces(it.normal));
        let is_mutual = rival.is_some_and(|it| !self.stands_proud_of(it));
        (!is_mutual || self.gap < other.gap).then_some(surface)
    }

    fn seam(&self, body: BodyView<'_>, surface: Surface, is_ghost: bool) -> Seam {
        // The contacts that a mesh has straightened are true ones.
        let ghosts = match is_ghost && (!self.ground.shape().is_hollow() || self.points.len() == 1)
        {
            true => self.points.clone(),
            false => Vec::new(),
        };
        Seam {
            body: body.record.collider,
            ground: self.ground.record.collider,
            surface,
            ghosts,
            is_composite: !self.ground.collider().shape().is_convex(),
            is_clear: false,
        }
    }
}

impl Seam {
    /// Drops the ghosts from a manifold of this pair, whose first collider is `first`.
    pub(super) fn mend(&self, manifold: &mut ModifiableManifold<'_>, first: ColliderHandle) {
        let ground_is_first = first == self.ground;
        let sign = if ground_is_first { 1.0 } else { -1.0 };
        let normal = *manifold.normal * sign;
        let on_ground = |contact: &SolverContact| match ground_is_first {
            true => contact.anchor1,
            false => contact.anchor2,
        };
        let contacts = &mut *manifold.solver_contacts;
        if contacts
            .iter()
            .any(|it| self.surface.is_behind(on_ground(it)))
        {
            return;
        }
        if normal.dot(self.surface.normal) < MERGED {
            contacts.clear();
        } else if self.is_composite && !self.ghosts.is_empty() {
            let rounding = 1e-4 + 4.0 * f32::EPSILON * self.surface.point.abs().max_element();
            let is_ghost = |at: Vector| self.ghosts.iter().any(|it| it.distance(at) < rounding);
            contacts.retain(|contact| !is_ghost(on_ground(contact)));
            *manifold.normal = self.surface.normal * sign;
        } else if !self.ghosts.is_empty() && !self.surface.faces(normal) {
            contacts.clear();
        }
    }
}
