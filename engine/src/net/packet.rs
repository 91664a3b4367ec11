//! One player's actions at one tick, in the `Copy` form that GGRS needs.

use std::collections::BTreeMap;
use std::hash::Hasher;

use serde::{Deserialize, Serialize};
use tidewheel_frp::World;

use crate::event::{Input, Player};
use crate::input::{HeldInput, InputState, live_actions};

/// How many of one player's actions can be off zero at once.
const ROOM: usize = 12;
const FULL: f32 = i8::MAX as f32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Packet {
    /// The actions that are off zero, each as the hash of its name and its value. Names, unlike
    /// positions in a list, mean the same on machines that have guessed differently.
    actions: [(u32, i8); ROOM],
    /// Their machine has loaded all that was asked for before this tick.
    pub(super) loaded_before: u32,
}

impl Packet {
    /// What this machine's devices say. Its player may use any player's bindings.
    pub(super) fn read(world: &World, devices: &HeldInput) -> Self {
        let mut values = BTreeMap::<u32, f32>::new();
        for action in live_actions(world) {
            let strongest = values.entry(code(&action.name)).or_default();
            let value = action.value(devices);
            if value.abs() > strongest.abs() {
                *strongest = value;
            }
        }
        let rounded = values
            .into_iter()
            .map(|(code, value)| (code, (value * FULL).round() as i8));
        let mut packet = Self::default();
        for (slot, action) in packet
            .actions
            .iter_mut()
            .zip(rounded.filter(|&(_, value)| value != 0))
        {
            *slot = action;
        }
        packet
    }

    /// The input that brings a player's actions in `world` to these values.
    pub(super) fn input(self, world: &World, player: Player) -> Vec<Input> {
        let held = &InputState::of(world).now;
        let live = live_actions(world).filter(|action| action.player == player);
        let mut names: Vec<_> = live
            .map(|action| &*action.name)
            .chain(held.actions_of(player))
            .collect();
        names.sort_unstable();
        names.dedup();
        let changes = names.into_iter().filter_map(|name| {
            let sent = self.actions.iter().find(|(sent, _)| *sent == code(name));
            let value = sent.map_or(0.0, |&(_, value)| (f32::from(value) / FULL).max(-1.0));
            (value != held.action(player, name))
                .then(|| Input::Action(player, name.to_owned(), value))
        });
        changes.collect()
    }
}

fn code(name: &str) -> u32 {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(name.as_bytes());
    hasher.finish() as u32
}
