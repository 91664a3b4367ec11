//! Characters that walk and jump at random through random levels.
//!
//! What must hold is judged by parry's own queries on whole shapes, which the controller does not use.

use tidewheel_physics::raw::rapier3d::parry::query;
use tidewheel_physics::raw::rapier3d::prelude as rapier;
use tidewheel_physics::{Physics, raw};

use crate::rig::*;
use crate::scenery::slab;

const TICKS: usize = 600;
/// From the middle of the level to its walls.
const HALF_WIDTH: f32 = 6.0;

fn any_direction(rng: &mut Rng) -> Vector3<f32> {
    Vector3::from_fn(|_, _| rng.range(-1.0..1.0))
}

fn any_place(rng: &mut Rng, heights: std::ops::Range<f32>) -> Point3<f32> {
    let [x, z] = [(); 2].map(|()| rng.range(-HALF_WIDTH..HALF_WIDTH));
    Point3::new(x, rng.range(heights), z)
}

fn any_ground(rng: &mut Rng) -> Body {
    let roughness = rng.range(0.01..0.8);
    let heights = (0..15 * 15).map(|_| rng.range(-roughness..0.0));
    let terrain = Shape::height_field(7.0, 7.0, 15, heights);
    match rng.range(0..4) {
        0 => Body::fixed(Shape::cuboid(8.0, 1.0, 8.0)).at(0.0, -1.0, 0.0),
        1 => Body::fixed(terrain),
        2 => Body::fixed(as_mesh(&terrain)),
        _ => {
            let tile =
                |i: i32| Isometry3::translation((i % 15 - 7) as f32, -0.5, (i / 15 - 7) as f32);
            let tiles = (0..15 * 15).map(|i| (tile(i), Shape::cuboid(0.5, 0.5, 0.5)));
            Body::fixed(Shape::compound(tiles))
        }
    }
}

fn as_mesh(shape: &Shape) -> Shape {
    let (vertices, triangles) = shape.triangles().unwrap();
    Shape::triangle_mesh(vertices, triangles)
}

fn any_obstacle(rng: &mut Rng) -> Body {
    let [x, y, z] = [(); 3].map(|()| rng.range(0.1..1.5));
    let rock = Shape::convex((0..12).map(|_| Point3::from(any_direction(rng) * 1.5)));
    let yaw = Vector3::y() * rng.range(0.0..3.0);
    let tilt = any_direction(rng);
    let place = any_place(rng, -0.5..1.5);
    let body = match rng.range(0..8) {
        0 | 1 => Body::fixed(Shape::cuboid(x, y, z)).turned(yaw),
        2 => Body::fixed(Shape::cuboid(x, y, z)).turned(tilt),
        3 => Body::fixed(Shape::cuboid(3.0, 0.01, z)).turned(tilt),
        4 => Body::fixed(rock),
        5 => Body::fixed(as_mesh(&rock)),
        6 => Body::fixed(Shape::cylinder(x, y)).turned(tilt),
        _ => Body::fixed(Shape::ball(x)),
    };
    body.placed(place)
}

/// A platform that swings and turns above the obstacles, where it can crush nothing.
fn platform(g: &SignalGen<'_>, rng: &mut Rng, height: f32) {
    let swing = any_direction(rng).component_mul(&Vector3::new(1.0, 0.4, 1.0));
    let rate = rng.range(1.0..6.0);
    g.make(
        Body::kinematic(Shape::cuboid(1.5, 0.1, 1.5)).at(0.0, height, 0.0),
        attrs![
            velocity :< g.time().map(move |time| swing * rate * (rate * time).cos()),
            angular_velocity := Vector3::y() * rng.range(-1.0..1.0)
        ],
    );
}

fn any_figure(rng: &mut Rng) -> Shape {
    match rng.range(0..6) {
        0 => Shape::ball(0.5),
        1 => Shape::cuboid(0.3, 0.8, 0.3),
        2 => Shape::cylinder(0.35, 0.8),
        3 => Shape::capsule(0.2, 0.6),
        _ => Shape::capsule(0.4, 0.5),
    }
}

fn level(g: &SignalGen<'_>, rng: &mut Rng) -> CharacterId {
    g.make(any_ground(rng), attrs![]);
    for side in [-1.0, 1.0] {
        let wall = side * (HALF_WIDTH + 0.5);
        slab(g, [0.01, 30.0, 7.0], [wall, 0.0, 0.0]);
        slab(g, [7.0, 30.0, 0.01], [0.0, 0.0, wall]);
    }
    for _ in 0..rng.range(5..30) {
        g.make(any_obstacle(rng), attrs![]);
    }
    for height in [8.0, 12.0] {
        platform(g, rng, height);
    }
    let start = Point3::new(0.5, [6.0, 10.0, 14.0][rng.range(0..3)], 0.5);
    g.make(Character::new(any_figure(rng)).placed(start), attrs![])
}

struct Judge<'a> {
    world: &'a rapier::PhysicsWorld,
    own: &'a rapier::Collider,
}

impl<'a> Judge<'a> {
    fn of(physics: &'a Physics, hero: CharacterId) -> Self {
        let world = raw::world(physics);
        let body = &world.bodies[raw::body(hero.body())];
        let own = &world.colliders[body.colliders()[0]];
        Self { world, own }
    }

    fn others(&self) -> impl Iterator<Item = &'a rapier::Collider> {
        let all = self.world.colliders.iter().map(|(_, collider)| collider);
        all.filter(|it| it.parent() != self.own.parent())
    }

    /// The distance to the nearest thing, or minus the depth in it.
    fn clearance(&self) -> f32 {
        let distance = |a: &rapier::Collider, b: &rapier::Collider| {
            let contact = query::contact(a.position(), a.shape(), b.position(), b.shape(), 0.1);
            contact.unwrap().map_or(0.1, |contact| contact.dist)
        };
        // Now and then parry misses a long, thin slab, though not from both sides.
        let both_ways = |other| distance(self.own, other).min(distance(other, self.own));
        self.others().map(both_ways).fold(0.1, f32::min)
    }

    /// Whether its centre has crossed any surface since it was at `from`, with `poses` as they were.
    fn has_crossed(&self, from: rapier::Vector, poses: &[rapier::Pose]) -> bool {
        self.others().zip(poses).any(|(other, before)| {
            let from = before.inverse_transform_point(from);
            let to = other
                .position()
                .inverse_transform_point(self.own.translation());
            let ray = rapier::Ray::new(from, to - from);
            from != to && other.shape().intersects_local_ray(&ray, 1.0)
        })
    }
}

/// Returns the number of ticks in which it stood still, flew and rode a platform.
fn play(seed: u64) -> [usize; 3] {
    let mut rng = Rng::new(seed);
    let (mut rig, hero) = Rig::start(|g| level(g, &mut rng));
    let mut counts = [0; 3];
    let mut path = Vec::new();
    let mut in_the_air = 0;
    let mut at_ease = 0;
    for tick in 0..TICKS {
        if rng.chance(0.05) {
            let speed = [0.0, 0.0, 1.0, 4.0, 8.0, 15.0][rng.range(0..6)];
            rig.set(hero.walk(), any_direction(&mut rng) * speed);
        }
        let jumps = rng.chance(0.015);
        if jumps {
            rig.set(hero.jump(), rng.range(2.0..6.5));
        }
        let judge = Judge::of(rig.physics(), hero);
        let from = judge.own.translation();
        let poses: Vec<_> = judge.others().map(|it| *it.position()).collect();
        rig.run(1);

        let judge = Judge::of(rig.physics(), hero);
        let at = rig.get(hero.position());
        let context = format!("seed {seed}, tick {tick}, at {at}");
        let clearance = judge.clearance();
        assert!(clearance > -0.005, "{context}: inside by {clearance}");
        assert!(!judge.has_crossed(from, &poses), "{context}: went through");

        let ground = rig.get(hero.ground());
        path.push(at);
        in_the_air = if ground.is_some() { 0 } else { in_the_air + 1 };
        assert!(
            ground.is_none() || clearance < 0.03,
            "{context}: stands on air"
        );
        if in_the_air > 120 {
            let drop = path[tick - 30].y - at.y;
            assert!(drop > 0.1, "{context}: hangs in the air");
        }

        let kind = ground.map(|ground| rig.get(ground.kind()));
        let is_idle = !jumps && rig.get(hero.walk()).xz().norm() == 0.0;
        at_ease = if is_idle && kind == Some(BodyKind::Fixed) {
            at_ease + 1
        } else {
            0
        };
        if at_ease > 2 {
            assert_eq!(at, path[tick - 1], "{context}: moves with no input");
        }
        counts[0] += usize::from(at_ease > 2);
        counts[1] += usize::from(kind.is_none());
        counts[2] += usize::from(kind == Some(BodyKind::Kinematic));
    }
    counts
}

#[test]
fn a_character_is_never_in_a_solid_or_through_one_never_hangs_and_is_still_with_no_input() {
    let mut totals = [0; 3];
    for seed in 0..60 {
        for (total, count) in totals.iter_mut().zip(play(seed)) {
            *total += count;
        }
    }
    assert!(totals.iter().all(|&ticks| ticks > 1_000), "{totals:?}");
}
