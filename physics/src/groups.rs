//! Which bodies notice each other.

use rapier3d::geometry::{Group, InteractionGroups, InteractionTestMode};

/// The groups that a body is in and those that it meets, one bit for each of 32.
///
/// Two bodies collide, or touch, only if each is in a group that the other meets.
///
/// ```
/// # use tidewheel_physics::Groups;
/// const WALLS: u32 = 1 << 0;
/// const DEBRIS: u32 = 1 << 1;
/// let debris = Groups::new(DEBRIS, WALLS);
/// assert!(debris.meets(Groups::ALL) && !debris.meets(debris));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Groups {
    members: u32,
    mask: u32,
}

impl Groups {
    /// In every group, and meeting all. This is the default.
    pub const ALL: Self = Self::new(u32::MAX, u32::MAX);
    /// In no group, and so meeting nothing, not even a ray.
    pub const NONE: Self = Self::new(0, 0);

    /// In the groups `members`, and meeting those of `mask`.
    pub const fn new(members: u32, mask: u32) -> Self {
        Self { members, mask }
    }

    /// The groups that it is in.
    pub const fn members(self) -> u32 {
        self.members
    }

    /// The groups that it meets.
    pub const fn mask(self) -> u32 {
        self.mask
    }

    /// Whether bodies with these two settings notice each other.
    pub const fn meets(self, other: Self) -> bool {
        self.members & other.mask != 0 && other.members & self.mask != 0
    }

    pub(crate) fn of(raw: InteractionGroups) -> Self {
        Self::new(raw.memberships.bits(), raw.filter.bits())
    }

    pub(crate) fn raw(self) -> InteractionGroups {
        let [members, mask] = [self.members, self.mask].map(Group::from_bits_retain);
        InteractionGroups::new(members, mask, InteractionTestMode::And)
    }
}

impl Default for Groups {
    fn default() -> Self {
        Self::ALL
    }
}
