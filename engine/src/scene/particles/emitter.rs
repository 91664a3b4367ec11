//! The two ways to start particles: in bursts, and steadily from a place.

use super::description::{Burst, Particles};
use super::system::{Emitter, ParticleSystems, System};
use crate::frp::{Make, Refusal, SignalExpr, SignalGen, constant};
use crate::plugin::check::{Numbers, amount};
use crate::plugin::{Id, Plugin, attributes};
use crate::{Pivot, placed_handle};

/// The particles in a second from an emitter whose rate has not been set.
const RATE: f32 = 30.0;

placed_handle! {
    /// [`Particles`] that have been [made](SignalGen::make): a steady stream from a place, which
    /// stops while that is hidden. Once they are out, they no longer follow it.
    ///
    /// ```
    /// use tidewheel::prelude::*;
    ///
    /// let mut game = Game::new(|g| {
    ///     let rocket = g.make(Body::dynamic(Shape::ball(0.3)), attrs![]);
    ///     let smoke = Particles::new(Color::GRAY).speed(0.5);
    ///     g.make(smoke, attrs![attached_to := rocket.into(), rate := 120.0]);
    /// })?;
    /// game.idle(9)?;
    /// assert_eq!(game.scene(1.0).objects.len(), 20);
    /// # Ok::<(), tidewheel::Error>(())
    /// ```
    pub struct EmitterId(Emitter) in ParticleSystems.emitters;
}

impl EmitterId {
    attributes! {
        /// The particles in a second of local time, up to 10,000 in a tick. At first it is 30.
        rate: f32, amount, |it| it.rate;
    }
}

impl Make for Particles {
    type Object = EmitterId;

    fn make(self, g: &SignalGen<'_>) -> Result<EmitterId, Refusal> {
        let system = self.start(g, constant(None::<Burst>))?;
        let pivot = Pivot::new().make(g)?;
        let emitter = Emitter {
            system,
            pivot,
            rate: RATE,
            owed: 0.0,
        };
        Ok(EmitterId::add(g, pivot, emitter))
    }
}

impl Particles {
    #[track_caller]
    pub(crate) fn burst_at(
        self,
        g: &SignalGen<'_>,
        bursts: impl SignalExpr<Value: IntoIterator<Item: Into<Burst>>>,
    ) {
        g.accept(self.start(g, bursts));
    }

    /// Adds a system, which outlasts this scope until its last particle has gone.
    #[track_caller]
    fn start(
        self,
        g: &SignalGen<'_>,
        bursts: impl SignalExpr<Value: IntoIterator<Item: Into<Burst>>>,
    ) -> Result<Id<System>, Refusal> {
        self.check()?;
        let system = System::new(self);
        let id = g.execute(|world| ParticleSystems::join(world).systems.insert(system));
        g.on_end(move |world| ParticleSystems::join(world).systems[id].has_ended = true);
        g.effectful((bursts, g.dt()), move |world, (bursts, dt)| {
            let ParticleSystems { systems, rng, .. } = world.get_or_default();
            systems[id].dt = dt;
            for burst in bursts.into_iter().map(Into::<Burst>::into) {
                if burst.position.is_finite() {
                    systems[id].burst(burst, rng);
                }
            }
        });
        Ok(id)
    }
}
