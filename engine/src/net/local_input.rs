//! This machine's input, from its devices until it is confirmed.

use std::collections::VecDeque;

use tidewheel_frp::World;

use super::packet::Packet;
use crate::event::Input;
use crate::input::InputState;
use crate::loading::Assets;

#[derive(Default)]
pub(super) struct LocalInput {
    /// This machine's devices, which the game never sees.
    devices: InputState,
    /// Input that has come since the devices were last latched.
    arrived: Vec<Input>,
    /// The packets that have been given out and are not yet confirmed, one for each tick.
    pending: VecDeque<Packet>,
    /// The tick that the first of `pending` is for.
    first_tick: u64,
    loaded_before: u64,
}

impl LocalInput {
    pub(super) fn extend(&mut self, input: impl IntoIterator<Item = Input>) {
        self.arrived.extend(input);
    }

    /// The packet for a tick, which is the same however often it is asked for.
    pub(super) fn packet(&mut self, tick: u64, world: &World, certain: u64) -> Packet {
        let index = tick.saturating_sub(self.first_tick) as usize;
        if let Some(packet) = self.pending.get(index) {
            return *packet;
        }
        self.devices.latch(self.arrived.drain(..));
        self.loaded_before = self.loaded_before.max(Assets::ready_before(world, certain));
        let mut packet = Packet::read(world, &self.devices.now);
        // GGRS itself counts ticks in 31 bits.
        packet.loaded_before = self.loaded_before as u32;
        self.pending.push_back(packet);
        packet
    }

    /// Forgets the packets up to a tick that is confirmed.
    pub(super) fn confirm(&mut self, tick: u64) {
        while self.first_tick <= tick && self.pending.pop_front().is_some() {
            self.first_tick += 1;
        }
    }

    /// Moves what is pending to a new session's first ticks, so that no tap is lost with the old.
    pub(super) fn postpone(&mut self, first_tick: u64) {
        self.first_tick = first_tick;
    }
}
