//! Characters on ground that is much lighter than they are.

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

fn adult(g: &SignalGen<'_>, x: f32, y: f32) -> CharacterId {
    let figure = Character::new(Shape::capsule(0.4, 0.5)).mass(80.0);
    g.make(figure.at(x, y, 0.0), attrs![])
}

fn top_level_speed(rig: &mut Rig, hero: CharacterId, ticks: usize) -> f32 {
    let velocities = rig.trace(ticks, hero.velocity());
    most(velocities.iter().map(|it| it.xz().norm()))
}

/// Twelve hinged planks from x = 0 to x = 6, between two banks.
fn bridge(g: &SignalGen<'_>, plank_mass: f32) {
    let hinge = |a, b, x| Joint::hinge(a, b).at(x, 0.0, 0.0).axis(Vector3::z());
    let mut last = slab(g, [2.0, 0.05, 2.0], [-2.0, 0.0, 0.0]);
    for index in 0..12 {
        let x = index as f32 * 0.5;
        let plank = Body::dynamic(Shape::cuboid(0.23, 0.05, 1.0)).mass(plank_mass);
        let plank = g.make(plank.at(x + 0.25, 0.0, 0.0), attrs![]);
        g.make(hinge(last, plank, x), attrs![]);
        last = plank;
    }
    let bank = slab(g, [4.0, 0.05, 2.0], [10.0, 0.0, 0.0]);
    g.make(hinge(last, bank, 6.0), attrs![]);
}

#[test]
fn a_plank_bridge_does_not_fling_a_character() {
    let mut verdict = Verdict::default();
    for (mass, ticks) in [(30.0, 120), (2.0, 120), (1.0, 105)] {
        let (mut rig, hero) = Rig::start(|g| {
            bridge(g, mass);
            adult(g, -1.0, 0.96)
        });
        rig.run(60);
        rig.set(hero.walk(), Vector3::x() * 2.0);
        rig.run(ticks);
        rig.set(hero.walk(), Vector3::zeros());
        let speed = top_level_speed(&mut rig, hero, 300);
        verdict.check(format!("speed on planks of {mass}"), speed, 0.0..=3.0);
        let height = rig.get(hero.position()).y;
        verdict.check(format!("height on planks of {mass}"), height, -1.0..=1.0);
    }
    verdict.end();
}

#[test]
fn a_character_walks_off_a_light_crate_at_its_own_pace() {
    let mut verdict = Verdict::default();
    for (mass, half) in [(1.0, 0.5), (1.0, 0.25), (5.0, 0.25), (20.0, 0.25)] {
        let (mut rig, hero) = Rig::start(|g| {
            floor(g);
            let body = Body::dynamic(Shape::cuboid(half, half, half)).mass(mass);
            g.make(body.at(0.0, half, 0.0), attrs![]);
            adult(g, 0.0, 2.0 * half + 0.92)
        });
        rig.run(60);
        rig.set(hero.walk(), Vector3::x() * 0.5);
        let speed = top_level_speed(&mut rig, hero, 150);
        verdict.check(format!("speed off {mass} by {half}"), speed, 0.5..=1.5);
    }
    verdict.end();
}

#[test]
fn a_light_ball_does_not_shoot_away_a_character_that_lands_on_it() {
    let (mut rig, hero) = Rig::start(|g| {
        floor(g);
        let ball = Body::dynamic(Shape::ball(0.5)).mass(2.0);
        g.make(ball.at(0.0, 0.5, 0.0), attrs![]);
        adult(g, 0.3, 3.0)
    });
    let speed = top_level_speed(&mut rig, hero, 200);
    assert!(speed < 3.0, "{speed}");
}

#[test]
fn clutter_in_a_corner_does_not_fire_a_character_upwards() {
    let mut verdict = Verdict::default();
    for seed in 15..20 {
        let mut rng = Rng::new(seed);
        let (mut rig, hero) = Rig::start(|g| {
            floor(g);
            for side in [-3.1, 3.1] {
                slab(g, [0.1, 9.0, 4.0], [side, 9.0, 0.0]);
                slab(g, [4.0, 9.0, 0.1], [0.0, 9.0, side]);
            }
            for index in 0..16 {
                let half: f32 = rng.range(0.12..0.4);
                let shape = match index % 3 {
                    0 => Shape::cuboid(half, half, half),
                    1 => Shape::cylinder(half, half),
                    _ => Shape::cuboid(1.5 * half, 0.05, half),
                };
                let [x, z] = [index % 4, index / 4].map(|it| it as f32 * 1.3 - 2.0);
                let body = Body::dynamic(shape).mass(6.0 * half.powi(3));
                g.make(body.at(x, 0.5, z), attrs![]);
            }
            person(g, 0.0, 3.0, 0.0)
        });
        rig.run(60);
        let mut highest = 0.0;
        for leg in 0..30 {
            let (z, x) = rng.range(0.0..std::f32::consts::TAU).sin_cos();
            rig.set(hero.walk(), Vector3::new(x, 0.0, z) * 3.0);
            if leg % 3 == 0 {
                rig.set(hero.jump(), 5.0);
            }
            highest = most(rig.trace(50, hero.position()).iter().map(|at| at.y)).max(highest);
        }
        verdict.check(format!("height with seed {seed}"), highest, 2.0..=4.0);
    }
    verdict.end();
}
