//! The signals that a game has named, for logs and tests.

use std::collections::BTreeMap;
use std::io;
use std::rc::Rc;

use serde::Serialize;
use serde_json::ser::Formatter;
use serde_json::value::RawValue;
use tidewheel_frp::{Network, SignalExpr, SignalGen};

use crate::error::{Error, Result};

/// The watched values of one tick, as JSON.
pub(crate) type Readings = BTreeMap<String, Box<RawValue>>;

type Read = Rc<dyn Fn(&Network) -> Result<Box<RawValue>>>;

/// The world's resource of live watches, oldest first.
#[derive(Clone, Default)]
struct Watches(Vec<(Rc<str>, Read)>);

#[track_caller]
pub(super) fn add(g: &SignalGen<'_>, name: &str, signal: impl SignalExpr<Value: Serialize>) {
    let name = Rc::<str>::from(name);
    let signal = g.memo(signal);
    let label = name.clone();
    let read: Read = Rc::new(move |network| {
        let json = network.sample(signal.view(|value| {
            // The error is not `Clone`, as a signal's value must be.
            reading(value).map_err(Rc::new)
        }));
        json?.map_err(|cause| Error::json(&label, cause))
    });
    g.execute(|world| {
        world
            .get_or_default::<Watches>()
            .0
            .push((name, read.clone()))
    });
    g.on_end(move |world| {
        let watches = &mut world.get_or_default::<Watches>().0;
        watches.retain(|(_, other)| !Rc::ptr_eq(other, &read));
    });
}

/// Reads every watch. Of two with one name, the later-made wins.
pub(super) fn read_all(network: &Network) -> Result<Readings> {
    let watches = network.world().get::<Watches>();
    let watches = watches.into_iter().flat_map(|watches| &watches.0);
    watches
        .map(|(name, read)| Ok((name.to_string(), read(network)?)))
        .collect()
}

/// A value as the JSON that is hashed.
fn reading(value: &impl Serialize) -> serde_json::Result<Box<RawValue>> {
    let mut text = Vec::new();
    value.serialize(&mut serde_json::Serializer::with_formatter(
        &mut text,
        PlainDecimals,
    ))?;
    serde_json::from_slice(&text)
}

/// Writes floats with a point and no exponent. serde_json's own spelling has changed between its
/// releases.
struct PlainDecimals;

impl Formatter for PlainDecimals {
    fn write_f32<W: ?Sized + io::Write>(&mut self, out: &mut W, value: f32) -> io::Result<()> {
        write!(
            out,
            "{value}{}",
            if value.fract() == 0.0 { ".0" } else { "" }
        )
    }

    fn write_f64<W: ?Sized + io::Write>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        write!(
            out,
            "{value}{}",
            if value.fract() == 0.0 { ".0" } else { "" }
        )
    }
}
