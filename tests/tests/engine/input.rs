use std::time::Duration;

use tidewheel::prelude::*;
use tidewheel::{Binding, Button, Clock, Pad, Result, messages};

fn tap_counter() -> Result<Game> {
    Game::new(|g| {
        let counts = [
            g.count(Key::Space.pressed()),
            g.count(Key::Space.down()),
            g.count(Key::Space.released()),
        ];
        g.watch("counts", (counts[0], counts[1], counts[2]));
    })
}

fn tap() -> [Input; 2] {
    [Input::press(Key::Space), Input::release(Key::Space)]
}

#[test]
fn a_tap_between_ticks_is_one_press_and_one_release_at_any_frame_rate() -> Result<()> {
    // Frames of a third of a tick, of one tick and of three.
    for frame in [5_556, 16_667, 50_001].map(Duration::from_micros) {
        let mut game = tap_counter()?;
        let (mut clock, mut arrived) = (Clock::new(game.tick_length()), Vec::new());
        for number in 0..30 {
            if number == 4 {
                arrived.extend(tap());
            }
            for _ in 0..clock.advance(frame) {
                game.tick(arrived.drain(..))?;
            }
        }
        assert_eq!(game.watched::<[u32; 3]>("counts")?, [1, 1, 1], "{frame:?}");
    }
    Ok(())
}

#[test]
fn no_tap_is_lost_when_several_arrive_in_one_tick() -> Result<()> {
    let mut game = tap_counter()?;
    game.tick([tap(), tap(), tap()].concat())?;
    game.idle(10)?;
    assert_eq!(game.watched::<[u32; 3]>("counts")?, [3, 3, 3]);
    Ok(())
}

#[test]
fn losing_focus_releases_what_is_down_even_if_it_was_only_just_pressed() -> Result<()> {
    let mut game = tap_counter()?;
    game.tick([Input::press(Key::Space), Input::Focus(false)])?;
    game.idle(5)?;
    assert_eq!(game.watched::<[u32; 3]>("counts")?, [1, 1, 1]);
    assert!(!game.sample(Window.focused())?);
    Ok(())
}

#[test]
fn a_click_lands_where_it_was_made_though_the_pointer_moved_on() -> Result<()> {
    let mut game = Game::new(|g| {
        let click = g.hold(
            Point2::origin(),
            Mouse.position().when(MouseButton::Left.pressed()),
        );
        g.watch("click", click);
    })?;
    game.tick([
        Input::Pointer([10.0, 20.0]),
        Input::press(MouseButton::Left),
        Input::Pointer([300.0, 400.0]),
    ])?;
    game.idle(1)?;
    assert_eq!(game.watched::<[f32; 2]>("click")?, [10.0, 20.0]);
    assert_eq!(game.sample(Mouse.motion())?, Vector2::new(290.0, 380.0));
    Ok(())
}

#[test]
fn a_minimised_window_keeps_its_size_and_nonsense_is_ignored() -> Result<()> {
    let mut game = Game::new(|_| ())?;
    game.tick([Input::Size([800, 600]), Input::Pointer([1.0, 2.0])])?;
    game.tick([
        Input::Size([0, 0]),
        Input::Pointer([f32::NAN, 0.0]),
        Input::Scale(0.0),
    ])?;
    let seen = game.sample((Window.size(), Mouse.position(), Window.scale()))?;
    assert_eq!(seen, ([800, 600], Point2::new(1.0, 2.0), 1.0));
    Ok(())
}

#[test]
fn each_player_works_an_action_with_their_own_keys_and_pad() -> Result<()> {
    let mut game = Game::new(|g| {
        let steer = Action::new("steer").on(PadAxis::LeftX).on(PadButton::South);
        let first = g.action(steer.clone().axis(Key::A, Key::D));
        let second = g.action(steer.player(Player(1)));
        g.watch("steer", (first.value(), second.value(), second.pressed()));
    })?;
    let mut after = |input| {
        game.tick([input])
            .and_then(|()| game.watched::<(f32, f32, bool)>("steer"))
    };
    assert_eq!(after(Input::press(Key::A))?, (-1.0, 0.0, false));
    assert_eq!(
        after(Input::Stick(Pad(1), PadAxis::LeftX, 0.1))?,
        (-1.0, 0.0, false)
    );
    assert_eq!(
        after(Input::Press(Button::Pad(Pad(1), PadButton::South)))?,
        (-1.0, 1.0, true)
    );
    assert_eq!(
        after(Input::Action(Player(0), "steer".into(), 0.25))?,
        (-0.75, 1.0, false)
    );
    Ok(())
}

#[test]
fn an_action_can_be_bound_anew_while_the_game_runs() -> Result<()> {
    let mut game = Game::new(|g| {
        let jump = g.action(Action::new("jump").on(Key::Space));
        g.set(
            jump,
            attrs![bindings :< Key::F2.pressed().then_some(vec![Binding::from(Key::J)])],
        );
        g.watch("jump", jump.down());
    })?;
    game.tick([Input::press(Key::J), Input::press(Key::F2)])?;
    assert!(!game.watched::<bool>("jump")?);
    game.idle(1)?;
    assert!(game.watched::<bool>("jump")?);
    Ok(())
}

#[test]
fn messages_arrive_by_name_and_type_for_one_tick() -> Result<()> {
    let mut game = Game::new(|_| ())?;
    game.tick([
        Input::message("bid", 3)?,
        Input::message("other", 4)?,
        Input::message("bid", "five")?,
        Input::message("bid", 6)?,
    ])?;
    assert_eq!(game.sample(messages::<u32>("bid"))?, [3, 6]);
    game.idle(1)?;
    assert!(game.sample(messages::<u32>("bid"))?.is_empty());
    Ok(())
}
