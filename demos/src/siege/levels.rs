//! What each level holds. The hero starts at the origin, facing -z.

use tidewheel::prelude::*;

/// The height of one storey of a tower.
pub(super) const STOREY: f32 = 2.4;

pub(super) struct Plan {
    pub(super) name: &'static str,
    pub(super) stones: u32,
    /// Each as x, z and its storeys. A guard stands on each.
    pub(super) towers: &'static [(f32, f32, u8)],
    /// Each as the x and z of its middle, its length in blocks, and its courses.
    pub(super) walls: &'static [(f32, f32, u8, u8)],
    /// Each as x and z.
    pub(super) kegs: &'static [(f32, f32)],
}

impl Plan {
    /// Where the guards' feet are.
    pub(super) fn posts(&self) -> impl Iterator<Item = Point3<f32>> {
        self.towers
            .iter()
            .map(|&(x, z, storeys)| point(x, f32::from(storeys) * STOREY, z))
    }
}

pub(super) const LEVELS: [Plan; 4] = [
    Plan {
        name: "The watchtowers",
        stones: 5,
        towers: &[(-4.0, -20.0, 2), (5.0, -23.0, 3)],
        walls: &[],
        kegs: &[],
    },
    Plan {
        name: "The powder store",
        stones: 5,
        towers: &[(-7.0, -23.0, 3), (0.0, -27.0, 4), (7.0, -23.0, 3)],
        walls: &[(0.0, -18.0, 5, 3)],
        kegs: &[(-3.5, -24.5), (3.5, -24.5)],
    },
    Plan {
        name: "The ambush",
        stones: 6,
        towers: &[
            (0.0, -24.0, 3),
            (-21.0, -8.0, 2),
            (21.0, -8.0, 3),
            (-13.0, 19.0, 3),
            (13.0, 19.0, 2),
        ],
        walls: &[(0.0, -20.0, 3, 2)],
        kegs: &[(-18.0, -7.0), (11.0, 16.5)],
    },
    Plan {
        name: "The citadel",
        stones: 7,
        towers: &[
            (-9.0, -17.0, 2),
            (9.0, -17.0, 2),
            (-6.5, -26.0, 3),
            (6.5, -26.0, 3),
            (0.0, -22.0, 5),
            (0.0, -31.0, 4),
        ],
        walls: &[(0.0, -16.0, 7, 3)],
        kegs: &[(-5.0, -21.0), (5.0, -21.0), (0.0, -26.5)],
    },
];
