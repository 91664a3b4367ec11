use serde_json::json;
use tidewheel::prelude::*;
use tidewheel::render::AlphaMode;
use tidewheel_tests::gltf::{Gltf, TRIANGLE};

use crate::animation::arm;
use crate::measure::{assert_near, corners};

/// A triangle with two clips: one goes along x at 1 a second, and the other stays at x = -10.
fn walker() -> (Model, [Clip; 2]) {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.animate(
        "Walk",
        (0, "translation"),
        "LINEAR",
        &[0.0, 100.0],
        &[[0.0; 3], [100.0, 0.0, 0.0]],
    );
    gltf.animate(
        "Sit",
        (0, "translation"),
        "STEP",
        &[0.0],
        &[[-10.0, 0.0, 0.0]],
    );
    let model = gltf.load().unwrap();
    let clips = ["Walk", "Sit"].map(|name| model.clip(name).unwrap());
    (model, clips)
}

/// A game whose ticks last a second.
fn slow(program: impl FnOnce(&SignalGen)) -> Game {
    App::new("slow").with_tick_rate(1).start(program).unwrap()
}

fn first_corner(game: &Game, blend: f32) -> [f32; 3] {
    corners(game.scene(blend).objects)[0]
}

/// Where along x the frames midway to the next ticks show the model.
fn midway<const N: usize>(game: &mut Game) -> [f32; N] {
    [(); N].map(|()| {
        game.idle(1).unwrap();
        first_corner(game, 0.5)[0]
    })
}

#[test]
fn frames_blend_both_the_pose_and_the_animation_and_a_restore_brings_both_back() {
    let (model, [walk, _]) = walker();
    let mut game = slow(|g| {
        let clock = g.time();
        let rising = clock.map(|time| point(0.0, 2.0 * time, 0.0));
        g.make(
            model,
            attrs![clip := walk, time :< clock, position :< rising, scale := vector(3.0, 1.0, 1.0)],
        );
    });
    game.idle(2).unwrap();
    let checkpoint = game.checkpoint();
    game.idle(5).unwrap();
    game.restore(&checkpoint).unwrap();
    let frames = [0.0, 0.25, 1.0].map(|blend| first_corner(&game, blend));
    assert_near(
        &frames,
        &[[3.0, 2.0, 0.0], [3.75, 2.5, 0.0], [6.0, 4.0, 0.0]],
    );
}

#[test]
fn a_restart_is_not_blended_but_playing_backwards_is() {
    let (model, [walk, _]) = walker();
    let mut game = slow(|g| {
        let script = g
            .time()
            .map(|tick| [8.0, 9.0, 0.0, 4.0, 3.0, 2.0][tick as usize]);
        g.make(model, attrs![clip := walk, time :< script]);
    });
    assert_near(&[midway(&mut game)], &[[8.5, 0.0, 2.0, 3.0, 2.5]]);
}

#[test]
fn a_change_of_clip_is_a_cut_or_a_fade_of_the_length_asked_for() {
    for (seconds, places) in [
        (0.0, [0.0, -10.0, -10.0, -10.0]),
        (2.0, [0.0, -2.5, -7.5, -10.0]),
    ] {
        let (model, [walk, sit]) = walker();
        let mut game = slow(|g| {
            let chosen = g
                .time()
                .map(move |time| if time < 1.5 { walk } else { sit });
            g.make(model, attrs![clip :< chosen, fade := seconds]);
        });
        assert_near(&[midway(&mut game)], &[places]);
    }
}

#[test]
fn a_model_ends_with_its_scope_and_its_warnings_are_given_once() {
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.json["extensionsUsed"] = json!(["EXT_unheard_of"]);
    let model = gltf.load().unwrap();
    let mut game = slow(|g| {
        g.switch((), constant(Some(())), move |g, ()| {
            g.make(&model, attrs![]);
            g.make(&model, attrs![visible := false]);
        });
    });
    game.idle(20).unwrap();
    assert_eq!(
        (game.census().visuals, game.scene(1.0).objects.len()),
        (2, 1)
    );
    let warnings = game.take_warnings();
    assert_eq!(warnings.len(), 1);
    assert!(
        warnings[0]
            .to_string()
            .contains("test.glb: the extension `EXT_unheard_of`")
    );
}

#[test]
fn a_tint_colours_and_fades_every_part() {
    let tint = Color::RED.with_alpha(0.5);
    let game = slow(|g| _ = g.make(walker().0, attrs![tint := tint, casts_shadow := false]));
    let part = game.scene(1.0).objects.remove(0);
    let Color { r, g, b, a, .. } = part.material.color;
    assert_near(&[[r, g, b, a]], &[[tint.r, tint.g, tint.b, 0.5]]);
    assert_eq!(
        (part.material.alpha_mode, part.casts_shadow),
        (AlphaMode::Blend, false)
    );
}

#[test]
fn the_clip_of_another_model_and_numbers_that_are_not_finite_are_refused() {
    let (model, bend) = (walker().0, arm().load().unwrap().clip("Bend").unwrap());
    for (game, rule) in [
        (
            Game::new(|g| _ = g.make(&model, attrs![clip := bend])),
            "this model's own",
        ),
        (
            Game::new(|g| _ = g.make(&model, attrs![time := f32::NAN])),
            "finite",
        ),
        (
            Game::new(|g| _ = g.make(model.clone().scaled(f32::NAN), attrs![])),
            "finite",
        ),
    ] {
        assert!(game.unwrap_err().to_string().contains(rule));
    }
}

#[test]
fn going_back_during_a_fade_starts_from_what_is_shown() {
    let (model, [walk, sit]) = walker();
    let mut game = slow(|g| {
        let chosen = g
            .time()
            .map(move |time| if time.round() == 2.0 { sit } else { walk });
        g.make(model, attrs![clip :< chosen, fade := 5.0]);
    });
    assert_near(&[midway(&mut game)], &[[0.0, -1.0, -1.0, 0.0]]);
}
