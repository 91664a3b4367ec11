//! Attaching things to each other.

use tidewheel::prelude::*;
use tidewheel::{PivotId, Poses, Result};

use crate::rolling_back::assert_rolls_back;

fn ball(x: f32, y: f32, z: f32) -> Visual {
    Visual::shape(Shape::ball(0.1), Color::RED).at(x, y, z)
}

/// Goes 5 along x, and half a radian about y, in each tick.
fn racer(g: &SignalGen) -> BodyId {
    g.make(
        Body::kinematic(Shape::ball(1.0)),
        attrs![velocity := vector(300.0, 0.0, 0.0), angular_velocity := vector(0.0, 30.0, 0.0)],
    )
}

fn positions(game: &Game, blend: f32) -> Vec<Point3<f32>> {
    let objects = game.scene(blend).objects.into_iter();
    objects.map(|it| it.pose * Point3::origin()).collect()
}

#[track_caller]
fn assert_near(found: Point3<f32>, expected: Point3<f32>) {
    assert!((found - expected).norm() < 1e-3, "{found}, not {expected}");
}

fn transforms(game: &Game) -> String {
    let report = game.reports().find(|it| it.plugin() == "Hierarchy");
    report.unwrap().rows().next().unwrap().1.to_owned()
}

#[test]
fn every_kind_of_thing_rides_a_fast_spinning_body_exactly_in_every_frame() -> Result<()> {
    let up = Point3::new(2.0, 1.0, 0.0);
    let mut game = Game::new(|g| {
        let racer = racer(g);
        g.show(racer, Color::BLUE);
        let pivot = g.make(Pivot::new(), attrs![attached_to := racer.into()]);
        let visual = g.make(ball(2.0, 1.0, 0.0), attrs![attached_to := pivot.into()]);
        let light = g.light(
            Light::point(Point3::origin()),
            attrs![attached_to := visual.into()],
        );
        let sign = g.make(Sign::new("!"), attrs![attached_to := light.into()]);
        let model = Model::from_objects([Default::default()]);
        let model = g.make(model, attrs![attached_to := sign.into()]);
        g.set(
            g.camera(),
            attrs![attached_to := model.into(), pose := Isometry3::identity()],
        );
    })?;
    for _ in 0..10 {
        game.idle(1)?;
        for blend in [0.0, 0.5, 0.9] {
            let scene = game.scene(blend);
            let expected = scene.objects[0].pose * up;
            let poses = [
                scene.objects[1].pose,
                scene.objects[2].pose,
                scene.lights[1].pose,
                scene.inscriptions[0].pose,
                scene.camera.pose,
            ];
            for pose in poses {
                assert_near(pose * Point3::origin(), expected);
            }
        }
    }
    assert_near(positions(&game, 0.5)[0], point(52.5, 0.0, 0.0));
    Ok(())
}

#[test]
fn what_is_attached_to_a_moving_body_later_glides_with_it_from_its_first_frame() -> Result<()> {
    let mut game = Game::new(|g| {
        let racer = racer(g);
        g.show(racer, Color::BLUE);
        g.collection(Key::A.pressed(), move |g, ()| {
            g.make(ball(0.0, 0.0, 0.0), attrs![attached_to := racer.into()]);
        });
    })?;
    game.idle(3)?;
    game.tick([Input::press(Key::A)])?;
    assert_near(positions(&game, 0.5)[0], point(22.5, 0.0, 0.0));
    assert_near(positions(&game, 0.5)[1], point(22.5, 0.0, 0.0));
    Ok(())
}

#[test]
fn a_jump_of_a_parent_is_a_jump_of_its_children() -> Result<()> {
    let mut game = Game::new(|g| {
        let far = Key::J
            .pressed()
            .then_some(Isometry3::translation(100.0, 0.0, 0.0));
        let body = g.make(Body::fixed(Shape::ball(1.0)), attrs![pose :< far]);
        let pivot = g.make(Pivot::new(), attrs![teleport :< far]);
        for parent in [body.into(), pivot.into()] {
            g.make(ball(0.0, 1.0, 0.0), attrs![attached_to := parent]);
        }
    })?;
    game.idle(1)?;
    game.tick([Input::press(Key::J)])?;
    assert_eq!(positions(&game, 0.1), [point(100.0, 1.0, 0.0); 2]);
    Ok(())
}

#[test]
fn children_stay_where_they_were_when_a_parent_of_any_kind_ends() -> Result<()> {
    type Parent = fn(&SignalGen) -> Place;
    let parents: [Parent; 5] = [
        |g| {
            let path = g.time().map(|time| point(300.0 * time + 5.0, 0.0, 0.0));
            g.make(Pivot::new(), attrs![position :< path]).into()
        },
        |g| racer(g).into(),
        |g| g.show(racer(g), Color::BLUE).into(),
        |g| {
            g.make(Pivot::new(), attrs![attached_to := racer(g).into()])
                .into()
        },
        |g| {
            g.make(Sign::new("!"), attrs![parent := Some(racer(g))])
                .into()
        },
    ];
    for parent in parents {
        let mut game = Game::new(|g| {
            let child = g.make(
                ball(0.0, 0.0, 0.0),
                attrs![position :< constant(point(2.0, 0.0, 0.0))],
            );
            g.until(Key::X.pressed(), |g| {
                g.set(child, attrs![attached_to := parent(g)]);
            });
        })?;
        game.idle(4)?;
        let last = positions(&game, 1.0)[0];
        assert!((last - point(25.0, 0.0, 0.0)).norm() < 2.001, "{last}");
        for input in [Some(Input::press(Key::X)), None, None] {
            game.tick(input)?;
            for blend in [0.0, 0.5, 1.0] {
                assert_eq!(positions(&game, blend).len(), 1);
                assert_near(positions(&game, blend)[0], last);
            }
        }
    }
    Ok(())
}

#[test]
fn what_is_attached_to_something_that_has_ended_is_nowhere_until_it_is_attached_anew() -> Result<()>
{
    let mut game = Game::new(|g| {
        let mut gone = Place::WORLD;
        g.until(constant(true), |g| gone = racer(g).into());
        let late = Key::A.pressed().then_some(gone);
        let freed = Key::B.pressed().then_some(Place::WORLD);
        g.make(
            ball(1.0, 0.0, 0.0),
            attrs![attached_to :< late.merge(freed)],
        );
    })?;
    game.tick([Input::press(Key::A)])?;
    assert_eq!(positions(&game, 1.0), []);
    game.tick([Input::press(Key::B)])?;
    assert_eq!(positions(&game, 1.0), [point(1.0, 0.0, 0.0)]);
    Ok(())
}

#[test]
fn a_cycle_is_refused_with_its_line() {
    let chain = |g: &SignalGen| {
        let top = g.make(Pivot::new(), attrs![]);
        let middle = g.make(ball(0.0, 0.0, 0.0), attrs![attached_to := top.into()]);
        (
            top,
            g.make(Pivot::new(), attrs![attached_to := middle.into()]),
        )
    };
    let line = |offset| format!("{}:{}", file!(), line!() + offset);
    let once = Game::new(|g| {
        let (top, bottom) = chain(g);
        g.set(top, attrs![attached_to := bottom.into()]);
    });
    let own = Game::new(|g| _ = g.make(Pivot::new(), attrs![|it| attached_to := it.into()]));
    let driven = Game::new(|g| {
        let (top, bottom) = chain(g);
        g.set(top, attrs![attached_to :< constant(Place::from(bottom))]);
    });
    let warning = driven.unwrap().take_warnings()[0].to_string();
    for (message, line) in [
        (once.unwrap_err().to_string(), line(3)),
        (own.unwrap_err().to_string(), line(5)),
        (warning, line(8)),
    ] {
        assert!(
            message.contains("cycle") && message.contains(&line),
            "{message}"
        );
    }
}

#[test]
fn hiding_a_parent_hides_all_that_it_carries_but_the_camera_sees_on() -> Result<()> {
    let mut game = Game::new(|g| {
        let group = g.make(
            Pivot::new().at(0.0, 0.0, 3.0),
            attrs![visible :< !Key::H.down()],
        );
        let child = g.make(ball(0.0, 0.0, 0.0), attrs![attached_to := group.into()]);
        g.light(
            Light::point(Point3::origin()),
            attrs![attached_to := child.into()],
        );
        g.label(Anchor::over(child, 0.0), "Name");
        g.set(g.camera(), attrs![attached_to := group.into()]);
    })?;
    let seen = |game: &Game| {
        let scene = game.scene(1.0);
        assert_eq!(scene.camera.position(), point(0.0, 6.0, 17.0));
        [scene.objects.len(), scene.lights.len(), scene.overlay.len()]
    };
    assert_eq!(seen(&game), [1, 2, 1]);
    game.tick([Input::press(Key::H)])?;
    assert_eq!(seen(&game), [0, 1, 0]);
    Ok(())
}

#[test]
fn a_child_that_does_not_turn_stays_above_a_rolling_ball() -> Result<()> {
    let mut child = None;
    let mut game = Game::new(|g| {
        let body = g.make(
            Body::kinematic(Shape::ball(1.0)),
            attrs![angular_velocity := vector(0.0, 0.0, 9.0), velocity := vector(6.0, 0.0, 0.0)],
        );
        child = Some(g.make(
            ball(0.0, 2.0, 0.0),
            attrs![attached_to := body.into(), turns_with_parent := false],
        ));
    })?;
    game.idle(9)?;
    let pose = game.sample(child.unwrap().world_pose())?;
    assert_eq!(pose, game.scene(1.0).objects[0].pose);
    assert_near(pose * point(1.0, 0.0, 0.0), point(2.0, 2.0, 0.0));
    Ok(())
}

#[test]
fn a_chain_of_fifty_thousand_is_drawn_and_ends_without_recursion() -> Result<()> {
    let mut game = Game::new(|g| {
        let tip = g.make(ball(0.0, 0.0, 0.0), attrs![]);
        g.until(Key::X.pressed(), |g| {
            let link = |parent, _| {
                g.make(
                    Pivot::new().at(1.0, 0.0, 0.0),
                    attrs![attached_to := parent],
                )
                .into()
            };
            g.set(
                tip,
                attrs![attached_to := (0..50_000).fold(Place::WORLD, link)],
            );
        });
    })?;
    assert_eq!(positions(&game, 0.5), [point(50_000.0, 0.0, 0.0)]);
    game.tick([Input::press(Key::X)])?;
    assert_eq!(positions(&game, 0.5), [point(50_000.0, 0.0, 0.0)]);
    assert_eq!(transforms(&game), "4");
    Ok(())
}

#[test]
fn a_marker_is_hidden_behind_the_camera_takes_clicks_and_outlasts_what_it_marks() -> Result<()> {
    let mut game = Game::new(|g| {
        let mut ogre = Place::WORLD;
        g.until(Key::X.pressed(), |g| {
            let place = Key::B
                .down()
                .either(point(0.0, 0.0, 30.0), point(4.0, 0.0, 0.0));
            ogre = g.make(Pivot::new(), attrs![position :< place]).into();
        });
        let talk = g.button(Anchor::over(ogre, 2.0), "Talk", Key::T);
        g.watch("talks", g.count(talk.clicked()));
    })?;
    let pixel = game
        .sample(Window.project(constant(point(4.0, 2.0, 0.0))))?
        .unwrap();
    let middle = game.find_text("Talk").unwrap().center();
    assert!((middle - pixel).norm() < 1.5, "{middle} and {pixel}");
    game.tick([
        Input::Pointer(pixel.into()),
        Input::press(MouseButton::Left),
    ])?;
    game.tick([Input::release(MouseButton::Left), Input::press(Key::B)])?;
    assert_eq!((game.watched("talks")?, game.find_text("Talk")), (1, None));
    game.tick([Input::release(Key::B), Input::Pointer([0.0; 2])])?;
    game.tick([Input::press(Key::X)])?;
    game.idle(2)?;
    assert_eq!(game.find_text("Talk").unwrap().center(), middle);
    Ok(())
}

/// Pivots that come and go, and are attached to each other and to bodies at random.
fn churn(g: &SignalGen) -> Signal<List<(PivotId, BodyId)>> {
    let (all, definition) = g.forward::<List<(PivotId, BodyId)>>();
    let before = g.delay(List::new(), all);
    let members = g.collection(
        (g.every(0.05) & g.time().below(3.0)).then_some(()),
        move |g, ()| {
            let pivot = g.make(Pivot::new().at(1.0, 0.0, 0.0), attrs![]);
            g.make(ball(0.0, 1.0, 0.0), attrs![attached_to := pivot.into()]);
            g.label(Anchor::over(pivot, 1.0), "x");
            let choice = g.random(|rng| rng.chance(0.2).then(|| rng.range(0..1_000_usize)));
            g.effectful((before, choice), move |world, (others, choice)| {
                if let Some(choice) = choice.filter(|_| !others.is_empty()) {
                    let (other, body) = others[choice % others.len()];
                    let places = [other.into(), other.into(), body.into(), Place::WORLD];
                    // Some would make cycles.
                    let _ = pivot.attached_to().set(world, places[choice / 250]);
                }
            });
            g.end_when(g.after(g.rng().range(0.1..1.0)));
            constant((pivot, racer(g)))
        },
    );
    g.close(definition, members);
    members
}

#[test]
fn random_attaching_and_ending_keeps_each_child_on_its_parent_and_leaves_nothing() -> Result<()> {
    let mut members = None;
    let mut game = Game::new(|g| members = Some(churn(g)))?;
    let at_first = transforms(&game);
    let mut compared = 0;
    for _ in 0..260 {
        game.idle(1)?;
        let members = game.sample(members.unwrap())?;
        let mut poses = Poses::new(game.world(), 0.3);
        for &(child, _) in members.iter() {
            let place = child.attached_to().get(game.world());
            let parent = members.iter().find(|it| Some(it.0.into()) == place);
            if let Some(parent) = parent.and_then(|it| poses.pose(it.0)) {
                let found = poses.pose(child).unwrap() * Point3::origin();
                assert_near(found, parent * point(1.0, 0.0, 0.0));
                compared += 1;
            }
        }
    }
    assert!(compared > 200, "{compared}");
    assert_eq!(transforms(&game), at_first);
    Ok(())
}

#[test]
fn random_attaching_and_ending_rolls_back() -> Result<()> {
    assert_rolls_back(Game::new(|g| _ = churn(g))?, 120)
}

#[test]
fn a_slow_turn_is_blended_as_a_quick_one_is() -> Result<()> {
    for angle in [0.000_2, 0.004, 0.06, 0.07, 2.0] {
        let mut game = Game::new(|g| {
            let turn = Key::T.down().either(angle, 0.0);
            let turn = turn.map(|angle| UnitQuaternion::from_euler_angles(0.0, 0.0, angle));
            let hinge = g.make(Pivot::new(), attrs![rotation :< turn]);
            g.make(ball(100.0, 0.0, 0.0), attrs![attached_to := hinge.into()]);
        })?;
        game.tick([Input::press(Key::T)])?;
        let (sin, cos) = f32::sin_cos(angle / 4.0);
        assert_near(positions(&game, 0.25)[0], point(cos, sin, 0.0) * 100.0);
    }
    Ok(())
}

#[test]
fn a_health_bar_does_not_take_a_click_that_is_meant_for_the_world() -> Result<()> {
    let mut game = Game::new(|g| {
        g.gauge(Anchor::over(Place::WORLD, 2.0), Color::RED, constant(1.0));
        let attack = g.action(Action::new("attack").on(MouseButton::Left));
        g.watch("attacks", g.count(attack.pressed()));
    })?;
    let bar = game.scene(1.0).overlay[0].area().center();
    game.tick([Input::Pointer(bar.into()), Input::press(MouseButton::Left)])?;
    assert_eq!(game.watched::<u32>("attacks")?, 1);
    Ok(())
}

#[test]
fn what_was_hidden_from_above_does_not_appear_when_its_parent_ends() -> Result<()> {
    let mut game = Game::new(|g| {
        let top = g.make(Pivot::new(), attrs![visible := false]);
        let child = g.make(ball(0.0, 0.0, 0.0), attrs![]);
        g.until(Key::X.pressed(), |g| {
            let middle = g.make(Pivot::new(), attrs![attached_to := top.into()]);
            g.set(child, attrs![attached_to := middle.into()]);
        });
    })?;
    game.tick([Input::press(Key::X)])?;
    assert_eq!(positions(&game, 1.0), []);
    Ok(())
}

#[test]
fn a_name_stands_on_a_bar_over_the_same_point() -> Result<()> {
    let game = Game::new(|g| {
        let over = Anchor::over(Place::WORLD, 2.0);
        g.gauge(over, Color::RED, constant(1.0));
        g.label(over, "Ogre");
    })?;
    let bar = game.scene(1.0).overlay[0].area();
    let name = game.find_text("Ogre").unwrap();
    let gap = bar.corner.y - (name.corner.y + name.size.y);
    assert!((0.0..4.0).contains(&gap), "{gap}");
    assert!((bar.center() - Point2::new(640.0, 360.0)).norm() < 1.0);
    Ok(())
}

#[test]
fn an_orbiting_camera_leaves_the_last_levels_carrier() -> Result<()> {
    let eye = point(0.0, 5.0, 10.0);
    let mut game = Game::new(|g| {
        g.until(Key::N.pressed(), |g| {
            g.set(g.camera(), attrs![attached_to := racer(g).into()]);
        });
        g.collection(Key::N.pressed(), move |g, ()| {
            g.orbit_camera(Orbit::new(eye, Point3::origin()));
        });
    })?;
    game.idle(3)?;
    game.tick([Input::press(Key::N)])?;
    assert_near(game.scene(0.5).camera.position(), eye);
    Ok(())
}
