//! A network whose physics is stepped as the engine steps it.

use std::hash::{DefaultHasher, Hasher};

use tidewheel_frp::Error;
pub(crate) use tidewheel_frp::prelude::*;
use tidewheel_physics::Physics;
pub(crate) use tidewheel_physics::prelude::*;

pub(crate) struct Rig(pub(crate) Network);

impl Rig {
    /// Runs step 0, in which `program` starts.
    pub(crate) fn start<R>(program: impl FnOnce(&SignalGen<'_>) -> R) -> (Self, R) {
        let mut network = Network::new();
        let made = network.step_with(program).unwrap();
        (Self(network), made)
    }

    /// Steps the physics, and then the network, in which `program` starts.
    pub(crate) fn tick_with<R>(&mut self, program: impl FnOnce(&SignalGen<'_>) -> R) -> R {
        tidewheel_physics::step(self.0.world_mut());
        self.0.step_with(program).unwrap()
    }

    pub(crate) fn run(&mut self, ticks: usize) {
        (0..ticks).for_each(|_| self.tick_with(|_| ()));
    }

    /// The values of `expr` in each of the next ticks.
    pub(crate) fn trace<S: SignalExpr + Clone>(&mut self, ticks: usize, expr: S) -> Vec<S::Value> {
        (0..ticks)
            .map(|_| self.tick_with(|g| g.snapshot(expr.clone())))
            .collect()
    }

    /// Runs until `condition` holds, which must be within `ticks`. Returns how many it took.
    #[track_caller]
    pub(crate) fn until(
        &mut self,
        ticks: usize,
        condition: impl SignalExpr<Value = bool> + Clone,
    ) -> usize {
        let found = (1..=ticks).find(|_| self.tick_with(|g| g.snapshot(condition.clone())));
        found.expect("it did not happen in time")
    }

    pub(crate) fn get<S: SignalExpr>(&self, expr: S) -> S::Value {
        self.0.sample(expr).unwrap()
    }

    #[track_caller]
    pub(crate) fn set<O: tidewheel_frp::Object, T: Clone + 'static>(
        &mut self,
        attr: Attr<O, T>,
        value: T,
    ) {
        attr.set(self.0.world_mut(), value).unwrap();
    }

    pub(crate) fn physics(&self) -> &Physics {
        self.0.world().get().unwrap()
    }

    pub(crate) fn hash(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.physics().hash_state(&mut hasher);
        hasher.finish()
    }

    /// Nodes, bodies and joints.
    pub(crate) fn counts(&self) -> [usize; 3] {
        let physics = self.physics();
        [
            self.0.census().nodes,
            physics.body_count(),
            physics.joint_count(),
        ]
    }
}

/// A floor whose top is at y = 0.
pub(crate) fn floor(g: &SignalGen<'_>) -> BodyId {
    g.make(
        Body::fixed(Shape::cuboid(100.0, 1.0, 100.0)).at(0.0, -1.0, 0.0),
        attrs![],
    )
}

/// A dynamic cube with sides and a mass of 1.
#[track_caller]
pub(crate) fn cube() -> Body {
    Body::dynamic(Shape::cuboid(0.5, 0.5, 0.5))
}

pub(crate) fn weightless(g: &SignalGen<'_>) {
    g.set(Simulation, attrs![gravity := Vector3::zeros()]);
}

/// Makes something in a scope of its own, which ends in the step with this number.
pub(crate) fn lasting<R>(
    g: &SignalGen<'_>,
    last: u64,
    make: impl FnOnce(&SignalGen<'_>) -> R,
) -> R {
    let mut made = None;
    g.until(observe(move |world| world.step_number() == last), |g| {
        made = Some(make(g))
    });
    made.unwrap()
}

/// The message with which `program` fails its step.
#[track_caller]
pub(crate) fn refusal<R>(program: impl FnOnce(&SignalGen<'_>) -> R) -> String {
    match Network::new().step_with(program) {
        Err(error @ Error::Refused { .. }) => error.to_string(),
        other => panic!("expected a refusal, not {:?}", other.map(|_| "success")),
    }
}

#[track_caller]
pub(crate) fn assert_near(actual: f32, expected: f32, tolerance: f32) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}
