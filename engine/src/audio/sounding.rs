//! The words with which a game makes sound.

use nalgebra::Point3;
use tidewheel_frp::{Make, Ops, Refusal, SignalExpr, SignalGen, World};

use super::sound::Sound;
use super::voices::{LoopKey, Voice, Voices};
use crate::game::attributes::attributes;
use crate::game::check::{Checked, Numbers, amount, finite, require};
use crate::sealed::Sealed;

/// The methods of a [`SignalGen`] that make sound.
///
/// They only say what should be heard, so they work, and can be tested through a
/// [`Mixer`](crate::Mixer), with or without the feature `audio` that plays it. A sound with a
/// position is heard from the camera: to its left or right, and fainter beyond 10 units.
///
/// ```
/// use tidewheel::prelude::*;
///
/// Game::new(|g| {
///     g.play(Sound::beep(440.0, 0.1), Key::Space.pressed());
///     let throttle = Key::W.down().map(f32::from);
///     g.play_loop(Sound::noise(200.0, 0.05), attrs![volume :< throttle]);
/// })?;
/// # Ok::<(), tidewheel::Error>(())
/// ```
pub trait Sounding: Sealed + Sized {
    /// Plays a sound in each tick in which `trigger` is true. It rings on after the scope ends.
    fn play(&self, sound: Sound, trigger: impl SignalExpr<Value = bool>);

    /// Plays a sound at each place that `places` yields: an event's, or any number a tick.
    fn play_at(
        &self,
        sound: Sound,
        places: impl SignalExpr<Value: IntoIterator<Item = Point3<f32>>>,
    );

    /// Plays a sound once, now.
    fn play_now(&self, sound: Sound);

    /// Plays a sound over and over until this scope ends.
    fn play_loop(&self, sound: Sound, ops: impl FnOnce(&mut Ops<LoopId, &Self>)) -> LoopId;
}

impl Sounding for SignalGen<'_> {
    #[track_caller]
    fn play(&self, sound: Sound, trigger: impl SignalExpr<Value = bool>) {
        self.effectful(trigger, move |world, trigger| {
            if trigger {
                Voices::fire(world, Voice::new(sound.clone(), None));
            }
        });
    }

    #[track_caller]
    fn play_at(
        &self,
        sound: Sound,
        places: impl SignalExpr<Value: IntoIterator<Item = Point3<f32>>>,
    ) {
        self.effectful(places, move |world, places| {
            for place in places {
                let place = Some(place).filter(Numbers::is_finite);
                Voices::fire(world, Voice::new(sound.clone(), place));
            }
        });
    }

    #[track_caller]
    fn play_now(&self, sound: Sound) {
        self.execute(|world| Voices::fire(world, Voice::new(sound, None)));
    }

    #[track_caller]
    fn play_loop(&self, sound: Sound, ops: impl FnOnce(&mut Ops<LoopId, &Self>)) -> LoopId {
        self.make(Loop(sound), ops)
    }
}

struct Loop(Sound);

impl Make for Loop {
    type Object = LoopId;

    fn make(self, g: &SignalGen<'_>) -> Result<LoopId, Refusal> {
        let voice = Voice::new(self.0, None);
        let key = g.execute(|world| world.get_or_default::<Voices>().loops.insert(voice));
        g.on_end(move |world| drop(world.get_or_default::<Voices>().loops.remove(key)));
        Ok(LoopId(key))
    }
}

/// A sound that repeats, from [`play_loop`](Sounding::play_loop).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LoopId(LoopKey);

impl LoopId {
    attributes! {
        /// What its amplitude is multiplied by. The default is 1.
        volume: f32, amount, |it| it.volume;
        /// How fast it plays, which sets its pitch too: from 0 to 16. The default is 1.
        speed: f32, speed, |it| it.speed;
        /// Where it is in the world. Until this is set, it has no place and is heard in the middle.
        position: Point3<f32>, finite,
            |it| it.position.unwrap_or_default(),
            |it, position| it.position = Some(position);
    }

    fn find(self, world: &World) -> Option<&Voice> {
        world.get::<Voices>()?.loops.get(self.0)
    }

    fn find_mut(self, world: &mut World) -> Option<&mut Voice> {
        world.get_mut::<Voices>()?.loops.get_mut(self.0)
    }
}

fn speed(name: &'static str, speed: &f32) -> Checked {
    require((0.0..=16.0).contains(speed), name, speed, "from 0 to 16")
}
