//! The digest by which two runs are compared.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// A digest of a game's watched signals and of every body's state. It prints as 16 hex digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StateHash(pub(crate) u64);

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
