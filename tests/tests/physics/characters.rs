//! Walking.

use crate::rig::*;

/// The height of a standing character's centre.
const STANDING: f32 = 0.91;

/// A character that has settled on the floor at the origin, among what `build` makes.
fn player<R>(build: impl FnOnce(&SignalGen<'_>) -> R) -> (Rig, CharacterId, R) {
    let (mut rig, (player, made)) = Rig::start(|g| {
        floor(g);
        (
            g.make(
                Character::new(Shape::capsule(0.4, 0.5)).at(0.0, 1.5, 0.0),
                attrs![],
            ),
            build(g),
        )
    });
    rig.until(60, player.grounded());
    (rig, player, made)
}

/// A block whose near face is at x = 2.
fn block(g: &SignalGen<'_>, height: f32) -> BodyId {
    g.make(
        Body::fixed(Shape::cuboid(20.0, height, 20.0)).at(22.0, 0.0, 0.0),
        attrs![],
    )
}

/// A ramp that rises from x = 2.
fn ramp(g: &SignalGen<'_>, degrees: f32) {
    let pose = Isometry3::new(Vector3::x() * 2.0, Vector3::z() * degrees.to_radians());
    g.make(
        Body::fixed(Shape::cuboid(30.0, 1.0, 5.0)),
        attrs![pose := pose * Isometry3::translation(0.0, -1.0, 0.0)],
    );
}

#[test]
fn it_walks_at_an_even_speed_and_stands_quite_still() {
    let (mut rig, player, ()) = player(|_| ());
    rig.set(player.walk(), Vector3::new(3.0, 9.0, 4.0));
    for (velocity, grounded) in rig.trace(600, (player.velocity(), player.grounded())) {
        assert!(
            grounded && (velocity - Vector3::new(3.0, 0.0, 4.0)).xz().norm() < 0.05,
            "{velocity}"
        );
    }
    rig.set(player.walk(), Vector3::zeros());
    let rest = rig.trace(60, player.position());
    assert_eq!(rest[1], rest[59]);
    assert_near(rest[59].y, STANDING, 0.011);
    assert_eq!(rig.physics().body(player.body()).unwrap().teleports(), 0);
}

#[test]
fn it_slides_along_a_wall_and_touches_it() {
    let (mut rig, player, wall) = player(|g| block(g, 3.0));
    rig.set(player.walk(), Vector3::new(4.0, 0.0, 2.0));
    assert!(
        rig.trace(120, player.grounded())
            .iter()
            .all(|&grounded| grounded)
    );
    let position = rig.get(player.position());
    assert_near(position.x, 1.59, 0.02);
    assert_near(position.z, 4.0, 0.1);
    assert!(rig.get(player.body().touches(wall)));
}

#[test]
fn it_climbs_low_steps_but_not_high_ones() {
    for speed in [1.0, 4.0, 10.0] {
        for (height, climbs) in [
            (0.1, true),
            (0.3, true),
            (0.35, true),
            (0.45, false),
            (0.6, false),
        ] {
            let (mut rig, player, _) = player(|g| block(g, height));
            rig.set(player.walk(), Vector3::x() * speed);
            rig.run((300.0 / speed) as usize);
            let position = rig.get(player.position());
            assert_eq!(
                position.x > 3.0,
                climbs,
                "{position} for {height} at {speed}"
            );
            assert_near(
                position.y,
                STANDING + if climbs { height } else { 0.0 },
                0.03,
            );
        }
    }
}

#[test]
fn it_climbs_gentle_slopes_and_stays_grounded_both_ways() {
    let (mut rig, player, ()) = player(|g| ramp(g, 30.0));
    for (speed, heights) in [(4.0, 3.0..9.0), (0.0, 3.0..9.0), (-5.0, 0.8..1.0)] {
        let before = rig.get(player.position());
        rig.set(player.walk(), Vector3::x() * speed);
        assert!(
            rig.trace(180, player.grounded())
                .iter()
                .all(|&grounded| grounded),
            "at {speed}"
        );
        let after = rig.get(player.position());
        assert!(heights.contains(&after.y), "{after}");
        assert_eq!((after - before).norm() < 0.02, speed == 0.0);
    }
}

#[test]
fn it_cannot_climb_a_steep_slope_even_by_jumping() {
    let (mut rig, player, ()) = player(|g| ramp(g, 60.0));
    rig.tick_with(|g| {
        g.set(
            player,
            attrs![walk := Vector3::x() * 4.0, jump :< constant(4.0)],
        )
    });
    let highest = rig
        .trace(600, player.position())
        .iter()
        .fold(0.0, |top, at| at.y.max(top));
    assert!(highest < STANDING + 1.5, "{highest}");
}

#[test]
fn it_jumps_only_from_the_ground_and_as_high_as_it_should() {
    let (mut rig, player, ()) = player(|_| ());
    rig.tick_with(|g| g.set(player, attrs![jump :< constant(5.0)]));
    let flight = rig.trace(59, (player.position(), player.grounded()));
    assert!(flight.iter().all(|(_, grounded)| !grounded));
    assert_near(
        flight.iter().fold(0.0, |top, (at, _)| at.y.max(top)),
        STANDING + 1.25,
        0.02,
    );
    rig.until(3, player.grounded());
}

#[test]
fn it_walks_under_a_low_lintel_and_off_a_ledge() {
    let (mut rig, player, ()) = player(|g| {
        g.make(
            Body::fixed(Shape::cuboid(0.5, 0.5, 5.0)).at(2.0, 2.4, 0.0),
            attrs![],
        );
    });
    rig.set(player.walk(), Vector3::x() * 6.0);
    rig.run(60);
    assert_near(rig.get(player.position()).x, 6.0, 0.02);
    rig.run(1060);
    let position = rig.get(player.position());
    assert!(position.x > 111.0 && position.y < -10.0, "{position}");
}

#[test]
fn a_ceiling_ends_a_jump() {
    let (mut rig, player, _) = player(|g| {
        g.make(
            Body::fixed(Shape::cuboid(5.0, 0.5, 5.0)).at(0.0, 3.0, 0.0),
            attrs![],
        )
    });
    rig.set(player.jump(), 20.0);
    rig.until(30, player.grounded());
}

#[test]
fn a_launch_carries_it_until_it_lands() {
    let (mut rig, player, ()) = player(|_| ());
    rig.set(player.launch(), Vector3::new(3.0, 5.0, 0.0));
    rig.run(120);
    assert_near(rig.get(player.position()).x, 3.0, 0.1);
}

#[test]
fn it_rides_a_platform_in_every_direction() {
    let (mut rig, player, platform) =
        player(|g| g.make(Body::kinematic(Shape::cuboid(1.0, 0.2, 1.0)), attrs![]));
    for velocity in [[0.0, 6.0, 0.0], [5.0, 0.0, -2.0], [-3.0, -4.0, 0.0]] {
        rig.set(platform.velocity(), velocity.into());
        assert_eq!(rig.trace(60, player.ground()), [Some(platform); 60]);
        let offset = rig.get(player.position()) - rig.get(platform.position());
        assert!(
            (offset - Vector3::y() * (STANDING + 0.2)).norm() < 0.03,
            "{offset}"
        );
    }

    rig.set(platform.velocity(), Vector3::x() * 5.0);
    rig.run(1);
    rig.set(player.jump(), 5.0);
    assert!(
        rig.until(
            70,
            player.ground().map(move |ground| ground == Some(platform))
        ) > 50
    );
}

#[test]
fn a_moving_wall_shoves_it() {
    let (mut rig, player, wall) = player(|g| {
        g.make(
            Body::kinematic(Shape::cuboid(0.5, 3.0, 3.0)).at(-2.0, 0.0, 0.0),
            attrs![],
        )
    });
    rig.set(wall.velocity(), Vector3::x() * 3.0);
    rig.run(120);
    assert_near(rig.get(player.position()).x, 4.9, 0.05);
}

#[test]
fn it_pushes_light_bodies_but_not_heavy_ones() {
    for (mass, moves) in [(1.0, true), (1000.0, false)] {
        let (mut rig, player, cube) = player(|g| {
            g.make(
                Body::dynamic(Shape::cuboid(1.0, 0.6, 1.0))
                    .at(2.0, 0.6, 0.0)
                    .mass(mass),
                attrs![],
            )
        });
        rig.run(60);
        rig.set(player.walk(), Vector3::x() * 3.0);
        rig.until(30, player.body().touches(cube));
        rig.run(120);
        let x = rig.get(cube.position()).x;
        assert!(
            if moves { x > 4.0 } else { x < 2.05 },
            "{x} for a mass of {mass}"
        );
    }
}

#[test]
fn it_walks_through_sensors_and_sets_them_off() {
    let (mut rig, player, coin) =
        player(|g| g.make(Body::sensor(Shape::ball(0.3)).at(2.0, 1.0, 0.0), attrs![]));
    rig.set(player.walk(), Vector3::x() * 4.0);
    for (at, touches) in rig.trace(60, (player.position(), player.body().touches(coin))) {
        assert_eq!(touches, (at.x - 2.0).abs() < 0.7, "{at}");
    }
    assert_near(rig.get(player.position()).x, 4.0, 0.01);
}

#[test]
fn it_falls_when_it_is_teleported_or_its_ground_ends() {
    let (mut rig, player, _) = player(|g| {
        lasting(g, 60, |g| {
            g.make(Body::fixed(Shape::cuboid(1.0, 0.5, 1.0)), attrs![])
        })
    });
    rig.run(120);
    assert_near(rig.get(player.position()).y, STANDING, 0.011);
    rig.set(player.position(), Point3::new(9.0, STANDING + 5.0, 0.0));
    assert_near(rig.until(90, player.grounded()) as f32, 60.0, 1.0);
}

#[test]
fn it_crosses_terrain_and_meshes_without_snagging() {
    let terrain = Shape::height_field(
        20.0,
        20.0,
        41,
        (0..41 * 41).map(|i| 1.0 + 0.3 * ((i % 41) as f32 * 0.7).sin()),
    );
    let (vertices, triangles) = terrain.triangles().unwrap();
    for shape in [terrain, Shape::triangle_mesh(vertices, triangles)] {
        let (mut rig, player) = Rig::start(|g| {
            g.make(Body::fixed(shape), attrs![]);
            g.make(
                Character::new(Shape::capsule(0.4, 0.5)).at(-15.0, 3.0, 0.0),
                attrs![],
            )
        });
        rig.until(60, player.grounded());
        rig.set(player.walk(), Vector3::new(5.0, 0.0, 1.0));
        assert!(
            rig.trace(300, player.grounded())
                .iter()
                .all(|&grounded| grounded)
        );
        assert_near(rig.get(player.position()).x, 10.0, 1.0);
    }
}

#[test]
fn a_characters_body_has_its_mass() {
    let (rig, hero) =
        Rig::start(|g| g.make(Character::new(Shape::cuboid(1.0, 1.0, 1.0)), attrs![]));
    assert_near(rig.get(hero.body().mass()), 8.0, 1e-4);
}

#[test]
fn a_character_cannot_be_given_a_shape_that_is_not_convex() {
    let message = refusal(|g| {
        let hero = g.make(Character::new(Shape::ball(1.0)), attrs![]);
        let dumbbell = [-2.0, 2.0].map(|x| (Isometry3::translation(x, 0.0, 0.0), Shape::ball(1.0)));
        g.set(hero.body(), attrs![shape := Shape::compound(dumbbell)]);
    });
    assert!(message.contains("convex"), "{message}");
}
