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

#[derive(Clone, Copy)]
struct Surface {
    point: Vector,
    normal: Vector,
}

impl Surface {
    /// How far `point` is in front, beyond what is flush.
    fn prominence(self, point: Vector) -> f32 {
        let offset = point - self.point;
        offset.dot(self.normal) - FLUSH - SAME_NORMAL * offset.length()
    }

    fn faces(self, normal: Vector) -> bool {
        self.normal.distance_squared(normal) < SAME_NORMAL * SAME_NORMAL
    }
}

/// A collider that a body may meet in the coming substep, though it lies behind a surface.
pub(super) struct Seam {
    pub(super) body: ColliderHandle,
    pub(super) ground: ColliderHandle,
    surface: Surface,
    /// Where a composite ground has ghost contacts among its true ones.
    ghosts: Option<Vec<Vector>>,
    /// Whether none of that ground is in the body's way.
    pub(super) is_clear: bool,
}

/// A piece of ground near a convex part of a body.
struct Tile<'a> {
    ground: BodyView<'a>,
    piece: Piece<'a>,
    /// Where the solver will find a contact.
    points: Vec<Vector>,
    normal: Vector,
    gap: f32,
}

/// Adds the seams that `body` may meet as it goes by `travel`.
pub(super) fn find(body: BodyView<'_>, travel: Vector, seams: &mut Vec<Seam>) {
    let physics = body.physics;
    let reach = Vector::splat(body.record.radius + REACH) + travel.abs();
    let around = Aabb::from_half_extents(body.rigid.translation(), reach);
    let mut near = physics.grounds_near(around).filter(|it| it.id != body.id);
    let Some(first) = near.next() else { return };
    if near.next().is_none() && first.collider().shape().as_compound().is_none() {
        return;
    }
    let is_swept = travel.length() > body.record.thickness / 4.0;
    let prediction = match body.is_braced() {
        true => REACH + travel.length(),
        false => REACH,
    };
    let first_seam = seams.len();
    let mut in_the_way = Vec::new();
    for (pose, part) in parts(body.collider().shape(), *body.rigid.position()) {
        let tiles = tiles(body, (part, &pose), travel, prediction);
        for tile in &tiles {
            // Two ghosts side by side hide each other, and it is the floor's surface that matters.
            let is_ghost =
                |surface: &Surface| !tile.points.is_empty() && !surface.faces(tile.normal);
            let hiding = tiles.iter().filter_map(|other| other.hides(tile));
            let Some(surface) = hiding.max_by_key(is_ghost) else {
                let glides_on = tile.surface().is_some_and(|it| it.is_grazed_by(travel));
                in_the_way.extend((!glides_on).then_some(tile.ground.record.collider));
                continue;
            };
            if is_ghost(&surface) || is_swept {
                seams.push(tile.seam(body, surface, is_ghost(&surface)));
            }
        }
    }
    for seam in &mut seams[first_seam..] {
        seam.is_clear = !in_the_way.contains(&seam.ground);
    }
}

impl Surface {
    fn is_grazed_by(self, travel: Vector) -> bool {
        self.normal.dot(travel) > -FLUSH
    }
}

fn tiles<'a>(
    body: BodyView<'a>,
    (part, pose): (&dyn Shape, &Pose),
    travel: Vector,
    prediction: f32,
) -> Vec<Tile<'a>> {
    let region = swept_bounds(part, pose, travel);
    let mut tiles = Vec::new();
    for ground in body.physics.grounds_near(region) {
        if !is_solved(body, ground) || !may_touch(body, ground) {
            continue;
        }
        let (shape, place) = ground.placed();
        pieces(shape, place, &region, &mut |piece| {
            tiles.push(Tile {
                ground,
                piece,
                points: Vec::new(),
                normal: Vector::ZERO,
                gap: f32::INFINITY,
            });
        });
    }
    if tiles.iter().any(|tile| tile.can_meet(&tiles[0])) {
        for tile in &mut tiles {
            tile.measure(part, pose, prediction);
        }
    }
    tiles
}

impl Tile<'_> {
    /// Whether there can be a seam between two pieces. A surface has mended its own.
    fn can_meet(&self, other: &Self) -> bool {
        !std::ptr::eq(self, other)
            && (self.ground.id != other.ground.id || !self.ground.shape().is_hollow())
    }

    fn measure(&mut self, part: &dyn Shape, pose: &Pose, prediction: f32) {
        let mut manifold = ContactManifold::new();
        let place = self.piece.pose;
        let found = DefaultQueryDispatcher.contact_manifold_convex_convex(
            &place.inv_mul(pose),
            self.piece.shape(),
            part,
            None,
            None,
            prediction,
            &mut manifold,
        );
        if found.is_err() {
            return;
        }
        manifold.points.retain(|it| it.dist < prediction);
        manifold.points.sort_by(|a, b| a.dist.total_cmp(&b.dist));
        let points = manifold.points.iter();
        self.points = points.map(|it| place * it.local_p1).collect();
        self.normal = place.rotation * manifold.local_n1;
        self.gap = manifold.points.first().map_or(f32::INFINITY, |it| it.dist);
    }

    fn surface(&self) -> Option<Surface> {
        Some(Surface {
            point: *self.points.first()?,
            normal: self.normal,
        })
    }

    fn prominence(&self, surface: Surface) -> f32 {
        surface.prominence(self.piece.extreme(surface.normal))
    }

    /// Its surface, if that holds the body off and `other` lies behind it.
    fn hides(&self, other: &Self) -> Option<Surface> {
        let surface = self.surface().filter(|_| self.gap < REACH)?;
        if !self.can_meet(other) || other.prominence(surface) > 0.0 {
            return None;
        }
        // Of two that hide each other, the nearer stays.
        let is_mutual = other.surface().is_some_and(|it| self.prominence(it) <= 0.0);
        (!is_mutual || self.gap < other.gap).then_some(surface)
    }

    fn seam(&self, body: BodyView<'_>, surface: Surface, is_ghost: bool) -> Seam {
        let ghosts = match is_ghost {
            true => self.points.clone(),
            false => Vec::new(),
        };
        let is_composite = !self.ground.collider().shape().is_convex();
        Seam {
            body: body.record.collider,
            ground: self.ground.record.collider,
            surface,
            ghosts: is_composite.then_some(ghosts),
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
        let is_proud = |contact| self.surface.prominence(on_ground(contact)) > 0.0;
        if contacts.iter().any(is_proud) {
            return;
        }
        match &self.ghosts {
            Some(ghosts) if normal.dot(self.surface.normal) > MERGED => {
                let rounding = 1e-4 + 4.0 * f32::EPSILON * self.surface.point.abs().max_element();
                let is_ghost = |at: Vector| ghosts.iter().any(|it| it.distance(at) < rounding);
                if !ghosts.is_empty() {
                    contacts.retain(|contact| !is_ghost(on_ground(contact)));
                    *manifold.normal = self.surface.normal * sign;
                }
            }
            _ if self.surface.faces(normal) => {}
            _ => contacts.clear(),
        }
    }
}
