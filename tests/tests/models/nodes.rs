//! Finding a model's nodes, changing them, and attaching to them.

use std::cell::Cell;
use std::f32::consts::FRAC_PI_2;
use std::rc::Rc;

use serde_json::json;
use tidewheel::Result;
use tidewheel::prelude::*;
use tidewheel_tests::gltf::{Gltf, TRIANGLE};

use crate::animation::arm;
use crate::measure::{assert_near, corners};

/// A triangle for a body, one for a wheel that is turned a quarter about y, and one on that.
fn cart() -> Model {
    let mut gltf = Gltf::new(&TRIANGLE);
    let quarter = [0.0, 0.5_f32.sqrt(), 0.0, 0.5_f32.sqrt()];
    gltf.json["nodes"] = json!([
        {"name": "body", "mesh": 0, "children": [1]},
        {"name": "wheel", "mesh": 0, "translation": [5, 0, 0], "rotation": quarter, "children": [2]},
        {"name": "cap", "mesh": 0, "translation": [0, 1, 0]},
    ]);
    gltf.load().unwrap()
}

fn origins(game: &Game, blend: f32) -> Vec<[f32; 3]> {
    let objects = game.scene(blend).objects.into_iter();
    objects
        .map(|it| it.pose.translation.vector.into())
        .collect()
}

fn marker() -> Visual {
    Visual::shape(Shape::ball(0.1), Color::RED)
}

#[test]
fn a_node_is_moved_turned_and_stretched_along_its_own_axes_in_one_copy_alone() -> Result<()> {
    let cart = cart();
    assert_eq!(Vec::from_iter(cart.nodes()), ["body", "wheel", "cap"]);
    let mut game = Game::new(|g| {
        let wheel = g.node(g.make(&cart, attrs![]), "wheel");
        let angle = Key::Space.down().either(FRAC_PI_2, 0.0);
        let roll = angle.map(|angle| UnitQuaternion::from_euler_angles(angle, 0.0, 0.0));
        g.set(
            wheel,
            attrs![rotation :< roll, position := point(2.0, 0.0, 0.0)],
        );
        g.set(wheel, attrs![scale := Vector3::repeat(3.0)]);
        g.make(&cart, attrs![]);
    })?;
    let untouched = [[0.0; 3], [5.0, 0.0, 0.0], [5.0, 1.0, 0.0]];
    assert_near(&origins(&game, 1.0)[3..], &untouched);
    assert_near(
        &origins(&game, 1.0)[1..3],
        &[[5.0, 0.0, -2.0], [5.0, 3.0, -2.0]],
    );
    let start = game.checkpoint();
    game.tick([Input::press(Key::Space)])?;
    let half = 3.0 * 0.5_f32.sqrt();
    assert_near(&origins(&game, 0.5)[2..3], &[[5.0 + half, half, -2.0]]);
    assert_near(&origins(&game, 1.0)[2..3], &[[8.0, 0.0, -2.0]]);
    game.restore(&start)?;
    assert_near(&origins(&game, 1.0)[2..3], &[[5.0, 3.0, -2.0]]);
    Ok(())
}

#[test]
fn a_hidden_node_hides_its_descendants_and_what_they_carry() -> Result<()> {
    let mut game = Game::new(|g| {
        let cart = g.make(cart(), attrs![]);
        g.set(g.node(cart, "wheel"), attrs![visible :< !Key::H.down()]);
        g.make(marker(), attrs![attached_to := g.node(cart, "cap").into()]);
    })?;
    assert_eq!(origins(&game, 1.0).len(), 4);
    game.tick([Input::press(Key::H)])?;
    assert_eq!(origins(&game, 1.0), [[0.0; 3]]);
    Ok(())
}

#[test]
fn what_a_hidden_bone_bends_shrinks_into_it() -> Result<()> {
    let game = Game::new(|g| {
        let arm = g.make(arm().load().unwrap(), attrs![]);
        g.set(g.node(arm, "Elbow"), attrs![visible := false]);
    })?;
    let shrunk = [[0.0, 0.0, 3.0], [0.5, 1.0, 3.0], [0.0, 1.0, 3.0]];
    assert_near(&corners(game.scene(1.0).objects), &shrunk);
    Ok(())
}

#[test]
fn a_thing_on_a_bone_is_on_the_skin_in_every_frame_and_stays_when_the_model_ends() -> Result<()> {
    let arm = arm().load()?;
    let bend = arm.clip("Bend")?;
    let mut elbow = None;
    let mut game = App::new("arm").with_tick_rate(4).start(|g| {
        let ring = g.make(marker().at(0.0, 2.0, 0.0), attrs![]);
        g.until(Key::X.pressed(), |g| {
            let walk = g.time().map(|time| point(9.0 * time, 0.0, 0.0));
            let arm = g.make(
                arm.scaled(2.0),
                attrs![clip := bend, time :< g.time(), position :< walk],
            );
            g.set(
                ring,
                attrs![attached_to := (*elbow.insert(g.node(arm, "Elbow"))).into()],
            );
        });
    })?;
    let fingertip = |game: &Game, blend| corners(game.scene(blend).objects.drain(1..))[2];
    for _ in 0..2 {
        game.idle(1)?;
        for blend in [0.0, 0.5, 1.0] {
            assert_near(&origins(&game, blend)[..1], &[fingertip(&game, blend)]);
        }
    }
    let halfway = [4.5 - 2.0_f32.sqrt(), 2.0 + 2.0_f32.sqrt(), 6.0];
    assert_near(&[fingertip(&game, 1.0)], &[halfway]);
    let tip = game.sample(elbow.unwrap().world_pose())? * point(0.0, 2.0, 0.0);
    assert_near(&[tip.into()], &[halfway]);

    game.tick([Input::press(Key::X)])?;
    game.idle(1)?;
    assert_near(&origins(&game, 0.5), &[halfway]);
    assert_eq!(game.census().visuals, 1);
    Ok(())
}

#[test]
fn a_wrong_name_is_an_error_that_lists_the_right_ones() {
    let refused = Game::new(|g| _ = g.node(g.make(cart(), attrs![]), "tyre"));
    let message = refused.unwrap_err().to_string();
    let parts = [
        r#"`node` cannot be "tyre""#,
        r#"["body", "wheel", "cap"]"#,
        file!(),
    ];
    assert!(parts.iter().all(|it| message.contains(it)), "{message}");
}

#[test]
fn nothing_is_left_of_a_model_that_has_ended_once_what_it_carried_is_gone() -> Result<()> {
    let held = |game: &Game| Vec::from_iter(game.reports().filter(|it| it.plugin() == "Hierarchy"));
    let mut game = Game::new(|g| {
        g.until(Key::B.pressed(), |g| {
            let light = g.make(marker(), attrs![]);
            g.until(Key::A.pressed(), |g| {
                let cap = g.node(g.make(cart(), attrs![]), "cap");
                g.set(light, attrs![attached_to := cap.into()]);
            });
        });
    })?;
    game.tick([Input::press(Key::A)])?;
    assert_near(&origins(&game, 1.0), &[[5.0, 1.0, 0.0]]);
    game.tick([Input::press(Key::B)])?;
    assert_eq!(held(&game), held(&Game::new(|_| ())?));
    Ok(())
}

#[test]
fn a_nodes_first_move_is_blended_as_later_ones_are() -> Result<()> {
    let mut game = Game::new(|g| {
        let lift = Key::Space.pressed().then_some(point(0.0, 2.0, 0.0));
        g.set(
            g.node(g.make(cart(), attrs![]), "body"),
            attrs![position :< lift],
        );
    })?;
    game.tick([Input::press(Key::Space)])?;
    assert_near(&origins(&game, 0.25)[..1], &[[0.0, 0.5, 0.0]]);
    Ok(())
}

#[test]
fn what_is_above_and_ahead_of_a_node_is_mirrored_with_its_model() -> Result<()> {
    for scale in [
        vector(-1.0, 1.0, 1.0),
        vector(1.0, -1.0, 1.0),
        vector(1.0, 1.0, -1.0),
    ] {
        let game = Game::new(|g| {
            let body = g.node(g.make(cart(), attrs![scale := scale]), "body");
            g.make(
                marker().at(0.0, 1.0, 1.0),
                attrs![attached_to := body.into()],
            );
        })?;
        assert_near(&origins(&game, 1.0)[..1], &[[0.0, scale.y, scale.z]]);
    }
    Ok(())
}

#[test]
fn a_child_holds_still_when_its_carrier_on_a_bone_ends_or_the_model_does_during_a_fade()
-> Result<()> {
    let arm = arm().load()?;
    let bend = arm.clip("Bend")?;
    for key in [Key::C, Key::M] {
        let mut game = Game::new(|g| {
            let ring = g.make(marker().at(0.0, 1.0, 0.0), attrs![]);
            g.until(Key::M.pressed(), |g| {
                let clip = g.time().above(0.5).either(Clip::REST, bend);
                let arm = g.make(&arm, attrs![clip :< clip, time :< g.time(), fade := 1.0]);
                g.until(Key::C.pressed(), |g| {
                    let elbow = g.node(arm, "Elbow").into();
                    let carrier = g.make(Pivot::new(), attrs![attached_to := elbow]);
                    let parent = if key == Key::C { carrier.into() } else { elbow };
                    g.set(ring, attrs![attached_to := parent]);
                });
            });
        })?;
        game.idle(40)?;
        let last = origins(&game, 1.0)[0];
        for input in [Some(Input::press(key)), None, None] {
            game.tick(input)?;
            assert_near(&origins(&game, 0.5)[..1], &[last]);
        }
    }
    Ok(())
}

#[test]
fn a_node_from_before_a_restore_does_no_harm_to_a_smaller_model() -> Result<()> {
    let found = Rc::new(Cell::new(None));
    let cap = found.clone();
    let mut game = Game::new(|g| {
        g.collection(Key::A.pressed(), move |g, ()| {
            cap.set(Some(g.node(g.make(cart(), attrs![]), "cap")));
        });
        let cap = found.clone();
        g.collection(Key::B.pressed(), move |g, ()| {
            g.make(Model::from_objects([Default::default()]), attrs![]);
            let stale = cap.get().unwrap();
            g.set(stale, attrs![visible := false]);
            g.make(marker(), attrs![attached_to := stale.into()]);
        });
    })?;
    let start = game.checkpoint();
    game.tick([Input::press(Key::A)])?;
    game.restore(&start)?;
    game.tick([Input::press(Key::B)])?;
    assert_eq!(origins(&game, 1.0), [[0.0; 3]]);
    assert_eq!(found.get().unwrap().world_pose().get(game.world()), None);
    Ok(())
}
