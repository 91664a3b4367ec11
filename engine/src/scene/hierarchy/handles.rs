//! The short way to define a kind of object that has a place.

/// [`handle!`](crate::plugin::handle) for an object with a place. It can be attached to anything
/// else with one, and anything to it.
///
/// Its `add(g, pivot, object)` also takes a [`PivotId`](crate::PivotId), and it has all the
/// attributes of that. Keep the pivot in the object too, to ask [`Poses`](crate::Poses) where to
/// draw it.
///
/// ```
/// use tidewheel::plugin::{Frame, Plugin, Store};
/// use tidewheel::render::{Object, Scene};
/// use tidewheel::{Pivot, PivotId, Poses, placed_handle, prelude::*};
///
/// struct Crate;
///
/// #[derive(Clone, Default)]
/// struct Crates {
///     all: Store<PivotId>,
/// }
///
/// impl Plugin for Crates {
///     fn draw(&self, frame: &Frame<'_>, scene: &mut Scene) {
///         let mut poses = Poses::new(frame.world(), frame.blend());
///         for pose in self.all.values().filter_map(|&pivot| poses.shown(pivot)) {
///             scene.objects.push(Object::default().with_pose(pose));
///         }
///     }
/// }
///
/// placed_handle! {
///     struct CrateId(PivotId) in Crates.all;
/// }
///
/// impl Make for Crate {
///     type Object = CrateId;
///
///     fn make(self, g: &SignalGen<'_>) -> Result<CrateId, Refusal> {
///         let pivot = Pivot::new().make(g)?;
///         Ok(CrateId::add(g, pivot, pivot))
///     }
/// }
///
/// let game = Game::new(|g| _ = g.make(Crate, attrs![attached_to := g.camera().into()]))?;
/// let scene = game.scene(1.0);
/// assert_eq!(scene.objects[0].pose, scene.camera.pose);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[macro_export]
macro_rules! placed_handle {
    ($(#[$meta:meta])* $vis:vis struct $Handle:ident($Object:ty) in $Plugin:ident.$store:ident;) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $vis struct $Handle {
            id: $crate::plugin::Id<$Object>,
            pivot: $crate::PivotId,
        }

        #[allow(dead_code, private_interfaces)]
        impl $Handle {
            pub(crate) fn add(
                g: &$crate::frp::SignalGen<'_>,
                pivot: $crate::PivotId,
                object: $Object,
            ) -> Self {
                let id = $crate::plugin::Store::add(g, |it: &mut $Plugin| &mut it.$store, object);
                Self { id, pivot }
            }
        }

        $crate::plugin::handle!(@find $Handle($Object) in $Plugin.$store);
        $crate::__place_attributes!($Handle);
    };
}

/// Gives a handle that has a field `pivot` the attributes of that, and makes it a place.
#[doc(hidden)]
#[macro_export]
macro_rules! __place_attributes {
    ($Handle:ident) => {
        impl From<$Handle> for $crate::Place {
            fn from(handle: $Handle) -> Self {
                handle.pivot.into()
            }
        }

        #[allow(dead_code)]
        impl $Handle {
            $crate::__place_attributes! {
                /// What carries it, and to which its pose is relative. When that ends, it stays where
                /// it was.
                attached_to: $crate::Place;
                /// Where it is and how it is turned, on what carries it.
                pose: $crate::nalgebra::Isometry3<f32>;
                /// Its pose, for a jump: no frame shows the way there.
                teleport: $crate::nalgebra::Isometry3<f32>;
                /// Where it is, on what carries it.
                position: $crate::nalgebra::Point3<f32>;
                /// How it is turned, on what carries it.
                rotation: $crate::nalgebra::UnitQuaternion<f32>;
                /// Whether it turns as its carrier does. If not, it keeps to the world's axes.
                turns_with_parent: bool;
                /// Whether it, and all that it carries, is shown. It reappears where it is, and not
                /// on its way from where it was.
                visible: bool;
            }

            /// Where it is in the world, as the last tick left it.
            #[track_caller]
            pub fn world_pose(self) -> $crate::frp::ReadOnly<Self, $crate::nalgebra::Isometry3<f32>> {
                $crate::frp::ReadOnly::new(self, "world_pose", |world, id| {
                    id.pivot.world_pose().get(world)
                })
            }
        }
    };
    ($($(#[$meta:meta])* $name:ident: $T:ty;)+) => {$(
        $(#[$meta])*
        #[track_caller]
        pub fn $name(self) -> $crate::frp::Attr<Self, $T> {
            $crate::frp::Attr::new(
                self,
                stringify!($name),
                |world, id| id.pivot.$name().get(world),
                |world, id, value| id.pivot.$name().set(world, value),
            )
        }
    )+};
}

/// Defines the attribute `parent` for a handle that has a field `pivot`.
macro_rules! parent_attribute {
    () => {
        /// The body that carries it. Unlike with [`attached_to`](Self::attached_to), it is gone from
        /// the scene once that body has ended.
        #[track_caller]
        pub fn parent(self) -> tidewheel_frp::Attr<Self, Option<tidewheel_physics::BodyId>> {
            tidewheel_frp::Attr::new(
                self,
                "parent",
                |world, id| id.pivot.parent(world),
                |world, id, body| id.pivot.set_parent(world, body),
            )
        }
    };
}

pub(crate) use parent_attribute;
