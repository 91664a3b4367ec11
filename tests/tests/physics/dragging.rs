//! Picking bodies up with a pointer.

use tidewheel_frp::Sender;

use crate::rig::*;

const EYE: Point3<f32> = Point3::new(0.0, 20.0, 30.0);

struct Pointer {
    aim: Sender<Point3<f32>>,
    button: Sender<bool>,
    grab: Signal<Option<Grab>>,
}

impl Pointer {
    fn new(g: &SignalGen<'_>) -> Self {
        let (point, aim) = g.external(Point3::origin());
        let (down, button) = g.external(false);
        let grab = g.drag(point.map(|point| Ray::new(EYE, point - EYE)), down);
        Self { aim, button, grab }
    }

    fn press(&self, rig: &mut Rig, at: Point3<f32>) -> Option<Grab> {
        self.aim.send(at);
        self.button.send(true);
        rig.run(1);
        rig.get(self.grab)
    }

    fn release(&self, rig: &mut Rig) {
        self.button.send(false);
        rig.run(1);
        assert_eq!(rig.get(self.grab), None);
    }
}

fn fallen_doll() -> (Rig, RagdollId, Pointer) {
    let (mut rig, (doll, pointer)) =
        Rig::start(|g| (crate::reference::scene(g).1, Pointer::new(g)));
    rig.until(16 * 60, doll.asleep());
    (rig, doll, pointer)
}

#[test]
fn a_ragdoll_is_lifted_and_falls_when_let_go() {
    let (mut rig, doll, pointer) = fallen_doll();
    let head = rig.get(doll.head().position());
    let held = pointer.press(&mut rig, head).unwrap().body;

    pointer.aim.send(head + Vector3::new(12.0, 14.0, 0.0));
    rig.run(600);
    let grab = rig.get(pointer.grab).unwrap();
    assert!(
        grab.point.y > 12.0 && (grab.point - grab.target).norm() < 0.1,
        "{grab:?}"
    );
    assert!((grab.point - rig.get(held.position())).norm() < 1.5);
    assert!(!rig.get(doll.head().asleep()));

    pointer.release(&mut rig);
    rig.run(240);
    assert!(rig.get(doll.head().position()).y < 4.0);
}

#[test]
fn jerking_a_ragdoll_neither_opens_its_joints_nor_pulls_it_through_the_floor() {
    let (mut rig, doll, pointer) = fallen_doll();
    let fallen = rig.0.checkpoint();
    let mut rng = Rng::new(1);
    let mut widest = 0.0_f32;
    let mut lowest = f32::MAX;
    let mut grabs = 0;
    for part in doll.bodies().chain(doll.bodies()) {
        rig.0.restore(&fallen).unwrap();
        let at = rig.get(part.position());
        grabs += usize::from(pointer.press(&mut rig, at).is_some());
        for _ in 0..30 {
            // Half of these are under the floor.
            pointer.aim.send(Point3::new(
                rng.range(-30.0..30.0),
                rng.range(-30.0..30.0),
                15.0,
            ));
            for _ in 0..rng.range(1..40) {
                rig.run(1);
                widest = widest.max(rig.get(doll.gap()));
                lowest = doll
                    .bodies()
                    .map(|part| rig.get(part.position()).y)
                    .fold(lowest, f32::min);
            }
        }
        pointer.release(&mut rig);
    }

    assert_eq!(grabs, 22);
    assert!(widest < 0.25, "a joint opened by {widest}");
    assert!(
        lowest > 0.5,
        "a part sank to {lowest}, and the floor's top is at 1"
    );
}

#[test]
fn a_thousand_presses_leave_nothing_behind() {
    let (mut rig, doll, pointer) = fallen_doll();
    let before = rig.counts();
    for i in 0..1000 {
        let head = rig.get(doll.head().position());
        let at = [
            head,
            head,
            Point3::new(40.0, 0.0, 0.0),
            Point3::new(0.0, 99.0, 0.0),
        ][i % 4];
        assert_eq!(pointer.press(&mut rig, at).is_some(), i % 4 < 2);
        assert_eq!(rig.counts() == before, i % 4 >= 2);
        pointer.release(&mut rig);
        assert_eq!(rig.counts(), before);
    }
}

#[test]
fn a_thrown_body_keeps_its_momentum() {
    let (mut rig, (cube, pointer)) = Rig::start(|g| {
        weightless(g);
        g.make(Body::sensor(Shape::ball(5.0)), attrs![]);
        (g.make(cube().mass(500.0), attrs![]), Pointer::new(g))
    });
    assert!(
        pointer.press(&mut rig, Point3::origin()).is_some(),
        "the sensor was in the way"
    );
    for tick in 1..=30 {
        pointer.aim.send(Point3::new(tick as f32 / 6.0, 0.0, 0.0));
        rig.run(1);
    }
    pointer.release(&mut rig);
    let thrown = rig.get(cube.velocity());
    assert_near(thrown.x, 10.0, 1.0);
    rig.run(30);
    assert_eq!(rig.get(cube.velocity()), thrown);
}

#[test]
fn a_grab_ends_with_the_body_that_it_holds() {
    let (mut rig, pointer) = Rig::start(|g| {
        lasting(g, 5, |g| g.make(cube(), attrs![]));
        Pointer::new(g)
    });
    pointer.press(&mut rig, Point3::origin());
    assert_eq!(
        rig.trace(5, pointer.grab.is_some()),
        [true, true, true, true, false]
    );
    assert_eq!(rig.counts()[1..], [0, 0]);
}

#[test]
fn a_pointer_that_is_not_finite_leaves_the_target_where_it_was() {
    let (mut rig, pointer) = Rig::start(|g| (g.make(cube(), attrs![]), Pointer::new(g)).1);
    let first = pointer.press(&mut rig, Point3::origin()).unwrap();
    pointer.aim.send(Point3::new(f32::NAN, 0.0, 0.0));
    rig.run(10);
    assert_eq!(rig.get(pointer.grab).unwrap().target, first.target);
    assert_eq!(rig.0.take_warnings(), []);
}
