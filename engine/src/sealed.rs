//! Keeps the extension traits of `SignalGen` free to grow.

/// No other crate can name this, so none can implement a trait that needs it.
pub trait Sealed {}

impl Sealed for tidewheel_frp::SignalGen<'_> {}
