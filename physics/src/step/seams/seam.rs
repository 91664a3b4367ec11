//! Dropping ghosts from the solver's contacts.

use rapier3d::geometry::{ColliderHandle, SolverContact};
use rapier3d::math::Vector;
use rapier3d::pipeline::ModifiableManifold;

use super::tile::{NOISE, Surface, Tile};
use crate::body::BodyView;

/// The cosine of the angle within which rapier merges the contacts of a compound's parts.
const MERGED: f32 = 0.995;

/// A collider that a body may meet in the coming substep, though it lies behind a surface.
pub(crate) struct Seam {
    pub(crate) body: ColliderHandle,
    pub(crate) ground: ColliderHandle,
    surface: Surface,
    /// Where that ground's ghost contacts are expected.
    ghosts: Vec<Vector>,
    is_composite: bool,
    /// Whether none of that ground is in the body's way.
    pub(crate) is_clear: bool,
}

impl Seam {
    /// For a `tile` that lies behind `surface`.
    pub(super) fn new(body: BodyView<'_>, tile: &Tile<'_>, surface: Surface) -> Self {
        // A mesh straightens a contact of several points, which is then a true one.
        let is_straightened = tile.ground.shape().is_hollow() && tile.points.len() > 1;
        Self {
            body: body.record.collider,
            ground: tile.ground.record.collider,
            surface,
            ghosts: match tile.differs_from(surface) && !is_straightened {
                true => tile.points.clone(),
                false => Vec::new(),
            },
            is_composite: !tile.ground.collider().shape().is_convex(),
            is_clear: false,
        }
    }

    /// Drops the ghosts from a manifold of this pair, whose first collider is `first`.
    pub(crate) fn mend(&self, manifold: &mut ModifiableManifold<'_>, first: ColliderHandle) {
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
        } else if self.surface.is_flat && normal.distance(self.surface.normal) < NOISE {
            *manifold.normal = self.surface.normal * sign;
        }
    }
}
