//! The `attrs!` macro.

/// A list of operations on an object's attributes, for [`make`](crate::SignalGen::make) and
/// [`set`](crate::SignalGen::set).
///
/// | Operation | Meaning | Method of [`Ops`](crate::Ops) |
/// |---|---|---|
/// | `a := x` | Set once | `assign` |
/// | `a :~ \|old\| new` | Transform once | `update` |
/// | `a :!= \|world\| x` | Set once, by an effect | `assign_with` |
/// | `a :!~ \|world, old\| new` | Transform once, by an effect | `update_with` |
/// | `a :< signal` | Write at each step until the scope ends; `None` writes nothing | `drive` |
///
/// If the compiler expects a value but finds a signal, use `:<`; if it finds a closure, `:~`.
///
/// Each name is a method of the object, so it cannot collide with a variable. Begin the list with
/// `|this|` to name the object itself, even while it is being made.
///
/// ```
/// # use tidewheel_frp::{prelude::*, testing::run};
/// # #[derive(Clone, Copy, PartialEq, Eq, Hash)]
/// # struct Dial;
/// # impl Dial {
/// #     fn level(self) -> Attr<Self, i32> {
/// #         Attr::new(self, "level", |w, _| Some(*w.get().unwrap_or(&0)), |w, _, x| Ok(w.insert(x)))
/// #     }
/// # }
/// let levels = run([false, false, true, false], |g, reset| {
///     let level = 5;
///     g.set(Dial, attrs![|dial| level :< dial.level() + 1, level := level, level :~ |x| x * 2]);
///     g.set(Dial, attrs![level :< reset.then_some(0)]);
///     Dial.level()
/// })?;
/// assert_eq!(levels, [0, 10, 11, 0]);
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
///
/// Only a `SignalGen` can drive, since a driver needs a scope:
///
/// ```compile_fail,E0599
/// # use tidewheel_frp::prelude::*;
/// # #[derive(Clone, Copy, PartialEq, Eq, Hash)]
/// # struct Dial;
/// # impl Dial {
/// #     fn level(self) -> Attr<Self, i32> { Attr::new(self, "level", |_, _| None, |_, _, _| Ok(())) }
/// # }
/// World::default().set(Dial, attrs![level :< constant(1)]);
/// ```
#[macro_export]
macro_rules! attrs {
    (@each $ops:ident $this:ident) => {};
    (@each $ops:ident $this:ident $name:ident := $value:expr $(, $($rest:tt)*)?) => {
        $ops.assign($this.$name(), $value);
        $crate::attrs!(@each $ops $this $($($rest)*)?);
    };
    (@each $ops:ident $this:ident $name:ident :~ $f:expr $(, $($rest:tt)*)?) => {
        $ops.update($this.$name(), $f);
        $crate::attrs!(@each $ops $this $($($rest)*)?);
    };
    (@each $ops:ident $this:ident $name:ident :!= $effect:expr $(, $($rest:tt)*)?) => {
        $ops.assign_with($this.$name(), $effect);
        $crate::attrs!(@each $ops $this $($($rest)*)?);
    };
    (@each $ops:ident $this:ident $name:ident :!~ $effect:expr $(, $($rest:tt)*)?) => {
        $ops.update_with($this.$name(), $effect);
        $crate::attrs!(@each $ops $this $($($rest)*)?);
    };
    (@each $ops:ident $this:ident $name:ident :< $signal:expr $(, $($rest:tt)*)?) => {
        $ops.drive($this.$name(), $signal);
        $crate::attrs!(@each $ops $this $($($rest)*)?);
    };
    (@each $ops:ident $this:ident $($other:tt)+) => {
        compile_error!(concat!(
            "expected an attribute's name, one of `:=`, `:~`, `:!=`, `:!~` and `:<`, and a value, but found `",
            stringify!($($other)+),
            "`"
        ));
    };
    () => {
        |_| {}
    };
    (|$this:ident| $($list:tt)*) => {
        |ops| {
            let $this = ops.object();
            $crate::attrs!(@each ops $this $($list)*);
        }
    };
    ($($list:tt)+) => {
        $crate::attrs!(|this| $($list)+)
    };
}
