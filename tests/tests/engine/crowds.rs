//! Thousands of things: the example `horde`, and the scene that is kept from frame to frame.

use tidewheel::plugin::Store;
use tidewheel::prelude::*;
use tidewheel::render::Scene;
use tidewheel::{Pivot, Result};

use crate::rolling_back::assert_rolls_back;

#[expect(dead_code, reason = "its `main` is not run")]
#[path = "../../../engine/examples/horde.rs"]
mod horde;

#[test]
fn the_horde_stays_ten_thousand_strong_as_its_foes_fall() -> Result<()> {
    let source = include_str!("../../../engine/examples/horde.rs").lines();
    let code = source.filter(|it| !it.trim().is_empty() && !it.trim().starts_with("//"));
    assert!(code.count() < 80);

    let mut game = Game::new(horde::horde)?;
    game.tick([Input::press(Key::Space)])?;
    game.idle(100)?;
    assert!(game.find_text("0 fallen").is_none());
    assert!((9_900..=10_000).contains(&game.watched::<u32>("standing")?));
    assert!((9_900..=10_003).contains(&game.scene(1.0).objects.len()));
    Ok(())
}

#[test]
fn the_horde_rolls_back() -> Result<()> {
    let mut game = Game::new(horde::horde)?;
    game.tick([Input::press(Key::Space)])?;
    game.idle(70)?;
    assert_rolls_back(game, 16)
}

#[test]
fn a_store_keeps_its_objects_oldest_first_however_many_come_and_go() {
    let mut rng = Rng::new(1);
    let mut store = Store::default();
    let mut expected = Vec::new();
    for number in 0..2_000 {
        expected.push((store.insert(number), number));
        if rng.chance(0.8) {
            let (id, number) = expected.remove(rng.range(0..expected.len()));
            assert_eq!([store.remove(id), store.remove(id)], [Some(number), None]);
        }
        if number % 500 == 499 {
            store.retain(|number| *number % 7 != 0);
            expected.retain(|(_, number)| number % 7 != 0);
        }
        assert_eq!(
            Vec::from_iter(store.iter().map(|(id, &it)| (id, it))),
            expected
        );
        assert!(expected.iter().all(|&(id, number)| store[id] == number));
    }
}

#[test]
fn visuals_that_were_made_alike_change_apart() -> Result<()> {
    let game = Game::new(|g| {
        let ball = || Visual::shape(Shape::ball(1.0), Color::RED);
        g.make(ball(), attrs![]);
        g.make(ball(), attrs![metallic := 1.0, casts_shadow := false]);
        g.make(ball(), attrs![color := Color::BLUE, material :~ |it| it]);
    })?;
    let objects = game.scene(1.0).objects.into_iter();
    let looks = objects.map(|it| (it.material.color, it.material.metallic, it.casts_shadow));
    let expected = [
        (Color::RED, 0.0, true),
        (Color::RED, 1.0, false),
        (Color::BLUE, 0.0, true),
    ];
    assert_eq!(Vec::from_iter(looks), expected);
    Ok(())
}

/// A few things at a time move, blink, change colour, change carrier, come and go.
fn restless_yard(g: &SignalGen) {
    let now_and_then = |g: &SignalGen| g.random(|rng| rng.chance(0.03));
    let somewhere = |g: &SignalGen| g.random(|rng| point(rng.range(0.0..9.0), 1.0, 0.0));
    let cart = g.make(Body::dynamic(Shape::ball(0.5)), attrs![]);
    g.show(cart, Color::BROWN);
    let hinge = g.make(
        Pivot::new(),
        attrs![position :< somewhere(g).when(now_and_then(g))],
    );
    let arm = g.make(
        Pivot::new().at(0.0, 1.0, 0.0),
        attrs![attached_to := hinge.into()],
    );
    g.set(hinge, attrs![visible :< g.toggle(true, now_and_then(g))]);
    let places = [Place::WORLD, cart.into(), hinge.into(), arm.into()];

    g.collection(g.every(0.05), move |g, ()| {
        let carrier = g.random(move |rng| places[rng.range(0..places.len())]);
        let shade = g.random(|rng| Color::RED.mix(Color::BLUE, rng.range(0.0..1.0)));
        let thing = g.make(
            Visual::shape(Shape::ball(0.2), Color::RED),
            attrs![
                position :< somewhere(g).when(now_and_then(g)),
                attached_to :< carrier.when(now_and_then(g)),
                color :< shade.when(now_and_then(g)),
                visible :< g.changes(g.toggle(true, now_and_then(g))),
            ],
        );
        g.make(
            Visual::shape(Shape::ball(0.1), Color::GREEN),
            attrs![attached_to := thing.into()],
        );
        g.end_when(g.after(1.0));
    });
}

fn in_any_order(scene: &Scene) -> Vec<String> {
    let objects = scene.objects.iter();
    let described =
        objects.map(|it| format!("{:?} {:?} {:?}", it.pose, it.scale, it.material.color));
    let mut described = Vec::from_iter(described);
    described.sort();
    described
}

#[test]
fn a_kept_scene_is_a_fresh_one_in_every_frame() -> Result<()> {
    let mut game = Game::new(restless_yard)?;
    let mut rng = Rng::new(2);
    let mut saved = game.checkpoint();
    let mut reordered = 0;
    for frame in 1..=1_200 {
        game.idle(rng.range(0..3))?;
        match frame % 300 {
            250 => saved = game.checkpoint(),
            0 => game.restore(&saved)?,
            _ => {}
        }
        let blend = rng.range(0.0..1.0);
        let fresh = game.scene(blend);
        game.with_scene(blend, |kept| {
            assert_eq!(in_any_order(kept), in_any_order(&fresh), "frame {frame}");
            reordered += usize::from(kept.objects != fresh.objects);
        });
    }
    // Only a scene that has been mended, and not made anew, is in another order.
    assert!(reordered > 600, "{reordered}");
    Ok(())
}
