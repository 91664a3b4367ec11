//! The same input gives the same bits.

use std::process::Command;

use crate::rig::*;

/// Rains bodies of every sort around the origin, each for two seconds.
pub(crate) fn churn(g: &SignalGen<'_>) {
    let due = g.every(0.1);
    g.collection(due.then_some(()), |g, ()| {
        let (mut rng, old) = (g.rng(), g.after(2.0));
        g.end_when(old);
        let [x, z] = [(); 2].map(|()| rng.range(-1.5..1.5));
        let shapes = [Shape::ball(0.4), Shape::cuboid(0.5, 0.3, 0.4), Shape::cone(0.4, 0.4), Shape::capsule(0.2, 0.4)];
        let body = g.make(Body::dynamic(shapes[rng.range(0..4)].clone()).at(x, 3.0, z), attrs![]);
        let twitch = g.every(0.9);
        match rng.range(0..6) {
            0 => g.set(body, attrs![position :< twitch.then_some(Point3::new(z, 2.0, x))]),
            1 => g.set(body, attrs![force :< constant(Vector3::x()), shape :< twitch.map(|due| due.then(|| Shape::ball(0.6)))]),
            2 => {
                let doll = Ragdoll::humanoid().scaled(0.2).at(x, 4.0, z);
                let doll = g.make(doll, attrs![velocity := Vector3::y() * -40.0]);
                g.make(Joint::point(body, doll.head()), attrs![break_force := 300.0]);
            }
            3 => {
                let walker = Character::new(Shape::capsule(0.3, 0.3)).at(z, 1.0, x);
                g.make(walker, attrs![walk := Vector3::x(), jump :< twitch.then_some(3.0)]);
            }
            _ => {}
        }
    });
}

fn busy_scene() -> (Rig, Signal<(List<Contact>, f32)>) {
    Rig::start(|g| {
        let floor = floor(g);
        churn(g);
        let (eye, time) = (Point3::new(0.0, 9.0, 1.0), g.time());
        let ray = time.map(move |t| Ray::new(eye, Vector3::new(t.sin() * 0.2, -1.0, 0.0)));
        g.drag(ray, time.map(|t| t % 0.5 < 0.3));
        let felt = (floor.contacts(), g.contact_force(floor));
        g.memo(felt)
    })
}

fn hashes() -> Vec<u64> {
    let (mut rig, _) = busy_scene();
    (0..300).map(|_| (rig.run(1), rig.hash()).1).collect()
}

#[test]
fn a_second_process_gives_the_same_hash_at_every_tick() {
    const IN_CHILD: &str = "TIDEWHEEL_PRINT_HASHES";
    let own = hashes();
    if std::env::var_os(IN_CHILD).is_some() {
        return println!("{own:?}");
    }
    assert!(own[10..].windows(2).all(|pair| pair[0] != pair[1]));
    let child = Command::new(std::env::current_exe().unwrap())
        .args(["a_second_process_gives", "--nocapture"])
        .env(IN_CHILD, "1")
        .output();
    assert!(
        String::from_utf8(child.unwrap().stdout)
            .unwrap()
            .contains(&format!("{own:?}"))
    );
}

#[test]
fn rolling_back_in_every_tick_changes_nothing() {
    let ((mut straight, expected), (mut rig, felt)) = (busy_scene(), busy_scene());
    let (mut saved, mut rng) = (Vec::new(), Rng::new(4));
    for tick in 1..=300_usize {
        saved.push(rig.0.checkpoint());
        rig.run(1);
        let back = rng.range(1..9).min(tick);
        rig.0.restore(&saved[tick - back]).unwrap();
        rig.run(back);
        straight.run(1);
        assert_eq!(rig.hash(), straight.hash(), "at tick {tick}");
        assert_eq!(rig.get(felt), straight.get(expected), "at tick {tick}");
    }
}

#[test]
fn a_hundred_restarts_leave_nothing_behind() {
    let (mut rig, _) = Rig::start(|g| {
        let restart = observe(|world| (world.step_number() % 5 == 0).then_some(()));
        g.switch((), restart, |g, ()| crate::reference::scene(g).0)
    });
    rig.run(5);
    let before = rig.counts();
    rig.run(500);
    assert_eq!(rig.counts(), before);
    assert_eq!(before[1..], [14, 10]);
}
