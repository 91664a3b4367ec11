//! Everything that the simulation remembers.

mod backend;
mod body;
mod character;
mod contact_log;
mod joint;
mod table;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::hash::Hasher;

use nalgebra::Isometry3;

use crate::convert;
use crate::edition::Edition;
use crate::id::{BodyId, JointId};
use crate::threads::Threads;
use backend::Backend;
pub use body::BodyKind;
pub(crate) use body::{BodyRecord, Load};
pub(crate) use character::{CharacterRecord, Footing};
pub(crate) use contact_log::{ContactLog, Impact};
pub use joint::JointKind;
pub(crate) use joint::JointRecord;
use table::Table;

/// The most simulated seconds in one of the network.
pub(crate) const FASTEST: f32 = 100.0;
/// Seconds.
pub(crate) const DEFAULT_SUBSTEP: f32 = 0.005;

/// The [`World`](tidewheel_frp::World) resource that holds every body and joint.
///
/// It appears when the first is made. A clone goes on exactly as the original does. Its methods
/// are for drawing and inspecting; a game uses attributes.
#[derive(Clone, Default)]
pub struct Physics {
    pub(crate) rapier: Backend,
    pub(crate) edition: Edition,
    pub(crate) settings: Settings,
    /// Those of the live calls of `at_speed`.
    pub(crate) speeds: BTreeMap<u64, f32>,
    pub(crate) bodies: Table<BodyRecord>,
    pub(crate) joints: Table<JointRecord>,
    pub(crate) characters: BTreeMap<BodyId, CharacterRecord>,
    pub(crate) contact_log: ContactLog,
    pub(crate) work_lists: WorkLists,
    /// How many ticks have been simulated.
    pub(crate) tick: u64,
    /// The last tick before which any body was disturbed, or ended.
    pub(crate) disturbed: u64,
    /// The length of the last tick, and of its substeps, in simulated seconds.
    pub(crate) last_tick: f32,
    pub(crate) last_substep: f32,
    /// Into how many parts the solver cut that substep, for jointed bodies.
    pub(crate) joint_iterations: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) gravity: nalgebra::Vector3<f32>,
    /// As written.
    pub(crate) substep: Option<f32>,
    pub(crate) threads: Threads,
    pub(crate) time_scale: f32,
    pub(crate) paused: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            gravity: nalgebra::Vector3::new(0.0, -10.0, 0.0),
            substep: None,
            threads: Threads::Automatic,
            time_scale: 1.0,
            paused: false,
        }
    }
}

impl Settings {
    pub(crate) fn longest_substep(self) -> f32 {
        self.substep.unwrap_or(DEFAULT_SUBSTEP)
    }
}

/// Who needs attention in a tick, so that the rest cost nothing.
#[derive(Clone, Default)]
pub(crate) struct WorkLists {
    /// Kinematic bodies with a `target`. It may name bodies that have ended.
    pub(crate) bound: Vec<BodyId>,
    /// Bodies with a `load`. It may name bodies that have ended.
    pub(crate) loaded: Vec<BodyId>,
    /// Bodies disturbed since the last tick. It may name bodies that have ended.
    pub(crate) disturbed: Vec<BodyId>,
    /// Bodies with some restitution.
    pub(crate) bouncy: BTreeSet<BodyId>,
    pub(crate) gliding: BTreeSet<BodyId>,
    pub(crate) limited: BTreeSet<BodyId>,
    pub(crate) sensors: BTreeSet<BodyId>,
    pub(crate) force_reporting: BTreeSet<BodyId>,
    /// Fast, jointed bodies. It may name bodies that have ended.
    pub(crate) braced: BTreeSet<BodyId>,
    /// Jointed bodies that get extra iterations. It may name bodies that have ended.
    pub(crate) refined: BTreeSet<BodyId>,
    /// Their extra iterations, and the number of joints, unless a joint has changed since.
    pub(crate) refinement: Option<[usize; 2]>,
    pub(crate) breakable: BTreeSet<JointId>,
}

impl WorkLists {
    pub(crate) fn set_membership<T: Ord>(list: &mut BTreeSet<T>, id: T, belongs: bool) {
        match belongs {
            true => list.insert(id),
            false => list.remove(&id),
        };
    }

    pub(crate) fn forget(&mut self, body: BodyId) {
        for list in [
            &mut self.bouncy,
            &mut self.gliding,
            &mut self.limited,
            &mut self.sensors,
            &mut self.force_reporting,
        ] {
            list.remove(&body);
        }
    }
}

impl Physics {
    /// An empty world that keeps to an edition's rules. Insert it into a
    /// [`World`](tidewheel_frp::World) before any body is made.
    pub fn with_edition(edition: Edition) -> Self {
        Self {
            edition,
            ..Self::default()
        }
    }

    /// Whether substeps are taken only where they are needed.
    pub(crate) fn is_adaptive(&self) -> bool {
        self.edition != Edition::First && self.settings.substep.is_none()
    }

    /// Takes from every body what it has only because substeps may be few.
    pub(crate) fn stop_adapting(&mut self) {
        if !self.is_adaptive() {
            return;
        }
        for (handle, body) in self.rapier.bodies.iter_mut() {
            body.set_allow_fast_rotation(false);
            body.enable_gyroscopic_forces(true);
            body.set_additional_solver_iterations(0);
            if !self.work_lists.braced.contains(&BodyId(handle)) {
                body.set_soft_ccd_prediction(0.0);
            }
        }
    }

    /// How many bodies there are.
    pub fn body_count(&self) -> usize {
        self.rapier.bodies.len()
    }

    /// How many joints there are, broken ones included.
    pub fn joint_count(&self) -> usize {
        self.rapier.impulse_joints.len()
    }

    /// Where a body is, unless it has ended.
    #[inline]
    pub(crate) fn pose(&self, body: BodyId) -> Option<Isometry3<f32>> {
        Some(convert::isometry(
            self.rapier.bodies.get(body.0)?.position(),
        ))
    }

    /// Feeds every body's pose and velocities to `hasher`, in an order that is the same in every
    /// run, as little-endian bytes and through [`Hasher::write`] alone.
    pub fn hash_state(&self, hasher: &mut impl Hasher) {
        for (_, body) in self.rapier.bodies.iter() {
            let vectors = [body.translation(), body.linvel(), body.angvel()];
            let numbers = vectors.iter().flat_map(|v| v.to_array());
            let mut bytes = [[0; 4]; 13];
            for (bytes, number) in bytes
                .iter_mut()
                .zip(numbers.chain(body.rotation().to_array()))
            {
                *bytes = number.to_le_bytes();
            }
            hasher.write(bytes.as_flattened());
        }
    }
}

impl fmt::Debug for Physics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Physics")
            .field("bodies", &self.body_count())
            .field("joints", &self.joint_count())
            .finish_non_exhaustive()
    }
}
