//! The short ways to define a kind of object, and its attributes.

/// Defines the handle to the objects in one [`Store`](crate::plugin::Store) of a plugin.
///
/// ```text
/// handle! {
///     /// A live battery.
///     pub struct BatteryId(Battery) in Power.batteries;
/// }
/// ```
///
/// Within your crate the handle has these methods.
///
/// | Method | Does |
/// |---|---|
/// | `add(g, object) -> Self` | Stores an object until the scope ends. Call it from [`Make`](crate::frp::Make) |
/// | `find(self, &World) -> Option<&Battery>` | The object, unless it has ended |
/// | `find_mut(self, &mut World) -> Option<&mut Battery>` | The same, to change |
///
/// For an object with a place in the world, see [`placed_handle!`](crate::placed_handle).
#[doc(hidden)]
#[macro_export]
macro_rules! __handle {
    ($(#[$meta:meta])* $vis:vis struct $Handle:ident($Object:ty) in $Plugin:ident.$store:ident;) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $vis struct $Handle {
            id: $crate::plugin::Id<$Object>,
        }

        #[allow(dead_code, private_interfaces)]
        impl $Handle {
            pub(crate) fn add(g: &$crate::frp::SignalGen<'_>, object: $Object) -> Self {
                let id = $crate::plugin::Store::add(g, |it: &mut $Plugin| &mut it.$store, object);
                Self { id }
            }
        }

        $crate::__handle!(@find $Handle($Object) in $Plugin.$store);
    };
    (@find $Handle:ident($Object:ty) in $Plugin:ident.$store:ident) => {
        #[allow(dead_code, private_interfaces)]
        impl $Handle {
            #[inline]
            pub(crate) fn find(self, world: &$crate::frp::World) -> Option<&$Object> {
                world.get::<$Plugin>()?.$store.get(self.id)
            }

            #[inline]
            pub(crate) fn find_mut(self, world: &mut $crate::frp::World) -> Option<&mut $Object> {
                world.get_mut::<$Plugin>()?.$store.get_mut(self.id)
            }
        }
    };
}

/// Defines attributes, within the `impl` of a [`handle!`](crate::plugin::handle) or of any type
/// that has its `find` and `find_mut`.
///
/// ```text
/// attributes! {
///     /// A field.
///     charge: f32, check::amount, |it| it.charge;
///     /// A getter and a setter. The setter may refuse a value with `?`.
///     minutes: f32, check::amount, |it| it.charge / 60.0, |it, minutes| it.charge = minutes * 60.0;
///     /// A getter alone, which cannot be written.
///     is_flat: bool, |it| it.charge == 0.0;
/// }
/// ```
///
/// Each value that is written goes through its [`check`](crate::plugin::check) first.
#[doc(hidden)]
#[macro_export]
macro_rules! __attributes {
    () => {};
    ($(#[$meta:meta])* $name:ident: $T:ty, |$it:ident| $get:expr; $($rest:tt)*) => {
        $(#[$meta])*
        #[track_caller]
        pub fn $name(self) -> $crate::frp::ReadOnly<Self, $T> {
            $crate::frp::ReadOnly::new(self, stringify!($name), |world, id| {
                id.find(world).map(|$it| $get)
            })
        }

        $crate::__attributes!($($rest)*);
    };
    (
        $(#[$meta:meta])* $name:ident: $T:ty, $check:expr, |$it:ident| $field:expr;
        $($rest:tt)*
    ) => {
        $crate::__attributes! {
            $(#[$meta])* $name: $T, $check, |$it| Clone::clone(&$field), |$it, value| $field = value;
            $($rest)*
        }
    };
    (
        $(#[$meta:meta])* $name:ident: $T:ty, $check:expr,
        |$it:ident| $get:expr, |$it_mut:ident, $value:ident| $set:expr;
        $($rest:tt)*
    ) => {
        $(#[$meta])*
        #[track_caller]
        pub fn $name(self) -> $crate::frp::Attr<Self, $T> {
            $crate::frp::Attr::new(
                self,
                stringify!($name),
                |world, id| id.find(world).map(|$it| $get),
                |world, id, $value: $T| {
                    $check(stringify!($name), &$value)?;
                    if let Some($it_mut) = id.find_mut(world) {
                        $set;
                    }
                    Ok(())
                },
            )
        }

        $crate::__attributes!($($rest)*);
    };
}

/// Implements for a handle `Name<T>(id, ..)` what a derive would ask of `T` too.
macro_rules! generic_handle {
    ($Handle:ident) => {
        impl<T> Clone for $Handle<T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T> Copy for $Handle<T> {}

        impl<T> PartialEq for $Handle<T> {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0
            }
        }

        impl<T> Eq for $Handle<T> {}

        impl<T> std::hash::Hash for $Handle<T> {
            fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
                self.0.hash(hasher);
            }
        }

        impl<T> std::fmt::Debug for $Handle<T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_tuple(stringify!($Handle)).field(&self.0).finish()
            }
        }
    };
}

pub(crate) use generic_handle;
