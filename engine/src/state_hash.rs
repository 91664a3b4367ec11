//! The digest by which two runs are compared.

use std::collections::BTreeMap;
use std::fmt;
use std::hash::Hasher;
use std::io;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::ser::Formatter;
use serde_json::value::RawValue;
use tidewheel_physics::Physics;

/// The watched values of one tick, as JSON.
pub(crate) type Readings = BTreeMap<String, Box<RawValue>>;

/// A digest of a game's watched signals and of every body's state. It prints as 16 hex digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StateHash(u64);

impl StateHash {
    /// Recordings hold these, so what is fed to the hasher is part of their format.
    pub(crate) fn of(readings: &Readings, physics: Option<&Physics>) -> Self {
        let mut hasher = fnv::FnvHasher::default();
        for (name, json) in readings {
            for part in [name, "\0", json.get(), "\0"] {
                hasher.write(part.as_bytes());
            }
        }
        if let Some(physics) = physics {
            physics.hash_state(&mut hasher);
        }
        Self(hasher.finish())
    }

    #[cfg(feature = "net")]
    pub(crate) fn bits(self) -> u64 {
        self.0
    }
}

/// A value as the JSON that is hashed.
pub(crate) fn reading(value: &impl Serialize) -> serde_json::Result<Box<RawValue>> {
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

impl fmt::Display for StateHash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

impl Serialize for StateHash {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for StateHash {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let digits = String::deserialize(deserializer)?;
        let bits = u64::from_str_radix(&digits, 16);
        bits.map(Self)
            .map_err(|_| de::Error::invalid_value(de::Unexpected::Str(&digits), &"16 hex digits"))
    }
}
