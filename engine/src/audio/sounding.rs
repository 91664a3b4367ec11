//! The words with which a game makes sound.

use nalgebra::Point3;
use tidewheel_frp::{Ops, SignalExpr, SignalGen, Trigger};

use super::looping::{LoopId, NewLoop};
use super::sound::Sound;
use super::voices::Voices;
use crate::plugin::check::Numbers;
use crate::sealed::Sealed;

/// The methods of a [`SignalGen`] that make sound.
///
/// They only say what should be heard, so they work, and can be tested through a
/// [`Mixer`](crate::Mixer), with or without the feature `audio` that plays it. A sound with a
/// position is heard from the camera: to its left or right, and fainter beyond 10 units.
///
/// Sounds keep local time, so they slow down and pause with the scope that plays them.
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
    /// Plays a sound in each tick in which `trigger` fires. It rings on after the scope ends.
    fn play(&self, sound: Sound, trigger: impl Trigger);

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
    fn play(&self, sound: Sound, trigger: impl Trigger) {
        let time_scale = Voices::follow_time(self);
        self.effectful(trigger.fires(), move |world, trigger| {
            if trigger {
                Voices::fire(world, sound.clone(), None, time_scale);
            }
        });
    }

    #[track_caller]
    fn play_at(
        &self,
        sound: Sound,
        places: impl SignalExpr<Value: IntoIterator<Item = Point3<f32>>>,
    ) {
        let time_scale = Voices::follow_time(self);
        self.effectful(places, move |world, places| {
            for place in places {
                let place = Some(place).filter(Numbers::is_finite);
                Voices::fire(world, sound.clone(), place, time_scale);
            }
        });
    }

    #[track_caller]
    fn play_now(&self, sound: Sound) {
        let time_scale = Voices::follow_time(self);
        self.execute(|world| Voices::fire(world, sound, None, time_scale));
    }

    #[track_caller]
    fn play_loop(&self, sound: Sound, ops: impl FnOnce(&mut Ops<LoopId, &Self>)) -> LoopId {
        self.make(NewLoop(sound), ops)
    }
}
