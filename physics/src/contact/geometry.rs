//! Where two bodies meet, by their shapes or by the solver.

use rapier3d::geometry::{ColliderHandle, ContactManifold, ContactPair};
use rapier3d::math::{Pose, Vector};
use rapier3d::parry::bounding_volume::BoundingVolume;
use rapier3d::parry::query::{self, DefaultQueryDispatcher, PersistentQueryDispatcher};

use crate::body::BodyView;
use crate::edition::Edition;
use crate::state::{Impact, Physics};

/// Solid bodies of which neither is dynamic touch within this distance, which is rapier's own.
/// A character keeps half of it clear.
pub(crate) const REACH: f32 = 0.02;
/// Forgives the rounding in the pose of a body that is put down on another.
const ROUNDING: f32 = 1e-4;

pub(crate) fn is_solved(a: BodyView<'_>, b: BodyView<'_>) -> bool {
    (a.rigid.is_dynamic() || b.rigid.is_dynamic()) && !a.is_sensor() && !b.is_sensor()
}

/// Whether their groups and their joints let them notice each other.
pub(crate) fn may_touch(a: BodyView<'_>, b: BodyView<'_>) -> bool {
    let mut joints = a
        .physics
        .rapier
        .impulse_joints
        .joints_between(a.id.0, b.id.0);
    let is_scenery = |body: BodyView<'_>| body.rigid.is_fixed() && !body.is_sensor();
    a.id != b.id
        && !(is_scenery(a) && is_scenery(b))
        && a.collider()
            .collision_groups()
            .test(b.collider().collision_groups())
        && joints.all(|(_, joint)| joint.data.contacts_enabled)
}

/// Where their shapes meet now.
pub(super) fn meeting(a: BodyView<'_>, b: BodyView<'_>) -> Option<Impact> {
    let [a, b] = [a, b].map(|body| (body, body.rigid.position()));
    // parry's answer can depend on which comes first, and a touch must not.
    let is_symmetric = a.0.physics.edition != Edition::First;
    let reversed = || is_symmetric.then(|| meeting_at(b, a))?.map(Impact::flipped);
    meeting_at(a, b).or_else(reversed)
}

/// Where their shapes would meet at these poses.
pub(crate) fn meeting_at(
    (a, pose_a): (BodyView<'_>, &Pose),
    (b, pose_b): (BodyView<'_>, &Pose),
) -> Option<Impact> {
    let margin = match (a.is_sensor() || b.is_sensor(), is_solved(a, b)) {
        (true, _) => 0.0,
        (false, true) => ROUNDING,
        (false, false) => REACH,
    };
    let [shape_a, shape_b] = [a, b].map(|body| body.collider().shape());
    if !shape_a
        .compute_aabb(pose_a)
        .loosened(margin)
        .intersects(&shape_b.compute_aabb(pose_b))
    {
        return None;
    }
    let impact = |point, normal| Impact {
        point,
        normal,
        impulse: 0.0,
    };
    match query::contact(pose_a, shape_a, pose_b, shape_b, margin) {
        Ok(Some(contact)) if contact.dist <= margin && contact.normal2.is_finite() => Some(impact(
            contact.point1.midpoint(contact.point2),
            contact.normal2,
        )),
        // The search for the deepest point can fail where one shape is centred on the other.
        Ok(_) => query::intersection_test(pose_a, shape_a, pose_b, shape_b)
            .is_ok_and(|test| test.intersecting)
            .then(|| guess(a, b)),
        // Height fields have only manifolds.
        Err(_) => {
            let mut manifolds = Vec::<ContactManifold>::new();
            let relative = pose_a.inv_mul(pose_b);
            DefaultQueryDispatcher
                .contact_manifolds(
                    &relative,
                    shape_a,
                    shape_b,
                    margin,
                    &mut manifolds,
                    &mut None,
                )
                .ok()?;
            manifolds.iter().find_map(|manifold| {
                let deepest = manifold
                    .find_deepest_contact()
                    .filter(|deepest| deepest.dist <= margin)?;
                let frame = manifold
                    .subshape_pos1()
                    .map_or(*pose_a, |part| *pose_a * *part);
                Some(impact(
                    frame * deepest.local_p1,
                    frame.rotation * -manifold.local_n1,
                ))
            })
        }
    }
}

/// Stands in for the meeting of shapes that have already passed through each other.
pub(super) fn guess(a: BodyView<'_>, b: BodyView<'_>) -> Impact {
    let from = b.rigid.translation();
    let to = a.rigid.translation();
    let point = if a.is_sensor() { from } else { to };
    Impact {
        point,
        normal: (to - from).normalize_or(Vector::Y),
        impulse: 0.0,
    }
}

/// The other collider of a pair, and the sign that turns the pair's normals towards `own`.
pub(crate) fn other_side(pair: &ContactPair, own: ColliderHandle) -> (ColliderHandle, f32) {
    match pair.collider2 == own {
        true => (pair.collider1, 1.0),
        false => (pair.collider2, -1.0),
    }
}

/// The solver's contacts between two bodies, if it has any.
pub(super) fn solver_pair<'a>(a: BodyView<'a>, b: BodyView<'_>) -> Option<&'a ContactPair> {
    let pair = a
        .physics
        .rapier
        .contact_pair(a.record.collider, b.record.collider)?;
    pair.has_any_active_contact().then_some(pair)
}

/// The points that were solved in the last substep, with their impulses. rapier's own totals
/// include points that it has stopped solving.
pub(crate) fn solved_points(pair: &ContactPair) -> impl Iterator<Item = (&ContactManifold, f32)> {
    pair.solver_manifolds().iter().flat_map(|manifold| {
        let indices = manifold
            .data
            .solver_contacts
            .iter()
            .map(|contact| contact.contact_indices()[0]);
        indices.map(move |index| (manifold, manifold.points[index as usize].data.impulse))
    })
}

/// How hard a pair pushed in the last substep.
pub(super) fn solved_impulse(pair: &ContactPair) -> f32 {
    solved_points(pair).map(|(_, impulse)| impulse).sum()
}

/// How hard a pair pushes in `seconds`, at the rate at which it was last solved.
pub(crate) fn impulse_over(physics: &Physics, pair: &ContactPair, seconds: f32) -> f32 {
    let bodies = [pair.collider1, pair.collider2].into_iter();
    let mut bodies = bodies.filter_map(|it| physics.body_of(it));
    let sleeper = bodies.find(|body| body.is_asleep() && body.record.solved_in > 0.0);
    let substep = sleeper.map_or(physics.last_substep, |body| body.record.solved_in);
    solved_impulse(pair) * (seconds / substep)
}

/// The middle of a pair's contact points, with the last substep's impulse, as `body` feels it.
pub(super) fn solved_impact(body: BodyView<'_>, pair: &ContactPair) -> Impact {
    let mut point = Vector::ZERO;
    let mut normal = Vector::ZERO;
    let mut count = 0.0;
    for manifold in pair.solver_manifolds() {
        for contact in &manifold.data.solver_contacts {
            let (first, second) = manifold
                .data
                .solver_contact_world_points(contact, &body.physics.rapier.bodies);
            point += first.midpoint(second);
            normal += manifold.data.normal;
            count += 1.0;
        }
    }
    let impact = Impact {
        point: point / count,
        normal: normal.normalize_or(Vector::Y),
        impulse: solved_impulse(pair),
    };
    if pair.collider2 == body.record.collider {
        impact
    } else {
        impact.flipped()
    }
}
