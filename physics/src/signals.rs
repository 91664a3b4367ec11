//! The signals of physics that need a scope.

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_frp::prelude::*;

use crate::contact::Contact;
use crate::drag::{Grab, drag};
use crate::id::BodyId;
use crate::query::{CastFilter, Hit, Ray, bodies_within, cast_ray, cast_shape, nearest_body};
use crate::shape::Shape;
use crate::state::{FASTEST, Physics, WorkLists};

mod sealed {
    pub trait Sealed {}

    impl Sealed for tidewheel_frp::SignalGen<'_> {}
}

/// The methods that physics adds to a [`SignalGen`].
///
/// This trait is sealed.
pub trait PhysicsSignals: sealed::Sealed {
    /// Slow motion, or at 0 a pause. Runs `build` with a [`dt`](SignalGen::dt) that is `speed` times
    /// this one, and until this scope ends has *every* body, whoever made it, move at that speed too.
    ///
    /// `speed` is kept from 0 to 100, and those of several calls multiply. Signals still advance once
    /// a step, so a rule that should rest during a pause needs a condition of its own.
    ///
    /// ```
    /// # use tidewheel_frp::prelude::*;
    /// # use tidewheel_physics::prelude::*;
    /// let mut network = Network::new();
    /// let (ball, clock) = network.step_with(|g| {
    ///     g.at_speed(constant(0.5), |g| (g.make(Body::dynamic(Shape::ball(1.0)), attrs![]), g.time()))
    /// })?;
    /// for _ in 0..60 {
    ///     tidewheel_physics::step(network.world_mut());
    ///     network.step()?;
    /// }
    /// assert!((network.sample(clock)? - 0.5).abs() < 1e-3);
    /// assert!((network.sample(ball.velocity())?.y + 5.0).abs() < 1e-3);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    fn at_speed<R>(&self, speed: impl SignalExpr<Value = f32>, build: impl FnOnce(&Self) -> R)
    -> R;

    /// The [`contacts`](BodyId::contacts) that are new in each step. At the start time, all are.
    ///
    /// ```text
    /// contacts        []  [floor]  [floor]  []
    /// contacts_begun  []  [floor]  []       []
    /// contacts_ended  []  []       []       [floor]
    /// ```
    #[track_caller]
    fn contacts_begun(&self, body: impl Into<BodyId>) -> Signal<List<Contact>>;

    /// The contacts that are gone in each step, as they last were.
    ///
    /// Each that [began](Self::contacts_begun) ends exactly once, in a later step, even if the
    /// reason is that either body has ended.
    #[track_caller]
    fn contacts_ended(&self, body: impl Into<BodyId>) -> Signal<List<Contact>>;

    /// How hard a body is being hit or squeezed: the sum of the normal forces of its contacts,
    /// averaged over the last tick. For a body at rest on the floor, that is its weight.
    ///
    /// Measuring begins at the start time, so the first value may be 0. It is 0 once the body has
    /// ended.
    #[track_caller]
    fn contact_force(&self, body: impl Into<BodyId>) -> Signal<f32>;

    /// [`cast_ray`] in every step.
    #[track_caller]
    fn cast_ray(
        &self,
        ray: impl SignalExpr<Value = Ray>,
        filter: CastFilter,
    ) -> Signal<Option<Hit>>;

    /// [`cast_shape`] in every step. A shape that is not valid fails the step.
    #[track_caller]
    fn cast_shape(
        &self,
        shape: Shape,
        from: impl SignalExpr<Value = Isometry3<f32>>,
        direction: impl SignalExpr<Value = Vector3<f32>>,
        filter: CastFilter,
    ) -> Signal<Option<Hit>>;

    /// [`bodies_within`] in every step. A shape that is not valid, or not solid, fails the step.
    #[track_caller]
    fn bodies_within(
        &self,
        shape: Shape,
        place: impl SignalExpr<Value: Into<Isometry3<f32>>>,
        filter: CastFilter,
    ) -> Signal<List<BodyId>>;

    /// [`nearest_body`] in every step.
    #[track_caller]
    fn nearest_body(
        &self,
        point: impl SignalExpr<Value = Point3<f32>>,
        filter: CastFilter,
    ) -> Signal<Option<Hit>>;

    /// Lets a pointer pick up dynamic bodies, and yields what it holds.
    ///
    /// When `button` goes down and the first solid body along `ray` is dynamic, the point that
    /// was hit is tied to the ray, at that distance. The tie ends with the release, or with the
    /// body, which keeps its momentum.
    #[track_caller]
    fn drag(
        &self,
        ray: impl SignalExpr<Value = Ray>,
        button: impl SignalExpr<Value = bool>,
    ) -> Signal<Option<Grab>>;
}

impl PhysicsSignals for SignalGen<'_> {
    fn at_speed<R>(
        &self,
        speed: impl SignalExpr<Value = f32>,
        build: impl FnOnce(&Self) -> R,
    ) -> R {
        let key = self.execute(|world| {
            let speeds = &mut world.get_or_default::<Physics>().speeds;
            let key = speeds.keys().last().map_or(0, |last| last + 1);
            speeds.insert(key, 1.0);
            key
        });
        self.on_end(move |world| _ = world.get_or_default::<Physics>().speeds.remove(&key));
        let speed = self.effectful(speed, move |world, speed| {
            let speed = if speed > 0.0 { speed.min(FASTEST) } else { 0.0 };
            world.get_or_default::<Physics>().speeds.insert(key, speed);
            speed
        });
        self.embed(self.dt() * speed, build)
    }

    fn contacts_begun(&self, body: impl Into<BodyId>) -> Signal<List<Contact>> {
        let body = body.into();
        // Most bodies' contacts are steady in most ticks, and listing them is the greater cost.
        let clock = observe(move |world| body.contact_clock(world));
        let due = self.scan(0, clock, |clock, seen| {
            clock.is_none_or(|(tick, changed)| changed >= std::mem::replace(seen, tick))
        });
        self.scan(List::new(), body.contacts().when(due), |now, before| {
            let Some(now) = now else { return List::new() };
            let begun = missing_from(before, &now);
            *before = now;
            begun
        })
    }

    fn contacts_ended(&self, body: impl Into<BodyId>) -> Signal<List<Contact>> {
        let body = body.into();
        self.scan(List::new(), body.contacts(), |now, before| {
            let ended = missing_from(&now, before);
            *before = now;
            ended
        })
    }

    fn contact_force(&self, body: impl Into<BodyId>) -> Signal<f32> {
        let body = body.into();
        self.execute(|world| count_force_reader(world, body, 1));
        self.on_end(move |world| count_force_reader(world, body, -1));
        self.query((), move |world, ()| {
            BodyId::read(world, body, |body| body.record.contact_force).unwrap_or(0.0)
        })
    }

    fn cast_ray(
        &self,
        ray: impl SignalExpr<Value = Ray>,
        filter: CastFilter,
    ) -> Signal<Option<Hit>> {
        self.query(ray, move |world, ray| cast_ray(world, ray, &filter))
    }

    fn cast_shape(
        &self,
        shape: Shape,
        from: impl SignalExpr<Value = Isometry3<f32>>,
        direction: impl SignalExpr<Value = Vector3<f32>>,
        filter: CastFilter,
    ) -> Signal<Option<Hit>> {
        self.accept(shape.collider());
        self.query((from, direction), move |world, (from, direction)| {
            cast_shape(world, &shape, from, direction, &filter).ok()?
        })
    }

    fn bodies_within(
        &self,
        shape: Shape,
        place: impl SignalExpr<Value: Into<Isometry3<f32>>>,
        filter: CastFilter,
    ) -> Signal<List<BodyId>> {
        self.accept(shape.region());
        self.query(place, move |world, place| {
            bodies_within(world, &shape, place, &filter).unwrap_or_default()
        })
    }

    fn nearest_body(
        &self,
        point: impl SignalExpr<Value = Point3<f32>>,
        filter: CastFilter,
    ) -> Signal<Option<Hit>> {
        self.query(point, move |world, point| {
            nearest_body(world, point, &filter)
        })
    }

    fn drag(
        &self,
        ray: impl SignalExpr<Value = Ray>,
        button: impl SignalExpr<Value = bool>,
    ) -> Signal<Option<Grab>> {
        let ray = self.memo(ray);
        let button = self.memo(button);
        drag(self, ray, button)
    }
}

/// Those of `contacts` whose other body is not in `list`, which is sorted by it.
fn missing_from(list: &[Contact], contacts: &[Contact]) -> List<Contact> {
    let is_missing = |contact: &&Contact| {
        list.binary_search_by_key(&contact.other, |c| c.other)
            .is_err()
    };
    contacts.iter().filter(is_missing).copied().collect()
}

/// Counts a signal in or out of those that want a body's contact force.
fn count_force_reader(world: &mut World, id: BodyId, change: i32) {
    let physics = world.get_or_default::<Physics>();
    let Some(mut body) = physics.edit(id) else {
        return;
    };
    let record = body.record();
    record.force_readers = record.force_readers.saturating_add_signed(change);
    let wanted = record.force_readers > 0;
    if !wanted {
        record.contact_force = 0.0;
    }
    WorkLists::set_membership(&mut physics.work_lists.force_reporting, id, wanted);
}
