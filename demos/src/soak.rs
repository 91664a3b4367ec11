//! Nearly an hour of random play in each game.

use tidewheel::physics::Physics;
use tidewheel::prelude::*;
use tidewheel::{Monkey, Result};

use crate::catalogue;

const STRETCHES: usize = 200;
const TICKS_IN_A_STRETCH: u64 = 1_000;
/// A leak of one byte a tick would exceed this.
const GROWTH_ALLOWED: i64 = 64 * 1_024;

fn assert_finite(game: &Game) {
    let scene = game.scene(0.5);
    let bodies = game.world().get::<Physics>().unwrap().bodies();
    let poses = bodies
        .map(|body| body.pose())
        .chain(scene.objects.iter().map(|object| object.pose))
        .chain(scene.lights.iter().map(|light| light.pose))
        .chain([scene.camera.pose]);
    for pose in poses {
        let mut numbers = pose.translation.vector.iter().chain(&pose.rotation.coords);
        assert!(
            numbers.all(|it| it.is_finite()),
            "tick {}: {pose}",
            game.ticks()
        );
    }
}

/// Whether a game shows that it is being played, rather than left on a menu.
type SignOfPlay = fn(&Game) -> Result<bool>;

/// Returns whether the sign of play showed in any tick.
fn play_a_stretch(game: &mut Game, monkey: &mut Monkey, sign: SignOfPlay) -> Result<bool> {
    let mut was_played = false;
    for _ in 0..TICKS_IN_A_STRETCH {
        game.tick(monkey.input(game.world()))?;
        assert_finite(game);
        // A NaN that a driver writes is refused, and shows here.
        let warnings = game.take_warnings();
        assert!(warnings.is_empty(), "{warnings:?}");
        was_played = was_played || sign(game)?;
    }
    Ok(was_played)
}

fn soak(name: &str, sign: SignOfPlay) -> Result<()> {
    let mut game = Game::new(catalogue::find(name)?.program)?;
    let mut monkey = Monkey::new(1);
    let mut heap = 0;
    let mut heaps = Vec::new();
    let mut played = 0;
    for _ in 0..STRETCHES {
        let play = || played += usize::from(play_a_stretch(&mut game, &mut monkey, sign).unwrap());
        heap += allocation_counter::measure(play).bytes_current;
        heaps.push(heap);
    }
    println!("{name}: played in {played} of {STRETCHES} stretches");
    assert!(played > STRETCHES / 2);
    let (early, late) = heaps.split_at(STRETCHES / 2);
    let [early, late] = [early, late].map(|half| *half.iter().max().unwrap());
    println!(
        "{name}: the heap grew by at most {early} bytes in the first half, and {late} in the second"
    );
    assert!(late <= early + GROWTH_ALLOWED, "{heaps:?}");
    Ok(())
}

macro_rules! soaks {
    ($($game:ident: $sign:expr),+ $(,)?) => {$(
        #[test]
        #[ignore = "takes minutes; .ci/release runs it"]
        fn $game() -> Result<()> {
            soak(stringify!($game), $sign)
        }
    )+};
}

soaks! {
    breakout: |game| Ok(game.watched::<Point3<f32>>("ball")?.y > -5.0),
    siege: |game| Ok(game.watched::<String>("phase")? == "Playing"),
    duel: |game| Ok(game.watched::<Point3<f32>>("Red")?.z.abs() > 1.0),
    physics: |game| Ok(game.watched::<u32>("brick_resets")? > 0),
}
