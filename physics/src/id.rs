//! Handles.

use std::cmp::Ordering;
use std::fmt;

use rapier3d::dynamics::{ImpulseJointHandle, RigidBodyHandle};

/// A body that has been made. Its methods are its attributes and signals.
///
/// A handle stays safe after its body has ended, and never names a later one: writes do nothing,
/// and it touches nothing. It means nothing in another network, or after a restore to before its
/// making. A write that changes something wakes the body; any other does not.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BodyId(pub(crate) RigidBodyHandle);

/// A joint that has been made. Its methods are its attributes.
///
/// The joint ends with its scope or with either of its bodies, whichever is first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct JointId(pub(crate) ImpulseJointHandle);

macro_rules! impl_handle {
    ($id:ident) => {
        impl $id {
            /// Where its record is kept. A later object may reuse the place.
            #[inline]
            pub(crate) fn index(self) -> usize {
                self.0.into_raw_parts().0 as usize
            }
        }

        /// The order means nothing, but is the same in every run.
        impl Ord for $id {
            fn cmp(&self, other: &Self) -> Ordering {
                self.0.into_raw_parts().cmp(&other.0.into_raw_parts())
            }
        }

        impl PartialOrd for $id {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl fmt::Debug for $id {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let (index, generation) = self.0.into_raw_parts();
                write!(f, "{}({index}v{generation})", stringify!($id))
            }
        }
    };
}

impl_handle!(BodyId);
impl_handle!(JointId);
