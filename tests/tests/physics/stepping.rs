//! What substeps are for.

use tidewheel_physics::raw;

use crate::rig::*;
use crate::scenery::*;
use crate::verdict::*;

#[test]
fn a_chain_keeps_its_length_under_a_weight() {
    let mut verdict = Verdict::default();
    for weight in [1.0, 20.0, 100.0] {
        let (mut rig, end) = Rig::start(|g| {
            let mut last = slab(g, [0.05; 3], [0.0; 3]);
            for i in 0..20 {
                let x = 0.25 * i as f32;
                let link = Body::dynamic(Shape::cuboid(0.12, 0.04, 0.04))
                    .at(x + 0.125, 0.0, 0.0)
                    .mass(1.0);
                let link = g.make(link, attrs![]);
                g.make(Joint::point(last, link).at(x, 0.0, 0.0), attrs![]);
                last = link;
            }
            let ball = g.make(
                Body::dynamic(Shape::ball(0.3))
                    .at(5.3, 0.0, 0.0)
                    .mass(weight),
                attrs![],
            );
            g.make(Joint::point(last, ball).at(5.0, 0.0, 0.0), attrs![]);
            ball
        });
        let longest = most(
            rig.trace(600, end.position())
                .iter()
                .map(|at| at.coords.norm()),
        );
        verdict.check(
            format!("20 links of 1 kg with {weight} kg: stretch"),
            longest / 5.3,
            0.99..=1.05,
        );
    }
    verdict.end();
}

#[test]
fn an_elastic_ball_keeps_its_height() {
    let mut verdict = Verdict::default();
    let kept = |height: f32, seconds: f32| {
        let (mut rig, ball) = Rig::start(|g| {
            floor(g);
            g.set(Simulation, attrs![substep := seconds]);
            let ball = Body::dynamic(Shape::ball(0.25)).at(0.0, height + 0.25, 0.0);
            g.make(ball, attrs![restitution := 1.0])
        });
        rig.run(1800);
        most(rig.trace(240, ball.position()).iter().map(|at| at.y - 0.25)) / height
    };
    verdict.control(
        "share of 2 m after 30 s, with short substeps",
        kept(2.0, 0.001),
        0.9..=1.1,
    );
    for height in [0.5, 2.0, 10.0] {
        verdict.check(
            format!("share of {height} m after 30 s"),
            kept(height, 0.005),
            0.9..=1.1,
        );
    }
    verdict.end();
}

fn substeps(rig: &Rig) -> u32 {
    let seconds = raw::world(rig.physics()).integration_parameters.dt;
    (rig.0.world().dt() / seconds).round() as u32
}

fn substeps_in_each(rig: &mut Rig, ticks: usize) -> Vec<u32> {
    let tick = |_| {
        rig.run(1);
        substeps(rig)
    };
    (0..ticks).map(tick).collect()
}

#[test]
fn a_pile_and_a_ragdoll_take_one_substep_and_only_the_doll_is_refined() {
    let (mut rig, (pile, doll)) = Rig::start(|g| {
        floor(g);
        let pile =
            [0.5, 1.5, 2.5].map(|y| g.make(cube().at(9.0, y, 0.0), attrs![sleep_threshold := 0.0]));
        (
            pile,
            g.make(
                Ragdoll::humanoid()
                    .scaled(0.2)
                    .turned(Vector3::x())
                    .at(0.0, 0.3, 0.0),
                attrs![],
            ),
        )
    });
    assert_eq!(substeps_in_each(&mut rig, 100), [1; 100]);
    let extra =
        |body| raw::world(rig.physics()).bodies[raw::body(body)].additional_solver_iterations();
    assert_eq!(pile.map(extra), [0; 3]);
    assert_eq!(extra(doll.head()), 12);
}

#[test]
fn only_the_tick_of_a_bounce_takes_substeps_unless_the_game_sets_them() {
    let (mut rig, _) = Rig::start(|g| {
        floor(g);
        g.make(
            Body::dynamic(Shape::ball(0.25)).at(0.0, 1.5, 0.0),
            attrs![restitution := 1.0],
        )
    });
    let counts = substeps_in_each(&mut rig, 180);
    let fine = counts.iter().filter(|&&count| count == 4).count();
    assert!(
        (3..=6).contains(&fine) && !counts.contains(&2),
        "{counts:?}"
    );
    rig.set(Simulation.substep(), rig.get(Simulation.substep()));
    assert_eq!(substeps_in_each(&mut rig, 60), [4; 60]);
}

#[test]
fn a_bounce_gives_back_what_its_restitution_says_whichever_side_has_it() {
    let mut verdict = Verdict::default();
    for on_the_floor in [false, true] {
        for height in [0.3, 2.0, 20.0] {
            for (restitution, ticks) in [(0.6, 0), (0.9, 0), (1.0, 3_600)] {
                let (mut rig, ball) = Rig::start(|g| {
                    let ball = g.make(
                        Body::dynamic(Shape::ball(0.1)).at(0.0, height + 0.1, 0.0),
                        attrs![],
                    );
                    let floor = floor(g);
                    g.set(
                        if on_the_floor { floor } else { ball },
                        attrs![restitution := restitution],
                    );
                    ball
                });
                rig.run(ticks);
                rig.until(300, ball.velocity().map(|it| it.y > 0.0));
                let top = most(rig.trace(300, ball.position()).iter().map(|at| at.y - 0.1));
                let what = format!("{restitution} from {height}, the floor's: {on_the_floor}");
                verdict.check(
                    what,
                    top / (height * restitution * restitution),
                    0.98..=1.02,
                );
            }
        }
    }
    verdict.end();
}

#[test]
fn a_sleepers_contact_force_is_steady_while_the_substeps_come_and_go() {
    let (mut rig, (sleeper, force)) = Rig::start(|g| {
        floor(g);
        g.make(
            Body::dynamic(Shape::ball(0.25)).at(5.0, 1.0, 0.0),
            attrs![restitution := 1.0],
        );
        let sleeper = g.make(cube().at(0.0, 0.5, 0.0), attrs![]);
        (sleeper, g.contact_force(sleeper))
    });
    rig.until(90, sleeper.asleep());
    for (force, contacts) in rig.trace(120, (force, sleeper.contacts())) {
        assert_near(force, 10.0, 0.2);
        assert_near(contacts[0].impulse * 60.0, 10.0, 0.2);
    }
}

#[test]
fn a_fast_ball_rolls_on_top_of_the_floor() {
    let mut verdict = Verdict::default();
    for (radius, speed) in [
        (0.25, 5.0),
        (0.25, 11.0),
        (0.25, 40.0),
        (0.05, 2.0),
        (0.05, 8.0),
        (1.0, 30.0),
    ] {
        let (mut rig, ball) = Rig::start(|g| {
            floor(g);
            g.make(
                Body::dynamic(Shape::ball(radius)).at(-50.0, radius, 0.0),
                attrs![velocity := Vector3::x() * speed, angular_velocity := Vector3::z() * -speed / radius],
            )
        });
        let off = most(
            rig.trace(120, ball.position())
                .iter()
                .map(|at| (at.y - radius).abs()),
        );
        verdict.check(
            format!("{radius} at {speed}: sinks by"),
            off,
            0.0..=0.07 * radius,
        );
        verdict.check(
            "share of its spin",
            -rig.get(ball.angular_velocity()).z * radius / speed,
            0.97..=1.03,
        );
    }
    verdict.end();
}

#[test]
fn a_thrown_ball_does_not_skip_through_a_loose_board() {
    for offset in (0..10).map(|it| it as f32 * 0.05) {
        let (mut rig, ball) = Rig::start(|g| {
            weightless(g);
            g.make(
                Body::dynamic(Shape::cuboid(0.05, 1.0, 1.0)).mass(100.0),
                attrs![],
            );
            let ball = Body::dynamic(Shape::ball(0.15)).at(-2.0 - offset, 0.0, 0.0);
            g.make(ball, attrs![velocity := Vector3::x() * 30.0])
        });
        rig.run(20);
        assert!(rig.get(ball.position()).x < 0.0, "from {offset}");
    }
}

#[test]
fn a_blow_breaks_a_joint_of_the_same_strength_with_or_without_substeps() {
    for is_uniform in [false, true] {
        for (blow, breaks) in [(0.6, false), (1.1, true)] {
            let (mut rig, (weight, joint)) = Rig::start(|g| {
                let post = slab(g, [0.1; 3], [0.0, 2.0, 0.0]);
                let weight = g.make(cube(), attrs![]);
                (
                    weight,
                    g.make(Joint::fixed(post, weight), attrs![break_force := 200.0]),
                )
            });
            if is_uniform {
                rig.set(Simulation.substep(), 0.005);
            }
            rig.run(10);
            rig.set(weight.impulse(), Vector3::y() * -blow);
            rig.run(2);
            assert_eq!(
                rig.get(joint.broken()),
                breaks,
                "{blow}, uniform: {is_uniform}"
            );
        }
    }
}

#[test]
fn a_body_barely_outruns_its_damping_or_its_speed_limit() {
    let (mut rig, [limited, damped]) = Rig::start(|g| {
        let limited = g.make(
            cube().at(0.0, 0.0, 9.0),
            attrs![speed_limit := 1.0, gravity_scale := 5.0],
        );
        let damped = g.make(
            cube(),
            attrs![
                gravity_scale := 0.0,
                linear_damping := 10.0,
                velocity := Vector3::x() * 10.0,
            ],
        );
        [limited, damped]
    });
    rig.run(300);
    assert_near(rig.get(limited.position()).y, -5.0, 0.6);
    assert_near(rig.get(damped.position()).x, 1.0, 0.05);
}
