//! The same input gives the same bits.

use std::fmt::Debug;
use std::process::Command;

use tidewheel_physics::{Edition, Physics, Threads};

use crate::rig::*;

/// Rains bodies of every sort around the origin, each for two seconds.
pub(crate) fn churn(g: &SignalGen<'_>) {
    let due = g.every(0.1);
    g.collection(due.then_some(()), |g, ()| {
        let mut rng = g.rng();
let old = g.after(2.0);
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
        let eye = Point3::new(0.0, 9.0, 1.0);
        let time = g.time();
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
    roll_back(busy_scene);
    roll_back(bustling_scene);
}

fn roll_back<T: Clone + PartialEq + Debug + 'static>(scene: fn() -> (Rig, Signal<T>)) {
    let (mut straight, expected) = scene();
    let (mut rig, felt) = scene();
    let mut saved = Vec::new();
    let mut rng = Rng::new(4);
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

#[test]
fn bodies_that_ended_in_contact_leave_no_mark_on_those_that_take_their_place() {
    const TICKS: usize = 40;
    let (mut rig, _) = Rig::start(|g| {
        let restart = observe(|world| (world.step_number() % TICKS as u64 == 0).then_some(()));
        g.switch((), restart, |g, ()| {
            floor(g);
            g.make(Ragdoll::humanoid().scaled(0.2).at(0.0, 0.5, 0.0), attrs![]);
            g.make(
                cube().at(0.0, 4.0, 0.0),
                attrs![velocity := Vector3::y() * -9.0],
            );
        })
    });
    let mut round = || Vec::from_iter((0..TICKS).map(|_| (rig.run(1), rig.hash()).1));
    let first = round();
    for _ in 0..4 {
        assert_eq!(round(), first);
    }
}

/// Enough boxes for every part of a step to be shared out, with all that `churn` rains on them.
fn crowded_scene(g: &SignalGen<'_>, threads: Threads) {
    g.set(Simulation, attrs![threads := threads]);
    for side in [-50.0, 50.0] {
        crate::scenery::slab(g, [50.0, 1.0, 100.0], [side, -1.0, 0.0]);
    }
    churn(g);
    for number in 0..600 {
        let [x, y, z] = [number % 15, number / 300, number / 15 % 20].map(|it| it as f32);
        g.make(
            cube().at(x * 1.01 - 7.0, y + 0.5, z * 1.01 + y * 0.3 - 10.0),
            attrs![],
        );
    }
}

fn crowded_hashes(threads: Threads) -> Vec<u64> {
    let (mut rig, ()) = Rig::start(|g| crowded_scene(g, threads));
    (0..60).map(|_| (rig.run(1), rig.hash()).1).collect()
}

#[test]
fn any_number_of_threads_gives_the_same_bits() {
    let alone = crowded_hashes(Threads::Exactly(1));
    for threads in [Threads::Exactly(2), Threads::Exactly(5), Threads::Automatic] {
        assert_eq!(crowded_hashes(threads), alone, "{threads:?}");
    }
    let (mut rig, ()) = Rig::start(|_| ());
    for count in [0, 65] {
        let outcome = Simulation
            .threads()
            .set(rig.0.world_mut(), Threads::Exactly(count));
        assert!(outcome.unwrap_err().to_string().contains("1 to 64"));
    }
}

#[test]
fn games_can_be_stepped_by_every_worker_of_a_pool_and_leave_their_thread_free_for_rayon() {
    let alone = crowded_hashes(Threads::Exactly(1));
    assert_eq!(rayon::current_thread_index(), None);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build();
    let threads = [Threads::Exactly(1), Threads::Automatic];
    let each = pool
        .unwrap()
        .broadcast(|worker| crowded_hashes(threads[worker.index()]));
    assert_eq!(each, [alone.clone(), alone]);
}

/// Meets none of the faults that the second edition mends.
fn faultless_scene(g: &SignalGen<'_>) -> Signal<(f32, List<Contact>)> {
    let (_, doll) = crate::reference::scene(g);
    let hills = (0..81).map(|i| 0.1 * (i % 4) as f32);
    g.make(
        Body::fixed(Shape::height_field(4.0, 4.0, 9, hills)).at(40.0, 2.0, 0.0),
        attrs![],
    );
    crate::scenery::slab(g, [0.5, 3.0, 9.0], [24.0, 4.0, 0.0]);
    let paddle = Body::kinematic(Shape::cuboid(0.5, 0.5, 3.0)).at(16.0, 1.6, 0.0);
    g.make(paddle, attrs![velocity := Vector3::x()]);
    let lump = Shape::compound([(Isometry3::translation(0.3, 0.0, 0.0), Shape::ball(0.4))]);
    let shapes = [
        Shape::ball(0.4),
        Shape::cuboid(0.5, 0.3, 0.4),
        Shape::cylinder(0.4, 0.4),
        lump,
    ];
    let mut rng = Rng::new(9);
    for (number, shape) in shapes.iter().cycle().take(24).enumerate() {
        let body = Body::dynamic(shape.clone()).at(rng.range(19.0..22.0), 2.0 + number as f32, 0.0);
        let spin = Vector3::from_fn(|_, _| rng.range(-3.0..3.0));
        g.make(
            body,
            attrs![restitution := rng.range(0.0..0.8), angular_velocity := spin],
        );
    }
    g.make(
        cube().at(40.0, 3.5, 0.0),
        attrs![force :< constant(Vector3::x())],
    );
    g.memo((g.contact_force(doll.head()), doll.head().contacts()))
}

#[test]
fn a_game_that_sets_its_substep_gets_the_bits_of_the_first_edition() {
    for seconds in [0.005, 0.002, 1.0 / 60.0] {
        let [mut first, mut second] = [Edition::First, Edition::Second].map(|edition| {
            let mut network = Network::new();
            network.world_mut().insert(Physics::with_edition(edition));
            let program = |g: &SignalGen<'_>| {
                let felt = faultless_scene(g);
                g.set(Simulation, attrs![substep := seconds]);
                felt
            };
            let felt = network.step_with(program).unwrap();
            (Rig(network), felt)
        });
        for tick in 0..300 {
            let states =
                [&mut first, &mut second].map(|(rig, felt)| (rig.trace(1, *felt), rig.hash()));
            assert_eq!(
                states[0], states[1],
                "tick {tick} with substeps of {seconds}"
            );
        }
    }
}

type Readings = (List<BodyId>, Option<Hit>, f32);

/// Characters that push, are pushed and ride, on tiles, among forces, bounces and queries.
fn bustling_scene() -> (Rig, Signal<Readings>) {
    Rig::start(|g| {
        let tiles = (0..25).map(|i| [(i % 5 - 2) as f32 * 3.0, -0.5, (i / 5 - 2) as f32 * 3.0]);
        let tiles: Vec<_> = tiles
            .map(|at| crate::scenery::slab(g, [1.5, 0.5, 1.5], at))
            .collect();
        let raft = Body::dynamic(Shape::cuboid(1.0, 0.1, 1.0)).at(0.0, 0.1, 3.0);
        let raft = g.make(
            raft,
            attrs![center_of_mass := Point3::new(0.2, 0.0, 0.0), friction := 0.01],
        );
        g.set(
            raft,
            attrs![force_at :< raft.position().map(|at| (-at.coords, at + Vector3::x()))],
        );
        crate::scenery::person(g, 0.0, 1.2, 3.0);
        let hero = crate::scenery::person(g, -3.0, 1.0, 0.0);
        let circle = g
            .time()
            .map(|time| Vector3::new(time.cos(), 0.0, time.sin()) * 3.0);
        g.set(
            hero,
            attrs![walk :< circle, jump :< g.every(1.3).then_some(4.0)],
        );
        g.make(cube().at(-1.5, 0.5, 0.3), attrs![]);
        let boulder = Body::dynamic(Shape::ball(0.7)).at(5.0, 0.7, 1.0).mass(20.0);
        g.make(
            boulder,
            attrs![extra_force :< hero.position().map(|at| (at.coords - Vector3::x() * 4.0) * 5.0)],
        );
        g.make(
            Body::dynamic(Shape::ball(0.2)).at(1.4, 2.0, -3.0),
            attrs![restitution := 1.0],
        );
        g.make(Body::sensor(Shape::cuboid(0.01, 2.0, 6.0)), attrs![]);
        let others = CastFilter::solid().without(hero);
        g.memo((
            g.bodies_within(Shape::ball(2.0), hero.position(), others.clone()),
            g.nearest_body(hero.position(), others),
            g.contact_force(tiles[12]),
        ))
    })
}
