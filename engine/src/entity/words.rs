//! The words with which things find each other, and talk.

use nalgebra::Point3;
use tidewheel_frp::{List, Signal, SignalExpr, SignalGen};

use super::tags::{TagId, Tagged};
use crate::scene::Place;
use crate::sealed::Sealed;

/// The methods of a [`SignalGen`] with which things find each other, and talk.
///
/// A *thing* is anything with a [`Place`]: a body, a character, a visual, a model or a pivot, say.
/// Types keep tags and messages apart, so give each meaning a type of its own.
///
/// ```
/// use tidewheel::prelude::*;
///
/// #[derive(Clone)]
/// struct Guard;
/// #[derive(Clone)]
/// struct Alarm;
///
/// let mut game = Game::new(|g| {
///     for x in [3.0, 30.0] {
///         let guard = g.make(Pivot::new().at(x, 0.0, 0.0), attrs![]);
///         g.tag(guard, Guard);
///         let alarms = g.mail::<Alarm>(guard);
///         g.watch(&format!("guard at {x}"), alarms.map(|alarms| alarms.len()));
///     }
///     let in_earshot = g.tagged::<Guard>().within(10.0, constant(Point3::origin()));
///     g.send(in_earshot.map(|guards| guards.into_iter().map(|guard| (guard, Alarm))));
/// })?;
/// game.idle(1)?;
/// assert_eq!(game.watched::<u32>("guard at 3")?, 1);
/// assert_eq!(game.watched::<u32>("guard at 30")?, 0);
/// # Ok::<(), tidewheel::Error>(())
/// ```
pub trait Entities<'g>: Sealed {
    /// Puts a value on a thing, from now until this scope ends: an arrow's damage, or a mark that
    /// says "foe". Of two of one type on one thing, the later-made shows.
    fn tag<T: Clone + 'static>(&self, thing: impl Into<Place>, value: T) -> TagId<T>;

    /// Finds the things that carry a `T`: `g.tagged::<Damage>().among(g.contacts_begun(me))`.
    fn tagged<T: Clone + 'static>(&self) -> Tagged<'_, 'g, T>;

    /// Sends each `(thing, message)` that `letters` yields, as an event or as a list. It arrives in
    /// the next tick, unless the thing has ended by then.
    fn send<To: Into<Place>, T: Clone + 'static>(
        &self,
        letters: impl SignalExpr<Value: IntoIterator<Item = (To, T)>>,
    );

    /// Sends each message to all that read [`mail`](Self::mail) of its type in the next tick.
    fn broadcast<T: Clone + 'static>(
        &self,
        messages: impl SignalExpr<Value: IntoIterator<Item = T>>,
    );

    /// The messages of type `T` that the last tick sent to a thing, or to all. They are in the
    /// order of sending, which is that of [effects](SignalGen::effectful). Reading takes none away.
    /// With [`Place::WORLD`] it gives those to all alone.
    ///
    /// ```text
    /// send(me, _)     a  -    -
    /// broadcast(_)    b  c    -
    /// mail(me)        [] [ab] [c]
    /// ```
    fn mail<T: Clone + 'static>(&self, thing: impl Into<Place>) -> Signal<List<T>>;

    /// Where a target is, and `None` while there is none or once it has ended. `targets` may be an
    /// `Option` or a list, of which the first that has not ended counts.
    fn locate(
        &self,
        targets: impl SignalExpr<Value: IntoIterator<Item: Into<Place>>>,
    ) -> Signal<Option<Point3<f32>>>;
}

impl<'g> Entities<'g> for SignalGen<'g> {
    #[track_caller]
    fn tag<T: Clone + 'static>(&self, thing: impl Into<Place>, value: T) -> TagId<T> {
        TagId::add(self, thing.into(), value)
    }

    fn tagged<T: Clone + 'static>(&self) -> Tagged<'_, 'g, T> {
        Tagged::new(self)
    }

    #[track_caller]
    fn send<To: Into<Place>, T: Clone + 'static>(
        &self,
        letters: impl SignalExpr<Value: IntoIterator<Item = (To, T)>>,
    ) {
        self.effectful(letters, |world, letters| {
            for (to, message) in letters {
                to.into().send(world, message);
            }
        });
    }

    #[track_caller]
    fn broadcast<T: Clone + 'static>(
        &self,
        messages: impl SignalExpr<Value: IntoIterator<Item = T>>,
    ) {
        self.effectful(messages, |world, messages| {
            for message in messages {
                Place::WORLD.send(world, message);
            }
        });
    }

    #[track_caller]
    fn mail<T: Clone + 'static>(&self, thing: impl Into<Place>) -> Signal<List<T>> {
        let thing = thing.into();
        self.query((), move |world, ()| thing.mail(world))
    }

    #[track_caller]
    fn locate(
        &self,
        targets: impl SignalExpr<Value: IntoIterator<Item: Into<Place>>>,
    ) -> Signal<Option<Point3<f32>>> {
        self.query(targets, |world, targets| {
            targets.into_iter().find_map(|it| it.into().position(world))
        })
    }
}
