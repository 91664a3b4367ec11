//! Sounds that repeat, and their attributes.

use nalgebra::Point3;
use tidewheel_frp::{Attr, Make, Refusal, SignalGen, World};

use super::sound::Sound;
use super::voices::{Loop, Voices};
use crate::plugin::check::{Checked, amount, require};
use crate::plugin::{Id, Store, attributes, handle};
use crate::scene::{Pivot, PivotId, Place};

/// The fastest that a sound plays.
pub(super) const FASTEST: f32 = 16.0;

pub(super) struct NewLoop(pub(super) Sound);

impl Make for NewLoop {
    type Object = LoopId;

    fn make(self, g: &SignalGen<'_>) -> Result<LoopId, Refusal> {
        let state = Loop {
            sound: self.0,
            volume: 1.0,
            speed: 1.0,
            time_scale: Voices::follow_time(g),
            pivot: None,
        };
        Ok(LoopId {
            id: Store::add(g, |voices: &mut Voices| &mut voices.loops, state),
            pivot: Pivot::new().make(g)?,
        })
    }
}

/// A sound that repeats, from [`play_loop`](crate::Sounding::play_loop). Until it is given a
/// position or is attached, it has no place and is heard in the middle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LoopId {
    id: Id<Loop>,
    pivot: PivotId,
}

handle!(@find LoopId(Loop) in Voices.loops);

impl From<LoopId> for Place {
    fn from(sound: LoopId) -> Self {
        sound.pivot.into()
    }
}

impl LoopId {
    attributes! {
        /// What its amplitude is multiplied by. The default is 1.
        volume: f32, amount, |it| it.volume;
        /// How fast it plays in local time, which sets its pitch too: from 0 to 16. The default is 1.
        speed: f32, speed, |it| it.speed;
    }

    /// Where it is, on what carries it.
    #[track_caller]
    pub fn position(self) -> Attr<Self, Point3<f32>> {
        Attr::new(
            self,
            "position",
            |world, id| id.pivot.position().get(world),
            |world, id, position| id.place(world, id.pivot.position(), position),
        )
    }

    /// What carries it. When that ends, it stays where it was.
    #[track_caller]
    pub fn attached_to(self) -> Attr<Self, Place> {
        Attr::new(
            self,
            "attached_to",
            |world, id| id.pivot.attached_to().get(world),
            |world, id, place| id.place(world, id.pivot.attached_to(), place),
        )
    }

    /// Writes one of the pivot's attributes, and has the sound heard from there.
    fn place<T: Clone + 'static>(
        self,
        world: &mut World,
        attribute: Attr<PivotId, T>,
        value: T,
    ) -> Checked {
        attribute.set(world, value)?;
        if let Some(state) = self.find_mut(world) {
            state.pivot = Some(self.pivot);
        }
        Ok(())
    }
}

fn speed(name: &'static str, speed: &f32) -> Checked {
    require((0.0..=FASTEST).contains(speed), name, speed, "from 0 to 16")
}
