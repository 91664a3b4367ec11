//! Picking up a body with a pointer.

use std::collections::BTreeSet;

use nalgebra::Point3;
use tidewheel_frp::prelude::*;

use crate::body::Body;
use crate::groups::Groups;
use crate::id::BodyId;
use crate::joint::Joint;
use crate::motor::Motor;
use crate::query::{CastFilter, Hit, Ray, cast_ray};
use crate::shape::Shape;
use crate::state::Physics;

// The tie, for each unit of mass that it carries. A rigid one would tear a ragdoll apart, and
// pull it through the floor.
const STIFFNESS: f32 = 900.0;
const DAMPING: f32 = 45.0;
const MAX_FORCE: f32 = 270.0;
/// Beyond this mass the tie grows no stronger, which keeps its settings valid.
const HEAVIEST: f32 = 1e6;

/// A body that is being [dragged](crate::PhysicsSignals::drag).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grab {
    /// What is held.
    pub body: BodyId,
    /// Where the point that was grabbed is now, in the world.
    pub point: Point3<f32>,
    /// Where that point is being pulled.
    pub target: Point3<f32>,
}

#[track_caller]
pub(crate) fn drag(
    g: &SignalGen<'_>,
    ray: Signal<Ray>,
    button: Signal<bool>,
) -> Signal<Option<Grab>> {
    let press = g.edge(button);
    let caught = g.query(ray.when(press), |world, ray| {
        let hit = cast_ray(world, ray?, &CastFilter::solid())?;
        BodyId::read(world, hit.body, |body| body.rigid.is_dynamic())?.then_some(hit)
    });
    let grabs = g.collection(caught, move |g, hit| hold(g, hit, ray, button));
    g.memo(grabs.view(|grabs| grabs.first().copied().flatten()))
}

/// One grab, from the press to the release. Its scope owns the hand and the tie.
fn hold(
    g: &SignalGen<'_>,
    hit: Hit,
    ray: Signal<Ray>,
    button: Signal<bool>,
) -> Signal<Option<Grab>> {
    let body = hit.body;
    g.end_when((button, body.exists()).map(|(down, exists)| !down || !exists));

    let target = g.hold(
        hit.point,
        ray.map(move |ray| ray.is_valid().then(|| ray.at(hit.distance))),
    );
    let hand = g.make(
        Body::kinematic(Shape::ball(0.01)),
        attrs![groups := Groups::NONE, position := hit.point, position :< target],
    );

    let grip = g.get(body.pose()).inverse_transform_point(&hit.point);
    let mass = g
        .execute(|world| carried_mass(world.get_or_default(), body))
        .min(HEAVIEST);
    let tie = Motor::spring(STIFFNESS * mass, DAMPING * mass).max_force(MAX_FORCE * mass);
    g.make(
        Joint::spring(hand, body, 0.0, 0.0).anchors(Point3::origin(), grip),
        attrs![motor := tie, target := 0.0],
    );

    g.effectful(target, move |world, target| {
        let dt = world.dt();
        let physics = world.get_or_default::<Physics>();
        physics
            .rapier
            .keep_awake(body, dt * physics.settings.time_scale);
        Some(Grab {
            body,
            point: physics.pose(body)? * grip,
            target,
        })
    })
}

/// The mass of a body and of the dynamic bodies that hang on it.
fn carried_mass(physics: &Physics, body: BodyId) -> f32 {
    let mut seen = BTreeSet::from([body]);
    let mut pending = vec![body];
    let mut mass = 0.0;
    while let Some(id) = pending.pop() {
        let Some(body) = physics.body(id).filter(|body| body.rigid.is_dynamic()) else {
            continue;
        };
        mass += body.mass();
        let joints = physics.rapier.impulse_joints_with(id.0);
        let whole = joints.filter(|(.., joint)| joint.data.is_enabled());
        let ends = whole.flat_map(|(a, b, ..)| [BodyId(a), BodyId(b)]);
        pending.extend(ends.filter(|&end| seen.insert(end)));
    }
    mass
}
