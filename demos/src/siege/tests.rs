use std::cell::Cell;
use std::f32::consts::{PI, TAU};

use tidewheel::physics::Threads;
use tidewheel::prelude::*;
use tidewheel::{Monkey, Result};

use super::field::REACH;
use super::hero::{HAND, LOFT, SPEED};
use super::program;
use crate::trials::{hold, holds_for_random_keys, tap};

fn phase(game: &Game) -> Result<String> {
    game.watched("phase")
}

/// Clicks on the button that says `text`.
fn click(game: &mut Game, text: &str) -> Result<()> {
    game.idle(3)?;
    let button = game
        .find_text(text)
        .unwrap_or_else(|| panic!("no {text} in {:?}", phase(game)));
    let left = MouseButton::Left;
    game.tick([
        Input::Pointer(button.center().into()),
        Input::press(left),
        Input::release(left),
    ])?;
    game.idle(4)
}

/// The mouse's motion that aims at the first guard.
fn aim(game: &Game) -> Result<Option<Input>> {
    let Some(&guard) = game.watched::<Vec<Point3<f32>>>("guards")?.first() else {
        return Ok(None);
    };
    let to = guard - game.watched::<Point3<f32>>("hero")? - Vector3::y() * HAND;
    let reach = to.xz().norm();
    let square = SPEED * SPEED;
    let root = (square * square - 10.0 * (10.0 * reach * reach + 2.0 * to.y * square)).sqrt();
    let [heading, pitch] = game.watched::<[f32; 2]>("look")?;
    let turn = (heading - portable::atan2(-to.x, -to.z) + PI).rem_euclid(TAU) - PI;
    let tilt = pitch + LOFT - portable::atan2(square - root, 10.0 * reach);
    Ok(Some(Input::Motion(
        [turn, tilt].map(|radians| radians / 0.0025),
    )))
}

#[test]
fn good_aim_and_footwork_take_every_castle() -> Result<()> {
    let mut game = Game::new(program)?;
    let title = game.census();
    click(&mut game, "Play")?;
    for button in ["Next castle", "Next castle", "Next castle", "To the title"] {
        let start = game.ticks();
        let score = game.watched::<u32>("score")?;
        while phase(&game)? != "Cleared" {
            let tick = game.ticks() - start;
            assert!(
                tick < 6_000 && phase(&game)? != "Lost",
                "level {}",
                game.watched::<u32>("level")?
            );
            let mut input = vec![
                hold(Key::A, tick % 320 < 100),
                hold(Key::D, (160..260).contains(&(tick % 320))),
            ];
            input.extend(aim(&game)?);
            input.push(hold(Key::F, tick % 160 == 130));
            game.tick(input)?;
        }
        assert!(game.watched::<u32>("score")? >= score + 250);
        game.idle(3)?;
        assert_eq!(
            game.find_text("Victory!").is_some(),
            button == "To the title"
        );
        click(&mut game, button)?;
    }
    assert_eq!((phase(&game)?, game.census()), ("Title".to_owned(), title));
    Ok(())
}

#[test]
fn standing_still_loses_and_the_castle_stands_by_itself() -> Result<()> {
    let mut game = Game::new(program)?;
    game.idle(2)?;
    game.tick(tap(Key::Enter))?;
    game.idle(1_500)?;
    assert_eq!(
        (
            phase(&game)?,
            game.watched("hearts")?,
            game.watched("score")?
        ),
        ("Lost".to_owned(), 0, 0)
    );
    click(&mut game, "Try again")?;
    assert_eq!(
        (phase(&game)?, game.watched("hearts")?),
        ("Playing".to_owned(), 5)
    );
    Ok(())
}

#[test]
fn a_pause_stops_a_stone_in_the_air() -> Result<()> {
    let mut game = Game::new(program)?;
    click(&mut game, "Play")?;
    game.tick(tap(Key::F))?;
    game.idle(10)?;
    game.tick(tap(Key::Escape))?;
    game.idle(2)?;
    let paused = game.hash()?;
    game.tick([
        Input::press(Key::W),
        Input::press(Key::F),
        Input::Motion([50.0, 0.0]),
    ])?;
    game.idle(2_000)?;
    assert_eq!((game.hash()?, game.watched("stones")?), (paused, 4));
    click(&mut game, "Resume")?;
    assert!(game.watched::<Point3<f32>>("hero")?.z < 0.0);
    Ok(())
}

#[test]
fn the_hero_stays_on_the_field_and_the_counts_in_range_whatever_is_pressed() {
    let keys = [
        Key::W,
        Key::W,
        Key::A,
        Key::S,
        Key::D,
        Key::Space,
        Key::F,
        Key::Enter,
    ];
    let ticks = Cell::new(0);
    let ticks_of_play = Cell::new(0);
    let has_walked = Cell::new(false);
    let has_jumped = Cell::new(false);
    let has_thrown = Cell::new(false);
    holds_for_random_keys(program, &keys, 1_200, |game| {
        ticks.update(|ticks| ticks + 1);
        if phase(game)? == "Title" {
            return Ok(true);
        }
        let hero = game.watched::<Point3<f32>>("hero")?;
        let stones = game.watched::<u32>("stones")?;
        if phase(game)? == "Playing" {
            ticks_of_play.update(|ticks| ticks + 1);
            has_walked.update(|has| has || hero.coords.xz().norm() > 10.0);
            has_jumped.update(|has| has || hero.y > 2.0);
            has_thrown.update(|has| has || stones == 0);
        }
        let is_on_the_field = hero.x.abs().max(hero.z.abs()) < REACH && hero.y > 0.7;
        Ok(is_on_the_field && game.watched::<u32>("hearts")? <= 5 && stones <= 7)
    });
    // The title, and a hero who never stirs, would keep those rules too.
    assert!(
        ticks_of_play.get() > ticks.get() / 2,
        "only {} ticks were of play",
        ticks_of_play.get()
    );
    assert_eq!(
        [has_walked, has_jumped, has_thrown].map(Cell::into_inner),
        [true; 3]
    );
}

#[test]
fn one_thread_and_two_give_the_same_hashes() -> Result<()> {
    let start = |count| {
        Game::new(|g| {
            g.set(Simulation, attrs![threads := Threads::Exactly(count)]);
            program(g);
        })
    };
    let mut games = [start(1)?, start(2)?];
    let mut monkey = Monkey::new(5);
    let mut playing = 0;
    for tick in 0..10_000 {
        let mut input = monkey.input(games[0].world());
        if phase(&games[0])? != "Playing" && tick % 20 == 0 {
            input.extend(tap(Key::Enter));
        }
        for game in &mut games {
            game.tick(input.clone())?;
        }
        assert_eq!(games[0].hash()?, games[1].hash()?, "tick {tick}");
        playing += u32::from(phase(&games[0])? == "Playing");
    }
    assert!(playing > 5_000, "only {playing} ticks were of play");
    Ok(())
}
