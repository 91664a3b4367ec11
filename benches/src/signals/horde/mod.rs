//! `horde`: a whole game's tick, against `bevy_ecs` and against a plain loop.

mod rules;
mod with_bevy;
mod with_loop;
mod with_tidewheel;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Duration;

use tidewheel::prelude::{Color, Point3};

use super::scaling_row;
use crate::timing::{best_times, time_once};
use crate::{Outcome, table};

pub const FOES: u32 = 10_000;
/// The ticks before the timing starts. By then the first foes have been replaced.
const WARM_UP: u32 = 200;
/// The ticks of one repeat.
const TICKS: u32 = 30;
const BUDGET: Duration = Duration::from_secs(4);
/// Frames fall between ticks.
const BLEND: f32 = 0.5;

const TARGET: f64 = 0.15;
/// As multiples of the plain loop.
const TICK_LIMIT: f64 = 12.0;
const SCENE_LIMIT: f64 = 8.0;
const CHECKPOINT_LIMIT: f64 = 40.0;

/// The horde in one library.
trait Side: Sized {
    const NAME: &str;

    /// Runs tick 0, in which the first `foes` arrive.
    fn start(foes: u32) -> Outcome<Self>;

    fn advance(&mut self) -> Outcome;

    /// Where each foe is shown and in what colour, in any order.
    fn shown(&mut self) -> Vec<(Point3<f32>, Color)>;
}

/// CPU seconds.
pub struct Costs {
    tick: f64,
    scene: f64,
    /// That which a window draws.
    lent_scene: f64,
    checkpoint: f64,
    bevy: f64,
    plain_loop: f64,
}

impl Costs {
    /// Plays the three sides in turn, and fails unless they end up showing the same foes.
    pub fn measure(foes: u32) -> Outcome<Self> {
        let mut ours = warmed_up::<with_tidewheel::Horde>(foes)?;
        let mut entities = warmed_up::<with_bevy::Horde>(foes)?;
        let mut plain = warmed_up::<with_loop::Horde>(foes)?;
        if plain.replaced() < foes {
            return Err("horde: too few foes were replaced before the timing".into());
        }
        let [tick, bevy, plain_loop] = best_times(BUDGET, || {
            Ok([
                time_ticks(&mut ours, TICKS)?,
                time_ticks(&mut entities, TICKS)?,
                time_ticks(&mut plain, TICKS)?,
            ])
        })?;
        check(&mut ours, &mut plain)?;
        check(&mut entities, &mut plain)?;

        let [lent_scene, scene, checkpoint] = best_times(BUDGET / 4, || {
            ours.advance()?;
            Ok([
                time_once(|| Ok(ours.game.with_scene(BLEND, |scene| scene.objects.len())))?,
                time_once(|| Ok(ours.game.scene(BLEND)))?,
                time_once(|| Ok(ours.game.checkpoint()))?,
            ])
        })?;
        Ok(Self {
            tick,
            scene,
            lent_scene,
            checkpoint,
            bevy,
            plain_loop,
        })
    }

    pub fn print_comparison(&self) {
        table::row(
            "horde",
            self.tick,
            self.bevy,
            TARGET,
            with_bevy::Horde::NAME,
        );
    }

    pub fn print_multiples(&self) {
        table::multiples_head("part of horde", "a plain loop's tick", "ours");
        table::multiple("tick", self.plain_loop, self.tick, TICK_LIMIT);
        table::multiple("scene", self.plain_loop, self.scene, SCENE_LIMIT);
        table::multiple("lent scene", self.plain_loop, self.lent_scene, SCENE_LIMIT);
        table::multiple(
            "checkpoint",
            self.plain_loop,
            self.checkpoint,
            CHECKPOINT_LIMIT,
        );
    }

    pub fn print_scaling(&self, large: &Self) {
        scaling_row("horde", self.tick, large.tick);
        scaling_row("horde's scene", self.scene, large.scene);
        scaling_row("horde's lent scene", self.lent_scene, large.lent_scene);
        scaling_row("the plain loop", self.plain_loop, large.plain_loop);
        scaling_row("horde's checkpoint", self.checkpoint, large.checkpoint);
    }
}

/// Prints what a tick costs when each foe has something more.
pub fn print_extras() -> Outcome {
    println!("\n| horde, where each foe also has | tick | lent scene |\n|---|---|---|");
    for (name, extra) in with_tidewheel::EXTRAS {
        let mut ours = with_tidewheel::Horde::with(FOES, extra)?;
        (0..WARM_UP).try_for_each(|_| ours.advance())?;
        let times = best_times(BUDGET / 2, || {
            Ok([
                time_ticks(&mut ours, TICKS)?,
                time_once(|| Ok(ours.game.with_scene(BLEND, |scene| scene.objects.len())))?,
            ])
        })?;
        let [tick, scene] = times.map(table::micros);
        println!("| {name} | {tick} | {scene} |");
    }
    Ok(())
}

fn warmed_up<S: Side>(foes: u32) -> Outcome<S> {
    let mut side = S::start(foes)?;
    (0..WARM_UP).try_for_each(|_| side.advance())?;
    Ok(side)
}

/// The seconds that a tick takes, on average.
fn time_ticks(side: &mut impl Side, ticks: u32) -> Outcome<f64> {
    let seconds = time_once(|| (0..ticks).try_for_each(|_| side.advance()))?;
    Ok(seconds / f64::from(ticks))
}

fn check<A: Side, B: Side>(first: &mut A, second: &mut B) -> Outcome {
    if digest(first) != digest(second) {
        return Err(format!("horde: {} and {} show different foes", A::NAME, B::NAME).into());
    }
    Ok(())
}

/// Covers every bit of each position and eight bits of each colour channel, but not their order.
fn digest(side: &mut impl Side) -> u64 {
    let hashes = side.shown().into_iter().map(|(position, color)| {
        let mut hasher = DefaultHasher::new();
        [position.x, position.y, position.z]
            .map(f32::to_bits)
            .hash(&mut hasher);
        let bytes = [color.r, color.g, color.b].map(|channel| (channel * 255.0).round() as u8);
        bytes.hash(&mut hasher);
        hasher.finish()
    });
    hashes.fold(0, u64::wrapping_add)
}
