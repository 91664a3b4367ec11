//! Noticing a blow.

use tidewheel::prelude::*;

/// True when a body's velocity changes by more than `speed` in one tick.
pub(super) fn shock(g: &SignalGen, body: BodyId, speed: f32) -> Signal<bool> {
    let before = g.delay(Vector3::zeros(), body.velocity());
    g.memo((body.velocity() - before).map(move |change| change.norm() > speed))
}
