//! The short way to define attributes.

/// Defines attributes of a handle that has the methods `find(&World)` and `find_mut(&mut World)`.
///
/// Each is `name: Type, check, |it| it.field;` for a plain field, or else
/// `name: Type, check, |it| getter, |it, value| setter;`.
macro_rules! attributes {
    () => {};
    (
        $(#[$doc:meta])* $name:ident: $T:ty, $check:expr, |$it:ident| $field:expr;
        $($rest:tt)*
    ) => {
        attributes! {
            $(#[$doc])* $name: $T, $check, |$it| Clone::clone(&$field), |$it, value| $field = value;
            $($rest)*
        }
    };
    (
        $(#[$doc:meta])* $name:ident: $T:ty, $check:expr,
        |$it:ident| $get:expr, |$it_mut:ident, $value:ident| $set:expr;
        $($rest:tt)*
    ) => {
        $(#[$doc])*
        #[track_caller]
        pub fn $name(self) -> tidewheel_frp::Attr<Self, $T> {
            tidewheel_frp::Attr::new(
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

        attributes!($($rest)*);
    };
}

pub(crate) use attributes;
