//! The two forms that most attributes take.
//!
//! A handle that uses them has `read(world, handle, get)`, and `write(world, handle, value, get,
//! check, set)`, which does nothing if the object has ended or already has the value.

/// An attribute whose value passes `check`, and then goes to `set`.
macro_rules! writable {
    ($handle:expr, $name:literal, $check:expr, $get:expr, $set:expr $(,)?) => {
        tidewheel_frp::Attr::new(
            $handle,
            $name,
            |world, handle| Self::read(world, handle, $get),
            |world, handle, value| {
                Self::write(
                    world,
                    handle,
                    value,
                    $get,
                    |value| $check($name, value),
                    $set,
                )
            },
        )
    };
}

/// An attribute with no setter.
macro_rules! read_only {
    ($handle:expr, $name:literal, $get:expr $(,)?) => {
        tidewheel_frp::ReadOnly::new($handle, $name, |world, handle| {
            Self::read(world, handle, $get)
        })
    };
}

pub(crate) use {read_only, writable};
