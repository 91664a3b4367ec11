//! The seam for plugins, as another crate sees it.

use std::hash::Hasher;

use tidewheel::Result;
use tidewheel::plugin::{Frame, Plugin, StateHasher, Store, attributes, check, handle};
use tidewheel::prelude::*;
use tidewheel::render::{Object, Scene};

/// What has run since it was last cleared.
#[derive(Clone, Default)]
struct Journal(Vec<String>);

fn note(world: &mut World, entry: impl Into<String>) {
    world.get_or_default::<Journal>().0.push(entry.into());
}

fn journal(game: &Game) -> String {
    let journal = game.world().get::<Journal>();
    journal.map_or_else(String::new, |it| it.0.join(" "))
}

#[derive(Clone, Default)]
struct Named<const NAME: char>;

impl<const NAME: char> Plugin for Named<NAME> {
    fn on_join(&mut self, world: &mut World) {
        // Each of these two needs the other.
        match NAME {
            'x' => _ = Named::<'y'>::join(world),
            'y' => _ = Named::<'x'>::join(world),
            _ => {}
        }
    }

    fn end_tick(&mut self, world: &mut World) {
        note(world, NAME);
    }
}

fn join_on<const NAME: char>(g: &SignalGen, key: Key) {
    g.effectful(key.pressed(), |world, pressed| {
        if pressed {
            Named::<NAME>::join(world);
        }
    });
}

/// Notes each hook, with how far a body has moved by then.
#[derive(Clone, Default)]
struct Witness(Option<BodyId>);

impl Witness {
    fn note(&self, world: &mut World, hook: &str) {
        let position = self.0.and_then(|body| body.position().get(world));
        note(world, format!("{hook}:{:.0}", position.unwrap().x));
    }
}

impl Plugin for Witness {
    fn before_signals(&mut self, world: &mut World, input: &[Input]) {
        world.insert(Journal::default());
        self.note(world, &format!("before_signals({})", input.len()));
    }

    fn before_physics(&mut self, world: &mut World) {
        self.note(world, "before_physics");
    }

    fn physics(&mut self, world: &mut World) {
        self.note(world, "physics");
    }

    fn after_physics(&mut self, world: &mut World) {
        self.note(world, "after_physics");
    }

    fn end_tick(&mut self, world: &mut World) {
        self.note(world, "end_tick");
    }

    fn draw(&self, frame: &Frame, scene: &mut Scene) {
        let [width, _] = frame.size();
        let scale = vector(frame.blend(), width as f32, scene.camera.fov_y);
        scene.objects.push(Object::default().with_scale(scale));
    }
}

#[test]
fn hooks_run_in_the_order_of_a_tick_around_signals_and_physics() -> Result<()> {
    let mut game = Game::new(|g| {
        let ball = Body::kinematic(Shape::ball(1.0));
        let ball = g.make(ball, attrs![velocity := vector(60.0, 0.0, 0.0)]);
        g.execute(|world| Witness::join(world).0 = Some(ball));
        g.effectful((), |world, ()| note(world, "signals"));
        g.set(g.camera(), attrs![fov_y := 0.5]);
    })?;
    let first = "signals before_physics:0 physics:1 after_physics:1 end_tick:1";
    assert_eq!(journal(&game), first);
    game.tick([Input::press(Key::A), Input::Size([300, 200])])?;
    let next = "before_signals(2):1 signals before_physics:1 physics:2 after_physics:2 end_tick:2";
    assert_eq!(journal(&game), next);
    for (blend, given) in [(0.25, 0.25), (7.0, 1.0), (f32::NAN, 0.0)] {
        assert_eq!(
            game.scene(blend).objects[0].scale,
            vector(given, 300.0, 0.5)
        );
    }
    Ok(())
}

#[test]
fn plugins_run_in_the_order_of_their_first_use_and_a_restore_takes_later_ones_out() -> Result<()> {
    let mut game = Game::new(|g| {
        g.effectful((), |world, ()| world.insert(Journal::default()));
        join_on::<'a'>(g, Key::A);
        join_on::<'b'>(g, Key::B);
        join_on::<'x'>(g, Key::X);
    })?;
    let tap = |game: &mut Game, key| {
        game.tick([Input::press(key)])?;
        game.tick([Input::release(key)]).map(|()| journal(game))
    };
    let start = game.checkpoint();
    assert_eq!(tap(&mut game, Key::B)?, "b");
    assert_eq!(tap(&mut game, Key::A)?, "b a");
    assert_eq!(tap(&mut game, Key::B)?, "b a");
    let both = game.checkpoint();

    game.restore(&start)?;
    assert_eq!(tap(&mut game, Key::A)?, "a");
    assert_eq!(tap(&mut game, Key::B)?, "a b");
    game.restore(&both)?;
    assert_eq!(tap(&mut game, Key::X)?, "b a y x");
    Ok(())
}

#[derive(Clone)]
struct Coin {
    worth: f32,
}

#[derive(Clone, Default)]
struct Purse {
    coins: Store<Coin>,
}

impl Plugin for Purse {
    fn hash_state(&self, _: &World, hasher: &mut StateHasher) {
        for coin in self.coins.values() {
            hasher.write_f32(coin.worth);
        }
    }
}

handle! {
    struct CoinId(Coin) in Purse.coins;
}

impl CoinId {
    attributes! {
        worth: f32, check::positive, |it| it.worth;
        cents: f32, check::positive, |it| it.worth * 100.0, |it, cents| it.worth = cents / 100.0;
        is_small: bool, |it| it.worth < 1.0;
    }
}

impl Make for Coin {
    type Object = CoinId;

    fn make(self, g: &SignalGen) -> Result<CoinId, Refusal> {
        Ok(CoinId::add(g, self))
    }
}

#[test]
fn a_plugins_object_has_attributes_counts_in_the_hash_and_ends_with_its_scope() -> Result<()> {
    let mut made = None;
    let mut game = Game::new(|g| {
        g.until(Key::X.pressed(), |g| {
            let clipped = Key::C.pressed().then_some(50.0);
            made = Some(g.make(Coin { worth: 2.0 }, attrs![cents :< clipped]));
        });
    })?;
    let coin = made.unwrap();
    let read = |game: &Game| game.sample((coin.worth().optional(), coin.is_small().optional()));
    let whole = game.hash()?;
    game.idle(1)?;
    assert_eq!(
        (read(&game)?, game.hash()?),
        ((Some(2.0), Some(false)), whole)
    );
    game.tick([Input::press(Key::C)])?;
    assert_eq!(read(&game)?, (Some(0.5), Some(true)));
    assert_ne!(game.hash()?, whole);
    game.tick([Input::press(Key::X)])?;
    assert_eq!(read(&game)?, (None, None));
    assert_eq!(game.hash()?, Game::new(|_| ())?.hash()?);
    Ok(())
}

#[test]
fn a_plugins_attribute_refuses_a_bad_value_with_the_line_that_gave_it() {
    let refused = Game::new(|g| _ = g.make(Coin { worth: 1.0 }, attrs![worth := -1.0]));
    let line = format!("{}:{}", file!(), line!() - 1);
    let message = refused.unwrap_err().to_string();
    assert!(message.contains("`worth` cannot be -1.0"), "{message}");
    assert!(message.contains(&line), "{message}");
}

#[test]
fn a_length_hashes_as_64_bits() {
    let [mut length, mut wide] = [(); 2].map(|()| StateHasher::default());
    length.write_usize(7);
    wide.write(&[7, 0, 0, 0, 0, 0, 0, 0]);
    assert_eq!(length.finish(), wide.finish());
}

#[test]
fn a_resource_that_is_lent_out_comes_back_and_replaces_its_stand_in() {
    let mut world = World::default();
    world.insert(1_u8);
    world.lend(|byte: &mut u8, world| {
        assert_eq!(world.get::<u8>(), None);
        *byte = 2;
        world.insert(9_u8);
        world.insert(3_u16);
        world.lend(|word: &mut u16, _| *word += 1);
    });
    assert_eq!((world.get(), world.get()), (Some(&2_u8), Some(&4_u16)));
    assert_eq!(
        world.lend(|_: &mut u8, it| it.get::<u8>().is_none()),
        Some(true)
    );
    assert_eq!(world.lend(|_: &mut u32, _| ()), None);
}
